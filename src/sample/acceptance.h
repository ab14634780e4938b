/* From candidates to hadrons. A candidate is accepted with the ratio of the true rate to the rate
 * that it was tried at. A rejected one is dropped and never drawn again, so that the yields come
 * out right too. See clv-particlization(7), "The sampler". */
#ifndef CLV_SAMPLE_ACCEPTANCE_H
#define CLV_SAMPLE_ACCEPTANCE_H

#include "sample/trials.h"

typedef struct {
    size_t count;
    size_t trials[CLV_BLOCK];   /* the places of the accepted ones in their block */
    float direction[CLV_BLOCK]; /* per trial: 1 along its axis n, and -1 against it */
    float weight[CLV_BLOCK];    /* per trial, as in clv_particle */
} clv_accepted;

/* With the signed formula, a hadron is accepted in proportion to |f p.dSigma|, and its weight is
 * the sign of that product. */
void clv_accept(clv_formula formula, const clv_trials *trials, clv_accepted *accepted,
                clv_rng *rng);

/* The f of the clipped formula, over the distribution that was tried. */
static inline float clv_clipped_f(const clv_trials *trials, size_t i)
{
    return trials->f0[i] * clv_clipped_ratio(trials->delta_f[i]);
}

/* The chance of a hadron along the trial's axis, for a `direction` of 1, or against it for -1. It
 * may be negative if the formula is signed. */
static inline float clv_rate_towards(clv_formula formula, const clv_trials *trials, size_t i,
                                     float direction)
{
    const float odd_term = trials->has_odd_term ? trials->odd_delta_f[i] : 0;
    const float delta_f = trials->delta_f[i] + direction * odd_term;
    const float flux = trials->volume[i] + direction * trials->area[i];
    return trials->f0[i] / 2 *
           (formula == CLV_SIGNED ? (1 + delta_f) * flux
                                  : clv_clipped_ratio(delta_f) * clv_positive_part(flux));
}

#endif
