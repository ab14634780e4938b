/* From accepted candidates to particles in the collision frame. */
#ifndef CLV_SAMPLE_EMISSION_H
#define CLV_SAMPLE_EMISSION_H

#include "decays/particles.h"
#include "sample/acceptance.h"

/* What all samples of an event share. */
typedef struct {
    const clv_emitting_surface *surface;
    const clv_decay_table *decays;
    clv_range window; /* the rapidities to keep; {0, 0} is all */
    clv_range bounds; /* the same in sinh y |sinh y| */
    /* The length in rapidity over which a boost-invariant surface emits each species, or else 1. It
     * includes the resonances outside the window that can decay into it. Release with free(). */
    double *lengths;
} clv_emission_plan;

clv_emission_plan clv_emission_plan_create(const clv_emitting_surface *surface,
                                           const clv_decay_table *decays, clv_range window);

/* Boosts the hadrons to the collision frame, lets them decay, and appends what lies in the window.
 * `queue` is room to work in. */
void clv_emit(const clv_emission_plan *emission, clv_trials *trials, const clv_accepted *accepted,
              int32_t sample, clv_decay_queue *queue, clv_particle_list *particles, clv_rng *rng);

#endif
