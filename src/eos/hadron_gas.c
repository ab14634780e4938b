#include "eos/hadron_gas.h"

#include "eos/gas.h"
#include "hadrons/widths.h"

#include <math.h>

static const double step_in_log_e = 0.1;
/* In ordinary steps. Stretching the last one avoids a very short interval after it. */
static const double longest_last_step = 1.2;
static const double near_vacuum = 1e-11; /* GeV/fm^3 */

/* Whether a species adds nothing to the sum so far. In a cold gas that is true of most species,
 * whose Bessel functions can then be skipped. */
static bool is_negligible(const clv_species *species, const clv_thermo *sum)
{
    const double most_e = 1e4; /* GeV/fm^3: above any species' e without its Boltzmann factor */
    const double precision = 1e-12;
    return most_e * exp(-clv_lightest_mass(species) / sum->temperature) < precision * sum->e;
}

clv_node clv_hadron_gas(const clv_hadrons *hadrons, double temperature)
{
    clv_thermo state = {.temperature = temperature};
    double heat_capacity = 0; /* de/dT */
    for (size_t i = 0; i < hadrons->species_count; i++) {
        if (is_negligible(&hadrons->species[i], &state))
            continue;
        const clv_gas gas = clv_gas_of_species(&hadrons->species[i], temperature, 0);
        state.e += gas.e;
        state.pressure += gas.pressure;
        heat_capacity += gas.energy_energy / (temperature * temperature);
    }
    if (!(state.e > 0))
        clv_fail("the hadron table has no thermal species at T = %g GeV; its masses must be in GeV",
                 temperature);
    state.entropy = (state.e + state.pressure) / temperature;
    state.cs2 = state.entropy / heat_capacity;
    return (clv_node){state, 1 / heat_capacity};
}

void clv_add_hadron_gas(clv_nodes *nodes, const clv_hadrons *hadrons, double hottest,
                        double coldest)
{
    clv_node node = clv_hadron_gas(hadrons, hottest);
    clv_nodes_add(nodes, node);
    while (node.state.temperature > coldest && node.state.e > near_vacuum) {
        const double step = step_in_log_e * node.state.e * node.temperature_slope;
        const bool is_last = node.state.temperature - longest_last_step * step < coldest;
        node = clv_hadron_gas(hadrons, is_last ? coldest : node.state.temperature - step);
        clv_nodes_add(nodes, node);
    }
}
