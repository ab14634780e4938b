/* Baryon diffusion against two solutions in the conformal gas `ideal-dense`. */
#include "support.h"

#include "base/units.h"
#include "hydro/step.h"
#include "hydro_fixture.h"

#include <gsl/gsl_integration.h>
#include <math.h>
#include <stdlib.h>

static const clv_eos *eos;

/* Evolves the field in equal steps, without viscosity. */
static void evolve(clv_field *field, double c_b, double tau_end, int steps)
{
    const clv_model model = {eos, {.diffusion = c_b, .shear_limit = 0.7}, 1.8};
    clv_solver *solver = clv_solver_create(&kernels, &model, field, CLV_STRESS_ZERO, false);
    const double start = field->grid.tau;
    for (int step = 1; step <= steps; step++)
        clv_solver_step_to(solver, start + (tau_end - start) * step / steps);
    clv_solver_download(solver, field);
    clv_solver_free(solver);
}

/* The gas at T, in GeV, and mu = alpha T, from its formula. */
static clv_fluid gas_at(double temperature, double alpha)
{
    const double density = pow(temperature / CLV_HBARC, 3), quartic = 1 / (324 * M_PI * M_PI);
    const double pressure =
        42.25 * M_PI * M_PI / 90 + 2.5 * (alpha * alpha / 18 + quartic * pow(alpha, 4));
    return (clv_fluid){.e = (float)(3 * pressure * temperature * density),
                       .baryons =
                           (float)(2.5 * (alpha / 9 + 4 * quartic * pow(alpha, 3)) * density)};
}

static const double gubser_c_b = 4, gubser_temperature = 1.2; /* in units of the size, 1 fm */

static double cooling(double rho, void *unused)
{
    (void)unused;
    return pow(cosh(rho), -2.0 / 3);
}

/* Ideal Gubser flow at mu/T = 2, with a current along eta that decays. */
static clv_fluid gubser_at(double tau, double x, double y)
{
    const double r2 = x * x + y * y, rho = asinh((tau * tau - 1 - r2) / (2 * tau));
    double integral = 0, error = 0;
    size_t calls = 0;
    gsl_integration_qng(&(gsl_function){cooling, NULL}, 0, rho, 1e-7, 0, &integral, &error, &calls);
    clv_fluid fluid = gas_at(CLV_HBARC * gubser_temperature * cooling(rho, NULL) / tau, 2);
    fluid.u[CLV_X] = (float)(x / cosh(rho));
    fluid.u[CLV_Y] = (float)(y / cosh(rho));
    fluid.diffusion[CLV_ETA] = (float)(0.1 * pow(tau, -3) * pow(cosh(rho), -1.6) *
                                       exp(-gubser_temperature / gubser_c_b * integral));
    return fluid;
}

/* The relative L1 errors of n and q^eta within r = 2.5 fm, from tau = 1 to 1.5 fm. */
static void find_gubser_errors(int32_t size, double errors[2])
{
    const double dx = 7.0 / (size - 1);
    clv_field field = clv_field_create(&(clv_grid){1, {size, size, 1}, {dx, dx, 1}});
    double at[CLV_AXES], sums[2][2] = {{0}};
    for (size_t i = 0; i < clv_grid_cells(&field.grid); i++) {
        clv_grid_position(&field.grid, i, at);
        field.cells[i].fluid = gubser_at(1, at[CLV_X], at[CLV_Y]);
    }
    evolve(&field, gubser_c_b, 1.5, (int)lround(2.5 / dx));
    for (size_t i = 0; i < clv_grid_cells(&field.grid); i++) {
        clv_grid_position(&field.grid, i, at);
        if (hypot(at[CLV_X], at[CLV_Y]) > 2.501)
            continue;
        const clv_fluid found = field.cells[i].fluid, exact = gubser_at(1.5, at[CLV_X], at[CLV_Y]);
        sums[0][0] += fabsf(found.baryons - exact.baryons);
        sums[0][1] += exact.baryons;
        sums[1][0] += fabsf(found.diffusion[CLV_ETA] - exact.diffusion[CLV_ETA]);
        sums[1][1] += exact.diffusion[CLV_ETA];
    }
    for (int i = 0; i < 2; i++)
        errors[i] = sums[i][0] / sums[i][1];
    print_message("# dx = %g fm: n off by %.2e, q by %.2e\n", dx, errors[0], errors[1]);
    free(field.cells);
}

static void gubser_flow_with_a_current_converges(void **state)
{
    (void)state;
    double coarse[2], fine[2];
    find_gubser_errors(71, coarse);
    find_gubser_errors(141, fine);
    for (int i = 0; i < 2; i++) {
        assert_true(log2(coarse[i] / fine[i]) > 1.8);
        assert_within(fine[i], 0, 2e-4);
    }
}

/* On Bjorken flow, n = a cos(k eta) and q^eta = b sin(k eta) obey d(tau a)/dtau = -k b and
 * db/dtau = k a/(3 tau) - b/tau_q - 7 b/(5 tau). The expected values solve these equations. */
static void a_ripple_decays_as_its_linear_equations_say(void **state)
{
    (void)state;
    static const double times[] = {2, 5, 10}, expected[] = {0.875252, 0.745393, 0.695976};
    enum { CELLS = 161 };
    const double k = 2, amplitude = 1e-3;
    clv_field field = clv_field_create(&(clv_grid){1, {1, 1, CELLS}, {1, 1, 0.05}});
    for (int32_t i = 0; i < CELLS; i++) {
        field.cells[i].fluid = gas_at(0.3, 0);
        field.cells[i].fluid.baryons =
            (float)(amplitude * cos(k * clv_grid_coordinate(&field.grid, CLV_ETA, i)));
    }
    for (int i = 0; i < 3; i++) {
        evolve(&field, 0.4, times[i], 100);
        const double left = times[i] * field.cells[CELLS / 2].fluid.baryons / amplitude;
        print_message("# tau = %g fm: %.6f of the ripple is left\n", times[i], left);
        assert_within(left, expected[i], 2e-4);
    }
    free(field.cells);
}

int main(void)
{
    eos = open_hydro("ideal-dense");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gubser_flow_with_a_current_converges),
        cmocka_unit_test(a_ripple_decays_as_its_linear_equations_say)};
    return cmocka_run_group_tests(tests, NULL, close_hydro);
}
