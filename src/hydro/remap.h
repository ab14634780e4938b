/* Moves a solver's fluid onto another grid, with kernels/hydro/remap.cl. */
#ifndef CLV_HYDRO_REMAP_H
#define CLV_HYDRO_REMAP_H

#include "hydro/solver.h"

/* In their sizes or their cells. */
bool clv_grids_differ(const clv_grid *a, const clv_grid *b);

/* The grid has the solver's time, and any cells and sizes that the solver can hold. What lies
 * beyond its edges is dropped. Does not wait for the device. */
void clv_solver_remap(clv_solver *solver, const clv_grid *grid);

/* Makes a solver that holds only the half with eta >= 0 hold the whole grid. */
void clv_solver_unfold(clv_solver *solver);

#endif
