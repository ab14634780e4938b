#include "support.h"

#include "base/elementary.h"
#include "base/rng.h"

#include <float.h>

static void elementary_functions_agree_with_the_c_library(void **state)
{
    enum { POINTS = 100000 };
    for (int i = 0; i <= POINTS; i++) {
        const float x = 86.9F * (2 * (float)i / POINTS - 1), angle = x / 86.9F * (float)M_PI_2;
        assert_within(clv_expf(x) / exp((double)x), 1, 2 * FLT_EPSILON);
        const double logarithm = log((double)expf(x));
        assert_within(clv_logf(expf(x)), logarithm, 2 * FLT_EPSILON * fabs(logarithm));
        assert_within(clv_sinf(angle), sin((double)angle), 2 * FLT_EPSILON);
        assert_within(clv_cosf(angle), cos((double)angle), 2 * FLT_EPSILON);
    }
}

/* From the state 1, 2, 3, 4, the first word is (1 + 4) 2^23 + 1. The next state is 7, 0, 2^18 + 2,
 * 6 2^45, whose word is 7 2^23 + 6 2^4 + 7. */
static void a_lane_follows_the_published_recurrence(void **state)
{
    clv_rng rng = {.state = {{1}, {2}, {3}, {4}}};
    uint32_t bits[CLV_BLOCK];
    clv_fill_bits(&rng, bits);
    assert_int_equal(bits[0], (5 << 23) + 1);
    assert_int_equal(bits[(size_t)2 * CLV_RNG_LANES], (7 << 23) + (6 << 4) + 7);
}

/* Cells of equal height and azimuth have equal areas. */
static void directions_are_isotropic_unit_vectors(void **state)
{
    enum { DRAWS = 400000, BINS = 20 };
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, 0);
    double counts[BINS * BINS] = {0};
    for (int i = 0; i < DRAWS; i++) {
        double n[3];
        clv_random_direction(&rng, n);
        assert_within(n[0] * n[0] + n[1] * n[1] + n[2] * n[2], 1, 1e-6);
        const int height = (int)fmin(BINS * (n[0] + 1) / 2, BINS - 1);
        counts[BINS * height + (int)fmin(BINS * (atan2(n[1], n[2]) / M_PI + 1) / 2, BINS - 1)]++;
    }
    const double expected = (double)DRAWS / (BINS * BINS);
    double chi_squared = 0;
    for (int i = 0; i < BINS * BINS; i++)
        chi_squared += pow(counts[i] - expected, 2) / expected;
    assert_within(chi_squared, BINS * BINS - 1, 4 * sqrt(2 * BINS * BINS));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elementary_functions_agree_with_the_c_library),
        cmocka_unit_test(a_lane_follows_the_published_recurrence),
        cmocka_unit_test(directions_are_isotropic_unit_vectors)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
