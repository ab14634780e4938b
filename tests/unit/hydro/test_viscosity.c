#include "support.h"

#include "hydro/viscosity.h"

#include <math.h>

static double value_of(const char *text, double temperature)
{
    clv_viscosity viscosity = clv_viscosity_parse(text, "eta-over-s");
    const double value = clv_viscosity_at(&viscosity, temperature);
    clv_viscosity_free(&viscosity);
    return value;
}

static void shapes_follow_their_formulas(void **state)
{
    (void)state;
    assert_near(value_of("kink:0.1,0.2,-1,0.5", 0.15), 0.15, 1e-12);
    assert_near(value_of("kink:0.1,0.2,-1,0.5", 0.4), 0.2, 1e-12);
    assert_within(value_of("kink:0.1,0.2,-1,-1", 0.4), 0, 0);
    assert_near(value_of("curved:0.08,0.15,1,-1", 0.3), 0.155, 1e-12);
    assert_near(value_of("curved:0.08,0.15,1,-1", 0.1), 0.08, 1e-12);
    assert_near(value_of("cauchy:0.1,0.18,0.02,0.5", 0.21), 0.05, 1e-12);
    assert_near(value_of("cauchy:0.1,0.18,0.02,0.5", 0.17), 0.05, 1e-12);
    assert_near(value_of("gauss:0.1,0.16,0.01,0.12", 0.28), 0.1 / M_E, 1e-12);
    assert_near(value_of("gauss:0.1,0.16,0.01,0.12", 0.15), 0.1 / M_E, 1e-12);
}

static void tables_are_linear_inside_and_flat_outside(void **state)
{
    (void)state;
    const char *path = scratch_file("table", "T eta/s\n0.1 0.3\n0.2 0.1\n0.4 0.2\n");
    assert_near(value_of(path, 0.05), 0.3, 1e-12);
    assert_near(value_of(path, 0.3), 0.15, 1e-12);
    assert_near(value_of(path, 1), 0.2, 1e-12);
}

static void bad_ones_are_refused(void **state)
{
    (void)state;
    assert_fails_with(value_of("-0.1", 1), "from 0 to");
    assert_fails_with(value_of("kink:0.1,0.2", 1), "kink:VALUE,T,");
    assert_fails_with(value_of("gauss:0.1,160,10,120", 1), "number 2");
    assert_fails_with(value_of(scratch_file("table", "100 0.1\n200 0.2\n"), 1), "line 1: T = 100");
    assert_fails_with(value_of(scratch_file("table", "0.2 0.1\n0.1 0.2\n"), 1), "line 2: T = 0.1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shapes_follow_their_formulas),
        cmocka_unit_test(tables_are_linear_inside_and_flat_outside),
        cmocka_unit_test(bad_ones_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
