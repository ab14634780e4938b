/* The syntax of a table of multiplets, and its expansion into charge states. */
#include "branching.h"

#include "base/memory.h"

#include <stdio.h>

enum { X0 = 9113, X_PLUS = 9213 };

/* What a test adds begins on line 5. */
static clv_hadrons *load_with(const char *lines)
{
    char content[1024];
    snprintf(content, sizeof content,
             "gamma 1 0 0 | 22 | 0 | 0\n"
             "pi 0 0 0 | -211 111 211 | 0.14 0.135 0.14 | 0\n"
             "K 0 0 1 | 311 321 | 0.498 0.494 | 0\n"
             "N 1/2 1 0 | 2112=n 2212=p | 0.94 | 0\n%s\n",
             lines);
    return clv_hadrons_load(scratch_file("mine.txt", content));
}

#define SINGLET "X 1 0 0 | 9113 | 2 | 0.1\n"
#define TRIPLET "X 1 0 0 | -9213 9113 9213 | 2 | 0.1\n"
#define DOUBLET "X 1/2 1 0 | 12112 12212 | 2 | 0.1\n"

static void states_get_names_charges_and_antiparticles(void **state)
{
    (void)state;
    clv_hadrons *table = load_with("");
    assert_int_equal(table->species_count, 12);
    const clv_species *kaon = clv_hadrons_find(table, -321);
    assert_string_equal(kaon->name, "K-");
    assert_true(kaon->charge == -1 && kaon->strangeness == -1 && kaon->mass == 0.494);
    assert_string_equal(clv_hadrons_find(table, -311)->name, "anti-K0");
    assert_string_equal(clv_hadrons_find(table, -2212)->name, "anti-p");
    assert_int_equal(clv_hadrons_find(table, 22)->degeneracy, 2);
    clv_hadrons_free(table);
}

/* Three pions make I = 1 in three ways. In the symmetric one, 3 pi0 has the share 3/5 and
 * pi+ pi+ pi- 4/5; in the two of mixed symmetry, 0 and 1/2. */
static void many_bodies_average_over_the_couplings(void **state)
{
    (void)state;
    clv_hadrons *table = load_with(TRIPLET "1 pi pi pi");
    assert_near(BRANCHING(table, X0, 111, 111, 111), 1.0 / 5, 1e-12);
    assert_near(BRANCHING(table, X_PLUS, 211, 211, -211), 3.0 / 5, 1e-12);
    clv_hadrons_free(table);

    table = load_with(SINGLET "0.5 pi pi pi | 0.5 pi pi pi pi");
    assert_near(BRANCHING(table, X0, 211, -211, 111), 0.5, 1e-12);
    /* <0000|P|0000> = 1/9 + 4/45 for pairs of isospin 0 and 2, shared among three couplings */
    assert_near(BRANCHING(table, X0, 111, 111, 111, 111), 0.5 / 15, 1e-12);
    clv_hadrons_free(table);
}

static void brackets_fix_the_isospin_of_a_group(void **state)
{
    (void)state;
    clv_hadrons *table = load_with(DOUBLET "0.4 N [pi pi]0 | ~0.6 [pi pi]1 N");
    assert_near(BRANCHING(table, 12212, 2212, 111, 111), 0.4 / 3, 1e-12);
    assert_near(BRANCHING(table, 12212, 2112, 211, 111), 0.6 * 2 / 3, 1e-12);
    assert_near(BRANCHING(table, 12212, 2212, 211, -211), 0.4 * 2 / 3 + 0.6 / 3, 1e-12);
    clv_hadrons_free(table);
}

static void conjugate_channels_are_implied(void **state)
{
    (void)state;
    clv_hadrons *table = load_with(TRIPLET "rest K* anti-K | 0.1 pi+ gamma | 0.2 K+ anti-K0 pi-\n"
                                           "K* 1 0 1 | 313 323 | 0.89 | 0.05\n1 K pi");
    assert_near(BRANCHING(table, -X_PLUS, -211, 22), 0.1, 1e-12);
    assert_near(BRANCHING(table, X_PLUS, 323, -311), 0.9 / 2, 1e-12);
    assert_near(BRANCHING(table, X_PLUS, 321, -313), 0.9 / 2, 1e-12);
    assert_near(BRANCHING(table, X0, -321, 311, 211), 0.2 / 2, 1e-12);
    assert_near(BRANCHING(table, X0, -313, 311), 0.8 / 4, 1e-12);
    clv_hadrons_free(table);
}

/* N rho is closed at 1.5 GeV and opens as N pi pi; N N anti-N cannot be opened. */
static void closed_channels_are_opened_or_dropped(void **state)
{
    (void)state;
    clv_hadrons *table = load_with("rho 1 0 0 | -213 113 213 | 0.775 | 0.15\n1 pi pi\n"
                                   "X 1/2 1 0 | 12112 12212 | 1.5 | 0.1\n"
                                   "0.2 N pi | 0.6 N rho | 0.2 N N anti-N");
    clv_hadrons *opened = clv_hadrons_with_open_channels(table, NULL);
    assert_near(BRANCHING(table, 12212, 2112, 213), 0.6 * 2 / 3, 1e-12);
    assert_near(BRANCHING(opened, 12212, 2112, 211, 111), 0.75 * 2 / 3, 1e-12);
    assert_near(BRANCHING(opened, 12212, 2112, 211), 0.25 * 2 / 3, 1e-12);
    clv_hadrons_free(opened);
    clv_hadrons_free(table);
}

