#include "hydro/timestep.h"

#include <math.h>

/* A step is at most `courant` times the stability limit, `per_tau` times tau, and `longest` fm. */
typedef struct {
    double courant, per_tau, longest;
} step_bounds;

static const step_bounds default_bounds = {0.5, 0.05, 0.1};

/* Along a single axis, a longer step would smear a front more than the cells do. */
static const double default_per_edge = 0.4;

/* Lumpy viscous events blow up at steps near the stability limit. The other two bounds keep the
 * error from the expansion rate 1/tau within about 0.1 % of the yields. */
static const step_bounds safe_bounds = {2.0 / 3, 0.1, 0.15};

/* On the cells that the solver chooses, the error of such steps is less than that of the cells. */
static const step_bounds long_bounds = {0.85, 0.12, 0.3};

/* A step changes the fields by about dtau/tau of themselves, and single precision rounds that.
 * At 1e-5 the cooling of Bjorken flow is off by 0.03 %, and at 1e-6 by 2 %. */
static const double shortest_step_per_tau = 1e-5;

bool clv_has_reached(double tau, double time)
{
    return tau >= time * (1 - CLV_TIME_ROUNDING);
}

double clv_edge_length(const clv_grid *grid, clv_axis axis)
{
    return grid->step[axis] * (axis == CLV_ETA && !grid->is_cartesian ? grid->tau : 1);
}

double clv_shortest_edge(const clv_grid *grid)
{
    double shortest = INFINITY;
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
        if (grid->size[axis] > 1)
            shortest = fmin(shortest, clv_edge_length(grid, axis));
    return shortest;
}

/* The Courant condition: summed over the axes, light may cross one cell in a step. Also, tau may
 * grow by at most half. */
double clv_stability_limit(const clv_grid *grid)
{
    double rate = 0;
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
        if (grid->size[axis] > 1)
            rate += 1 / clv_edge_length(grid, axis);
    return fmin(rate > 0 ? 1 / rate : INFINITY, grid->is_cartesian ? INFINITY : grid->tau / 2);
}

static double longest_step_within(step_bounds bounds, const clv_grid *grid)
{
    const double step = fmin(bounds.courant * clv_stability_limit(grid), bounds.longest);
    return grid->is_cartesian ? step : fmin(step, bounds.per_tau * grid->tau);
}

double clv_longest_safe_step(const clv_grid *grid)
{
    return longest_step_within(safe_bounds, grid);
}

double clv_shortest_safe_step(const clv_grid *grid)
{
    return fmin(shortest_step_per_tau * grid->tau, clv_longest_safe_step(grid));
}

double clv_time_step(const clv_grid *grid, double requested)
{
    if (isnan(requested))
        return fmin(longest_step_within(default_bounds, grid),
                    default_per_edge * clv_shortest_edge(grid));
    return fmax(clv_shortest_safe_step(grid), fmin(requested, clv_longest_safe_step(grid)));
}

double clv_long_time_step(const clv_grid *grid, double resolution)
{
    step_bounds bounds = long_bounds;
    bounds.per_tau /= fmax(resolution, 1);
    return longest_step_within(bounds, grid);
}
