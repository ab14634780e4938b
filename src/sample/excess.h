/* How much more the clipped Cooper-Frye formula gives than the signed one; see
 * clv-particlization(7), "The excess". */
#ifndef CLV_SAMPLE_EXCESS_H
#define CLV_SAMPLE_EXCESS_H

#include "sample/candidates.h"

/* Each is clipped / signed - 1, as a Monte Carlo estimate. */
typedef struct {
    double hadrons; /* their number after the decays; good to about 0.001 plus 2 % of itself */
    /* These are 0 unless the surface is dense. Baryons and antibaryons cancel in the second, which
     * can make it noisy, so it comes with its standard error. */
    double energy, baryons, baryons_error;
} clv_excess;

/* The rates of `candidates` must be those of CLV_SIGNED. */
clv_excess clv_clipping_excess(const clv_candidates *candidates, clv_rng *rng);

#endif
