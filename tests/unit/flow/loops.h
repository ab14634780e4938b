/* A few small toy events, as lists of particles for tests that loop over them. */
#ifndef CLV_TESTS_FLOW_LOOPS_H
#define CLV_TESTS_FLOW_LOOPS_H

#include "toy.h"

enum { EVENTS = 3, MOST_CHOSEN = 1024, SEED = 5 };

static const double rounding = 1e-9;

typedef struct {
    size_t count, index[MOST_CHOSEN];
    double phi[MOST_CHOSEN], pt[MOST_CHOSEN], w[MOST_CHOSEN], et[MOST_CHOSEN];
} chosen;

static toy model;

static inline void weigh_by_sign(gsl_rng *random, clv_particle *particle)
{
    particle->weight = gsl_rng_uniform(random) < 0.1 ? -1 : 1;
}

/* Tiny, so that a power of the weight that is mistaken for another shows. */
static inline void weigh_freely(gsl_rng *random, clv_particle *particle)
{
    particle->weight = (float)(1e-6 * gsl_ran_flat(random, -0.5, 3));
}

static inline void make_events(double particles, double eta_max)
{
    model = (toy){
        EVENTS, 2, particles, eta_max, {0, 0.1, 0.25, 0.15}, .twist = 0.05, .weigh = model.weigh};
    toy_write(&model, SEED);
}

static inline bool is_within(double value, clv_range range)
{
    return value >= range.low && value < range.high;
}

static inline chosen choose(int event_number, clv_selection selection)
{
    toy_event event = toy_event_create(&model, SEED, event_number);
    chosen list = {0};
    for (size_t i = 0; i < event.count; i++) {
        const clv_particle *p = &event.particles[i];
        const double px = p->px, py = p->py, pt = hypot(px, py), momentum = hypot(pt, p->pz);
        const bool is_species =
            selection.species.is_list ? p->pdg == selection.species.pdg[0] : p->charge != 0;
        if (!is_species || !is_within(pt, selection.range[CLV_ALONG_PT]) ||
            !is_within(atanh(p->pz / momentum), selection.range[CLV_ALONG_ETA]) ||
            !is_within(atanh(p->pz / hypot(momentum, p->mass)), selection.range[CLV_ALONG_Y]))
            continue;
        list.index[list.count] = i;
        list.pt[list.count] = pt;
        list.et[list.count] = p->energy * sin(atan2(pt, p->pz));
        list.w[list.count] = clv_particle_weight(p);
        list.phi[list.count++] = atan2(py, px);
    }
    free(event.particles);
    return list;
}

static inline double ratio(clv_mean mean)
{
    return mean.sum / mean.weight;
}

static inline clv_selection in_bin(const clv_cuts *cuts, size_t bin)
{
    clv_selection selection = cuts->particles;
    selection.range[cuts->bins.axis] =
        (clv_range){cuts->bins.edges[bin], cuts->bins.edges[bin + 1]};
    return selection;
}

#define RUN_WITH(name, weights, tests)                                                             \
    (model.weigh = (weights), cmocka_run_group_tests_name(name, tests, NULL, NULL))
#define RUN_WITH_ALL_WEIGHTS(tests)                                                                \
    (RUN_WITH("without weights", NULL, tests) || RUN_WITH("with signs", weigh_by_sign, tests) ||   \
     RUN_WITH("with any weights", weigh_freely, tests))

#endif
