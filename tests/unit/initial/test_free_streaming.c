#include "support.h"

#include "base/random.h"
#include "initial/free_streaming.h"
#include "initial/landau.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_bessel.h>
#include <math.h>
#include <stdlib.h>

static const clv_grid plane = {.size = {51, 60, 1}, .step = {0.2, 0.17, 1}};
static clv_hadrons *hadrons;
static clv_eos *eos;

static int create_eos(void **state)
{
    hadrons = clv_hadrons_load(NULL);
    eos = clv_eos_create("s95p", hadrons);
    return 0;
}

static int free_eos(void **state)
{
    clv_eos_free(eos);
    clv_hadrons_free(hadrons);
    return 0;
}

static clv_field stream(int width, double (*density)(double x, double y), double tau)
{
    const clv_field source = clv_field_create(&plane);
    for (size_t i = 0; i < clv_grid_cells(&plane); i++) {
        double at[CLV_AXES];
        clv_grid_position(&plane, i, at);
        source.cells[i].fluid.e = (float)density(at[CLV_X], at[CLV_Y]);
    }
    clv_device *device = clv_device_open(&(clv_device_request){.width = width});
    clv_streamer *streamer = clv_streamer_create(device);
    const clv_field field = clv_stream_freely(streamer, &source, tau, eos);
    clv_streamer_free(streamer);
    clv_device_close(device);
    free(source.cells);
    return field;
}

static void stress_of(const clv_fluid *fluid, double stress[4][4])
{
    clv_fluid_stress_tensor(fluid, clv_eos_at_energy(eos, fluid->e).pressure, stress);
}

static void matching_recovers_any_fluid(void **state)
{
    gsl_rng *random = clv_random_create();
    for (int trial = 0; trial < 1000; trial++) {
        clv_fluid fluid = {.e = (float)exp(gsl_ran_flat(random, -8, 6))};
        for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
            fluid.u[axis] = (float)gsl_ran_flat(random, -2, 2);
        double pi[5], t[4][4];
        for (size_t i = 0; i < 5; i++)
            pi[i] = fluid.e * gsl_ran_flat(random, -0.05, 0.05);
        clv_fluid_set_rest_shear(&fluid, (double[3][3]){{pi[0], pi[1], pi[2]},
                                                        {pi[1], pi[3], pi[4]},
                                                        {pi[2], pi[4], -pi[0] - pi[3]}});
        fluid.bulk = (float)(fluid.e * gsl_ran_flat(random, 0.01, 0.1));
        stress_of(&fluid, t);
        const clv_fluid matched = clv_landau_match(
            &(clv_stress_tensor){t[0][0],
                                 {t[0][1], t[0][2], t[0][3]},
                                 {t[1][1], t[1][2], t[1][3], t[2][2], t[2][3], t[3][3]}},
            eos);
        assert_near(matched.e, fluid.e, 1e-6);
        assert_within(matched.bulk, fluid.bulk, 1e-6 * fluid.e);
        for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
            assert_within(matched.u[axis], fluid.u[axis], 1e-5);
        for (size_t pair = 0; pair < CLV_PAIRS; pair++)
            assert_within(matched.pi[pair], fluid.pi[pair], 1e-6 * t[0][0]);
    }
    assert_true(clv_landau_match(&(clv_stress_tensor){1, {1}, {1}}, eos).e == 0); /* a light ray */
    gsl_rng_free(random);
}

/* Of width 0.5 fm, about (1, -0.5). */
static double gaussian(double x, double y)
{
    return 30 * exp(-2 * ((x - 1) * (x - 1) + (y + 0.5) * (y + 0.5)));
}

/* The mean of cos(n phi) E0(x - tau n) over the directions is a modified Bessel function. */
static double harmonic(int n, double r, double tau)
{
    return 30 / tau * exp(-2 * (r - tau) * (r - tau)) * gsl_sf_bessel_In_scaled(n, 4 * r * tau);
}

static void a_gaussian_streams_into_bessel_functions(void **state)
{
    const double times[] = {0.05, 2.3};
    for (int k = 0; k < 2; k++) {
        const double tau = times[k], tolerance = 3e-4 * harmonic(0, tau, tau);
        const clv_field field = stream(k - 1, gaussian, tau); /* the device's width, and a GPU's */
        for (size_t i = 0; i < clv_grid_cells(&field.grid); i++) {
            double at[CLV_AXES], t[4][4];
            clv_grid_position(&field.grid, i, at);
            stress_of(&field.cells[i].fluid, t);
            const double r = hypot(at[CLV_X] - 1, at[CLV_Y] + 0.5);
            const double phi = atan2(at[CLV_Y] + 0.5, at[CLV_X] - 1);
            assert_within(t[0][0], harmonic(0, r, tau), tolerance);
            assert_within(t[0][1], harmonic(1, r, tau) * cos(phi), tolerance);
            assert_within(t[0][2], harmonic(1, r, tau) * sin(phi), tolerance);
            assert_within(t[1][1] - t[2][2], harmonic(2, r, tau) * cos(2 * phi), tolerance);
            assert_within(2 * t[1][2], harmonic(2, r, tau) * sin(2 * phi), tolerance);
        }
        free(field.cells);
    }
}

/* Every third column of the grid's right half, so that there are edges everywhere. */
static double stripes(double x, double y)
{
    return x > 0.1 && lround(x / plane.step[CLV_X]) % 3 == 1 ? 10 : 0;
}

static void sharp_edges_keep_the_exact_sums(void **state)
{
    const double tau = 1.16, total = 10 * 9 * 60;
    const clv_field field = stream(-1, stripes, tau);
    double energy = 0, px = 0, anisotropy = 0;
    for (size_t i = 0; i < clv_grid_cells(&field.grid); i++) {
        const clv_fluid *fluid = &field.cells[i].fluid;
        double t[4][4];
        stress_of(fluid, t);
        energy += tau * t[0][0];
        px += tau * t[0][1];
        anisotropy += tau * (t[1][1] - t[2][2]);
        assert_true(fluid->e >= 0);
        assert_within(fluid->pi[CLV_ETAETA], -fluid->e / 3, 1e-6 * fluid->e);
    }
    /* The outermost cells see one direction alone, and are emptied. */
    assert_near(energy, total, 1e-4);
    assert_within(px, 0, 1e-4 * total);
    assert_within(anisotropy, 0, 1e-4 * total);
    free(field.cells);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(matching_recovers_any_fluid),
                                       cmocka_unit_test(a_gaussian_streams_into_bessel_functions),
                                       cmocka_unit_test(sharp_edges_keep_the_exact_sums)};
    return cmocka_run_group_tests(tests, create_eos, free_eos);
}
