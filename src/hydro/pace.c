#include "hydro/pace.h"

#include "hydro/timestep.h"

#include <math.h>

/* The surface is found in slabs of time between two surveys. A slab is as thick as the shortest
 * edge of a cell, but at most this part of tau, since the density falls as 1/tau, and at most this
 * time. */
static const double slab_per_tau = 0.25;
static const double thickest_slab = 0.4; /* fm */

/* A cell is skipped if all its neighbours are below this part of the freeze-out density. */
static const double warm_fraction = 0.25;

/* A thrifty run has thicker slabs, which save a fifth of the elements, and skips more cells. */
static const double thrifty_slab_factor = 1.3, thrifty_warm_fraction = 0.35;

/* With bulk viscosity, delta f magnifies the error of longer steps. */
static bool takes_long_steps(const clv_solver *solver)
{
    return solver->grid.is_dx_free && !solver->equations.bulk;
}

/* A boost-invariant event is cheap, so it keeps the wider margin of accuracy. */
static bool is_thrifty(const clv_solver *solver)
{
    return takes_long_steps(solver) && solver->equations.varies_in_eta;
}

double clv_next_step(const clv_solver *solver, const clv_run *run)
{
    const clv_grid *grid = &solver->grid;
    if (takes_long_steps(solver) && isnan(run->dtau))
        return clv_long_time_step(grid, run->resolution);
    return clv_time_step(grid, run->dtau);
}

bool clv_is_survey_due(const clv_solver *solver, const clv_run *run, double survey_tau)
{
    clv_grid start = solver->grid;
    start.tau = survey_tau;
    double slab = fmin(clv_shortest_edge(&start), thickest_slab);
    if (is_thrifty(solver))
        slab *= thrifty_slab_factor;
    if (!start.is_cartesian)
        slab = fmin(slab, slab_per_tau * start.tau);
    return !clv_has_reached(start.tau + slab, solver->grid.tau + clv_next_step(solver, run));
}

double clv_warm_density(const clv_solver *solver, const clv_run *run)
{
    const double fraction = is_thrifty(solver) ? thrifty_warm_fraction : warm_fraction;
    return run->full_grid ? 0 : fraction * run->e_freeze;
}
