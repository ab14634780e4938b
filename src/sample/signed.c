#include "sample/signed.h"

#include "sample/acceptance.h"
#include "sample/boltzmann.h"

/* Chooses between the thermal gas and its envelopes, and draws from that. */
static clv_signed_candidate draw_hadron(const clv_thermal_table *table, const clv_hadrons *hadrons,
                                        const clv_emitter *emitter, clv_rng *rng)
{
    clv_signed_candidate trial = {0};
    double temperature = CLV_ENVELOPE_T_RATIO * table->gas.temperature;
    double pick = clv_uniform(rng) * clv_density_with_envelopes(table, emitter);
    clv_envelope_kind kind = 0;
    for (; kind < CLV_ENVELOPES; kind++) {
        pick -= clv_envelope_stress(emitter, kind) * table->envelopes[kind].density;
        if (pick < 0)
            break;
    }
    if (kind < CLV_ENVELOPES)
        trial.species = clv_envelope_draw_species(&table->envelopes[kind], rng);
    else {
        const clv_thermal_term *term = clv_draw_term(table, rng);
        trial.species = term->species;
        temperature = term->temperature;
    }
    trial.kinetic =
        clv_boltzmann_kinetic_energy(hadrons->species[trial.species].mass, temperature, rng);
    clv_random_direction(rng, trial.n);
    return trial;
}

clv_signed_candidate clv_draw_signed_candidate(const clv_candidates *candidates,
                                               const clv_emitter *emitter, clv_rng *rng)
{
    const clv_thermal_table *table = clv_candidates_gas(candidates, emitter, rng);
    const clv_distribution *gas = &table->gas;
    clv_signed_candidate trial = draw_hadron(table, candidates->model.listed, emitter, rng);
    const clv_species *species = &candidates->model.listed->species[trial.species];
    const double energy = species->mass + trial.kinetic;
    const double k = sqrt(trial.kinetic * (energy + species->mass));
    for (size_t axis = 0; axis < CLV_AXES; axis++)
        trial.area += trial.n[axis] * emitter->area[axis] * k / energy;

    const double quantum = clv_quantum_factor(
        clv_quantum_sign(species), exp((gas->mu[trial.species] - energy) / gas->temperature));
    trial.delta_f = quantum * (clv_shear_delta_f(emitter->shear, trial.n) * k * k *
                                   clv_shear_factor(gas, energy) +
                               emitter->bulk * clv_bulk_delta_f(gas, trial.species, energy, k));

    /* `tried` is the distribution that was drawn from, over the Boltzmann factor. Its thermal part
     * is f0 for bosons, and that factor itself for fermions. */
    double tried = fmax(quantum, 1);
    const double rise = exp(trial.kinetic / gas->temperature * (1 - 1 / CLV_ENVELOPE_T_RATIO));
    for (clv_envelope_kind kind = 0; kind < CLV_ENVELOPES; kind++)
        if (table->envelopes[kind].heights)
            tried += clv_envelope_stress(emitter, kind) *
                     table->envelopes[kind].heights[trial.species] * rise;
    trial.f0 = quantum / (tried * clv_flux_bound(emitter, CLV_SIGNED));
    return trial;
}

/* A Breit-Wigner mass is drawn last and keeps the kinetic energy, so that it changes no yield. */
static clv_hadron make_hadron(const clv_signed_candidate *trial, double direction,
                              const clv_decay_table *decays, clv_rng *rng)
{
    clv_hadron hadron = clv_hadron_create(decays, trial->species, INFINITY, rng);
    const double k = direction * sqrt(trial->kinetic * (trial->kinetic + 2 * hadron.mass));
    hadron.momentum = (clv_vector){hadron.mass + trial->kinetic, k * trial->n[0], k * trial->n[1],
                                   k * trial->n[2]};
    return hadron;
}

size_t clv_accept_signed(const clv_candidates *candidates, const clv_decay_table *decays,
                         const clv_emitter *const *emitters, size_t count,
                         clv_emission accepted[CLV_CANDIDATES_AHEAD], clv_rng *rng)
{
    size_t accepted_count = 0;
    for (size_t i = 0; i < count; i++) {
        const clv_signed_candidate trial = clv_draw_signed_candidate(candidates, emitters[i], rng);
        const double f = trial.f0 * (1 + trial.delta_f);
        const double forwards = f * (emitters[i]->volume + trial.area) / 2;
        const double backwards = f * (emitters[i]->volume - trial.area) / 2;
        const double pick = clv_uniform(rng);
        if (pick >= fabs(forwards) + fabs(backwards))
            continue;
        const bool is_forwards = pick < fabs(forwards);
        accepted[accepted_count++] =
            (clv_emission){emitters[i], make_hadron(&trial, is_forwards ? 1 : -1, decays, rng),
                           (is_forwards ? forwards : backwards) < 0 ? -1 : 1};
    }
    return accepted_count;
}
