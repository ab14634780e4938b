/* The cells that an event gets as it evolves; see "Cells" in clv-hydro(1). */
#ifndef CLV_HYDRO_REGRID_H
#define CLV_HYDRO_REGRID_H

#include "hydro/run.h"
#include "hydro/survey.h"

/* What an event's cells depend on, beside the smoothness that each survey measures. */
typedef struct {
    double cell;             /* fm, for a fluid of the standard smoothness; 0 if cells are fixed */
    double finest, coarsest; /* fm */
    double resolution;
    bool keeps_cold_matter;
} clv_cell_rule;

/* The grid, with the cells marked as free that may change in this run. */
clv_grid clv_grid_for_run(const clv_grid *grid, const clv_run *run);

/* Whether the run has no use for the vacuum around a field on this grid. */
bool clv_run_trims(const clv_run *run, const clv_grid *grid);

/* From the survey of the initial state. */
clv_cell_rule clv_cell_rule_for(const clv_solver *solver, const clv_survey *survey,
                                const clv_run *run);

/* The grid to start on, and that to go on with after a later survey. Either may be `grid`. */
clv_grid clv_first_grid(const clv_cell_rule *rule, const clv_grid *grid, const clv_survey *survey);
clv_grid clv_next_grid(const clv_cell_rule *rule, const clv_grid *grid, const clv_survey *survey);

#endif
