#include "initial/models/stopping.h"

#include "base/memory.h"
#include "base/units.h"
#include "initial/fit.h"
#include "initial/landau.h"

#include <math.h>
#include <stdlib.h>

/* The tails along eta end after this many widths. */
static const double extent = 5;
/* In 1/fm^2. Thinner matter is left out, which loses under 0.01 nucleons. */
static const double least_thickness = 1e-5;
/* In eta. It resolves the narrowest peak of baryons. */
static const double fine_step = 0.02;

/* The slices along eta. They cover all matter even if the field is only the middle one, so that the
 * profiles can be normalised on them, which conserves energy and baryons on any grid. */
typedef struct {
    clv_grid grid;
    double *baryons; /* of the projectile, per participant and unit of eta */
    double *energy;  /* room for one point's */
} slices;

static slices create_slices(const clv_stopping *model, const clv_grid *request)
{
    const double reach = fmax(clv_beam_rapidity(model->sqrt_s) + extent * model->energy.sigma,
                              fmax(model->baryon_eta + extent * model->outer_width,
                                   extent * model->inner_width / M_SQRT2 - model->baryon_eta));
    clv_grid line = *request;
    if (request->size[CLV_ETA] == 1) { /* the slices then serve only for the two sums */
        line.size[CLV_ETA] = 0;
        line.step[CLV_ETA] = fine_step;
    }
    line = clv_grid_covering(&line, (double[]){0, 0, reach});
    const size_t count = (size_t)line.size[CLV_ETA];
    const slices along = {line, clv_allocate(count, sizeof(double)),
                          clv_allocate(count, sizeof(double))};
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double distance = clv_grid_coordinate(&line, CLV_ETA, (int32_t)i) - model->baryon_eta;
        along.baryons[i] =
            exp(-pow(distance / (distance < 0 ? model->inner_width : model->outer_width), 2));
        sum += along.baryons[i] * line.step[CLV_ETA];
    }
    for (size_t i = 0; i < count; i++)
        along.baryons[i] /= sum;
    return along;
}

/* Fills along->energy with the invariant mass per area and unit of eta, for matter that is centred
 * at this eta. The plateau ends at the beam rapidity at the latest. */
static void spread_mass(const clv_stopping *model, double mass, double centre, const slices *along)
{
    clv_eta_envelope shape = model->energy;
    shape.flat = fmin(shape.flat, clv_beam_rapidity(model->sqrt_s) - fabs(centre));
    const clv_grid *grid = &along->grid;
    double sum = 0;
    for (int32_t i = 0; i < grid->size[CLV_ETA]; i++) {
        const double eta = clv_grid_coordinate(grid, CLV_ETA, i) - centre;
        const bool is_inside = fabs(eta) < shape.flat + extent * shape.sigma + grid->step[CLV_ETA];
        along->energy[i] = is_inside ? clv_eta_envelope_height(&shape, eta) : 0;
        sum += is_inside ? along->energy[i] * cosh(eta) * grid->step[CLV_ETA] : 0;
    }
    for (int32_t i = 0; i < grid->size[CLV_ETA]; i++)
        along->energy[i] *= mass / sum;
}

/* Fills the cells of the field at one point of the plane, where the thicknesses are a and b. */
static void fill_column(const clv_stopping *model, const slices *along, double a, double b,
                        size_t point, const clv_field *field, const clv_eos *eos)
{
    const double beam = clv_beam_rapidity(model->sqrt_s), tau = field->grid.tau;
    const double mass = CLV_PROTON_MASS * sqrt(a * a + b * b + 2 * a * b * cosh(2 * beam));
    const double rapidity = atanh(tanh(beam) * (a - b) / (a + b));
    const double flow = model->flow_share * rapidity;
    spread_mass(model, mass / tau, rapidity - flow, along);
    const double cosh_flow = cosh(flow), sinh_flow = sinh(flow);
    const size_t all = (size_t)along->grid.size[CLV_ETA], own = (size_t)field->grid.size[CLV_ETA];
    const size_t plane = clv_grid_cells(&field->grid) / own;
    for (size_t slice = 0; slice < own; slice++) {
        const size_t i = slice + (all - own) / 2;
        const double baryons = (a * along->baryons[i] + b * along->baryons[all - 1 - i]) / tau;
        const double momentum[CLV_AXES] = {[CLV_ETA] = own > 1 ? along->energy[i] * sinh_flow : 0};
        field->cells[slice * plane + point].fluid =
            clv_ideal_fluid(along->energy[i] * cosh_flow, momentum, baryons, eos);
    }
}

clv_field clv_stopping_field(const clv_stopping *model, const clv_profile thicknesses[CLV_SIDES],
                             const clv_grid *request, const clv_eos *eos)
{
    const slices along = create_slices(model, request);
    clv_grid grid = thicknesses[CLV_PROJECTILE].grid;
    const size_t points = clv_grid_cells(&grid);
    grid.size[CLV_ETA] = request->size[CLV_ETA] == 1 ? 1 : along.grid.size[CLV_ETA];
    const clv_field field = clv_field_create(&grid);
    for (size_t i = 0; i < points; i++) {
        const double a = thicknesses[CLV_PROJECTILE].values[i];
        const double b = thicknesses[CLV_TARGET].values[i];
        if (a + b > least_thickness)
            fill_column(model, &along, a, b, i, &field, eos);
    }
    free(along.baryons);
    free(along.energy);
    return field;
}
