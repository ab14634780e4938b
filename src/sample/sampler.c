#include "sample/sampler.h"

#include "base/memory.h"
#include "sample/canonical.h"
#include "sample/emission.h"

#include <stdlib.h>

/* The mean number of candidates from which the expected yield is estimated. */
static const double pilot_candidates = 30000;

/* For one sample. The totals that canonical.c admits need far fewer, if hadrons can have them. */
enum { MOST_POOLS = 1000000 };

struct clv_sampler {
    clv_sampler_setup setup;
    clv_decay_table *decays;
    clv_emission_plan emission;
    clv_candidates candidates;
    clv_excess excess;
    clv_canonical_plan canonical; /* if the charges are conserved */
};

/* The state of one sample while it is drawn. */
typedef struct {
    int32_t sample;
    double expected, position; /* as in clv_candidates_next */
    clv_rng thermal, emission; /* apart, so that other decays start from the same hadrons */
    clv_particle_list *particles;
    clv_hadron_pool pool; /* if the charges are conserved */
    size_t pool_position;
} draw;

/* Tries the next block of candidates, and returns false if none was left. */
static bool try_block(const clv_candidates *candidates, draw *work, clv_trials *trials,
                      clv_accepted *accepted)
{
    trials->count = clv_candidates_next(candidates, work->expected, &work->position,
                                        trials->emitters, &work->thermal);
    if (trials->count == 0)
        return false;
    clv_draw_trials(candidates, trials, &work->thermal);
    clv_accept(candidates->formula, trials, accepted, &work->thermal);
    return true;
}

/* Goes through all candidates of a draw, and notes only the species of its hadrons. */
static void fill_pool(const clv_candidates *candidates, draw *work)
{
    clv_trials trials;
    clv_accepted accepted;
    work->pool.count = 0;
    for (bool has_more = true; has_more && try_block(candidates, work, &trials, &accepted);) {
        for (size_t j = 0; j < accepted.count; j++) {
            const size_t species = trials.bands[accepted.trials[j]]->species;
            clv_hadron_pool_add(&work->pool, &candidates->model.listed->species[species]);
        }
        has_more = trials.count == CLV_BLOCK;
    }
    work->position = 0;
}

static clv_canonical_plan plan_charges(const clv_sampler *sampler)
{
    const clv_candidates *candidates = &sampler->candidates;
    if (candidates->surface->is_boost_invariant)
        clv_fail("%s: a boost-invariant event has no total charges to conserve; leave out "
                 "--conserve, or run it in 3+1D",
                 candidates->surface->place);
    const double samples = 4 + pilot_candidates / (1 + candidates->total);
    draw pilot = {.expected = samples * candidates->total,
                  .thermal = clv_rng_for(0, CLV_RANDOM_EXCESS, sampler->setup.key, 3)};
    fill_pool(candidates, &pilot);
    const clv_canonical_plan plan =
        clv_canonical_plan_create(candidates->surface, &pilot.pool, samples);
    free(pilot.pool.items);
    return plan;
}

/* Draws pools until one is accepted. Its random numbers are then wound back, so that the draw meets
 * the same hadrons again and emits those that were chosen. */
static void choose_pool(const clv_sampler *sampler, draw *work)
{
    work->expected *= CLV_POOL_RATE;
    for (int pools = 0; pools < MOST_POOLS; pools++) {
        const clv_rng start = work->thermal;
        fill_pool(&sampler->candidates, work);
        if (clv_choose_from_pool(&sampler->canonical, &work->pool, &work->emission)) {
            work->thermal = start;
            return;
        }
    }
    const double *totals = sampler->canonical.totals;
    clv_fail("%s: %d attempts gave no sample with B = %.0f, S = %.0f and Q = %.0f; check that the "
             "table's hadrons can add up to these, or leave out --conserve",
             sampler->candidates.surface->place, MOST_POOLS, totals[0], totals[1], totals[2]);
}

static void keep_chosen(draw *work, clv_accepted *accepted)
{
    size_t count = 0;
    for (size_t j = 0; j < accepted->count; j++)
        if (work->pool.items[work->pool_position++].is_kept)
            accepted->trials[count++] = accepted->trials[j];
    accepted->count = count;
}

/* The excess is a property of the surface, so its random numbers are the same for every seed. */
static clv_excess measure_excess(clv_sampler *sampler)
{
    clv_rng rng = clv_rng_for(0, CLV_RANDOM_EXCESS, sampler->setup.key, 0);
    clv_candidates_set_rates(&sampler->candidates, CLV_SIGNED);
    if (!isfinite(sampler->candidates.total))
        return (clv_excess){0}; /* the limit on candidates refuses such a surface */
    return clv_clipping_excess(&sampler->candidates, &rng);
}

