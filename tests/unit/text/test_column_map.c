#include "support.h"

#include "base/memory.h"
#include "text/column_map.h"
#include "text/unit.h"

#include <math.h>
#include <string.h>

enum { TEMPERATURE, ENERGY, TIME, QUANTITIES };

static const clv_column_spec quantities[QUANTITIES] = {
    {"T temperature", "GeV", true}, {"e epsilon", "GeV/fm^3", true}, {"t", "fm", false}};

static clv_text *open_string(const char *content)
{
    return clv_text_open_memory("table", content, strlen(content));
}

/* Returns the number of values, which are T and e of each row. */
static size_t read_table(const char *content, double values[8])
{
    clv_text *text = open_string(content);
    clv_preamble preamble = clv_preamble_read(text);
    clv_column_map map = {.quantities = quantities, .count = QUANTITIES};
    size_t count = 0;
    if (clv_text_next(text) && clv_column_map_find(&map, &preamble, text))
        do {
            values[count++] = clv_column_map_real(&map, text, TEMPERATURE);
            values[count++] = clv_column_map_real(&map, text, ENERGY);
        } while (clv_column_map_next_row(&map, text) && count < 8);
    clv_column_map_free(&map);
    clv_preamble_free(&preamble);
    clv_text_close(text);
    return count;
}

static void every_way_of_heading_a_table_reads_alike(void **state)
{
    (void)state;
    static const char *const files[] = {
        "# T e\n0.15 2\n0.3 40\n",
        "E TEMPERATURE\n2 0.15\n40 0.3\n",
        "# t T e\n9 0.15 2\n9 0.3 40\n",
        "T[MeV] e(MeV/fm^3)\n150 2000\n300 4e4\n",
        "# T (MeV)  e (GeV fm^{-3})\n150 2\n300 40\n",
        "T/MeV,$\\epsilon$\n150,2\n300,40\n",
        "T_MeV\t\316\265\n150\t2,0\n300\t40,0\n",
        "\"T [MeV]\",\"e\",\"my notes\"\n150,2,\"a, b\"\n300,40,\n",
        "'T';'e';remarks\n0,15;2;checked twice\n0,3;40;\n",
        "T\te\tremarks\n0.15\t2\t\n0.3\t40\ttwo words\n",
        ",T,e\n0,0.15,2\n1,0.3,40\n",
        "# units: MeV GeV/fm^3\n# columns: T e\n150 2\n300 40\n",
        "T,e,n\nMeV,,\n150,2,0\n300,40,0\n",
        "T e\n[MeV] [GeV/fm3]\n150 2\n300 40\n",
        "# T in MeV\n# T e\n150 2\n300 40\n",
        "# 1:T 2:e(T)\n0.15 2\n0.3 40\n",
        "# (1) T (2) e\n# e and T\n0.15 2\n0.3 40\n",
        "T/Tc - e T(MeV)\n1 0 2 150\n2 0 40 300\n",
        "T[MeV] e\n150 2\nT e\n# a remark\n300 40\n",
        "# T e\n0.15 2\n# e T[MeV]\n40 300\n",
        "```csv\nT,e\n0.15,2\n0.3,40\n```\n",
    };
    const double expected[] = {0.15, 2, 0.3, 40};
    for (size_t i = 0; i < CLV_COUNT(files); i++) {
        double values[8] = {0};
        if (read_table(files[i], values) != 4)
            fail_msg("%s", files[i]);
        for (size_t j = 0; j < 4; j++)
            assert_near(values[j], expected[j], 1e-15);
    }
}

