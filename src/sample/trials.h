/* A block of candidates with their hadrons. Each step is a loop over the whole block, so that
 * compilers can turn the arithmetic into vector code.
 *
 * A candidate stands for a momentum and its opposite in the rest frame, and becomes at most one of
 * them. The mean of their rates can be half of the larger one, so this saves up to half of the
 * candidates. */
#ifndef CLV_SAMPLE_TRIALS_H
#define CLV_SAMPLE_TRIALS_H

#include "cooper_frye/rescaling.h"
#include "sample/candidates.h"

typedef struct {
    size_t count;
    const clv_emitter *emitters[CLV_BLOCK];
    const clv_thermal_table *tables[CLV_BLOCK];
    const clv_band *bands[CLV_BLOCK];
    bool is_rescaled[CLV_BLOCK]; /* this and the next only if the candidates may rescale */
    clv_rescaling rescalings[CLV_BLOCK];

    float mass[CLV_BLOCK], kinetic[CLV_BLOCK], k[CLV_BLOCK]; /* GeV, in the rest frame */
    clv_directions n;
    float quantum[CLV_BLOCK]; /* 1 -+ f0 */
    float f0[CLV_BLOCK];      /* over the distribution that the hadron was tried from */
    float delta_f[CLV_BLOCK]; /* over f0, and not clipped */
    /* p.dSigma / E over its bound is volume + area along n, and volume - area against it. */
    float volume[CLV_BLOCK], area[CLV_BLOCK];
} clv_trials;

/* Takes the first `count` emitters, of which there must be at least one, and fills in the rest. */
void clv_draw_trials(const clv_candidates *candidates, clv_trials *trials, clv_rng *rng);

#endif
