#include "hydro/remap.h"

static bool differ_along(const clv_grid *a, const clv_grid *b, clv_axis axis)
{
    return a->size[axis] != b->size[axis] || a->step[axis] != b->step[axis];
}

bool clv_grids_differ(const clv_grid *a, const clv_grid *b)
{
    return differ_along(a, b, CLV_X) || differ_along(a, b, CLV_Y) || differ_along(a, b, CLV_ETA);
}

static void remap_axis(clv_solver *solver, clv_lattice from, const clv_grid *goal, clv_axis axis,
                       bool is_last)
{
    clv_grid grid = solver->grid;
    const bool is_boosted = axis == CLV_ETA && !grid.is_cartesian;
    clv_remap remap = {.from = from,
                       .axis = (int)axis,
                       .ratio = (float)(goal->step[axis] / grid.step[axis]),
                       .rapidity_step = is_boosted ? (float)grid.step[axis] : 0,
                       .jacobian = grid.is_cartesian ? 1 : (float)grid.tau,
                       .is_last = is_last};
    grid.size[axis] = goal->size[axis];
    grid.step[axis] = goal->step[axis];
    cl_mem source = clv_solver_replace_grid(solver, &grid);
    remap.to = solver->lattice;
    const clv_argument arguments[] = {CLV_ARGUMENT(source), CLV_ARGUMENT(solver->state),
                                      CLV_ARGUMENT(solver->device_tables),
                                      CLV_ARGUMENT(solver->couplings), CLV_ARGUMENT(remap)};
    clv_kernels_run(solver->kernels, solver->kernels->remap_axis, clv_solver_reals(solver),
                    arguments, CLV_COUNT(arguments));
    clv_pool_give(&solver->kernels->pool, source);
}

/* The pass along x is the slowest on a CPU, so it comes last, when the fewest rows are left. */
void clv_solver_remap(clv_solver *solver, const clv_grid *grid)
{
    const bool along_x = differ_along(&solver->grid, grid, CLV_X);
    const bool along_y = differ_along(&solver->grid, grid, CLV_Y);
    if (differ_along(&solver->grid, grid, CLV_ETA))
        remap_axis(solver, solver->lattice, grid, CLV_ETA, !along_x && !along_y);
    if (along_y)
        remap_axis(solver, solver->lattice, grid, CLV_Y, !along_x);
    if (along_x)
        remap_axis(solver, solver->lattice, grid, CLV_X, true);
    clv_solver_activate(solver);
}

void clv_solver_unfold(clv_solver *solver)
{
    const clv_lattice half = solver->lattice;
    solver->lattice.is_mirrored = false;
    remap_axis(solver, half, &solver->grid, CLV_ETA, true);
    clv_solver_activate(solver);
}
