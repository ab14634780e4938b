#include "cooper_frye/quadrature.h"

#include "base/memory.h"
#include "cooper_frye/statistics.h"
#include "hadrons/widths.h"

#include <math.h>

/* The integrands are smooth and even in q = sqrt((E - m)/T), so the midpoint rule converges
 * exponentially. The nodes reach E - m = 40 T. */
enum { NODES = 32 };
static const double step = 0.2; /* in q */

void clv_quadrature_add(clv_quadrature *quadrature, const clv_hadrons *hadrons, size_t species,
                        double temperature, double mu)
{
    const double states = clv_states_per_phase_space(&hadrons->species[species]);
    const double sign = clv_quantum_sign(&hadrons->species[species]);
    const clv_mass_rule rule = clv_mass_rule_of(&hadrons->species[species]);
    quadrature->shells = clv_reserve(quadrature->shells, &quadrature->capacity,
                                     quadrature->count + NODES * rule.count, sizeof(clv_shell));
    for (size_t j = 0; j < rule.count; j++) {
        const double mass = rule.mass[j];
        /* exp(-q^2) goes from node to node by a ratio, which itself falls by a constant factor. */
        double boltzmann = exp((mu - mass) / temperature - step * step / 4);
        double ratio = 1;
        for (int i = 0; i < NODES; i++) {
            const double q = (i + 0.5) * step;
            const double energy = mass + temperature * q * q;
            const double k = sqrt(energy * energy - mass * mass);
            const double quantum = clv_quantum_factor(sign, boltzmann);
            const double volume = 4 * M_PI * k * energy * 2 * temperature * q * step; /* d^3k */
            const double number = states * rule.weight[j] * volume * boltzmann * quantum;
            quadrature->shells[quadrature->count++] =
                (clv_shell){species, mass, energy, k * k / (3 * energy), number, number * quantum};
            ratio *= exp(-2 * step * step);
            boltzmann *= ratio;
        }
    }
}
