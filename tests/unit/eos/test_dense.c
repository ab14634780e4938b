#include "support.h"

#include "base/memory.h"
#include "base/units.h"
#include "eos/charged_gas.h"
#include "eos/eos.h"
#include "eos/gas.h"
#include "text/text.h"

#include <math.h>

static clv_hadrons *hadrons;
static clv_eos *dense;

static int set_up(void **unused)
{
    (void)unused;
    hadrons = clv_hadrons_load(NULL);
    dense = clv_eos_create("hotqcd-dense", hadrons);
    return 0;
}

static int tear_down(void **unused)
{
    (void)unused;
    clv_eos_free(dense);
    clv_hadrons_free(hadrons);
    return 0;
}

/* The gas that is found from (e, n) is summed again, species by species and without any table. */
static void the_gas_has_the_densities_that_it_was_asked_for(void **unused)
{
    (void)unused;
    static const double cases[][2] = {{0.3037, 0.119}, {0.26, -0.2}, {0.5, 1e-4}, {0.01, 0.008}};
    clv_charged_gas *gas = clv_charged_gas_create(hadrons);
    const clv_grand_ensemble ensemble = {clv_charged_gas_at, gas, CLV_NUCLEAR_CHARGES};
    for (size_t i = 0; i < CLV_COUNT(cases); i++) {
        const double e = cases[i][0], n = cases[i][1];
        clv_multipliers at = {{-1 / 0.15}};
        double pressure = 0;
        assert_true(clv_match_densities(&ensemble, e, n, &at, &pressure));
        double sum_e = 0, sum_p = 0, baryons = 0, strangeness = 0, charge = 0;
        for (size_t j = 0; j < hadrons->species_count; j++) {
            const clv_species *species = &hadrons->species[j];
            const clv_gas part =
                clv_gas_of_species(species, clv_temperature_of(at),
                                   clv_potential_of(species, clv_charge_potentials_of(at)));
            sum_e += part.e;
            sum_p += part.pressure;
            baryons += species->baryon_number * part.density;
            strangeness += species->strangeness * part.density;
            charge += species->charge * part.density;
        }
        assert_near(sum_e, e, 1e-5);
        assert_near(sum_p, pressure, 1e-5);
        assert_near(baryons, n, 1e-5);
        assert_within(strangeness, 0, 1e-5 * fabs(n));
        assert_near(charge, 0.4 * n, 1e-5);
    }
    clv_charged_gas_free(gas);
}

/* From a separate program in Python, which differentiates splines of P(T, mu). */
static void the_crossover_matches_an_independent_calculation(void **unused)
{
    (void)unused;
    static const clv_thermo states[] = {/* e, P, T, s, cs2, n, mu */
                                        {0.082695, 0.0092731, 0.10, 0.59566, 0.1201, 0.054003, 0.6},
                                        {0.055974, 0.010438, 0.12, 0.54086, 0.1738, 0.0075445, 0.2},
                                        {0.51418, 0.075809, 0.14, 3.0948, 0.1967, 0.2612, 0.6},
                                        {0.42676, 0.065002, 0.15, 2.8767, 0.1705, 0.15064, 0.4},
                                        {1.8236, 0.32567, 0.20, 10.7, 0.2178, 0.093536, 0.1},
                                        {2.4113, 0.49749, 0.20, 12.711, 0.2532, 0.61104, 0.6}};
    for (const clv_thermo *expected = states; expected < states + CLV_COUNT(states); expected++) {
        const clv_thermo found = clv_eos_at(dense, expected->e, expected->baryons);
        assert_near(found.pressure, expected->pressure, 5e-4);
        assert_near(found.temperature, expected->temperature, 5e-4);
        assert_near(found.entropy, expected->entropy, 5e-4);
        assert_near(found.mu, expected->mu, 1e-3);
        assert_near(found.cs2, expected->cs2, 0.01);
    }
}

static void free_quarks_have_their_closed_form(void **unused)
{
    (void)unused;
    clv_eos *quarks = clv_eos_create("ideal-dense", hadrons);
    static const double cases[][2] = {{0.2, 1e-6}, {0.3, 0.4}, {0.1, -0.7}, {0.01, 0.02}, {3, 5}};
    for (size_t i = 0; i < CLV_COUNT(cases); i++) {
        const double t = cases[i][0], mu = cases[i][1], pi2 = M_PI * M_PI;
        const double pressure =
            42.25 * pi2 / 90 * pow(t, 4) + 2.5 * (mu * mu * t * t / 18 + pow(mu, 4) / (324 * pi2));
        const double n = 2.5 * (mu * t * t / 9 + pow(mu, 3) / (81 * pi2));
        const clv_thermo found = clv_eos_at(quarks, 3 * pressure / CLV_HBARC3, n / CLV_HBARC3);
        assert_near(found.pressure, pressure / CLV_HBARC3, 1e-6);
        assert_near(found.temperature, t, 1e-5);
        assert_near(found.mu, mu, 1e-4);
        assert_near(found.cs2, 1.0 / 3, 1e-4);
    }
    clv_eos_free(quarks);
}

