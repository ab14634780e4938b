#include "initial/models/hadron_smear.h"

#include "base/memory.h"
#include "initial/fit.h"
#include "initial/landau.h"

#include <math.h>
#include <stdlib.h>

/* In widths. The Gaussian has fallen to 1e-4 there. */
static const double extent = 3;

/* T^{tau mu} and N^tau of a cell. */
typedef struct {
    double energy, momentum[CLV_AXES], baryons;
} densities;

/* One hadron's Gaussian along one axis. */
typedef struct {
    double centre, width;
    int32_t first, end; /* the cells that it reaches */
    double *shares;     /* per cell of the grid; those in its reach add up to 1 */
} gaussian;

static void place_gaussians(const clv_hadron_smearing *smearing, const clv_placed_parton *at,
                            double tau, gaussian along[CLV_AXES])
{
    along[CLV_X].centre = at->x;
    along[CLV_Y].centre = at->y;
    along[CLV_ETA].centre = at->eta;
    along[CLV_X].width = along[CLV_Y].width = smearing->radius;
    along[CLV_ETA].width = smearing->length / (tau * cosh(at->rapidity - at->eta));
}

static clv_grid covering_grid(const clv_hadron_smearing *smearing, const clv_placed_hadron *hadrons,
                              size_t count, const clv_grid *request)
{
    double reach[CLV_AXES] = {[CLV_ETA] = request->step[CLV_ETA]}; /* 0 would be boost-invariant */
    for (size_t i = 0; i < count; i++) {
        gaussian along[CLV_AXES];
        place_gaussians(smearing, &hadrons[i].at, request->tau, along);
        for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
            reach[axis] = fmax(reach[axis], fabs(along[axis].centre) + extent * along[axis].width);
    }
    return clv_grid_covering(request, reach);
}

/* The exponent is counted from that of the nearest cell, so a narrow Gaussian cannot vanish. */
static void share_out(gaussian *along, const clv_grid *grid, clv_axis axis)
{
    const double step = grid->step[axis], width = along->width / step;
    const double middle = (along->centre - clv_grid_coordinate(grid, axis, 0)) / step;
    const double nearest = (round(middle) - middle) / width;
    along->first = (int32_t)fmax(round(middle - extent * width), 0);
    along->end = (int32_t)fmin(round(middle + extent * width) + 1, grid->size[axis]);
    double sum = 0;
    for (int32_t i = along->first; i < along->end; i++) {
        along->shares[i] = exp(nearest * nearest - pow((i - middle) / width, 2));
        sum += along->shares[i];
    }
    for (int32_t i = along->first; i < along->end; i++)
        along->shares[i] /= sum;
}

static void add_to_slice(const densities *whole, const gaussian along[CLV_AXES], int32_t nx,
                         double share, densities *slice)
{
    for (int32_t j = along[CLV_Y].first; j < along[CLV_Y].end; j++)
        for (int32_t i = along[CLV_X].first; i < along[CLV_X].end; i++) {
            const double part = share * along[CLV_Y].shares[j] * along[CLV_X].shares[i];
            densities *cell = &slice[j * nx + i];
            cell->energy += part * whole->energy;
            cell->baryons += part * whole->baryons;
            for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
                cell->momentum[axis] += part * whole->momentum[axis];
        }
}

/* Each slice gets the momentum in its own frame, which keeps E and p_z of the collision's frame. */
static void add_hadron(const clv_placed_hadron *hadron, const gaussian along[CLV_AXES],
                       const clv_grid *grid, double weight, densities *sums)
{
    const clv_placed_parton *at = &hadron->at;
    const size_t plane = (size_t)grid->size[CLV_X] * (size_t)grid->size[CLV_Y];
    for (int32_t k = along[CLV_ETA].first; k < along[CLV_ETA].end; k++) {
        const double rapidity = at->rapidity - clv_grid_coordinate(grid, CLV_ETA, k);
        const densities whole = {at->mt * cosh(rapidity),
                                 {at->px, at->py, at->mt * sinh(rapidity)},
                                 hadron->baryon_number};
        add_to_slice(&whole, along, grid->size[CLV_X], weight * along[CLV_ETA].shares[k],
                     sums + (size_t)k * plane);
    }
}

clv_field clv_smear_hadrons(const clv_hadron_smearing *smearing, const clv_placed_hadron *hadrons,
                            size_t count, const clv_grid *request, const clv_eos *eos)
{
    const clv_grid grid = covering_grid(smearing, hadrons, count, request);
    const size_t cells = clv_grid_cells(&grid);
    densities *sums = clv_allocate(cells, sizeof *sums);
    gaussian along[CLV_AXES];
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
        along[axis].shares = clv_allocate((size_t)grid.size[axis], sizeof(double));
    for (size_t i = 0; i < count; i++) {
        place_gaussians(smearing, &hadrons[i].at, grid.tau, along);
        for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
            share_out(&along[axis], &grid, axis);
        add_hadron(&hadrons[i], along, &grid, smearing->weight / clv_grid_cell_volume(&grid), sums);
    }
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
        free(along[axis].shares);

    const clv_field field = clv_field_create(&grid);
    for (size_t i = 0; i < cells; i++)
        field.cells[i].fluid =
            clv_ideal_fluid(sums[i].energy, sums[i].momentum, sums[i].baryons, eos);
    free(sums);
    return field;
}
