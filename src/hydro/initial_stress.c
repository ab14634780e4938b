#include "hydro/initial_stress.h"

#include <math.h>
#include <string.h>

/* In the rest frame, in GeV/fm^3. */
typedef struct {
    double shear[CLV_AXES][CLV_AXES];
    double bulk;
} stresses;

/* The Navier-Stokes values of Bjorken flow: pi^{xx} = pi^{yy} = 2 eta/(3 tau), Pi = -zeta/tau. */
static stresses bjorken_navier_stokes(const clv_tables *tables, const clv_grid *grid,
                                      const clv_fluid *fluid, double enthalpy)
{
    const double expansion = grid->is_cartesian ? 0 : 1 / grid->tau;
    const double eta = enthalpy * clv_tables_eta(tables, fluid->e, fluid->baryons);
    const double zeta = enthalpy * clv_tables_zeta(tables, fluid->e, fluid->baryons);
    const double transverse = 2 * eta * expansion / 3;
    return (stresses){{{transverse, 0, 0}, {0, transverse, 0}, {0, 0, -2 * transverse}},
                      -zeta * expansion};
}

/* The field's own stresses, with any trace of the shear stress removed. */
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

/* Applies the bounds of kernels/hydro/regulator.cl. */
static void regulate(stresses *viscous, float e, double pressure, const clv_couplings *couplings)
{
    const double dilution = e < couplings->dilute_density ? e / couplings->dilute_density : 1;
    const double bulk_bound = dilution * (viscous->bulk > 0 ? fmax(pressure, e / 3) : pressure);
    limit_shear(viscous, dilution * couplings->shear_limit * (e + pressure));
    viscous->bulk = fmax(-bulk_bound, fmin(bulk_bound, viscous->bulk));
}

static void remove_stresses(clv_fluid *fluid)
{
    memset(fluid->pi, 0, sizeof fluid->pi);
    fluid->bulk = 0;
}

void clv_set_initial_stresses(clv_field *field, clv_initial_stress choice,
                              const clv_equations *equations, const clv_tables *tables,
                              const clv_couplings *couplings)
{
    const size_t cells = clv_grid_cells(&field->grid);
    for (size_t i = 0; i < cells; i++) {
        clv_fluid *fluid = &field->cells[i].fluid;
        const float e = fluid->e;
        if (!equations->diffusion)
            memset(fluid->diffusion, 0, sizeof fluid->diffusion);
        if (e < CLV_NEAR_VACUUM) {
            *fluid = (clv_fluid){.e = e, .baryons = fluid->baryons};
        } else if (!equations->shear || choice == CLV_STRESS_ZERO) {
            remove_stresses(fluid);
        } else {
            const double pressure = clv_tables_pressure(tables, e, fluid->baryons).pressure;
            stresses viscous =
                choice == CLV_STRESS_AS_GIVEN
                    ? given_stresses(fluid)
                    : bjorken_navier_stokes(tables, &field->grid, fluid, e + pressure);
            regulate(&viscous, e, pressure, couplings);
            clv_fluid_set_rest_shear(fluid, viscous.shear);
            fluid->bulk = equations->bulk ? (float)viscous.bulk : 0;
        }
    }
}

clv_field_parts clv_field_parts_of(const clv_field *field)
{
    /* The bits of all cells are merged, which is faster than comparing each. The result is 0 only
     * if all of them are. */
    uint32_t merged[CLV_PRIMITIVE_ROWS] = {0}, bits[CLV_PRIMITIVE_ROWS];
    const size_t cells = clv_grid_cells(&field->grid);
    for (size_t i = 0; i < cells; i++) {
        memcpy(bits, &field->cells[i].fluid, sizeof bits);
#pragma GCC unroll 16
        for (size_t row = 0; row < CLV_PRIMITIVE_ROWS; row++)
            merged[row] |= bits[row];
    }
    clv_fluid any;
    memcpy(&any, merged, sizeof any);
    bool has_shear = false;
    for (size_t pair = 0; pair < CLV_PAIRS; pair++)
        has_shear |= any.pi[pair] != 0;
    return (clv_field_parts){has_shear, any.bulk != 0, any.baryons != 0,
                             clv_fluid_has_diffusion(&any)};
}
