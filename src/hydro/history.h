/* Bulk properties of the whole fireball at one time. */
#ifndef CLV_HYDRO_HISTORY_H
#define CLV_HYDRO_HISTORY_H

#include "hydro/balance.h"

typedef struct {
    double e_max; /* GeV/fm^3 */
    /* Over the cells with |eta_s| < 0.5, the first two weighted with gamma e. */
    double radial_velocity, spatial_eccentricity, momentum_eccentricity;
    clv_totals totals;
} clv_history;

clv_history clv_history_of(const clv_field *field, const clv_eos *eos);

#endif
