/* Deposits against four exact results in an ideal fluid with P = e/3. */
#include "support.h"

#include "hydro/evolution.h"
#include "hydro_fixture.h"

#include <math.h>
#include <stdlib.h>

static const clv_eos *eos;

static clv_field uniform(clv_grid grid, double e)
{
    clv_field field = clv_field_create(&grid);
    for (size_t i = 0; i < clv_grid_cells(&grid); i++)
        field.cells[i].fluid.e = (float)e;
    return field;
}

/* Frees the deposits. */
static void evolve(clv_field *field, clv_deposits deposits, clv_spreading spreading, double tau_end,
                   double dtau)
{
    const clv_model model = {eos, .theta = 1.8,
                             .expects_baryons = clv_deposits_have_baryons(&deposits)};
    const clv_run run = {.e_freeze = 0.1,
                         .dtau = dtau,
                         .tau_end = tau_end,
                         .tau_last = NAN,
                         .full_grid = true,
                         .no_surface = true,
                         .deposits = &deposits,
                         .spreading = spreading};
    clv_evolution *evolution = clv_evolution_start(&kernels, &model, &run, field);
    while (!evolution->is_over)
        clv_evolution_step(evolution, INFINITY);
    assert_true(clv_evolution_download(evolution, field));
    assert_int_equal(evolution->balance.deposits, deposits.count);
    clv_evolution_free(evolution);
    free(deposits.items);
}

/* The largest error of the five totals, over the deposited energy. */
static double conservation_error(clv_grid grid, clv_source_shape shape)
{
    const clv_spreading spreading = {shape, 0.2, 0.2};
    const double tau = grid.tau - clv_spreading_delay(&spreading);
    const clv_deposit two[] = {{tau, {0.37, -0.21, 0.83}, {30, 9, -4, 22}, 2},
                               {tau, {-0.9, 0.55, -0.4}, {12, -5, 6, -3}, -0.5}};
    clv_deposits deposits = {0};
    clv_deposits_add(&deposits, two[0]);
    clv_deposits_add(&deposits, two[1]);
    clv_field field = uniform(grid, 0.01);
    const clv_totals before = clv_field_totals(&field, eos, 0, INFINITY);
    evolve(&field, deposits, spreading, grid.tau, NAN);
    const clv_totals after = clv_field_totals(&field, eos, 0, INFINITY);
    free(field.cells);
    double error = fabs(after.baryons - two[0].baryons - two[1].baryons);
    for (size_t mu = 0; mu < 4; mu++)
        error = fmax(error, fabs(after.momentum[mu] - before.momentum[mu] - two[0].momentum[mu] -
                                 two[1].momentum[mu]));
    return error / (two[0].momentum[0] + two[1].momentum[0]);
}

static void the_totals_change_by_the_deposits_on_any_grid(void **state)
{
    (void)state;
    const clv_grid grids[] = {{3, {41, 37, 31}, {0.15, 0.15, 0.1}},
                              {8, {8, 7, 6}, {0.9, 0.7, 0.6}},
                              {40, {3, 3, 3}, {3, 3, 1.3}},
                              {3, {20, 21, 19}, {0.3, 0.3, 0.2}, .is_cartesian = 1}};
    double worst = 0;
    for (size_t i = 0; i < CLV_COUNT(grids); i++)
        worst = fmax(worst, fmax(conservation_error(grids[i], CLV_GAUSSIAN),
                                 conservation_error(grids[i], CLV_LIQUEFIER)));
    print_message("# conserved to %.1e\n", worst);
    assert_within(worst, 0, 1e-6);
}

/* The solution of the telegraph equation has <x^2> = 2 D (t - t_r), once t >> t_r. */
static void a_droplet_has_the_width_of_diffusion(void **state)
{
    (void)state;
    const clv_grid grid = {2, {81, 81, 81}, {0.06, 0.06, 0.06}, .is_cartesian = 1};
    clv_shares shares = {0};
    clv_spread(&shares, &(clv_spreading){CLV_LIQUEFIER}, &(clv_deposit){0}, &grid);
    double variance = 0;
    for (int32_t i = 0; i < shares.count[CLV_X] * shares.count[CLV_Y] * shares.count[CLV_ETA]; i++)
        variance +=
            shares.weights[i] *
            pow(clv_grid_coordinate(&grid, CLV_X, shares.first[CLV_X] + i % shares.count[CLV_X]),
                2);
    print_message("# <x^2> = %.5f fm^2\n", variance);
    assert_near(variance, 2 * 0.08 * (2 - 0.1), 2e-3);
    free(shares.weights);
}

