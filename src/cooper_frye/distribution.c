#include "cooper_frye/distribution.h"

#include "base/memory.h"
#include "eos/charged_gas.h"
#include "hadrons/widths.h"

#include <stdlib.h>

static clv_quadrature quadrature_of(const clv_hadrons *hadrons, const clv_distribution *gas)
{
    clv_quadrature quadrature = {0};
    for (size_t i = 0; i < hadrons->species_count; i++) {
        const clv_species *species = &hadrons->species[i];
        if (!clv_species_is_hadron(species))
            continue;
        if (!clv_species_is_fermion(species) &&
            gas->mu[i] > clv_lightest_mass(species) - CLV_SMALLEST_BOSE_GAP * gas->temperature)
            clv_fail("at T = %g GeV the chemical potential of %s, %g GeV, reaches its mass; freeze "
                     "out at a higher temperature",
                     gas->temperature, species->name, gas->mu[i]);
        clv_quadrature_add(&quadrature, hadrons, i, gas->temperature, gas->mu[i]);
    }
    return quadrature;
}

/* The first coefficient makes the diffusion term carry no energy, and kappa makes it carry q. */
static clv_diffusion_terms match_diffusion(const clv_distribution *gas,
                                           const clv_quadrature *quadrature)
{
    double baryons = 0, kappa = 0;
    for (size_t i = 0; i < quadrature->count; i++) {
        const clv_shell *shell = &quadrature->shells[i];
        const int number = gas->species[shell->species].baryon_number;
        baryons += number * shell->number;
        kappa += number * number * shell->weight * shell->pressure / shell->energy;
    }
    const double per_enthalpy = baryons / (gas->e + gas->pressure);
    kappa -= baryons * gas->temperature * per_enthalpy;
    return (clv_diffusion_terms){kappa > 0 ? 1 / kappa : 0, per_enthalpy};
}

clv_distribution clv_distribution_of(const clv_particlization *model, clv_gas_state state,
                                     clv_corrections corrections)
{
    const double temperature = state.temperature;
    const size_t count = model->listed->species_count;
    clv_distribution gas = {.form = model->delta_f,
                            .species = model->listed->species,
                            .temperature = temperature,
                            .is_dense = state.is_dense,
                            .mu = clv_allocate(count, sizeof(double)),
                            .densities = clv_allocate(count, sizeof(double)),
                            .linear = {.offsets = clv_allocate(count, sizeof(double))},
                            .yield_slopes = clv_allocate(count, sizeof(double))};
    clv_eos_chemical_potentials(model->eos, model->listed, temperature, gas.mu);
    for (size_t i = 0; state.is_dense && i < count; i++)
        gas.mu[i] = clv_potential_of(&gas.species[i], state.mu);
    const clv_form_input input = {model, corrections, quadrature_of(model->listed, &gas)};
    for (size_t i = 0; i < input.quadrature.count; i++) {
        const clv_shell *shell = &input.quadrature.shells[i];
        gas.densities[shell->species] += shell->number;
        gas.e += shell->number * shell->energy;
        gas.pressure += shell->number * shell->pressure;
    }
    if (gas.e == 0)
        clv_fail("no hadron of the table is light enough for T = %g GeV; use another --hadrons",
                 temperature);
    if (corrections != CLV_IDEAL)
        gas.form->prepare(&gas, &input);
    if (state.is_dense)
        gas.diffusion = match_diffusion(&gas, &input.quadrature);
    free(input.quadrature.shells);
    return gas;
}

void clv_distribution_free(clv_distribution *gas)
{
    free(gas->mu);
    free(gas->densities);
    free(gas->linear.offsets);
    free(gas->yield_slopes);
    free(gas->table);
}
