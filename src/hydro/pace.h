/* Where a run trades accuracy for time: its steps, its surveys, and the cells that it skips. */
#ifndef CLV_HYDRO_PACE_H
#define CLV_HYDRO_PACE_H

#include "hydro/run.h"
#include "hydro/solver.h"

/* Its length in fm, from the solver's time on. */
double clv_next_step(const clv_solver *solver, const clv_run *run);

/* Whether one more step would make the slab of time since the last survey too thick. */
bool clv_is_survey_due(const clv_solver *solver, const clv_run *run, double survey_tau);

/* In GeV/fm^3. Cells are skipped if they and their neighbours are below it. */
double clv_warm_density(const clv_solver *solver, const clv_run *run);

#endif
