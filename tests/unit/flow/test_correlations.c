/* Planted fluctuations, and correlations between them, are recovered. */
#include "toy.h"

static double either_sign(gsl_rng *random)
{
    return gsl_rng_uniform(random) < 0.5 ? 1 : -1;
}

/* Bessel-Gaussian flow: a fixed vector plus a Gaussian one. Then every cumulant above the second
 * gives the fixed one. */
static void add_gaussian_flow(gsl_rng *random, toy_shape *shape)
{
    shape->v[2] =
        hypot(shape->v[2] + gsl_ran_gaussian(random, 0.07), gsl_ran_gaussian(random, 0.07));
}

static void higher_cumulants_remove_gaussian_fluctuations(void **state)
{
    (void)state;
    toy_write(&(toy){3000, 1, 150, 1, {[2] = 0.2}, .vary = add_gaussian_flow}, 1);
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, -1, 1);
    for (int has_gap = 0; has_gap < 2; has_gap++, cuts.gap = 0.1) {
        const toy_table table = analyse("vn", &cuts);
        check_cell(&table, 1, 0, sqrt(0.2 * 0.2 + 2 * 0.07 * 0.07), 0.003);
        check_cell(&table, 1, 1, 0.2, 0.004);
        check_cell(&table, 1, 4, 0.2, 0.004);
        check_cell(&table, 1, 5, 0.2, 0.004);
    }
}

/* v3 is low where v2 is high, and v4 high. */
static void tie_sizes(gsl_rng *random, toy_shape *shape)
{
    const double sign = either_sign(random);
    shape->v[2] = sqrt(0.03 * (1 + 0.8 * sign));
    shape->v[3] = sqrt(0.02 * (1 - 0.6 * sign));
    shape->v[4] = sqrt(0.01 * (1 + 0.5 * sign));
}

static void symmetric_cumulants_are_recovered(void **state)
{
    (void)state;
    toy_write(&(toy){600, 1, 800, 1, .vary = tie_sizes}, 2);
    const clv_cuts cuts = cuts_in(CLV_ALONG_ETA, -1, 1);
    const toy_table table = analyse("sc", &cuts);
    check_cell(&table, 0, 0, -0.03 * 0.8 * 0.02 * 0.6, 1.5e-5);
    check_cell(&table, 0, 1, 0.03 * 0.8 * 0.01 * 0.5, 1e-5);
    check_cell(&table, 0, 3, 0, 4e-6);
    check_cell(&table, 0, 5, -0.8 * 0.6, 0.03);
    check_cell(&table, 0, 6, 0.8 * 0.5, 0.03);
    check_cell(&table, 0, 7, -0.6 * 0.5, 0.03);
}

static const double chi[] = {1.2, 1.6, 2.5, 1.4}, linear = 0.04;

static void respond(gsl_rng *random, toy_shape *shape)
{
    (void)random;
    double complex flow[CLV_HARMONICS + 1];
    for (int n = 2; n <= CLV_HARMONICS; n++)
        flow[n] = shape->v[n] * cexp(CMPLX(0, n * shape->planes[n]));
    flow[4] += chi[0] * flow[2] * flow[2];
    flow[5] += chi[1] * flow[2] * flow[3];
    flow[6] += chi[2] * flow[2] * flow[2] * flow[2] + chi[3] * flow[3] * flow[3];
    for (int n = 4; n <= CLV_HARMONICS; n++) {
        shape->v[n] = cabs(flow[n]);
        shape->planes[n] = carg(flow[n]) / n;
    }
}

static void nonlinear_response_is_recovered(void **state)
{
    (void)state;
    const double v2 = 0.17, v3 = 0.13, sources[] = {v2 * v2, v2 * v3, v2 * v2 * v2, v3 * v3};
    toy_write(&(toy){600, 1, 1500, 1, {0, 0, v2, v3, linear, linear}, .vary = respond}, 3);
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, -1, 1);
    cuts.gap = 0;
    const toy_table table = analyse("nonlinear", &cuts);
    for (size_t i = 0; i < 4; i++) {
        check_cell(&table, 0, i, chi[i], 0.15 * chi[i]);
        check_cell(&table, 0, 8 + i, chi[i] * sources[i], 0.002);
    }
    for (size_t i = 0; i < 2; i++) {
        check_cell(&table, 0, 4 + i, chi[i] * sources[i] / hypot(linear, chi[i] * sources[i]),
                   0.03);
        check_cell(&table, 0, 12 + i, linear, 0.002);
    }
}

