#include "events.h"

static void the_ideal_gas_is_looked_up_by_any_variable(void **state)
{
    clv_matter *matter = clv_matter_create("ideal", NULL);
    const char *const *names = NAMES("e", "T", "s", "P", "cs2");
    double at[5], again[5];
    assert_int_equal(clv_matter_lookup(matter, "e", 12, names, at), 0);
    assert_near(at[3], 4, 1e-9);
    assert_near(at[4], 1.0 / 3, 1e-9);
    assert_near(at[1] * at[2], 16, 1e-7);
    for (int given = 1; given <= 2; given++) {
        assert_int_equal(clv_matter_lookup(matter, names[given], at[given], names, again), 0);
        assert_near(again[0], 12, 1e-6);
    }
    assert_int_equal(clv_matter_lookup(matter, "T", 2 * at[1], names, again), 0);
    assert_near(again[0], 16 * 12, 1e-6);
    clv_matter_free(matter);
}

static double only_at_top(double x, double y, double eta)
{
    return y > 4.8 ? 0.25 : 0;
}

/* The field spans two records, and the first of them may leave out the column uy. */
/* In a gas of massless quarks, n follows from T and mu_B in closed form. */
static void a_dense_gas_is_looked_up_by_either_pair(void **state)
{
    clv_matter *matter = clv_matter_create("ideal-dense", NULL);
    const char *const *names = NAMES("e", "nB", "T", "mu_b");
    double at[4], again[4];
    assert_int_equal(clv_matter_lookup_dense(matter, "T", 0.2, "mu_b", -0.3, names, at), 0);
    const double alpha = -1.5;
    assert_near(at[1],
                2.5 * (alpha / 9 + pow(alpha, 3) / (81 * M_PI * M_PI)) * pow(0.2 / 0.19732698, 3),
                1e-4);
    assert_int_equal(clv_matter_lookup_dense(matter, "e", at[0], "nB", at[1], names, again), 0);
    assert_near(again[2], 0.2, 1e-6);
    assert_near(again[3], -0.3, 1e-6);
    assert_int_equal(clv_matter_lookup_dense(matter, "e", 1, "nB", 100, names, at), -1);
    assert_error_has("nB = 100 is beyond the table");
    assert_int_equal(clv_matter_lookup_dense(matter, "e", 1, "mu_b", 0.1, names, at), -1);
    assert_error_has("give e and nB, or T and mu_b");
    clv_matter_free(matter);
    matter = clv_matter_create("ideal", NULL);
    assert_int_equal(clv_matter_lookup_dense(matter, "e", 1, "nB", 0.1, names, at), -1);
    assert_error_has("create a dense one");
    clv_matter_free(matter);
}

static void columns_come_back_from_a_stream_as_they_were_set(void **state)
{
    enum { SIDE = 101, CELLS = SIDE * SIDE };
    const lattice cells = {SIDE, SIDE, 1, 0.1};
    clv_data *field = field_of("wb2014", cells, fireball), *read[3];
    set_column(field, cells, "uy", only_at_top);
    clv_outstream *out = clv_outstream_open(scratch_file("fields.clv.gz", NULL));
    assert_int_equal(clv_outstream_write(out, field), 0);
    assert_int_equal(clv_data_set(field, "event", "event", (double[]){7}, 1), 0);
    set_column(field, cells, "ux", only_at_top);
    assert_int_equal(clv_outstream_write(out, field), 0);
    assert_int_equal(clv_outstream_finish(out), 0);
    clv_outstream_free(out);
    clv_data_free(field);

    clv_instream *in = clv_instream_open(scratch_file("fields.clv.gz", NULL));
    for (int i = 0; i < 3; i++)
        assert_int_equal(clv_instream_read(in, &read[i]), i < 2);
    assert_int_equal(clv_instream_read(in, &read[2]), 0);
    clv_instream_free(in);

    static double e[CELLS], ux[CELLS], uy[CELLS];
    assert_int_equal(clv_data_get(read[0], "field", "e", e, CELLS), 0);
    assert_int_equal(clv_data_get(read[0], "field", "ux", ux, CELLS), 0);
    assert_int_equal(clv_data_get(read[0], "field", "uy", uy, CELLS), 0);
    for (int i = 0; i < CELLS; i++) {
        const int column = i % SIDE, row = i / SIDE;
        const double x = 0.1 * (column - 50), y = 0.1 * (row - 50);
        assert_true(e[i] == (float)fireball(x, y, 0));
        assert_true(ux[i] == 0 && uy[i] == only_at_top(x, y, 0));
    }
    double number = 0, invariant = 0, fingerprints[2];
    clv_data_get(read[1], "event", "event", &number, 1);
    clv_data_get(read[1], "event", "boost_invariant", &invariant, 1);
    assert_true(number == 7 && invariant == 1);
    assert_string_equal(clv_data_setting(read[1], "eos"), "wb2014");
    assert_string_equal(clv_data_setting(read[1], ".kind"), "field");
    assert_true(clv_data_rows(read[1], "hadrons") > 100);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(clv_data_get(read[i], "event", "fingerprint", &fingerprints[i], 1), 0);
        clv_data_free(read[i]);
    }
    assert_true(fingerprints[0] != fingerprints[1]);
}

static void an_event_carries_its_equation_of_state(void **state)
{
    clv_data *field = field_of("wb2014", (lattice){1, 1, 1, 1}, fireball);
    clv_matter *matters[] = {clv_matter_create("wb2014", NULL), clv_matter_of(field)};
    double pressures[2];
    for (int i = 0; i < 2; i++) {
        assert_int_equal(clv_matter_lookup(matters[i], "T", 0.2, NAMES("P"), &pressures[i]), 0);
        clv_matter_free(matters[i]);
    }
    assert_near(pressures[1], pressures[0], 0);
    clv_data_free(field);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ideal_gas_is_looked_up_by_any_variable),
        cmocka_unit_test(a_dense_gas_is_looked_up_by_either_pair),
        cmocka_unit_test(columns_come_back_from_a_stream_as_they_were_set),
        cmocka_unit_test(an_event_carries_its_equation_of_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