static void without_baryons_nothing_changes(void **unused)
{
    (void)unused;
    clv_eos *neutral = clv_eos_create("hotqcd", hadrons);
    for (int power = -12; power < 8; power++) {
        const double e = pow(10, power);
        const clv_thermo expected = clv_eos_at_energy(neutral, e), found = clv_eos_at(dense, e, 0);
        assert_memory_equal(&found, &expected, sizeof found);
        const clv_thermo near = clv_eos_at(dense, e, 1e-9 * clv_eos_largest_density(dense, e));
        assert_near(near.pressure, expected.pressure, 1e-7);
        assert_near(near.cs2, expected.cs2, 1e-5);
    }
    clv_eos_free(neutral);
}

/* P(T, mu) is convex where s(e, n) is concave. The slopes of that are 1/T and -mu/T. */
static void check_stability(const clv_eos *eos, double e, double n)
{
    const double de = 1e-3 * e, dn = 1e-3 * n;
    const clv_thermo here = clv_eos_at(eos, e, n);
    const clv_thermo hotter = clv_eos_at(eos, e + de, n), denser = clv_eos_at(eos, e, n + dn);
    const double alpha = here.mu / here.temperature;
    const double s_ee = (1 / hotter.temperature - 1 / here.temperature) / de;
    const double s_en = (1 / denser.temperature - 1 / here.temperature) / dn;
    const double s_ne = (alpha - hotter.mu / hotter.temperature) / de;
    const double s_nn = (alpha - denser.mu / denser.temperature) / dn;
    assert_true(s_ee < 0 && s_ee * s_nn > s_en * s_ne);
    assert_true(here.cs2 > 0.04 && here.cs2 < 1.0 / 3);

    const double squeeze = 1e-3; /* along the adiabat, where s/n must stay */
    const clv_thermo next = clv_eos_at(eos, e + squeeze * (e + here.pressure), n * (1 + squeeze));
    assert_near(next.entropy / here.entropy - 1, squeeze, 0.03);
}

static void matter_is_stable_between_the_nodes_too(void **unused)
{
    (void)unused;
    for (int i = 0; i < 400; i++)
        for (int j = 1; j < 100; j++) {
            const double e = 2e-4 * pow(5e6, i / 400.0);
            check_stability(dense, e, clv_eos_largest_density(dense, e) * j / 100);
        }
}

static void antimatter_mirrors_matter_and_the_edge_holds(void **unused)
{
    (void)unused;
    const double edge = clv_eos_largest_density(dense, 1);
    const clv_thermo at_edge = clv_eos_at(dense, 1, edge), beyond = clv_eos_at(dense, 1, -9 * edge);
    assert_true(at_edge.mu > 0.7 && beyond.mu == -at_edge.mu && beyond.baryons == -edge);
    assert_true(beyond.pressure == at_edge.pressure && beyond.entropy == at_edge.entropy);
    assert_true(clv_eos_at(dense, 0, 1).pressure == 0);
}

/* A state beyond the table counts with the density at the edge, at its temperature. */
static void the_density_is_within_five_per_cent_of_the_lattice(void **unused)
{
    (void)unused;
    clv_text *table = clv_text_open(shared_data("dense/lattice-wb-finite-mu-neutral.dat"));
    double squares = 0, covered_squares = 0;
    int count = 0, covered = 0;
    while (clv_text_next(table)) {
        const double x = clv_text_real(table, 0), temperature = clv_text_real(table, 1) / 1000;
        if (x == 0)
            continue;
        clv_thermo state;
        const bool is_covered = clv_eos_at_potential(dense, temperature, x * temperature, &state);
        assert_true(is_covered || x * temperature > 0.7);
        const double scaled = state.baryons * CLV_HBARC3 / pow(temperature, 3);
        const double square = pow(scaled / clv_text_real(table, 4) - 1, 2);
        squares += square;
        count++;
        covered_squares += is_covered ? square : 0;
        covered += is_covered;
    }
    clv_text_close(table);
    print_message("# %.2f %% rms at %d states, and %.2f %% at the %d within the table\n",
                  100 * sqrt(squares / count), count, 100 * sqrt(covered_squares / covered),
                  covered);
    assert_within(sqrt(covered_squares / covered), 0, 0.05);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_gas_has_the_densities_that_it_was_asked_for),
        cmocka_unit_test(the_crossover_matches_an_independent_calculation),
        cmocka_unit_test(free_quarks_have_their_closed_form),
        cmocka_unit_test(without_baryons_nothing_changes),
        cmocka_unit_test(matter_is_stable_between_the_nodes_too),
        cmocka_unit_test(antimatter_mirrors_matter_and_the_edge_holds),
        cmocka_unit_test(the_density_is_within_five_per_cent_of_the_lattice)};
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
