#include "sample/trials.h"

#include "sample/rescaled.h"

static bool is_rescaled(const clv_candidates *candidates, const clv_trials *trials, size_t i)
{
    return candidates->may_rescale && trials->is_rescaled[i];
}

static void choose_gases(const clv_candidates *candidates, clv_trials *trials, clv_rng *rng)
{
    const clv_thermal_table *median = candidates->tables[candidates->temperatures.median_node];
    for (size_t i = 0; i < CLV_BLOCK; i++)
        trials->tables[i] = median;
    for (size_t i = 0; !candidates->is_isothermal && i < CLV_BLOCK; i++)
        trials->tables[i] = clv_candidates_gas(candidates, trials->emitters[i], rng);
    for (size_t i = 0; candidates->may_rescale && i < CLV_BLOCK; i++)
        trials->is_rescaled[i] =
            clv_rescale(&trials->tables[i]->gas, trials->emitters[i], &trials->rescalings[i]);
}

/* Returns the envelope that a signed candidate comes from, or null for the thermal gas. */
static const clv_mixture *choose_envelope(const clv_thermal_table *table,
                                          const clv_emitter *emitter, clv_rng *rng)
{
    const double shear = clv_envelope_density(table, emitter, CLV_SHEAR_ENVELOPE);
    const double both = shear + clv_envelope_density(table, emitter, CLV_BULK_ENVELOPE);
    const double pick = clv_uniform(rng) * (both + table->thermal.density);
    return pick < both ? &table->envelopes[pick < shear ? CLV_SHEAR_ENVELOPE : CLV_BULK_ENVELOPE]
                       : NULL;
}

/* Fills the bands, and the temperatures of the terms that were drawn. */
static void choose_bands(const clv_candidates *candidates, clv_trials *trials,
                         float temperatures[CLV_BLOCK], clv_rng *rng)
{
    uint32_t bits[CLV_BLOCK];
    clv_fill_bits(rng, bits);
    for (size_t i = 0; i < CLV_BLOCK; i++) {
        const clv_thermal_table *table = trials->tables[i];
        const size_t term = clv_alias_pick(table->thermal.cells, 2 * table->band_count, bits[i]);
        trials->bands[i] = &table->bands[term / 2];
        temperatures[i] = clv_term_temperature(trials->bands[i], term);
    }
    for (size_t i = 0; candidates->formula == CLV_SIGNED && i < CLV_BLOCK; i++) {
        const clv_thermal_table *table = trials->tables[i];
        const clv_mixture *envelope = is_rescaled(candidates, trials, i)
                                          ? NULL
                                          : choose_envelope(table, trials->emitters[i], rng);
        if (!envelope)
            continue;
        trials->bands[i] =
            &table->bands[clv_alias_pick(envelope->cells, table->band_count, bits[i])];
        temperatures[i] = (float)(CLV_ENVELOPE_T_RATIO * table->gas.temperature);
    }
}

CLV_VECTOR_LOOPS static void draw_momenta(const clv_hadrons *table, clv_trials *restrict trials,
                                          const float temperatures[restrict CLV_BLOCK],
                                          clv_rng *rng)
{
    clv_thermal_hadron hadrons[CLV_BLOCK];
    for (size_t i = 0; i < CLV_BLOCK; i++) {
        const clv_band *band = trials->bands[i];
        hadrons[i] = band->span > 0 ? clv_draw_mass(band, table, rng) : band->hadron;
    }
    float u[4][CLV_BLOCK];
    for (size_t i = 0; i < 4; i++)
        clv_fill_uniforms(rng, u[i]);
    for (size_t i = 0; i < CLV_BLOCK; i++) {
        const clv_thermal_momentum momentum = clv_thermal_momentum_of(
            hadrons[i], temperatures[i], u[0][i], u[1][i], u[2][i], u[3][i]);
        trials->mass[i] = hadrons[i].mass;
        trials->kinetic[i] = momentum.kinetic;
        trials->k[i] = momentum.k;
        trials->quantum[i] = momentum.quantum;
        trials->f0[i] = momentum.share;
    }
    clv_fill_directions(rng, &trials->n);
}

/* The thermal terms and the envelopes together, over the thermal terms alone. */
static double rise_with_envelopes(const clv_trials *trials, size_t i)
{
    const clv_thermal_table *table = trials->tables[i];
    const clv_band *band = trials->bands[i];
    double height = 0;
    for (clv_envelope_kind kind = 0; kind < CLV_ENVELOPES; kind++)
        if (table->heights[kind])
            height += clv_envelope_stress(trials->emitters[i], kind) *
                      table->heights[kind][band - table->bands];
    const double x = trials->kinetic[i] / table->gas.temperature;
    const double boltzmann = exp(-x);
    return 1 + height * exp(-x / CLV_ENVELOPE_T_RATIO) /
                   (boltzmann * (1 + band->hadron.bose * boltzmann));
}