static void a_doubtful_table_is_refused_with_the_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"# T/Tc e\n1 2\n", "line 1: the column T/Tc is a ratio"},
        {"# T e/T^4\n1 2\n", "give e itself, in GeV/fm^3"},
        {"# T[K] e\n1 2\n", "in units of 'K'; give it in GeV"},
        {"# T e[fm]\n1 2\n", "in units of 'fm'"},
        {"# T e e\n1 2 3\n", "columns 2 and 3 are both named e"},
        {"# T t\n1 2\n", "no column is named e"},
        {"# T e\n1 2 3\n", "line 2: 3 columns, but line 1 names 2"},
        {"# T e\n1 2\n3\n", "line 3: 1 columns where 2"},
        {"T e\n<0.155 2\n", "line 2: column 1: '<0.155'"},
        {"T,e\n#N/A,2\n", "line 2: column 1: '#N/A'"},
        {"T,e,n\n1,,3\n", "line 2: column 2 is empty"},
        {"T e\n1 2\nabout 2\n3 4\n", "line 3: 'about 2' is not a row"},
        {"T e\n1 2\nT e t\n3 4 5\n", "line 3: only one of this heading"},
    };
    double values[8];
    for (size_t i = 0; i < CLV_COUNT(cases); i++)
        assert_fails_with(read_table(cases[i][0], values), cases[i][1]);
}

static double stated_time(const char *content)
{
    clv_text *text = open_string(content);
    clv_preamble preamble = clv_preamble_read(text);
    const double tau = clv_preamble_number(&preamble, "tau tau0 initialtime", "fm");
    clv_preamble_free(&preamble);
    clv_text_close(text);
    return tau;
}

static void a_setting_is_found_in_any_spelling(void **state)
{
    (void)state;
    static const char *const lines[] = {"# tau = 1.2",
                                        "#tau0=1.2fm",
                                        "# Tau_0: 1.2 fm/c",
                                        "# tau 1.2",
                                        "tau0 [fm];1,2",
                                        "# b=3, tau=1.2, n=2",
                                        "# Initial time = 1.2 fm.",
                                        "# \317\204_0 = 1.2",
                                        "\"# tau = 1.2\",,",
                                        "# dtau = 0.02 tau= 1.2",
                                        "# tau0 = 0.6\n# tau = 1.2"};
    for (size_t i = 0; i < CLV_COUNT(lines); i++)
        assert_near(stated_time(lines[i]), 1.2, 1e-15);
    assert_near(stated_time("# tau = 5 GeV^-1"), 0.9866349, 1e-7);
    assert_true(isnan(stated_time("# tau x y\n# tau_pi = 3")));
    assert_fails_with(stated_time("# tau = 3 GeV"), "line 1: tau is stated in GeV; give it in fm");
}

static void units_convert_by_hbar_c(void **state)
{
    (void)state;
    assert_near(clv_unit_factor("1/fm^4", "GeV/fm^3"), 0.19732698, 1e-7);
    assert_near(clv_unit_factor("fm\342\201\273\302\271", "GeV"), 0.19732698, 1e-7);
    assert_near(clv_unit_factor("GeV^4", "GeV/fm^3"), 130.149, 1e-5);
    assert_near(clv_unit_factor("MeV/c^2", "GeV"), 1e-3, 1e-15);
    assert_true(isnan(clv_unit_factor("10 GeV", "GeV")));
    assert_true(isnan(clv_unit_factor("cm", "fm")));
}

static void brackets_after_a_slash_belong_to_the_unit(void **state)
{
    (void)state;
    clv_headings units = clv_headings_parse("# units: 1 \"1/(GeV fm)\" (fm)", false);
    assert_int_equal(units.count, 3);
    assert_string_equal(units.columns[1].unit, "1/(GeV fm)");
    assert_string_equal(units.columns[2].unit, "fm");
    clv_headings_free(&units);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_heading_a_table_reads_alike),
        cmocka_unit_test(a_doubtful_table_is_refused_with_the_cause),
        cmocka_unit_test(a_setting_is_found_in_any_spelling),
        cmocka_unit_test(units_convert_by_hbar_c),
        cmocka_unit_test(brackets_after_a_slash_belong_to_the_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
