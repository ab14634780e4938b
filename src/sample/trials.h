/* Gives each of a block of candidates a species, a mass and a momentum. */
#ifndef CLV_SAMPLE_TRIALS_H
#define CLV_SAMPLE_TRIALS_H

#include "sample/trial_block.h"

/* Takes the first `count` emitters, of which there must be at least one, and fills in the rest. */
void clv_draw_trials(const clv_candidates *candidates, clv_trials *trials, clv_rng *rng);

#endif
