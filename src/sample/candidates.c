#include "sample/candidates.h"

#include "base/memory.h"
#include "sample/rescaled.h"

#include <stdlib.h>

/* The density of candidates, in 1/fm^3, if the emitter were at the table's temperature. The first
 * call for an emitter adds the envelopes that it needs. */
static inline double density_from(const clv_candidates *candidates, clv_thermal_table *table,
                                  const clv_emitter *emitter)
{
    clv_rescaling rescaling;
    if (candidates->may_rescale && clv_rescale(&table->gas, emitter, &rescaling))
        return clv_largest_yield(table, &rescaling) * table->thermal.density;
    if (candidates->formula == CLV_CLIPPED)
        return clv_clipped_bound(candidates) * table->thermal.density;
    clv_thermal_table_add_envelopes(table);
    return table->thermal.density + clv_envelope_density(table, emitter, CLV_SHEAR_ENVELOPE) +
           clv_envelope_density(table, emitter, CLV_BULK_ENVELOPE);
}

/* The same at the emitter's own temperature, from the nodes on either side. */
static double density_at(const clv_candidates *candidates, const clv_emitter *emitter)
{
    if (candidates->is_isothermal)
        return density_from(candidates, candidates->tables[candidates->temperatures.median_node],
                            emitter);
    const clv_temperature_place place =
        clv_locate_temperature(&candidates->temperatures, emitter->temperature);
    clv_thermal_table *const *tables = candidates->tables + place.node;
    const double lower = (1 - place.fraction) * density_from(candidates, tables[0], emitter);
    if (place.fraction == 0)
        return lower;
    return lower + place.fraction * density_from(candidates, tables[1], emitter);
}

/* Makes the tables that the emitters need. */
static void add_tables(clv_candidates *candidates)
{
    const clv_emitting_surface *surface = candidates->surface;
    const clv_temperature_grid *grid = &candidates->temperatures;
    candidates->tables = clv_allocate(grid->node_count, sizeof(clv_thermal_table *));
    candidates->is_isothermal = true;
    for (size_t i = 0; i < surface->count; i++) {
        const clv_temperature_place place =
            clv_locate_temperature(grid, surface->emitters[i].temperature);
        candidates->is_isothermal &= place.node == grid->median_node && place.fraction == 0;
        for (size_t node = place.node; node <= place.node + (place.fraction > 0); node++)
            if (!candidates->tables[node])
                candidates->tables[node] =
                    clv_thermal_table_create(&candidates->model, clv_node_temperature(grid, node),
                                             candidates->corrections, candidates->lengths);
    }
}

clv_candidates clv_candidates_create(const clv_particlization *model,
                                     const clv_emitting_surface *surface, const double *lengths)
{
    const clv_corrections corrections = clv_needed_corrections(surface);
    clv_candidates candidates = {
        .model = *model,
        .surface = surface,
        .lengths = lengths,
        .may_rescale = corrections != CLV_IDEAL && clv_model_rescales(model),
        .corrections = corrections,
        .temperatures = clv_temperature_grid_for(surface, CLV_FINE_LOG_T_STEP),
        .cells = clv_allocate(surface->count, sizeof(clv_alias_cell))};
    add_tables(&candidates);
    return candidates;
}

void clv_candidates_set_rates(clv_candidates *candidates, clv_formula formula)
{
    const clv_emitting_surface *surface = candidates->surface;
    candidates->formula = formula;
    for (size_t i = 0; i < surface->count; i++) {
        const clv_emitter *emitter = &surface->emitters[i];
        const float *area = emitter->area;
        candidates->cells[i].share =
            clv_flux_bound(formula, emitter->volume, area[0], area[1], area[2]) *
            (float)density_at(candidates, emitter);
    }
    candidates->total = clv_alias_build(candidates->cells, surface->count);
}

void clv_candidates_free(clv_candidates *candidates)
{
    for (size_t i = 0; i < candidates->temperatures.node_count; i++)
        clv_thermal_table_free(candidates->tables[i]);
    free(candidates->tables);
    free(candidates->cells);
}

/* All cells have the same rate, and the gaps of a Poisson process are exponential. A large surface
 * does not fit in the cache, so each loop prefetches for the next. */
size_t clv_candidates_next(const clv_candidates *candidates, double expected, double *position,
                           const void *emitters[CLV_BLOCK], clv_rng *rng)
{
    if (expected == 0)
        return 0;
    float gaps[CLV_BLOCK];
    clv_fill_exponentials(rng, gaps);
    const double end = (double)candidates->surface->count;
    const double mean_gap = end / expected;
    double stops[CLV_BLOCK];
    double stop = *position;
    size_t count = 0;
    for (; count < CLV_BLOCK && (stop += mean_gap * gaps[count]) < end; count++) {
        stops[count] = stop;
        __builtin_prefetch(candidates->cells + (int64_t)stop);
    }
    *position = stop;
    for (size_t i = 0; i < count; i++) {
        const clv_emitter *emitter =
            candidates->surface->emitters + clv_alias_at(candidates->cells, stops[i]);
        __builtin_prefetch(emitter);
        emitters[i] = emitter;
    }
    return count;
}

const clv_thermal_table *clv_candidates_gas(const clv_candidates *candidates,
                                            const clv_emitter *emitter, clv_rng *rng)
{
    const clv_temperature_place place =
        clv_locate_temperature(&candidates->temperatures, emitter->temperature);
    clv_thermal_table *const *tables = candidates->tables + place.node;
    if (place.fraction == 0)
        return tables[0];
    const double lower = (1 - place.fraction) * density_from(candidates, tables[0], emitter);
    const double upper = place.fraction * density_from(candidates, tables[1], emitter);
    return tables[clv_uniform(rng) * (lower + upper) > lower];
}
