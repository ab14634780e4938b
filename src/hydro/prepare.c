#include "hydro/prepare.h"

#include <math.h>

/* In the rest frame, in GeV/fm^3. */
typedef struct {
    double shear[CLV_AXES][CLV_AXES];
    double bulk;
} stresses;

static stresses bjorken_navier_stokes(const clv_solver *solver, const clv_grid *grid, float e,
                                      double enthalpy)
{
    const double expansion = grid->is_cartesian ? 0 : 1 / grid->tau;
    const double eta =
        enthalpy * clv_line_at(clv_tables_row(&solver->tables, CLV_TABLE_SHEAR, e)[1], e);
    const double zeta =
        enthalpy * clv_line_at(clv_tables_row(&solver->tables, CLV_TABLE_BULK, e)[1], e);
    const double transverse = 2 * eta * expansion / 3;
    return (stresses){{{transverse, 0, 0}, {0, transverse, 0}, {0, 0, -2 * transverse}},
                      -zeta * expansion};
}

static stresses given_stresses(const clv_fluid *fluid)
{
    stresses given = {.bulk = fluid->bulk};
    clv_fluid_rest_shear(fluid, given.shear);
    const double trace = given.shear[0][0] + given.shear[1][1] + given.shear[2][2];
    for (size_t i = 0; i < CLV_AXES; i++)
        given.shear[i][i] -= trace / 3;
    return given;
}

static void limit_shear(stresses *viscous, double bound)
{
    double squares = 0;
    for (size_t i = 0; i < CLV_AXES; i++)
        for (size_t j = 0; j < CLV_AXES; j++)
            squares += viscous->shear[i][j] * viscous->shear[i][j];
    if (squares <= bound * bound)
        return;
    const double factor = bound / sqrt(squares);
    for (size_t i = 0; i < CLV_AXES; i++)
        for (size_t j = 0; j < CLV_AXES; j++)
            viscous->shear[i][j] *= factor;
}

/* The bounds are those of kernels/hydro/regulator.cl. */
static void prepare_cell(const clv_solver *solver, const clv_grid *grid, clv_fluid *fluid,
                         clv_initial_stress initial_stress)
{
    const float e = fluid->e;
    const double pressure =
        clv_line_at(clv_tables_row(&solver->tables, CLV_TABLE_PRESSURE, e)[0], e);
    stresses viscous = initial_stress == CLV_STRESS_AS_GIVEN
                           ? given_stresses(fluid)
                           : bjorken_navier_stokes(solver, grid, e, e + pressure);
    const double dilution =
        e < solver->couplings.dilute_density ? e / solver->couplings.dilute_density : 1;
    const double bulk_bound = solver->equations.bulk ? dilution * pressure : 0;
    limit_shear(&viscous, dilution * solver->couplings.shear_limit * (e + pressure));
    clv_fluid_set_rest_shear(fluid, viscous.shear);
    fluid->bulk = (float)fmax(-bulk_bound, fmin(bulk_bound, viscous.bulk));
}

void clv_prepare_field(const clv_solver *solver, clv_field *field,
                       clv_initial_stress initial_stress)
{
    const bool has_stresses = solver->equations.shear && initial_stress != CLV_STRESS_ZERO;
    const size_t cells = clv_grid_cells(&field->grid);
    for (size_t i = 0; i < cells; i++) {
        clv_fluid *fluid = &field->cells[i].fluid;
        if (fluid->e < CLV_NEAR_VACUUM)
            *fluid = (clv_fluid){.e = fluid->e, .baryons = fluid->baryons};
        else if (has_stresses)
            prepare_cell(solver, &field->grid, fluid, initial_stress);
        else
            *fluid = (clv_fluid){.e = fluid->e,
                                 .u = {fluid->u[CLV_X], fluid->u[CLV_Y], fluid->u[CLV_ETA]},
                                 .baryons = fluid->baryons};
    }
}

clv_stress_kinds clv_field_stresses(const clv_field *field)
{
    const size_t cells = clv_grid_cells(&field->grid);
    clv_stress_kinds kinds = {0};
    for (size_t i = 0; i < cells; i++) {
        kinds.bulk |= field->cells[i].fluid.bulk != 0;
        for (size_t pair = 0; pair < CLV_PAIRS; pair++)
            kinds.shear |= field->cells[i].fluid.pi[pair] != 0;
    }
    return kinds;
}
