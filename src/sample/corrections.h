/* The viscous corrections to a block of candidates. */
#ifndef CLV_SAMPLE_CORRECTIONS_H
#define CLV_SAMPLE_CORRECTIONS_H

#include "sample/trial_block.h"

/* Takes hadrons whose `f0` is over their thermal terms alone. Sets `delta_f` or rescales their
 * momenta, and divides `f0` by what their bound has beyond those terms. */
void clv_correct_trials(const clv_candidates *candidates, clv_trials *trials, clv_rng *rng);

#endif
