#include "hydro/interpolator.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { COMPONENTS = sizeof(clv_fluid) / sizeof(float) };

/* The two cells on either side of a point along one axis, and their weights. */
typedef struct {
    size_t cells[2];
    double weights[2];
} neighbours;

/* The outer half of an edge cell takes that cell's value. */
static bool find_neighbours(const clv_grid *grid, clv_axis axis, double position, neighbours *found)
{
    const int32_t last = grid->size[axis] - 1;
    const double index = position / grid->step[axis] + 0.5 * last;
    if (last > 0 && (index < -0.5 || index > last + 0.5))
        return false;
    const double clamped = index < 0 ? 0 : index > last ? last : index;
    const size_t below = (size_t)clamped;
    const double fraction = clamped - (double)below;
    *found = (neighbours){{below, below + 1}, {1 - fraction, fraction}};
    return true;
}

static const float *plane_at(clv_interpolator *interpolator, size_t eta)
{
    const clv_solver *solver = interpolator->solver;
    if (!interpolator->planes)
        interpolator->planes =
            clv_allocate((size_t)solver->grid.size[CLV_ETA], sizeof *interpolator->planes);
    if (!interpolator->planes[eta]) {
        const size_t bytes = solver->plane.bytes;
        interpolator->planes[eta] =
            clv_buffer_map(solver->device, solver->state, eta * bytes, bytes);
    }
    return interpolator->planes[eta];
}

static clv_fluid fluid_in(clv_interpolator *interpolator, const size_t cell[CLV_AXES])
{
    const clv_solver *solver = interpolator->solver;
    const int32_t index = (int32_t)cell[CLV_ETA] - clv_solver_first_plane(solver);
    const clv_fluid fluid = clv_plane_fluid(
        &solver->plane, plane_at(interpolator, (size_t)abs(index)), cell[CLV_X], cell[CLV_Y]);
    return index < 0 ? clv_fluid_mirrored(fluid) : fluid;
}

static void add_weighted(double sums[COMPONENTS], const clv_fluid *fluid, double weight)
{
    float components[COMPONENTS];
    memcpy(components, fluid, sizeof components);
    for (size_t i = 0; i < COMPONENTS; i++)
        sums[i] += weight * components[i];
}

static clv_fluid fluid_from_sums(const double sums[COMPONENTS], const clv_grid *grid)
{
    float components[COMPONENTS];
    for (size_t i = 0; i < COMPONENTS; i++) {
        if (!isfinite(sums[i]))
            clv_fail_event("the fields are no longer finite at tau = %.3g fm; check the initial "
                           "state's units, or use a smaller --dtau or --shear-limit",
                           grid->tau);
        components[i] = (float)sums[i];
    }
    clv_fluid fluid;
    memcpy(&fluid, components, sizeof fluid);
    return fluid;
}

bool clv_interpolate_fluid(clv_interpolator *interpolator, const double position[CLV_AXES],
                           clv_fluid *fluid)
{
    const clv_grid *grid = &interpolator->solver->grid;
    neighbours around[CLV_AXES];
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
        if (!find_neighbours(grid, axis, position[axis], &around[axis]))
            return false;

    double sums[COMPONENTS] = {0};
    for (size_t corner = 0; corner < 1 << CLV_AXES; corner++) {
        size_t cell[CLV_AXES];
        double weight = 1;
        for (size_t axis = 0; axis < CLV_AXES; axis++) {
            cell[axis] = around[axis].cells[corner >> axis & 1];
            weight *= around[axis].weights[corner >> axis & 1];
        }
        if (weight == 0) /* as for any neighbour beyond the last cell */
            continue;
        const clv_fluid in_cell = fluid_in(interpolator, cell);
        add_weighted(sums, &in_cell, weight);
    }
    *fluid = fluid_from_sums(sums, grid);
    return true;
}

void clv_interpolator_reset(clv_interpolator *interpolator)
{
    for (int32_t eta = 0; interpolator->planes && eta < interpolator->solver->grid.size[CLV_ETA];
         eta++)
        if (interpolator->planes[eta])
            clv_buffer_unmap(interpolator->solver->device, interpolator->solver->state,
                             interpolator->planes[eta]);
    free(interpolator->planes);
    interpolator->planes = NULL;
}
