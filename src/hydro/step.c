#include "hydro/step.h"

#include "hydro/timestep.h"

#include <math.h>

/* The stage whose rates are taken at the grid's time. */
static clv_stage stage_at(const clv_grid *grid, double dtau, double duration, double next_tau,
                          bool is_corrector)
{
    clv_stage stage = {.dtau = (float)dtau,
                       .duration = (float)duration,
                       .jacobian = 1,
                       .next_jacobian = 1,
                       .is_corrector = is_corrector};
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
        stage.inverse_length[axis] =
            grid->size[axis] > 1 ? (float)(1 / clv_edge_length(grid, axis)) : 0;
    stage.eta_flux_factor = stage.inverse_length[CLV_ETA];
    if (grid->is_cartesian)
        return stage;
    stage.inverse_tau = (float)(1 / grid->tau);
    stage.jacobian = (float)grid->tau;
    stage.next_jacobian = (float)next_tau;
    /* Each face's flux is boosted by deta/2 into the frame of the cell's centre; see "Fluxes" in
     * clv-physics(7). */
    stage.eta_flux_factor = (float)(1 / (2 * grid->tau * tanh(grid->step[CLV_ETA] / 2)));
    return stage;
}

static size_t tiles_along(const clv_solver *solver, clv_axis axis, size_t cells)
{
    return ((size_t)solver->lattice.size[axis] + cells - 1) / cells;
}

/* Large tiles share more faces and neighbours, but the threads need enough of them. The choice
 * ignores how many threads there are, so that the results do not depend on that. */
static size_t tile_size(const clv_solver *solver)
{
    enum { ENOUGH_TILES = 32 };
    const size_t size = CLV_TILE_SIZE(solver->device->width);
    const size_t tiles = tiles_along(solver, CLV_Y, size) * tiles_along(solver, CLV_ETA, size);
    return size == 1 || tiles >= ENOUGH_TILES ? size : size / 2;
}

/* One work item per tile. The first dimension runs along x, and the second over y and eta. */
static clv_launch tile_launch(const clv_solver *solver, size_t size)
{
    enum { GPU_GROUP_SIZE = 128 };
    const size_t width = solver->device->width;
    clv_launch launch = {{tiles_along(solver, CLV_X, CLV_TILE_LENGTH(width) * width),
                          tiles_along(solver, CLV_Y, size) * tiles_along(solver, CLV_ETA, size), 1},
                         {1, 1, 1}};
    if (width == 1) {
        const size_t group =
            clv_kernel_group_size(solver->device, solver->kernels->advance, GPU_GROUP_SIZE);
        launch.group[0] = group < solver->block_size ? group : solver->block_size;
        launch.group[1] = group / launch.group[0];
    }
    return launch;
}

static bool are_coprime(size_t a, size_t b)
{
    return b == 0 ? a == 1 : are_coprime(b, a % b);
}

/* A stride that visits all of `count` places; the golden section spreads them most evenly. */
static cl_int scattering_stride(size_t count)
{
    const double golden_section = 0.382;
    size_t stride = (size_t)(golden_section * (double)count) + 1;
    while (!are_coprime(count, stride))
        stride++;
    return (cl_int)stride;
}

static void run_stage(const clv_solver *solver, clv_stage stage)
{
    const size_t size = tile_size(solver);
    const clv_launch launch = tile_launch(solver, size);
    const clv_tiling tiling = {(int)size, scattering_stride(launch.items[1])};
    const clv_argument arguments[] = {CLV_ARGUMENT(solver->state),
                                      CLV_ARGUMENT(solver->predicted),
                                      CLV_ARGUMENT(solver->is_active),
                                      CLV_ARGUMENT(solver->device_tables),
                                      CLV_ARGUMENT(solver->lattice),
                                      CLV_ARGUMENT(solver->couplings),
                                      CLV_ARGUMENT(stage),
                                      CLV_ARGUMENT(tiling)};
    clv_kernel_run(solver->device, solver->kernels->advance, &launch, arguments,
                   CLV_COUNT(arguments));
}

/* In Milne coordinates the fields fall about as powers of tau. A rule of second order follows those
 * ten times more closely in the variable ln(tau), so the middle of a step is the geometric mean. */
void clv_solver_step_to(clv_solver *solver, double tau)
{
    clv_grid *grid = &solver->grid;
    const double start = grid->tau, dtau = tau - start;
    const double middle = grid->is_cartesian ? start + dtau / 2 : sqrt(start * tau);
    const double first_half = grid->is_cartesian ? dtau / 2 : start * log(middle / start);
    const double whole = grid->is_cartesian ? dtau : middle * log(tau / start);
    run_stage(solver, stage_at(grid, dtau, first_half, middle, false));
    grid->tau = middle;
    run_stage(solver, stage_at(grid, dtau, whole, tau, true));
    grid->tau = tau;
}
