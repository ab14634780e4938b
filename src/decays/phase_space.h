/* The momenta of the daughters of a decay with a constant matrix element. */
#ifndef CLV_DECAYS_PHASE_SPACE_H
#define CLV_DECAYS_PHASE_SPACE_H

#include "decays/vector.h"

/* Fills the momenta of 2 to CLV_MOST_DAUGHTERS bodies, evenly in their phase space, in the frame
 * where their parent has momentum `parent`. The masses must add up to less than the parent's. */
void clv_draw_phase_space(clv_vector parent, double parent_mass, const double *masses, size_t count,
                          clv_vector *momenta, clv_rng *rng);

#endif
