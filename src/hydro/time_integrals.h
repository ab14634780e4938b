/* The sums of the surveys, integrated over tau for the balance. */
#ifndef CLV_HYDRO_TIME_INTEGRALS_H
#define CLV_HYDRO_TIME_INTEGRALS_H

#include "hydro/survey.h"

/* Zero-initialise. */
typedef struct {
    double hot_energy, regulated_energy, outside_energy; /* only their ratios are used */
    double work; /* GeV, that the hot matter of a boost-invariant event does along eta */
} clv_time_integrals;

/* Adds the time between two surveys. `now` is that of the grid's time. */
void clv_integrate_slab(clv_time_integrals *sums, const clv_survey *before, double tau_before,
                        const clv_survey *now, const clv_grid *grid);

#endif
