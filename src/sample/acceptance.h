/* From candidates to hadrons. A candidate is accepted with the ratio of the true rate to the rate
 * that it was tried at. A rejected one is dropped and never drawn again, so that the yields come
 * out right too. See clv-particlization(7), "The sampler".
 *
 * A candidate stands for a momentum and its opposite in the rest frame, and becomes at most one of
 * them. The mean of their rates can be half of the larger one, so this saves up to half of the
 * candidates. */
#ifndef CLV_SAMPLE_ACCEPTANCE_H
#define CLV_SAMPLE_ACCEPTANCE_H

#include "decays/decay.h"
#include "sample/candidates.h"

/* A hadron as it leaves the surface. */
typedef struct {
    const clv_emitter *emitter;
    clv_hadron hadron; /* with its momentum in the emitter's rest frame */
    float weight;      /* as in clv_particle */
} clv_emission;

/* For the clipped formula. Tries one candidate at each of `count` emitters, fills in those that are
 * accepted, and returns their number. */
size_t clv_accept_clipped(const clv_candidates *candidates, const clv_decay_table *decays,
                          const clv_emitter *const *emitters, size_t count,
                          clv_emission accepted[CLV_CANDIDATES_AHEAD], clv_rng *rng);

/* The same for the signed formula. A hadron is accepted in proportion to |f p.dSigma|, and its
 * weight is the sign of that product. */
size_t clv_accept_signed(const clv_candidates *candidates, const clv_decay_table *decays,
                         const clv_emitter *const *emitters, size_t count,
                         clv_emission accepted[CLV_CANDIDATES_AHEAD], clv_rng *rng);

#endif