/* e = e0 u + (3 J/7) (tau - tau0 u), with u = (tau0/tau)^(4/3) */
static void bjorken_flow_with_a_constant_source(void **state)
{
    (void)state;
    const double e0 = 10, source = 2, interval = 0.005, tau_end = 6;
    clv_deposits deposits = {0};
    for (int i = 0; i < 1000; i++) {
        const double tau = 1 + (i + 0.5) * interval, energy = source * tau * interval;
        clv_deposits_add(&deposits,
                         (clv_deposit){tau, {0, 0, 1}, {energy * cosh(1), 0, 0, energy * sinh(1)}});
    }
    clv_field field = uniform((clv_grid){1, {1, 1, 1}, {1, 1, 1}}, e0);
    evolve(&field, deposits, (clv_spreading){0}, tau_end, 0.05);
    const double u = pow(1 / tau_end, 4.0 / 3), exact = e0 * u + 3 * source / 7 * (tau_end - u);
    print_message("# e off by %.1e\n", field.cells[0].fluid.e / exact - 1);
    assert_near(field.cells[0].fluid.e, exact, 1e-4);
    free(field.cells);
}

/* de = [(r - cs t) G(r - cs t) + (r + cs t) G(r + cs t)]/(2 r) */
static void a_small_deposit_makes_a_spherical_sound_wave(void **state)
{
    (void)state;
    const double width = 0.5, energy = 0.004, t = 2.5, travel = t / sqrt(3);
    const double height = energy / pow(2 * M_PI * width * width, 1.5);
    clv_deposits deposits = {0};
    clv_deposits_add(&deposits, (clv_deposit){.momentum = {energy}});
    clv_field field =
        uniform((clv_grid){0, {48, 48, 48}, {0.15, 0.15, 0.15}, .is_cartesian = 1}, 1);
    evolve(&field, deposits, (clv_spreading){CLV_GAUSSIAN, width}, t, NAN);
    double error = 0, peak = 0;
    for (size_t i = 0; i < clv_grid_cells(&field.grid); i++) {
        double at[CLV_AXES], exact = 0;
        clv_grid_position(&field.grid, i, at);
        const double r = hypot(hypot(at[CLV_X], at[CLV_Y]), at[CLV_ETA]);
        for (int sign = -1; sign <= 1; sign += 2)
            exact += height * (r + sign * travel) / (2 * r) *
                     exp(-pow((r + sign * travel) / width, 2) / 2);
        error = fmax(error, fabs(field.cells[i].fluid.e - 1 - exact));
        peak = fmax(peak, fabs(exact));
    }
    print_message("# the wave is off by %.1e of its peak\n", error / peak);
    assert_within(error / peak, 0, 0.02);
    free(field.cells);
}

/* Where e peaks along a row, from the parabola through the three highest cells. */
static double crest_in_row(const clv_field *field, int32_t y)
{
    const clv_cell *row = field->cells + (size_t)y * (size_t)field->grid.size[CLV_X];
    int32_t top = 1;
    for (int32_t x = 1; x + 1 < field->grid.size[CLV_X]; x++)
        top = row[x].fluid.e > row[top].fluid.e ? x : top;
    const double below = row[top - 1].fluid.e, here = row[top].fluid.e,
                 above = row[top + 1].fluid.e;
    return (top + (above - below) / (2 * (2 * here - above - below))) * field->grid.step[CLV_X];
}

/* The fluid is uniform along z, so the crest of the wave is a straight line. */
static void a_fast_source_makes_a_mach_cone(void **state)
{
    (void)state;
    const double speeds[] = {1, 0.8}, path = 20, dx = 0.125;
    for (size_t i = 0; i < CLV_COUNT(speeds); i++) {
        clv_deposits deposits = {0};
        for (int k = 0; k < 400; k++) {
            const double x = (k + 0.5) * path / 400;
            clv_deposits_add(
                &deposits, (clv_deposit){x / speeds[i], {x - path / 2}, {2e-4, 2e-4 * speeds[i]}});
        }
        clv_field field = uniform((clv_grid){0, {192, 97, 1}, {dx, dx, 1}, .is_cartesian = 1}, 1);
        evolve(&field, deposits, (clv_spreading){CLV_GAUSSIAN, 0.4}, path / speeds[i], NAN);
        const double sine =
            sin(atan2(16 * dx, crest_in_row(&field, 48 + 16) - crest_in_row(&field, 48 + 32)));
        print_message("# v = %g: the sine of the half angle is %.4f\n", speeds[i], sine);
        assert_near(sine, 1 / sqrt(3) / speeds[i], 0.01);
        free(field.cells);
    }
}

int main(void)
{
    eos = open_hydro("ideal");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_totals_change_by_the_deposits_on_any_grid),
        cmocka_unit_test(a_droplet_has_the_width_of_diffusion),
        cmocka_unit_test(a_small_deposit_makes_a_spherical_sound_wave),
        cmocka_unit_test(bjorken_flow_with_a_constant_source),
        cmocka_unit_test(a_fast_source_makes_a_mach_cone)};
    return cmocka_run_group_tests(tests, NULL, close_hydro);
}
