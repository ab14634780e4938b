#include "hydro/cell.h"

#include <math.h>

enum { SHEAR_VARIABLES = CLV_VAR_BULK - CLV_VAR_SHEAR };

/* The kernels' five components of the shear stress, as rows and columns. */
static const clv_axis shear_row[SHEAR_VARIABLES] = {CLV_X, CLV_X, CLV_X, CLV_Y, CLV_Y};
static const clv_axis shear_column[SHEAR_VARIABLES] = {CLV_X, CLV_Y, CLV_ETA, CLV_Y, CLV_ETA};

size_t clv_primitive_count(const clv_equations *equations)
{
    return (size_t)CLV_PRIMITIVES(equations->shear, equations->bulk, equations->baryons);
}

size_t clv_variable_count(const clv_equations *equations)
{
    return (size_t)CLV_VARIABLES(equations->shear, equations->bulk, equations->baryons);
}

static bool has_shear(const clv_fluid *fluid)
{
    bool found = false;
    for (size_t pair = 0; pair < CLV_PAIRS; pair++)
        found |= fluid->pi[pair] != 0;
    return found;
}

static void pack_primitives(const clv_equations *equations, const clv_fluid *fluid, double enthalpy,
                            float *variables, size_t stride)
{
    variables[CLV_VAR_E * stride] = fluid->e;
    for (size_t i = 0; i < CLV_AXES; i++)
        variables[(CLV_VAR_U + i) * stride] = fluid->u[i];
    if (equations->shear) {
        double pi[CLV_AXES][CLV_AXES] = {{0}};
        if (has_shear(fluid))
            clv_fluid_rest_shear(fluid, pi);
        for (size_t i = 0; i < SHEAR_VARIABLES; i++)
            variables[(CLV_VAR_SHEAR + i) * stride] =
                (float)(pi[shear_row[i]][shear_column[i]] / enthalpy);
    }
    if (equations->bulk)
        variables[CLV_VAR_BULK * stride] = (float)(fluid->bulk / enthalpy);
    if (equations->baryons)
        variables[(clv_primitive_count(equations) - 1) * stride] = fluid->baryons;
}

void clv_cell_pack(const clv_equations *equations, const clv_tables *tables, const clv_fluid *fluid,
                   double jacobian, float *variables, size_t stride)
{
    const clv_line line = clv_tables_row(tables, CLV_TABLE_PRESSURE, fluid->e)[0];
    const float pressure = clv_line_at(line, fluid->e);
    pack_primitives(equations, fluid, (double)fluid->e + pressure, variables, stride);

    float *rest = variables + clv_primitive_count(equations) * stride;
    double u[4];
    double densities[4];
    clv_fluid_velocity(fluid, u);
    clv_fluid_flux(fluid, pressure, u, (const double[4]){1}, densities);
    rest[CLV_VAR_PRESSURE * stride] = pressure;
    rest[CLV_VAR_CS2 * stride] = line.slope;
    for (size_t nu = 0; nu < 4; nu++)
        rest[(CLV_VAR_Q + nu) * stride] = (float)(jacobian * densities[nu]);
    if (equations->baryons)
        rest[CLV_VAR_BARYON_Q * stride] = (float)(jacobian * u[0] * fluid->baryons);
}

clv_fluid clv_cell_unpack(const clv_equations *equations, const clv_tables *tables,
                          const float *variables, size_t stride)
{
    clv_fluid fluid = {.e = variables[CLV_VAR_E * stride]};
    const float enthalpy =
        fluid.e + clv_line_at(clv_tables_row(tables, CLV_TABLE_PRESSURE, fluid.e)[0], fluid.e);
    for (size_t i = 0; i < CLV_AXES; i++)
        fluid.u[i] = variables[(CLV_VAR_U + i) * stride];
    if (equations->shear) {
        double pi[CLV_AXES][CLV_AXES];
        for (size_t i = 0; i < SHEAR_VARIABLES; i++)
            pi[shear_row[i]][shear_column[i]] = pi[shear_column[i]][shear_row[i]] =
                enthalpy * variables[(CLV_VAR_SHEAR + i) * stride];
        pi[CLV_ETA][CLV_ETA] = -pi[CLV_X][CLV_X] - pi[CLV_Y][CLV_Y];
        clv_fluid_set_rest_shear(&fluid, pi);
    }
    if (equations->bulk)
        fluid.bulk = enthalpy * variables[CLV_VAR_BULK * stride];
    if (equations->baryons)
        fluid.baryons = variables[(clv_primitive_count(equations) - 1) * stride];
    return fluid;
}
