#include "freezeout/distribution.h"

#include "base/memory.h"
#include "base/units.h"

#include <math.h>
#include <stdlib.h>

/* In units of T: nearer to condensation, the Bose series would need over a thousand terms. */
static const double smallest_gap = 0.02;

/* Integrals over d^3p and all species, with P = p^2 / 3E. */
typedef struct {
    double e;          /* of f0 E */
    double ee, ep, pp; /* of f0 (1 -+ f0) times E^2, E P and P^2 */
} moments;

bool clv_species_is_hadron(const clv_species *species)
{
    enum { FIRST_HADRON_CODE = 100 };
    return abs(species->pdg) >= FIRST_HADRON_CODE && species->mass > 0;
}

double clv_states_per_phase_space(const clv_species *species)
{
    return species->degeneracy / (8 * M_PI * M_PI * M_PI * CLV_HBARC3);
}

double clv_quantum_sign(const clv_species *species)
{
    return clv_species_is_fermion(species) ? 1 : -1;
}

/* The integrands are smooth and even in q = sqrt((E - m)/T), so the midpoint rule converges
 * exponentially. */
static void add_moments(moments *sums, const clv_species *species, double temperature, double mu)
{
    enum { NODES = 32 };
    const double step = 0.2;
    for (int i = 0; i < NODES; i++) {
        const double q = (i + 0.5) * step;
        const double energy = species->mass + temperature * q * q;
        const double p = sqrt(energy * energy - species->mass * species->mass);
        const double boltzmann = exp((mu - energy) / temperature);
        const double quantum = clv_quantum_factor(clv_quantum_sign(species), boltzmann);
        const double shell = 4 * M_PI * p * energy * 2 * temperature * q * step;
        const double number = clv_states_per_phase_space(species) * shell * boltzmann * quantum;
        const double weight = number * quantum;
        const double pressure = p * p / (3 * energy);
        sums->e += number * energy;
        sums->ee += weight * energy * energy;
        sums->ep += weight * energy * pressure;
        sums->pp += weight * pressure * pressure;
    }
}

clv_distribution clv_distribution_at(const clv_freezeout_model *model, double temperature)
{
    const clv_hadrons *hadrons = model->listed;
    clv_distribution gas = {.temperature = temperature,
                            .mu = clv_allocate(hadrons->species_count, sizeof(double))};
    clv_eos_chemical_potentials(model->eos, hadrons, temperature, gas.mu);
    moments sums = {0};
    for (size_t i = 0; i < hadrons->species_count; i++) {
        const clv_species *species = &hadrons->species[i];
        if (!clv_species_is_hadron(species))
            continue;
        if (!clv_species_is_fermion(species) &&
            gas.mu[i] > species->mass - smallest_gap * temperature)
            clv_fail("at T = %g GeV the chemical potential of %s, %g GeV, reaches its mass; freeze "
                     "out at a higher temperature",
                     temperature, species->name, gas.mu[i]);
        add_moments(&sums, species, temperature, gas.mu[i]);
    }
    if (sums.ee == 0)
        clv_fail("no hadron of the table is light enough for T = %g GeV; use another --hadrons",
                 temperature);
    gas.e = sums.e;
    gas.bulk_cs2 = sums.ep / sums.ee;
    gas.bulk_scale = 1 / (sums.pp - gas.bulk_cs2 * sums.ep);
    return gas;
}
