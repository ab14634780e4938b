/* The gradients on the surface, for exact flows that take the place of the solver's. */
#include "support.h"

#include "base/units.h"
#include "hydro/surface_finder.h"
#include "hydro_fixture.h"
#include "thermal_flow.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double freeze_out = 0.15; /* GeV */

static clv_model model = {.theta = 1.8};

/* Gubser flow that began 1 fm before the collision, which makes it depend on eta. */
static thermal_state early_gubser_flow(const double r[4])
{
    const double q = 0.25, t = r[0] + 1;
    const double tau2 = t * t - r[3] * r[3], r2 = r[1] * r[1] + r[2] * r[2];
    const double sum = 1 + q * q * (tau2 + r2),
                 root = sqrt(sum * sum - 4 * q * q * q * q * tau2 * r2);
    const double temperature = 0.5 * cbrt(4 * q * q / (sqrt(tau2) * root * root));
    const double along = sum / (root * sqrt(tau2) * temperature);
    const double out = 2 * q * q * sqrt(tau2) / (root * temperature);
    return (thermal_state){{along * t, out * r[1], out * r[2], along * r[3]}};
}

/* The same from a frame that moves along x, which leaves it no mirror image in x. */
static thermal_state moving_gubser_flow(const double r[4])
{
    const double ch = cosh(0.1), sh = sinh(0.1);
    const double at_rest[4] = {ch * r[0] - sh * r[1], ch * r[1] - sh * r[0], r[2], r[3] + 0.3};
    const thermal_state state = early_gubser_flow(at_rest);
    const double *b = state.beta;
    return (thermal_state){{ch * b[0] + sh * b[1], ch * b[1] + sh * b[0], b[2], b[3]}};
}

/* Of the equation of state ideal-dense, whose P / T^4 is a polynomial in alpha = mu/T. */
static void set_densities(clv_element *cell, double alpha)
{
    const double t = cell->temperature, second = 2.5 / 18, fourth = 2.5 / (324 * M_PI * M_PI);
    const double pressure =
        42.25 * M_PI * M_PI / 90 + second * pow(alpha, 2) + fourth * pow(alpha, 4);
    cell->fluid.e = (float)(3 * pressure * pow(t, 4) / CLV_HBARC3);
    cell->fluid.baryons =
        (float)((2 * second * alpha + 4 * fourth * pow(alpha, 3)) * pow(t, 3) / CLV_HBARC3);
}

static void fill(clv_field *field, thermal_flow *flow)
{
    for (size_t i = 0; i < clv_grid_cells(&field->grid); i++) {
        double r[CLV_AXES];
        clv_grid_position(&field->grid, i, r);
        clv_element cell = {(float)field->grid.tau, (float)r[CLV_X], (float)r[CLV_Y],
                            (float)r[CLV_ETA]};
        const double alpha = set_thermal_state(flow, &cell);
        set_densities(&cell, alpha);
        field->cells[i].fluid = cell.fluid;
    }
}

/* One slab of the surface, on cells of this size in fm. */
static clv_surface find_surface(thermal_flow *flow, double size, bool is_mirrored)
{
    const int32_t across = 1 + 2 * (int32_t)(4 / size), along = 1 + 2 * (int32_t)(2.4 / size);
    clv_field field = clv_field_create(
        &(clv_grid){2 - size / 2, {across, across, along}, {size, size, size / 2}});
    fill(&field, flow);
    clv_solver *solver = clv_solver_create(&kernels, &model, &field, CLV_STRESS_ZERO, true);
    assert_int_equal(solver->lattice.is_mirrored, is_mirrored);
    const clv_thermo state = clv_eos_at_temperature(model.eos, freeze_out);
    clv_surveyor surveyor = clv_surveyor_create(solver, state.e, 0);
    clv_surface surface = {.gradients_eos = model.eos};
    clv_finder *finder = clv_finder_create(&surveyor, state, true, &surface);
    clv_finder_survey(finder);
    solver->grid.tau = field.grid.tau += size;
    fill(&field, flow);
    clv_solver_upload(solver, &field);
    clv_finder_survey(finder);
    clv_finder_free(finder);
    clv_surveyor_free(&surveyor);
    clv_solver_free(solver);
    free(field.cells);
    return surface;
}

/* Where a row of the gradients has its 20 numbers. */
enum { OF_BETA = 0, OF_ALPHA = 16, NUMBERS = 20 };

static double number_of(const clv_gradients *gradients, int i)
{
    return i < OF_ALPHA ? gradients->beta[i / 4][i % 4] : gradients->alpha[i - OF_ALPHA];
}

/* The relative L1 error of some components together, and the largest bias of one of them: by how
 * much the slope of the found values against the exact ones differs from 1. */
typedef struct {
    double error, bias;
} accuracy;

static accuracy accuracy_of(thermal_flow *flow, clv_surface surface, int first)
{
    assert_true(surface.count > 500);
    double error = 0, size = 0, bias = 0, products[NUMBERS] = {0}, squares[NUMBERS] = {0};
    const int end = first == OF_BETA ? OF_ALPHA : NUMBERS;
    for (size_t i = 0; i < surface.count; i++) {
        const clv_gradients gradients = gradients_at(flow, &surface.elements[i]);
        for (int j = first; j < end; j++) {
            const double exact = number_of(&gradients, j),
                         found = number_of(&surface.gradients[i], j);
            error += fabs(found - exact);
            size += fabs(exact);
            products[j] += found * exact;
            squares[j] += exact * exact;
        }
    }
    for (int j = first; j < end; j++)
        bias = fmax(bias, fabs(products[j] / squares[j] - 1));
    printf("# %zu elements: error %.4f, bias %.4f\n", surface.count, error / size, bias);
    clv_surface_free(&surface);
    return (accuracy){error / size, bias};
}

static accuracy assert_accurate(thermal_flow *flow, bool is_mirrored, int first)
{
    const accuracy found = accuracy_of(flow, find_surface(flow, 0.2, is_mirrored), first);
    assert_within(found.error, 0, first == OF_BETA ? 0.015 : 0.05);
    assert_within(found.bias, 0, first == OF_BETA ? 0.08 : 0.015);
    return found;
}

static void the_gradients_converge_to_those_of_gubser_flow(void **state)
{
    const accuracy fine = assert_accurate(moving_gubser_flow, false, OF_BETA);
    const accuracy coarse =
        accuracy_of(moving_gubser_flow, find_surface(moving_gubser_flow, 0.4, false), OF_BETA);
    assert_true(coarse.error > 1.8 * fine.error);
    assert_true(coarse.bias > 3 * fine.bias);
}

static void the_mirror_image_has_the_mirrored_gradients(void **state)
{
    assert_accurate(early_gubser_flow, true, OF_BETA);
}

/* Not a solution, but its chemical potential changes along every axis. */
static thermal_state dense_flow(const double r[4])
{
    thermal_state state = early_gubser_flow(r);
    state.alpha = 1.5 + 0.2 * r[0] + 0.1 * r[1] - 0.15 * r[2] + 0.05 * r[3] * r[3];
    return state;
}

static void the_gradients_follow_the_baryon_density(void **state)
{
    assert_accurate(dense_flow, true, OF_ALPHA);
    assert_accurate(dense_flow, true, OF_BETA);
}

int main(void)
{
    model.eos = open_hydro("ideal-dense");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_gradients_converge_to_those_of_gubser_flow),
        cmocka_unit_test(the_mirror_image_has_the_mirrored_gradients),
        cmocka_unit_test(the_gradients_follow_the_baryon_density)};
    return cmocka_run_group_tests(tests, NULL, close_hydro);
}
