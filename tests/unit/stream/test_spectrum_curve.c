#include "support.h"

#include "base/memory.h"
#include "stream/spectrum_curve.h"

#include <math.h>
#include <stdlib.h>

static const double mass = 0.494;

static double flow_at(double pt)
{
    return 0.2 * tanh(pt);
}

/* GeV; the spectrum is negative above it, as with a strong delta f. */
static double zero_pt = INFINITY;

static double mean_over_phi(double y, double pt)
{
    return (1 - pow(pt / zero_pt, 2)) * exp(-y * y / 18 - hypot(mass, pt) / (0.35 - 0.002 * y * y));
}

static clv_spectrum tabulate(void)
{
    clv_spectrum spectrum = {.grid = {41, 15, 48, 8, 6}, .mass = mass};
    const clv_momentum_grid *grid = &spectrum.grid;
    double pts[15];
    clv_pt_quadrature(0, grid->pt_max, CLV_COUNT(pts), pts, NULL);
    float *value = spectrum.values = clv_allocate(clv_momentum_grid_size(grid), sizeof(float));
    for (int32_t y = 0; y < grid->y_count; y++)
        for (int32_t pt = 0; pt < grid->pt_count; pt++)
            for (int32_t phi = 0; phi < grid->phi_count; phi++)
                *value++ =
                    (float)(mean_over_phi(clv_momentum_grid_y(grid, y), pts[pt]) *
                            (1 + 2 * flow_at(pts[pt]) * cos(2 * clv_momentum_grid_phi(grid, phi))));
    return spectrum;
}

/* The yield, Q_2 and the sum of pT, by the midpoint rule in eta and pT. */
static void integrate_in_eta(const clv_momentum_window *window, double sums[3])
{
    enum { NODES = 400 };
    const double deta = (window->rapidity.high - window->rapidity.low) / NODES;
    const double dpt = (window->pt.high - window->pt.low) / NODES;
    for (int i = 0; i < NODES; i++)
        for (int j = 0; j < NODES; j++) {
            const double eta = window->rapidity.low + (i + 0.5) * deta;
            const double pt = window->pt.low + (j + 0.5) * dpt;
            const double energy = hypot(pt * cosh(eta), mass);
            const double count = 2 * M_PI * pt * dpt * deta * pt * cosh(eta) / energy *
                                 mean_over_phi(atanh(pt * sinh(eta) / energy), pt);
            sums[0] += count;
            sums[1] += count * flow_at(pt);
            sums[2] += count * pt;
        }
}

static void windows_in_pseudorapidity_hold_the_right_hadrons(void **state)
{
    const clv_momentum_window windows[] = {{CLV_PSEUDORAPIDITY, {-0.5, 0.5}, {0, 6}},
                                           {CLV_PSEUDORAPIDITY, {4.4, 5}, {0.3, 3}},
                                           {CLV_PSEUDORAPIDITY, {-5, 1}, {2.9, 3.1}}};
    clv_spectrum spectrum = tabulate();
    clv_spectrum_curve *curve = clv_spectrum_curve_create(&spectrum);
    for (size_t i = 0; i < CLV_COUNT(windows); i++) {
        double expected[3] = {0};
        integrate_in_eta(&windows[i], expected);
        double counts[48] = {0};
        assert_near(clv_spectrum_curve_integrate(curve, &windows[i], counts), expected[2], 2e-4);
        double yield = 0;
        double q2 = 0;
        for (int32_t phi = 0; phi < 48; phi++) {
            yield += counts[phi];
            q2 += counts[phi] * cos(2 * clv_momentum_grid_phi(&spectrum.grid, phi));
        }
        assert_near(yield, expected[0], 2e-4);
        assert_near(q2, expected[1], 1e-3);
    }
    clv_spectrum_curve_free(curve);
    free(spectrum.values);
}

static void a_spectrum_may_turn_negative_at_any_pt(void **state)
{
    const clv_momentum_window window = {CLV_PSEUDORAPIDITY, {3, 4}, {0, 6}};
    for (int step = 0; step <= 12; step++) {
        zero_pt = 2 + 0.25 * step;
        clv_spectrum spectrum = tabulate();
        clv_spectrum_curve *curve = clv_spectrum_curve_create(&spectrum);
        double expected[3] = {0};
        integrate_in_eta(&window, expected);
        double counts[48] = {0};
        const double tolerance = zero_pt < 3 ? 4e-3 : 1e-3; /* clv-spectra warns below 3 GeV */
        assert_near(clv_spectrum_curve_integrate(curve, &window, counts), expected[2], tolerance);
        clv_spectrum_curve_free(curve);
        free(spectrum.values);
    }
    zero_pt = INFINITY;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(windows_in_pseudorapidity_hold_the_right_hadrons),
        cmocka_unit_test(a_spectrum_may_turn_negative_at_any_pt)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
