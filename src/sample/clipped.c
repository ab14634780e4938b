/* Acceptance for the clipped formula; see clv-particlization(7), "The clipped formula". Each step
 * is a loop over all candidates, so that the processor can work on several at once. */
#include "sample/acceptance.h"

#include "sample/boltzmann.h"

typedef struct {
    const clv_emitter *emitter;
    double threshold;   /* fm^3; it is accepted if its weight times its flux is above this */
    double n[CLV_AXES]; /* its axis in the rest frame */
    double area, shear; /* n.A and n.S.n */
    const clv_distribution *gas;
    const clv_thermal_term *term;
    clv_hadron hadron;
    double kinetic; /* E - m, in GeV */
} candidate;

/* Returns whether any hadron could be accepted on that axis. This rejects a third of the candidates
 * before their species and energy are drawn. */
static bool draw_axis(candidate *trial, const clv_emitter *emitter, clv_rng *rng)
{
    double *n = trial->n;
    clv_random_direction(rng, n);
    trial->emitter = emitter;
    trial->threshold = clv_uniform(rng) * clv_flux_bound(emitter, CLV_CLIPPED);
    trial->area = n[0] * emitter->area[0] + n[1] * emitter->area[1] + n[2] * emitter->area[2];
    trial->shear = clv_shear_delta_f(emitter->shear, n);
    const int largest_weight = 1 + ((trial->shear > 0) | (emitter->bulk != 0));
    return trial->threshold < largest_weight * clv_mean_outward_flux(emitter->volume, trial->area);
}

static void draw_species(candidate *trial, const clv_candidates *candidates, clv_rng *rng)
{
    const clv_thermal_table *table = clv_candidates_gas(candidates, trial->emitter, rng);
    trial->gas = &table->gas;
    trial->term = clv_draw_term(table, rng);
}

static void draw_energy(candidate *trial, const clv_decay_table *decays, clv_rng *rng)
{
    trial->hadron = clv_hadron_create(decays, trial->term->species, INFINITY, rng);
    trial->kinetic =
        clv_boltzmann_kinetic_energy(trial->hadron.mass, trial->term->temperature, rng);
}

/* The clipped f over the distribution that the candidate was drawn from, which is f0 for a boson
 * and the Boltzmann factor for a fermion. It is the same for opposite momenta.
 *
 * The chemical potentials and the bulk coefficients are those of a gas at the pole masses, so both
 * are used at the pole mass. At the Breit-Wigner mass, the bulk term would favour heavy resonances,
 * and so add energy and change yields. */
static double weight_of(const candidate *trial, double k)
{
    const clv_distribution *gas = trial->gas;
    const size_t species = trial->term->species;
    const double pole = trial->hadron.species->mass;
    const double energy_at_pole = pole + trial->kinetic;
    const double quantum = clv_quantum_factor(
        trial->term->sign, exp((gas->mu[species] - energy_at_pole) / gas->temperature));
    double delta_f =
        trial->shear * k * k * clv_shear_factor(gas, trial->hadron.mass + trial->kinetic);
    if (trial->emitter->bulk != 0) {
        const double k_at_pole = sqrt(trial->kinetic * (energy_at_pole + pole));
        delta_f += trial->emitter->bulk * clv_bulk_delta_f(gas, species, energy_at_pole, k_at_pole);
    }
    const double statistics[] = {1, quantum};
    return statistics[trial->term->sign > 0] * (1 + clv_clip_delta_f(quantum * delta_f));
}

/* Returns whether the candidate is accepted. One threshold decides both that and the direction:
 * forwards below the rate of +k, and backwards from there to the sum of both rates. */
static bool try_to_accept(const candidate *trial, clv_emission *emission)
{
    const double energy = trial->hadron.mass + trial->kinetic;
    const double k = sqrt(trial->kinetic * (energy + trial->hadron.mass));
    const double weight = weight_of(trial, k);
    const double volume = trial->emitter->volume;
    const double area = trial->area * k / energy;
    const double forwards = weight * clv_positive_part(volume + area) / 2;
    const double along = copysign(k, forwards - trial->threshold);
    *emission = (clv_emission){.emitter = trial->emitter, .hadron = trial->hadron};
    emission->hadron.momentum =
        (clv_vector){energy, along * trial->n[0], along * trial->n[1], along * trial->n[2]};
    return trial->threshold < weight * clv_mean_outward_flux(volume, area);
}

size_t clv_accept_clipped(const clv_candidates *candidates, const clv_decay_table *decays,
                          const clv_emitter *const *emitters, size_t count,
                          clv_emission accepted[CLV_CANDIDATES_AHEAD], clv_rng *rng)
{
    candidate trials[CLV_CANDIDATES_AHEAD];
    size_t survivors = 0;
    for (size_t i = 0; i < count; i++)
        survivors += draw_axis(&trials[survivors], emitters[i], rng);
    for (size_t i = 0; i < survivors; i++)
        draw_species(&trials[i], candidates, rng);
    for (size_t i = 0; i < survivors; i++)
        draw_energy(&trials[i], decays, rng);
    size_t accepted_count = 0;
    for (size_t i = 0; i < survivors; i++)
        accepted_count += try_to_accept(&trials[i], &accepted[accepted_count]);
    return accepted_count;
}
