#include "matter.h"

#include "base/memory.h"
#include "base/units.h"
#include "cooper_frye/forms/form.h"
#include "eos/gas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

test_matter matter;

int create_matter(void **state)
{
    matter.listed = clv_hadrons_load(NULL);
    matter.decaying = clv_hadrons_with_open_channels(matter.listed, NULL);
    bool all[CLV_MOST_SPECIES];
    memset(all, true, sizeof all);
    matter.stable = clv_hadrons_with_open_channels(matter.listed, all);
    matter.eos = clv_eos_create("s95p-pce150", matter.listed);
    return 0;
}

int free_matter(void **state)
{
    clv_eos_free(matter.eos);
    clv_hadrons_free(matter.stable);
    clv_hadrons_free(matter.decaying);
    clv_hadrons_free(matter.listed);
    return 0;
}

size_t species_index(int32_t pdg)
{
    return (size_t)(clv_hadrons_find(matter.listed, pdg) - matter.listed->species);
}

clv_particlization model_with(const clv_hadrons *decays)
{
    return (clv_particlization){matter.eos, matter.listed, decays, &clv_mixed_form};
}

clv_distribution distribution_at(double temperature)
{
    const clv_particlization model = model_with(matter.stable);
    return clv_distribution_of(&model, (clv_gas_state){temperature}, CLV_WITH_BULK);
}

clv_element box_element(double temperature, double volume)
{
    const clv_thermo thermo = clv_eos_at_temperature(matter.eos, temperature);
    return (clv_element){.tau = 1,
                         .dsigma = {(float)volume},
                         .temperature = (float)temperature,
                         .pressure = (float)thermo.pressure,
                         .fluid = {.e = (float)thermo.e}};
}

static float trace_of_shear(const clv_fluid *fluid)
{
    double pi[4][4];
    clv_fluid_shear(fluid, pi);
    return (float)(pi[1][1] + pi[2][2] + pi[3][3] - pi[0][0]);
}

clv_element moving_element(double temperature, double volume, double stress, double phase)
{
    clv_element element = box_element(temperature, volume);
    clv_fluid *fluid = &element.fluid;
    element.eta = (float)(0.7 * cos(5 * phase));
    element.dsigma[1] = (float)(volume * 1.1 * cos(phase + 0.4));
    element.dsigma[2] = (float)(volume * 0.9 * sin(phase + 0.4));
    element.dsigma[3] = (float)(volume * 0.5 * cos(2 * phase));
    fluid->u[CLV_X] = (float)(0.9 * cos(phase));
    fluid->u[CLV_Y] = (float)(0.6 * sin(phase));
    fluid->u[CLV_ETA] = (float)(0.4 * cos(3 * phase));
    fluid->bulk = (float)(-0.1 * stress * element.pressure);
    for (int i = 0; i < CLV_ETAETA; i++)
        fluid->pi[i] = (float)(0.5 * stress * element.pressure * cos(phase + i * i));
    const float rest = trace_of_shear(fluid);
    fluid->pi[CLV_ETAETA] = 1;
    fluid->pi[CLV_ETAETA] = rest / (rest - trace_of_shear(fluid));
    return element;
}

clv_emitting_surface surface_of(const clv_element *elements, size_t count)
{
    clv_emitting_surface surface = {clv_allocate(count, sizeof(clv_emitter)), count, count, false};
    for (size_t i = 0; i < count; i++)
        surface.emitters[i] = clv_emitter_of(&elements[i], true);
    return surface;
}

double naive_spectrum(const clv_element *element, const clv_distribution *gas, size_t species,
                      test_momentum p, bool is_clipped)
{
    const clv_species *hadron = &matter.listed->species[species];
    const double mt = hypot(p.pt, hadron->mass);
    const double lower[4] = {mt * cosh(p.y - element->eta), -p.pt * cos(p.phi), -p.pt * sin(p.phi),
                             -mt * sinh(p.y - element->eta)};
    double u[4];
    double pi[4][4];
    clv_fluid_velocity(&element->fluid, u);
    clv_fluid_shear(&element->fluid, pi);
    double energy = 0;
    double flux = 0;
    double shear = 0;
    for (int mu = 0; mu < 4; mu++) {
        energy += lower[mu] * u[mu];
        flux += (mu == 0 ? 1 : -1) * lower[mu] * element->dsigma[mu];
        for (int nu = 0; nu < 4; nu++)
            shear += lower[mu] * lower[nu] * pi[mu][nu];
    }
    const double t = element->temperature;
    const double sign = hadron->baryon_number != 0 ? 1 : -1;
    const double f0 = 1 / (exp((energy - gas->mu[species]) / t) + sign);
    const double k = sqrt(fmax(energy * energy - hadron->mass * hadron->mass, 0));
    double delta_f =
        (1 - sign * f0) * (shear / (2 * t * t * (element->fluid.e + element->pressure)) +
                           element->fluid.bulk * clv_bulk_delta_f(gas, species, energy, k));
    if (is_clipped) {
        delta_f = fmax(-1, fmin(delta_f, 1));
        flux = fmax(flux, 0);
    }
    return hadron->degeneracy * flux * f0 * (1 + delta_f) / pow(2 * M_PI * CLV_HBARC, 3);
}

void decay_numbers(const clv_hadrons *hadrons, double *numbers)
{
    for (size_t i = hadrons->species_count; i-- > 0;) {
        const clv_species *parent = &hadrons->species[i];
        for (size_t j = 0; j < parent->channel_count; j++) {
            const clv_channel *channel = &hadrons->channels[parent->first_channel + j];
            for (size_t k = 0; k < channel->daughter_count; k++)
                numbers[channel->daughters[k]] += channel->branching * numbers[i];
        }
        if (parent->channel_count > 0)
            numbers[i] = 0;
    }
}

double *final_densities(const clv_hadrons *hadrons, double temperature)
{
    double *densities = clv_allocate(hadrons->species_count, sizeof(double));
    clv_eos_chemical_potentials(matter.eos, matter.listed, temperature, densities);
    for (size_t i = 0; i < hadrons->species_count; i++)
        densities[i] = clv_gas_of_species(&hadrons->species[i], temperature, densities[i]).density;
    decay_numbers(hadrons, densities);
    return densities;
}
