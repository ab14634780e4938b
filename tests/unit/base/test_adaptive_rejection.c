#include "support.h"

#include "base/adaptive_rejection.h"
#include "base/random.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

enum { DRAWS = 100000 };

static const double radius = 6.62, diffuseness = 0.546;

static double woods_saxon(double r, const void *parameters, double *slope)
{
    const double edge = exp((r - radius) / diffuseness);
    *slope = 2 / r - edge / (1 + edge) / diffuseness;
    return 2 * log(r) - log1p(edge);
}

/* Simpson's rule. */
static double woods_saxon_integral(double end)
{
    double sum = 0;
    for (int i = 1; i <= 100; i++) {
        const double r = end * i / 100;
        sum += (i == 100 ? 1 : 2 + 2 * (i % 2)) * r * r / (1 + exp((r - radius) / diffuseness));
    }
    return sum * end / 300;
}

static double woods_saxon_distribution(double r)
{
    return woods_saxon_integral(r) / woods_saxon_integral(16);
}

static double gaussian(double x, const void *parameters, double *slope)
{
    *slope = -x;
    return 1000 - x * x / 2;
}

static double flat(double x, const void *parameters, double *slope)
{
    *slope = 0;
    return 0;
}

static double flat_distribution(double x)
{
    return x / 2;
}

static double bowl(double x, const void *parameters, double *slope)
{
    *slope = 2 * x;
    return x * x;
}

/* Kolmogorov's test, which a right sampler fails once in a thousand seeds. */
static void assert_follows(clv_log_concave density, double (*distribution)(double))
{
    static double draws[DRAWS];
    gsl_rng *random = clv_random_create();
    clv_adaptive_rejection *sampler = clv_adaptive_rejection_create(&density);
    for (size_t i = 0; i < DRAWS; i++)
        draws[i] = clv_adaptive_rejection_draw(sampler, random);
    gsl_sort(draws, 1, DRAWS);
    for (size_t i = 0; i < DRAWS; i += 10)
        assert_within(distribution(draws[i]), (double)i / DRAWS, 1.95 / sqrt(DRAWS));
    free(sampler);
    gsl_rng_free(random);
}

static void draws_woods_saxon_radii(void **state)
{
    assert_follows((clv_log_concave){woods_saxon, NULL, {0, INFINITY}, {3, 8}},
                   woods_saxon_distribution);
}

static void draws_from_an_unbounded_density_of_any_scale(void **state)
{
    assert_follows((clv_log_concave){gaussian, NULL, {-INFINITY, INFINITY}, {-0.1, 7}},
                   gsl_cdf_ugaussian_P);
}

static void draws_from_a_density_without_slope(void **state)
{
    assert_follows((clv_log_concave){flat, NULL, {0, 2}, {0.5, 1}}, flat_distribution);
}

static void refuses_what_it_cannot_bound(void **state)
{
    const clv_log_concave convex = {bowl, NULL, {-2, 2}, {-1, 1}};
    const clv_log_concave one_sided = {gaussian, NULL, {-INFINITY, INFINITY}, {1, 2}};
    assert_fails_with(clv_adaptive_rejection_create(&convex), "not log-concave");
    assert_fails_with(clv_adaptive_rejection_create(&one_sided), "does not fall off");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_woods_saxon_radii),
        cmocka_unit_test(draws_from_an_unbounded_density_of_any_scale),
        cmocka_unit_test(draws_from_a_density_without_slope),
        cmocka_unit_test(refuses_what_it_cannot_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