static void correct_linearly(const clv_candidates *candidates, clv_trials *trials, size_t i)
{
    const clv_emitter *emitter = trials->emitters[i];
    const clv_distribution *gas = &trials->tables[i]->gas;
    const double n[] = {trials->n.x[i], trials->n.y[i], trials->n.z[i]};
    const double k = trials->k[i], energy = trials->mass[i] + trials->kinetic[i];
    double delta_f = clv_shear_factor(gas, energy) * k * k * clv_shear_delta_f(emitter->shear, n);
    if (candidates->corrections == CLV_WITH_BULK)
        delta_f += emitter->bulk * clv_bulk_delta_f(gas, trials->bands[i]->species, energy, k);
    trials->delta_f[i] = trials->quantum[i] * (float)delta_f;
    trials->f0[i] /= candidates->formula == CLV_CLIPPED ? clv_clipped_bound(candidates)
                                                        : (float)rise_with_envelopes(trials, i);
}

/* Where the source is another gas, the candidate only settles whether there is a hadron of its
 * species, and its mass and momentum are drawn anew. */
static void replace_from_source(const clv_hadrons *hadrons, clv_trials *trials, size_t i,
                                clv_rng *rng)
{
    const clv_thermal_table *table = trials->tables[i];
    const clv_rescaling *rescaling = &trials->rescalings[i];
    const size_t species = trials->bands[i]->species;
    const bool is_kept = clv_uniform(rng) * clv_largest_yield(table, rescaling) <
                         trials->f0[i] * clv_rescaled_yield(&table->gas, rescaling, species);
    trials->f0[i] = is_kept;
    if (is_kept)
        clv_draw_from_source(hadrons, &table->gas, rescaling, species, &trials->mass[i],
                             &trials->k[i], rng);
}

static void rescale(const clv_hadrons *hadrons, clv_trials *trials, size_t i, clv_rng *rng)
{
    if (trials->rescalings[i].bulk != 0)
        replace_from_source(hadrons, trials, i, rng);
    const double n[] = {trials->n.x[i], trials->n.y[i], trials->n.z[i]};
    double image[CLV_AXES];
    clv_rescale_momentum(&trials->rescalings[i], trials->emitters[i]->shear, n, image);
    const double length = sqrt(image[0] * image[0] + image[1] * image[1] + image[2] * image[2]);
    const double k = length * trials->k[i], mass = trials->mass[i];
    trials->k[i] = (float)k;
    trials->kinetic[i] = (float)(sqrt(mass * mass + k * k) - mass);
    trials->delta_f[i] = 0;
    if (length > 0) {
        trials->n.x[i] = (float)(image[0] / length);
        trials->n.y[i] = (float)(image[1] / length);
        trials->n.z[i] = (float)(image[2] / length);
    }
}

CLV_VECTOR_LOOPS static void find_fluxes(clv_formula formula, clv_trials *trials)
{
    struct {
        float volume, area[CLV_AXES];
    } normals[CLV_BLOCK];
    for (size_t i = 0; i < CLV_BLOCK; i++) {
        normals[i].volume = trials->emitters[i]->volume;
        memcpy(normals[i].area, trials->emitters[i]->area, sizeof normals[i].area);
    }
    for (size_t i = 0; i < CLV_BLOCK; i++) {
        const float *area = normals[i].area;
        const float bound = clv_flux_bound(formula, normals[i].volume, area[0], area[1], area[2]);
        const float along_n =
            trials->n.x[i] * area[0] + trials->n.y[i] * area[1] + trials->n.z[i] * area[2];
        trials->volume[i] = normals[i].volume / bound;
        trials->area[i] = along_n * trials->k[i] / (bound * (trials->mass[i] + trials->kinetic[i]));
    }
}

void clv_draw_trials(const clv_candidates *candidates, clv_trials *trials, clv_rng *rng)
{
    for (size_t i = trials->count; i < CLV_BLOCK; i++)
        trials->emitters[i] = trials->emitters[0]; /* vector loops run over the whole block */
    float temperatures[CLV_BLOCK];
    choose_gases(candidates, trials, rng);
    choose_bands(candidates, trials, temperatures, rng);
    draw_momenta(candidates->model.listed, trials, temperatures, rng);
    for (size_t i = 0; i < trials->count; i++)
        if (is_rescaled(candidates, trials, i))
            rescale(candidates->model.listed, trials, i, rng);
        else
            correct_linearly(candidates, trials, i);
    for (size_t i = trials->count; i < CLV_BLOCK; i++)
        trials->delta_f[i] = 0;
    find_fluxes(candidates->formula, trials);
}
