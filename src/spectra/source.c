#include "spectra/source.h"

#include <math.h>

bool clv_source_states_equal(const clv_source_state *a, const clv_source_state *b)
{
    return a->temperature == b->temperature && a->corrections == b->corrections;
}

clv_source clv_source_create(const clv_particlization *model, clv_source_state state)
{
    return (clv_source){.hadrons = model->hadrons,
                        .state = state,
                        .gas = clv_distribution_at(model, state.temperature, state.corrections),
                        .coldest = state.temperature,
                        .hottest = state.temperature};
}

void clv_source_free(clv_source *source)
{
    clv_distribution_free(&source->gas);
}

clv_source_terms clv_source_at(const clv_source *source, size_t species, double mass, double k)
{
    const clv_distribution *gas = &source->gas;
    const clv_species *hadron = &source->hadrons->species[species];
    const double energy = sqrt(k * k + mass * mass);
    const double boltzmann = exp((gas->mu[species] - energy) / gas->temperature);
    const double quantum = clv_quantum_factor(clv_quantum_sign(hadron), boltzmann);
    const double ideal = clv_states_per_phase_space(hadron) * boltzmann * quantum;
    return (clv_source_terms){ideal, ideal * quantum * k * k * clv_shear_factor(gas, energy),
                              ideal * quantum * clv_bulk_delta_f(gas, species, energy, k)};
}