clv_sampler *clv_sampler_create(const clv_sampler_setup *setup, const clv_emitting_surface *surface)
{
    clv_sampler *sampler = clv_allocate(1, sizeof *sampler);
    sampler->setup = *setup;
    double *lightest = setup->spreads_masses ? clv_lightest_masses(setup->model.listed) : NULL;
    sampler->decays = clv_decay_table_create(setup->model.hadrons, lightest);
    free(lightest);
    sampler->emission = clv_emission_plan_create(surface, sampler->decays, setup->rapidity);
    sampler->candidates = clv_candidates_create(&setup->model, surface, sampler->emission.lengths);
    if (!setup->is_signed)
        sampler->excess = measure_excess(sampler);
    clv_candidates_set_rates(&sampler->candidates, setup->is_signed ? CLV_SIGNED : CLV_CLIPPED);
    if (!(sampler->candidates.total <= CLV_MOST_CANDIDATES))
        clv_fail("%s: one sample would try %.3g hadrons, and the limit is %d; check the "
                 "units of the surface",
                 surface->place, sampler->candidates.total, CLV_MOST_CANDIDATES);
    if (setup->conserves_charges)
        sampler->canonical = plan_charges(sampler);
    return sampler;
}

void clv_sampler_free(clv_sampler *sampler)
{
    clv_candidates_free(&sampler->candidates);
    free(sampler->emission.lengths);
    clv_decay_table_free(sampler->decays);
    free(sampler);
}

double clv_sampler_candidates(const clv_sampler *sampler)
{
    return sampler->candidates.total;
}

clv_excess clv_sampler_excess(const clv_sampler *sampler)
{
    return sampler->excess;
}

/* Emits the hadrons of the next block, and returns whether more may follow. */
static bool draw_block(const clv_sampler *sampler, draw *work, clv_decay_queue *queue)
{
    clv_trials trials;
    clv_accepted accepted;
    if (!try_block(&sampler->candidates, work, &trials, &accepted))
        return false;
    if (work->pool.count > 0)
        keep_chosen(work, &accepted);
    clv_emit(&sampler->emission, &trials, &accepted, work->sample, queue, work->particles,
             &work->emission);
    return trials.count == CLV_BLOCK;
}

/* The samples take turns, so that they cross the surface together and share it in the cache. */
static void draw_together(const clv_sampler *sampler, draw *unfinished, size_t count)
{
    clv_decay_queue queue = {0};
    while (count > 0)
        for (size_t i = count; i-- > 0;)
            if (!draw_block(sampler, &unfinished[i], &queue)) {
                free(unfinished[i].pool.items);
                unfinished[i] = unfinished[--count];
            }
    free(queue.items);
}

void clv_sampler_draw(const clv_sampler *sampler, int32_t first, size_t count,
                      clv_particle_list *lists)
{
    const clv_sampler_setup *setup = &sampler->setup;
    draw *draws = clv_allocate(count, sizeof *draws);
    for (size_t i = 0; i < count; i++) {
        const int32_t sample = first + (int32_t)i;
        draws[i] =
            (draw){.sample = sample,
                   .expected = sampler->candidates.total,
                   .thermal = clv_rng_for(setup->seed, CLV_RANDOM_SAMPLING, setup->key, sample),
                   .emission = clv_rng_for(setup->seed, CLV_RANDOM_DECAYS, setup->key, sample),
                   .particles = &lists[i]};
        if (setup->conserves_charges)
            choose_pool(sampler, &draws[i]);
    }
    draw_together(sampler, draws, count);
    free(draws);
}

/* A pilot sample at another rate, whose random numbers no real sample has. */
double clv_sampler_expected_yield(const clv_sampler *sampler)
{
    if (sampler->candidates.total == 0)
        return 0;
    clv_particle_list particles = {0};
    draw pilot = {.expected = pilot_candidates,
                  .thermal = clv_rng_for(0, CLV_RANDOM_EXCESS, sampler->setup.key, 1),
                  .emission = clv_rng_for(0, CLV_RANDOM_EXCESS, sampler->setup.key, 2),
                  .particles = &particles};
    draw_together(sampler, &pilot, 1);
    free(particles.items);
    return (double)particles.count * sampler->candidates.total / pilot_candidates;
}
