#include "hydro/diagnosis.h"

#include "hydro/timestep.h"

#include <math.h>
#include <stdlib.h>

/* No grid that resolves the event at all misses the energy balance by this much. */
static const double worst_energy_mismatch = 0.1;

/* Rounding to two digits adds up to 5 %, and an advised step must stay within its bound. */
static const double two_digit_margin = 0.95;

/* Below this value the slope limiter adds much of the numerical viscosity. */
static const double diffusive_theta = 1.5;

char *clv_diagnose_run(const clv_run *run, const clv_grid *grid)
{
    if (run->dtau > clv_stability_limit(grid) * (1 + CLV_TIME_ROUNDING))
        return clv_format(
            "--dtau %g is past the stability limit of this grid, %.4g fm at tau = %g fm; "
            "leave it out, or give at most %.2g",
            run->dtau, clv_stability_limit(grid), grid->tau,
            two_digit_margin * clv_longest_safe_step(grid));
    if (run->tau_end < grid->tau)
        return clv_format("--tau-end %g is before the initial time, %g fm; make it later",
                          run->tau_end, grid->tau);
    if (run->coarsen && (grid->is_cartesian || grid->size[CLV_X] == 1 || grid->size[CLV_Y] == 1))
        return clv_format("--coarsen needs a fireball in Milne coordinates, with several cells "
                          "along x and y; leave it out");
    if (grid->is_cartesian && !run->no_surface)
        return clv_format(
            "a surface needs Milne coordinates, but this grid is Cartesian; add --no-surface");
    return NULL;
}

static char *describe_non_finite(const clv_grid *grid, const double position[CLV_AXES])
{
    return clv_format(
        "the fields are no longer finite (x = %+.1f fm, y = %+.1f fm, eta = %+.2f, tau = "
        "%.3g fm); check the initial state's units, or use a smaller --dtau or --shear-limit",
        position[CLV_X], position[CLV_Y], position[CLV_ETA], grid->tau);
}

static const char *const axis_names[CLV_AXES] = {"x", "y", "eta"};

/* Names every size that the user has fixed, since the next one may be too small as well. */
static char *advise_fitting(const clv_grid *grid)
{
    char *sizes = NULL;
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++) {
        if (grid->is_fitted[axis] || grid->size[axis] == 1)
            continue;
        char *longer =
            clv_format("%s%s--n%s", sizes ? sizes : "", sizes ? " and " : "", axis_names[axis]);
        free(sizes);
        sizes = longer;
    }
    char *advice = clv_format("rerun clv-init without %s to fit the grid to the event", sizes);
    free(sizes);
    return advice;
}

/* In GeV: a fifth below freeze-out, and from 0.05 to 0.1 GeV. */
static double advised_fit_temperature(double t_freeze)
{
    return fmax(0.05, fmin(0.8 * t_freeze, 0.1));
}

/* The advice names no size, since how far the matter goes depends on the rest of the evolution, and
 * on what the grid has cut off the initial state. */
static char *edge_advice(const clv_survey *survey, const clv_solver *solver, clv_axis axis,
                         double t_freeze)
{
    const clv_grid *grid = &solver->grid;
    if (!grid->is_fitted[axis])
        return advise_fitting(grid);
    const clv_grid wider = clv_widened_grid(solver, survey);
    if (grid->is_dx_free)
        return clv_format("a wider grid does not fit the device, so lower --resolution or use "
                          "another --device");
    if (!clv_solver_can_hold(solver, &wider))
        return clv_format("a wider grid does not fit the device, so rerun clv-init with larger "
                          "cells or use another --device");
    return clv_format("the event has outgrown its fitted grid, so rerun clv-init with "
                      "--fit-temperature %.3g, or else freeze out at a higher temperature",
                      advised_fit_temperature(t_freeze));
}

static char *describe_edge(const clv_survey *survey, const clv_solver *solver, clv_axis axis,
                           double t_freeze)
{
    const clv_grid *grid = &solver->grid;
    const int32_t last = grid->size[axis] - 1;
    const int32_t index = survey->hot.last[axis] == last ? last : 0;
    char *advice = edge_advice(survey, solver, axis, t_freeze);
    char *text = clv_format("matter above freeze-out reached the grid edge (%s = %+.1f%s, tau = "
                            "%.3g fm); %s (clv-hydro --no-surface allows it)",
                            axis_names[axis], clv_grid_coordinate(grid, axis, index),
                            axis == CLV_ETA ? "" : " fm", grid->tau, advice);
    free(advice);
    return text;
}

char *clv_diagnose_survey(const clv_survey *survey, const clv_run *run, const clv_solver *solver,
                          double t_freeze)
{
    const clv_grid *grid = &solver->grid;
    if (!survey->is_finite) {
        double position[CLV_AXES];
        for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
            position[axis] = clv_grid_coordinate(grid, axis, survey->non_finite_cell[axis]);
        return describe_non_finite(grid, position);
    }
    if (!survey->is_hot)
        return NULL;
    const clv_axis hot_edge = clv_hot_edge(survey, grid);
    if (hot_edge != CLV_AXES && !run->no_surface)
        return describe_edge(survey, solver, hot_edge, t_freeze);
    if (isnan(run->tau_end) && clv_has_reached(grid->tau, run->tau_max))
        return clv_format(
            "matter is still above freeze-out at the time limit (tau = %.3g fm, x from %+.1f "
            "to %+.1f fm); raise --tau-max or the freeze-out temperature, or stop on "
            "purpose with --tau-end",
            grid->tau, clv_grid_coordinate(grid, CLV_X, survey->hot.first[CLV_X]),
            clv_grid_coordinate(grid, CLV_X, survey->hot.last[CLV_X]));
    return NULL;
}

char *clv_diagnose_field(const clv_field *field)
{
    const size_t cells = clv_grid_cells(&field->grid);
    for (size_t i = 0; i < cells; i++) {
        const clv_fluid *fluid = &field->cells[i].fluid;
        if (isfinite(fluid->e + fluid->u[CLV_X] + fluid->u[CLV_Y] + fluid->u[CLV_ETA] +
                     fluid->pi[CLV_XX] + fluid->bulk + fluid->baryons))
            continue;
        double position[CLV_AXES];
        clv_grid_position(&field->grid, i, position);
        return describe_non_finite(&field->grid, position);
    }
    return NULL;
}

/* A --dtau that suits these cells may be refused on finer ones, so the advice is to drop it. */
char *clv_resolution_advice(const clv_run *run, const clv_solver *solver)
{
    if (solver->grid.is_dx_free)
        return clv_format("rerun clv-hydro with a higher --resolution");
    return clv_format("rerun clv-init with a smaller --dx%s%s%s",
                      solver->grid.size[CLV_ETA] > 1 ? " and --deta" : "",
                      isnan(run->dtau) ? "" : ", and clv-hydro without --dtau",
                      solver->equations.theta < diffusive_theta ? ", or raise --theta" : "");
}

char *clv_diagnose_balance(const clv_balance *balance, const clv_run *run, const clv_solver *solver)
{
    const double mismatch = clv_energy_mismatch(balance);
    if (!balance->is_closed || fabs(mismatch) <= worst_energy_mismatch)
        return NULL;
    char *advice = clv_resolution_advice(run, solver);
    char *text = clv_format("the energy through the whole surface (up to tau = %.3g fm) is off by "
                            "%+.0f %%, so the grid does not resolve the event; %s",
                            balance->tau_end, 100 * mismatch, advice);
    free(advice);
    return text;
}