static const char *const refused[][2] = {
    {"X 1 0 0 9113 2 0", "mine.txt: line 5: expected 'name J B S | codes"},
    {"X 1 0 0 | 9113 | 2 | 0 | 1 pi pi", "line 5: expected 'name J B S | codes"},
    {"X 1/3 0 0 | 9113 | 2 | 0", "line 5: '1/3' is not a spin"},
    {"X 1/2 0 0 | 9113 | 2 | 0", "line 5: spin 1/2 does not go with B = 0"},
    {"X 1 0 0 | 9113 9213 | 2 | 0", "line 5: 2 codes with B = 0 and S = 0 give half-integer"},
    {"X 1 0 0 | 1 2 3 4 5 | 2 | 0", "line 5: 5 codes"},
    {"X 1 0 0 | 9x13 | 2 | 0", "line 5: '9x13' is not a PDG code"},
    {"X 1 0 0 | 111 | 2 | 0", "line 5: the code 111 is taken by pi0"},
    {"X 1 0 0 | -111 | 2 | 0", "line 5: the code 111 is taken by pi0"},
    {"p 1 0 0 | 9113 | 2 | 0", "line 5: the name p is taken"},
    {"X] 1 0 0 | 9113 | 2 | 0", "line 5: 'X]' cannot be a name"},
    {"X 1 0 0 | 9113 | 0 | 0", "line 5: X has mass 0"},
    {"X 1 0 0 | 9113 | nan | 0", "line 5: column 8: 'nan' is not a finite number"},
    {"X 1 0 0 | -9213 9113 9213 | 2 2 | 0", "line 5: 2 masses or widths for 3 charge states"},
    {"X 1 0 0 | -9213 9113 9213 | 2 2 3 | 0", "line 5: X- is the antiparticle of X+"},
    {SINGLET, "line 5: X has a width but no decay"},
    {SINGLET "0.9 pi pi", "line 5: the branchings of X add up to 0.9"},
    {TRIPLET "1 pi pi | 0.1 pi0 gamma", "line 5: the branchings of X0 add up to 1.1"},
    {SINGLET "1 pi pi\nrest K anti-K", "line 7: the other channels leave no rest"},
    {SINGLET "60 pi pi", "line 6: '60' is not a branching"},
    {SINGLET "1 pi", "line 6: a channel is a branching and 2 to 4 daughters"},
    {SINGLET "0.5 pi pi 0.5 K anti-K", "line 6: a channel is a branching and 2 to 4 daughters"},
    {SINGLET "1 pi pion", "line 6: no hadron is named 'pion'"},
    {SINGLET "1 K K", "line 6: X has B = 0 and S = 0, but K K has B = 0 and S = 2"},
    {SINGLET "1 N pi", "line 6: X has B = 0 and S = 0, but N pi has B = 1"},
    {SINGLET "1 pi+ pi0", "line 6: no state of X has the charge of pi+ pi0"},
    {SINGLET "1 pi pi0", "line 6: pi pi0 mixes multiplets and charge states"},
    {SINGLET "1 pi gamma", "line 6: isospin forbids the decay of X into pi gamma"},
    {DOUBLET "1 N [pi pi]2", "line 6: isospin forbids"},
    {DOUBLET "1 N [pi pi", "line 6: misplaced brackets"},
    {DOUBLET "1 N [pi pi]", "line 6: misplaced brackets"},
    {SINGLET "1 [pi pi]0 [pi pi]0", "line 6: misplaced brackets"},
    {SINGLET "1 [pi+ pi-]0 pi0", "line 6: brackets around charge states"},
    {SINGLET "1 X gamma", "mine.txt: the decays of 9113 form a cycle"}};

static void bad_input_is_refused_with_file_line_and_cause(void **state)
{
    (void)state;
    for (size_t i = 0; i < CLV_COUNT(refused); i++)
        assert_fails_with(load_with(refused[i][0]), refused[i][1]);
    assert_fails_with(clv_hadrons_load(scratch_file("mine.txt", "0.5 pi pi | 0.5 K anti-K\n")),
                      "line 1: a channel before any hadron");
    assert_fails_with(
        clv_hadrons_load(scratch_file("mine.txt", "Mine\n" SINGLET "0.5 a b | rest c d")),
        "line 1: expected 'name J B S");
    assert_fails_with(clv_hadrons_load(scratch_file("mine.txt", "# empty\n")), "no species found");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(states_get_names_charges_and_antiparticles),
        cmocka_unit_test(many_bodies_average_over_the_couplings),
        cmocka_unit_test(brackets_fix_the_isospin_of_a_group),
        cmocka_unit_test(conjugate_channels_are_implied),
        cmocka_unit_test(closed_channels_are_opened_or_dropped),
        cmocka_unit_test(bad_input_is_refused_with_file_line_and_cause)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
