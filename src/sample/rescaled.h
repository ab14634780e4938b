/* Candidates for the forms of delta f that rescale momenta (cooper_frye/rescaling.h). They are
 * drawn from the gas in equilibrium, at a density that is high enough for every species. See
 * clv-particlization(7), "Rescaled momenta". */
#ifndef CLV_SAMPLE_RESCALED_H
#define CLV_SAMPLE_RESCALED_H

#include "cooper_frye/rescaling.h"
#include "sample/thermal.h"

/* The largest clv_rescaled_yield of any species. */
static inline double clv_largest_yield(const clv_thermal_table *table,
                                       const clv_rescaling *rescaling)
{
    const clv_range slopes = table->yield_slopes;
    return rescaling->yield + rescaling->bulk * (rescaling->bulk > 0 ? slopes.high : slopes.low);
}

/* Draws the mass and the size k of the momentum, in GeV, that a hadron has in the source of a
 * rescaling. Its species is that of `tried`, one of the table's bands. */
void clv_draw_from_source(const clv_hadrons *hadrons, const clv_thermal_table *table,
                          const clv_rescaling *rescaling, const clv_band *tried, float *mass,
                          float *k, clv_rng *rng);

#endif