/* Three independent signs: one moves the multiplicity, v2^2 and pT, one v2^2 and pT, and one pT. */
static void tie_flow_to_pt(gsl_rng *random, toy_shape *shape)
{
    const double size = either_sign(random), common = either_sign(random);
    shape->particles *= 1 + 0.5 * size;
    shape->v[2] = sqrt(0.1 + 0.04 * common - 0.03 * size);
    shape->pt_factor = 1 + 0.06 * common + 0.08 * either_sign(random) + 0.1 * size;
}

static void flow_against_mean_pt_is_recovered(void **state)
{
    (void)state;
    toy_write(&(toy){1000, 2, 400, 1, .vary = tie_flow_to_pt}, 4);
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, -1, 1);
    cuts.gap = 0.6;
    const toy_table table = analyse("rho", &cuts);
    check_cell(&table, 0, 0, 0.06 / hypot(0.06, 0.08), 0.04);
    check_cell(&table, 0, 3, (0.04 * 0.06 - 0.03 * 0.1) / (0.05 * sqrt(0.02)), 0.04);
}

static void vary_pt(gsl_rng *random, toy_shape *shape)
{
    shape->pt_factor = 1 + 0.05 * either_sign(random);
}

static void pt_fluctuation_and_transverse_energy_are_recovered(void **state)
{
    (void)state;
    toy_write(&(toy){1000, 2, 200, 1, .vary = vary_pt}, 5);
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, -1, 1);
    const toy_table table = analyse("pt-fluctuation", &cuts);
    check_cell(&table, 0, 0, 0.05, 0.002);

    /* Half of the particles are pi+, whose E sin(theta) is sqrt(pT^2 + (m/cosh eta)^2). */
    toy_write(&(toy){1000, 2, 200, 1}, 5);
    double et = 0;
    for (int i = 0; i < 1000; i++)
        for (int j = 0; j < 20; j++) {
            const double pt = 0.01 * (i + 0.5), eta = 0.05 * (j + 0.5);
            et += 0.01 * 0.05 * gsl_ran_gamma_pdf(pt, 2, toy_mean_pt / 2) *
                  hypot(pt, 0.14 / cosh(eta));
        }
    cuts.particles.species = (clv_species_set){.is_list = true, .count = 1, .pdg = {211}};
    const toy_table energy = analyse("et", &cuts);
    check_cell(&energy, 0, 0, 50 * et, 0.1);
}

static void turn_with_pt(gsl_rng *random, toy_shape *shape)
{
    shape->turn_per_gev = 0.4 * either_sign(random);
}

/* The bins are so narrow that their flow points as at their centres. */
static void a_turn_with_pt_is_recovered(void **state)
{
    (void)state;
    toy_write(&(toy){200, 1, 5000, 1, {0, 0, 0.25, 0.2}, .vary = turn_with_pt}, 6);
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, -1, 1);
    set_bins(&cuts, CLV_ALONG_PT, (clv_range){0.2, 1.1}, 9);
    cuts.reference = charged_in(CLV_ALONG_PT, 1, 1.1);
    for (int has_gap = 0; has_gap < 2; has_gap++, cuts.gap = 0.1) {
        const toy_table table = analyse("rn-pt", &cuts);
        for (size_t bin = 0; bin < 8; bin++)
            for (size_t n = 2; n <= 3; n++)
                check_cell(&table, bin, n - 2, cos((double)n * 0.4 * (0.8 - 0.1 * (double)bin)),
                           0.025);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(higher_cumulants_remove_gaussian_fluctuations),
        cmocka_unit_test(symmetric_cumulants_are_recovered),
        cmocka_unit_test(nonlinear_response_is_recovered),
        cmocka_unit_test(flow_against_mean_pt_is_recovered),
        cmocka_unit_test(pt_fluctuation_and_transverse_energy_are_recovered),
        cmocka_unit_test(a_turn_with_pt_is_recovered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
