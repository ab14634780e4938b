#include "support.h"

#include "hydro/viscosity.h"

#include <math.h>

static double value_of(const char *text, double temperature)
{
    clv_viscosity viscosity = clv_viscosity_parse(text, "eta-over-s", NULL);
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
    assert_near(value_of("curved:0.08,0.15,1,-1,0.5", 0.149), 0.5, 1e-12);
    assert_near(value_of("curved:0.08,0.15,1,-1,0.5", 0.3), 0.155, 1e-12);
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

static void a_table_is_read_by_its_heading(void **state)
{
    (void)state;
    static const char *const tables[] = {
        "# T [MeV]  eta/s\n200 0.1\n400 0.2\n",
        "eta/s,T\n0.1,0.2\n0.2,0.4\n",
        "Temperature (MeV);viscosity\n200;0,1\n400;0,2\n",
        "# T in MeV\n200 0.1\n400 0.2\n",
        "# T/Tc zeta/s T eta/s\n1 0 0.2 0.1\n2 0 0.4 0.2\n",
        "T 4pi*eta/s\n0.2 1.2566370614\n0.4 2.5132741229\n",
        "# eta/s table\n0.2 0.1\n0.4 0.2\n",
    };
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
        assert_near(value_of(scratch_file("table", tables[i]), 0.3), 0.15, 1e-9);
    clv_viscosity bulk = clv_viscosity_parse(
        scratch_file("table", "T eta/s zeta/s\n0.2 1 0.01\n0.4 1 0.03\n"), "zeta-over-s", NULL);
    assert_near(clv_viscosity_at(&bulk, 0.3), 0.02, 1e-12);
    clv_viscosity_free(&bulk);
}

static void a_heading_or_first_row_that_does_not_fit_is_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"# T/Tc eta/s\n1 0.08\n2 0.24\n", "line 1: the column T/Tc is a ratio"},
        {"# T/T_c shear_viscosity\n1 0.08\n2 0.24\n", "the column T/T_c is a ratio"},
        {"T T/Tc\n0.15 1\n0.3 2\n", "no column is named eta/s"},
        {"# T\n0,\n", "line 2: 1 columns"},
        {"T[K] eta/s\n1 0.08\n2 0.24\n", "in units of 'K'"},
        {"T eta/s\n<0.155 0.08\n0.31 0.24\n0.4 0.3\n", "line 2: column 1: '<0.155'"},
        {"T eta/s\nn/a 0.08\n0.31 0.24\n0.4 0.3\n", "line 2: column 1: 'n/a'"},
        {"0.1 0.08 0.01\n0.31 0.24 0.01\n", "line 1: 3 columns"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_fails_with(value_of(scratch_file("table", cases[i][0]), 1), cases[i][1]);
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
        cmocka_unit_test(a_table_is_read_by_its_heading),
        cmocka_unit_test(a_heading_or_first_row_that_does_not_fit_is_refused),
        cmocka_unit_test(bad_ones_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
