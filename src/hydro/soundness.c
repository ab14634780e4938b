#include "hydro/soundness.h"

#include <math.h>

/* No grid that resolves the event at all misses the energy balance by this much. */
static const double worst_energy_mismatch = 0.1;

char *clv_diagnose_run(const clv_run *run, const clv_grid *grid)
{
    if (run->dtau > clv_stable_step(grid) * (1 + 1e-9))
        return clv_format(
            "--dtau %g is past the stability limit of this grid, %.4g fm at tau = %g fm; "
            "make it smaller or leave it out",
            run->dtau, clv_stable_step(grid), grid->tau);
    if (run->tau_end < grid->tau)
        return clv_format("--tau-end %g is before the initial time, %g fm; make it later",
                          run->tau_end, grid->tau);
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

static int32_t next_size(int32_t size)
{
    return size + 2 * (size / 8 + 1);
}

clv_grid clv_grid_with_room(const clv_grid *grid, const clv_grid *first, const clv_survey *survey)
{
    enum { MARGIN = 3 }; /* cells; matter moves less than one between surveys */
    clv_grid wider = *grid;
    for (clv_axis axis = CLV_X; axis < CLV_AXES && survey->is_hot; axis++) {
        const int32_t size = grid->size[axis];
        const bool is_near =
            survey->first_hot[axis] < MARGIN || survey->last_hot[axis] >= size - MARGIN;
        if (is_near && grid->is_fitted[axis] && size > 1 && size < 2 * first->size[axis])
            wider.size[axis] = next_size(size);
    }
    return wider;
}

static char *describe_edge(const clv_grid *grid, clv_axis axis, int32_t index)
{
    static const char *const names[CLV_AXES] = {"x", "y", "eta"};
    return clv_format(
        "matter above freeze-out reached the grid edge (%s = %+.1f%s, tau = %.3g fm); rerun "
        "clv-init with --n%s %d%s (clv-hydro --no-surface allows it)",
        names[axis], clv_grid_coordinate(grid, axis, index), axis == CLV_ETA ? "" : " fm",
        grid->tau, names[axis], next_size(grid->size[axis]),
        grid->is_fitted[axis] ? "" : ", or leave the sizes out to fit the grid to the event");
}

char *clv_diagnose_survey(const clv_survey *survey, const clv_grid *grid, const clv_run *run)
{
    if (!survey->is_finite) {
        double position[CLV_AXES];
        for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
            position[axis] = clv_grid_coordinate(grid, axis, survey->non_finite_cell[axis]);
        return describe_non_finite(grid, position);
    }
    if (!survey->is_hot)
        return NULL;
    for (clv_axis axis = CLV_X; axis < CLV_AXES && !run->no_surface; axis++) {
        const int32_t last = grid->size[axis] - 1;
        if (last > 0 && (survey->first_hot[axis] == 0 || survey->last_hot[axis] == last))
            return describe_edge(grid, axis, survey->last_hot[axis] == last ? last : 0);
    }
    if (isnan(run->tau_end) && clv_has_reached(grid->tau, run->tau_max))
        return clv_format(
            "matter is still above freeze-out at the time limit (tau = %.3g fm, x from %+.1f "
            "to %+.1f fm); raise --tau-max or the freeze-out temperature, or stop on "
            "purpose with --tau-end",
            grid->tau, clv_grid_coordinate(grid, CLV_X, survey->first_hot[CLV_X]),
            clv_grid_coordinate(grid, CLV_X, survey->last_hot[CLV_X]));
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

char *clv_diagnose_balance(const clv_balance *balance)
{
    const double mismatch = clv_energy_mismatch(balance);
    if (!balance->is_closed || fabs(mismatch) <= worst_energy_mismatch)
        return NULL;
    return clv_format(
        "the energy through the whole surface (up to tau = %.3g fm) is off by %+.0f %%, so "
        "the grid does not resolve the event; rerun clv-init with a smaller --dx and --deta",
        balance->tau_end, 100 * mismatch);
}
