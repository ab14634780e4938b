#include "sample/candidates.h"

#include "base/memory.h"
#include "sample/rescaled.h"

#include <stdlib.h>

/* The density of candidates, in 1/fm^3, if the emitter were in the table's state. The first
 * call for an emitter adds the envelopes that it needs. */
static inline double density_from(const clv_candidates *candidates, clv_thermal_table *table,
                                  const clv_emitter *emitter)
{
    clv_rescaling rescaling;
    if (candidates->may_rescale && clv_rescale(&table->gas, emitter, &rescaling))
        return clv_largest_yield(table, &rescaling) * table->thermal.density;
    if (candidates->formula == CLV_CLIPPED)
        return clv_clipped_bound(candidates) * table->thermal.density;
    clv_thermal_table_add_envelopes(table, candidates->surface->has_diffusion);
    double density = table->thermal.density;
    for (clv_envelope_kind kind = 0; kind < CLV_ENVELOPES; kind++)
        density += clv_envelope_density(candidates, table, emitter, kind);
    return density;
}

/* Multiplies the weight of each of the emitter's gases by that density, and returns their sum. */
static double weigh_gases(const clv_candidates *candidates, const clv_emitter *emitter,
                          clv_gas_shares *shares)
{
    double sum = 0;
    for (size_t i = 0; i < shares->count; i++) {
        shares->weights[i] *=
            density_from(candidates, candidates->tables[shares->nodes[i]], emitter);
        sum += shares->weights[i];
    }
    return sum;
}

/* The same in the emitter's own state, from the nodes around it. */
static double density_at(const clv_candidates *candidates, const clv_emitter *emitter)
{
    if (candidates->is_isothermal)
        return density_from(candidates, clv_median_table(candidates), emitter);
    clv_gas_shares shares;
    clv_share_among_gases(&candidates->gases, emitter, &shares);
    return weigh_gases(candidates, emitter, &shares);
}

/* Makes the tables that the emitters need. */
static void add_tables(clv_candidates *candidates)
{
    const clv_emitting_surface *surface = candidates->surface;
    const clv_gas_grid *grid = &candidates->gases;
    candidates->tables = clv_allocate(grid->node_count, sizeof(clv_thermal_table *));
    candidates->is_isothermal = !surface->is_dense;
    for (size_t i = 0; i < surface->count; i++) {
        clv_gas_shares shares;
        clv_share_among_gases(grid, &surface->emitters[i], &shares);
        candidates->is_isothermal &= shares.count == 1 && shares.nodes[0] == grid->median_node;
        for (const size_t *node = shares.nodes; node < shares.nodes + shares.count; node++)
            if (!candidates->tables[*node])
                candidates->tables[*node] =
                    clv_thermal_table_create(&candidates->model, clv_node_gas(grid, *node),
                                             candidates->corrections, candidates->lengths);
    }
}

clv_candidates clv_candidates_create(const clv_particlization *model,
                                     const clv_emitting_surface *surface, const double *lengths)
{
    const clv_corrections corrections = clv_needed_corrections(surface);
    clv_candidates candidates = {.model = *model,
                                 .surface = surface,
                                 .lengths = lengths,
                                 .may_rescale =
                                     corrections != CLV_IDEAL && clv_model_rescales(model),
                                 .corrections = corrections,
                                 .gases = clv_gas_grid_for(surface, CLV_FINE_LOG_T_STEP),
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
    for (size_t i = 0; i < candidates->gases.node_count; i++)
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
    clv_gas_shares shares;
    clv_share_among_gases(&candidates->gases, emitter, &shares);
    size_t chosen = 0;
    if (shares.count > 1) {
        double pick = clv_uniform(rng) * weigh_gases(candidates, emitter, &shares);
        while (chosen + 1 < shares.count && pick > shares.weights[chosen])
            pick -= shares.weights[chosen++];
    }
    return candidates->tables[shares.nodes[chosen]];
}
