#include "support.h"

#include "base/memory.h"
#include "base/random.h"
#include "initial/models/centrality.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

static const clv_trento_parameters usual = {
    .p = 0, .k = 1, .nucleon = {1, 0.5}, .cross_section = 6.4};

static const clv_shape *shape_of(const char *name)
{
    const clv_shape *shape = clv_shapes;
    while (strcmp(shape->name, name) != 0)
        shape++;
    return shape;
}

static double radius2(clv_nucleon at)
{
    return at.x * at.x + at.y * at.y + at.z * at.z;
}

static double mean_radius2(const char *name, double minimum_distance, int draws)
{
    clv_nucleus *nucleus = clv_nucleus_create(shape_of(name), minimum_distance);
    gsl_rng *random = clv_random_create();
    const size_t size = clv_nucleus_size(nucleus);
    double sum = 0;
    for (int k = 0; k < draws; k++) {
        clv_nucleon nucleons[CLV_MOST_NUCLEONS];
        clv_nucleus_draw(nucleus, random, nucleons);
        for (size_t i = 0; i < size; i++)
            sum += radius2(nucleons[i]);
    }
    gsl_rng_free(random);
    clv_nucleus_free(nucleus);
    return sum / draws / (double)size;
}

static void nuclei_have_their_radii(void **state)
{
    /* A Fermi density has <r^2> = 3/5 R^2 + 7/5 (pi a)^2, and a deformation adds 21/(20 pi) (beta
     * R)^2. */
    const double lead = 0.6 * 6.62 * 6.62 + 1.4 * gsl_pow_2(M_PI * 0.546);
    assert_near(mean_radius2("Pb", 0, 400), lead, 0.006);
    assert_near(mean_radius2("Pb", 1.2, 400), lead, 0.006);
    const double uranium = 0.6 * 6.81 * 6.81 + 1.4 * gsl_pow_2(M_PI * 0.6);
    assert_near(mean_radius2("U", 0, 400),
                uranium + 1.05 / M_PI * 6.81 * 6.81 * (0.28 * 0.28 + 0.093 * 0.093), 0.008);
    assert_near(sqrt(mean_radius2("O", 0, 4000)), 2.730, 0.006); /* [DeVries1987] */
    assert_near(sqrt(mean_radius2("Ne", 0, 4000)), 3.040, 0.006);
    assert_near(sqrt(mean_radius2("C", 0, 6000)), 2.455, 0.006); /* [DeJager1974] */
    assert_near(sqrt(mean_radius2("He4", 0, 20000)), 1.71, 0.006);

    const double a = 0.228, b = 1.18; /* the moments of Hulthen's three exponentials */
    const double norm = 1 / (2 * a) - 2 / (a + b) + 1 / (2 * b);
    const double second = 2 / gsl_pow_3(2 * a) - 4 / gsl_pow_3(a + b) + 2 / gsl_pow_3(2 * b);
    assert_near(mean_radius2("d", 0, 100000), second / norm / 4, 0.02);
}

/* The squared quadrupole moment per nucleon, from distinct pairs, which no rotation changes. */
static double quadrupole2(const clv_nucleon *at, size_t size, double *closest)
{
    double sum = 0;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < i; j++) {
            const double dot = at[i].x * at[j].x + at[i].y * at[j].y + at[i].z * at[j].z;
            sum += 3 * dot * dot - radius2(at[i]) * radius2(at[j]);
            *closest = fmin(*closest, sqrt(radius2(at[i]) + radius2(at[j]) - 2 * dot));
        }
    return sum / (double)(size * (size - 1));
}

static void uranium_is_deformed_and_keeps_its_nucleons_apart(void **state)
{
    enum { DRAWS = 300 };
    double moment = 0, norm = 0; /* <r^2 P2(cos theta)> by quadrature */
    for (int i = 0; i < 400; i++)
        for (int j = 0; j < 100; j++) {
            const double r = 0.05 * (i + 0.5), c = 0.01 * (j + 0.5);
            const double weight = r * r * clv_shape_density(shape_of("U"), r, c);
            moment += weight * r * r * (1.5 * c * c - 0.5);
            norm += weight;
        }
    assert_true(moment / norm > 3 / sqrt(20 * M_PI) * 0.28 * 6.81 * 6.81); /* first order in beta */

    clv_nucleus *nucleus = clv_nucleus_create(shape_of("U"), 0.4);
    gsl_rng *random = clv_random_create();
    double mean = 0, closest = INFINITY;
    for (int k = 0; k < DRAWS; k++) {
        clv_nucleon nucleons[CLV_MOST_NUCLEONS];
        clv_nucleus_draw(nucleus, random, nucleons);
        mean += quadrupole2(nucleons, 238, &closest) / DRAWS;
    }
    assert_near(sqrt(mean), moment / norm, 0.04);
    assert_within(closest, 0.405, 0.005);
    gsl_rng_free(random);
    clv_nucleus_free(nucleus);
}

/* The mean squared width of a nucleon is v^2 plus that of its constituents' positions. */
static void constituents_have_the_width_of_their_nucleon(void **state)
{
    enum { DRAWS = 40000, COUNT = 3 };
    const clv_nucleon_structure recentred = clv_nucleon_of_width(0.9, COUNT, 0.4);
    const clv_nucleon_structure as_drawn = {COUNT, 0.4, 0.8, false};
    gsl_rng *random = clv_random_create();
    for (int is_recentred = 0; is_recentred <= 1; is_recentred++) {
        double squares = 0, centres = 0;
        for (int i = 0; i < DRAWS; i++) {
            clv_constituent at[COUNT];
            clv_draw_constituents(is_recentred ? &recentred : &as_drawn, &(clv_nucleon){1, -2}, 1,
                                  random, at);
            for (size_t k = 0; k < COUNT; k++)
                squares += (gsl_pow_2(at[k].x - 1) + gsl_pow_2(at[k].y + 2)) / (2 * COUNT * DRAWS);
            centres += gsl_pow_2((at[0].x + at[1].x + at[2].x) / COUNT - 1) / DRAWS;
        }
        assert_near(squares, is_recentred ? 0.81 - 0.16 : 0.64, 0.01);
        assert_within(centres, is_recentred ? 0 : 0.64 / COUNT, 0.004);
    }
    gsl_rng_free(random);
}

static void protons_collide_with_the_given_cross_section(void **state)
{
    enum { TRIALS = 200000 };
    const clv_nucleon_structure structures[] = {{1, 0.15},
                                                {1, 0.5},
                                                {1, 1.2},
                                                {4, 0.5},
                                                {6, 0.43, 0.81, false},
                                                clv_nucleon_of_width(0.6, 3, 0.1)};
    clv_nucleus *proton = clv_nucleus_create(shape_of("p"), 0);
    gsl_rng *random = clv_random_create();
    for (size_t k = 0; k < CLV_COUNT(structures); k++) {
        const clv_trento_parameters parameters = {0, 1, structures[k], 4.23};
        const clv_trento model = clv_trento_create(&parameters, proton, proton);
        const double largest = clv_trento_largest_b(&model);
        double area = 0;
        for (int i = 0; i < TRIALS; i++) {
            const double b = largest * (i + 0.5) / TRIALS;
            clv_constituent drawn[CLV_SIDES][CLV_MOST_CONSTITUENTS];
            for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++)
                clv_draw_constituents(&structures[k], &(clv_nucleon){0}, 1, random, drawn[side]);
            clv_collision collision;
            if (clv_trento_collide(&model, drawn[0], drawn[1], b, random, &collision))
                area += 2 * M_PI * b * largest / TRIALS;
        }
        assert_near(area, 4.23, 0.015);
    }
    gsl_rng_free(random);
    clv_nucleus_free(proton);
}

/* The mean number of nucleons of `own` that take part, from the chance of every pair. */
static double expected_participants(const clv_trento *model, clv_side side,
                                    const clv_constituent *own, const clv_constituent *other,
                                    double shift)
{
    const size_t each = model->parameters.nucleon.constituents;
    const size_t mass = clv_nucleus_size(model->nuclei[side]);
    double log_miss[CLV_MOST_NUCLEONS] = {0}, sum = 0;
    for (size_t i = 0; i < each * mass; i++)
        for (size_t j = 0; j < each * clv_nucleus_size(model->nuclei[!side]); j++) {
            const double part =
                hypot(own[i].x + shift - other[j].x, own[i].y - other[j].y) / model->range;
            if (part < 1)
                log_miss[own[i].nucleon] += log(model->miss[(int)(part * part * CLV_MISS_BINS)]);
        }
    for (size_t i = 0; i < mass; i++)
        sum -= expm1(log_miss[i]);
    return sum;
}

static void check_participants(const clv_trento *model, gsl_rng *random)
{
    enum { TRIALS = 5000 };
    const clv_nucleon_structure *structure = &model->parameters.nucleon;
    static clv_constituent drawn[CLV_SIDES][CLV_MOST_GAUSSIANS];
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++) {
        clv_nucleon nucleons[CLV_MOST_NUCLEONS];
        clv_nucleus_draw(model->nuclei[side], random, nucleons);
        clv_draw_constituents(structure, nucleons, clv_nucleus_size(model->nuclei[side]), random,
                              drawn[side]);
    }
    double counts[CLV_SIDES] = {0};
    for (int i = 0; i < TRIALS; i++) {
        clv_collision collision;
        clv_trento_collide(model, drawn[0], drawn[1], 6, random, &collision);
        for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++)
            counts[side] +=
                (double)collision.count[side] / (double)structure->constituents / TRIALS;
    }
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++)
        assert_near(counts[side],
                    expected_participants(model, side, drawn[side], drawn[!side], side ? -6 : 6),
                    0.005);
}

static void the_fast_search_finds_the_participants_of_all_pairs(void **state)
{
    clv_nucleus *oxygen = clv_nucleus_create(shape_of("O"), 0),
                *gold = clv_nucleus_create(shape_of("Au"), 0);
    gsl_rng *random = clv_random_create();
    clv_trento_parameters parameters = usual;
    for (size_t count = 1; count <= 3; count += 2) {
        parameters.nucleon = clv_nucleon_of_width(0.8, count, count > 1 ? 0.3 : 0.8);
        const clv_trento model = clv_trento_create(&parameters, oxygen, gold);
        check_participants(&model, random);
    }
    gsl_rng_free(random);
    clv_nucleus_free(oxygen);
    clv_nucleus_free(gold);
}

static void the_generalised_mean_has_its_special_cases(void **state)
{
    assert_near(clv_generalised_mean(1, 2, 8), 5, 1e-14);
    assert_near(clv_generalised_mean(0, 2, 8), 4, 1e-14);
    assert_near(clv_generalised_mean(1e-6, 2, 8), 4, 1e-6);
    assert_near(clv_generalised_mean(-1, 8, 2), 3.2, 1e-14);
    assert_near(clv_generalised_mean(100, 1e-9, 1e9), 1e9 * pow(0.5, 0.01), 1e-14);
    assert_near(clv_generalised_mean(1, 0, 8), 4, 1e-14);
    assert_true(clv_generalised_mean(-1, 0, 8) == 0 && clv_generalised_mean(1, 0, 0) == 0);
}

static void two_nucleons_give_the_moments_of_gaussians(void **state)
{
    const clv_collision pair = {.count = {1, 1}, .gaussians = {{{1.3, 2.4, 2}}, {{0.7, 1.6, 2}}}};
    clv_trento_parameters parameters = usual; /* the two are 1 fm apart */
    clv_profile thickness = clv_reduced_thickness_at(&parameters, &pair, 0.5);
    assert_near(clv_plane_integral(&thickness), 2 * exp(-1 / (8 * 0.25)), 1e-3);
    free(thickness.values);

    parameters.p = 1;
    thickness = clv_reduced_thickness_at(&parameters, &pair, 0.5);
    const clv_moments moments = clv_plane_moments(&thickness);
    assert_near(clv_plane_integral(&thickness), 2, 1e-5);
    assert_near(moments.x, 1, 1e-5);
    assert_near(moments.y, 2, 1e-5);
    assert_near(moments.eccentricity[2], 0.25 / (0.25 + 2 * 0.25), 1e-4);
    assert_within(moments.eccentricity[3], 0, 1e-4);
    assert_within(moments.angle[2], atan2(0.8, 0.6) - M_PI / 2, 1e-4);
    free(thickness.values);
}

/* Independent collisions on the fine grid must fall evenly into the calibration's percentiles, and
 * a class must not lose those that its range of b rejects. */
static void percentiles_are_uniform(void **state)
{
    enum { EVENTS = 6000 };
    clv_nucleus *deuteron = clv_nucleus_create(shape_of("d"), 0),
                *oxygen = clv_nucleus_create(shape_of("O"), 0);
    const clv_trento model =
        clv_trento_create(&(clv_trento_parameters){0.5, 2, {1, 0.7}, 5}, deuteron, oxygen);
    const clv_centrality centrality = clv_centrality_calibrate(&model, 0.5);
    const clv_event_class all = {&centrality, {0, 100}, {0, clv_trento_largest_b(&model)}};
    const clv_event_class central = clv_select_class(&model, &centrality, (clv_range){0, 10});
    assert_true(central.b.high < 0.7 * all.b.high);
    double below[10] = {0};
    for (int i = 0; i < EVENTS; i++) {
        clv_trento_event event;
        clv_trento_generate(&model, &all, 7, i, &event);
        for (int decile = 1; decile < 10; decile++)
            below[decile] += (event.percentile < 10 * decile) / (double)EVENTS;
        assert_true(event.percentile > 10 || event.collision.b < central.b.high);
    }
    for (int decile = 1; decile < 10; decile++)
        assert_within(below[decile], 0.1 * decile, 0.02);
    free(centrality.ranking);
    clv_nucleus_free(deuteron);
    clv_nucleus_free(oxygen);
}

/* The cuts that CLVisc stores for its TRENTo. */
static void an_unfolded_skin_gives_the_cuts_of_clvisc(void **state)
{
    static const double percentiles[] = {5, 10, 20, 30}, cuts[] = {145.2, 118.8, 80.5, 53.7};
    const clv_shape shape = clv_shape_unfolded(shape_of("Pb"), usual.nucleon.width);
    clv_nucleus *lead = clv_nucleus_create(&shape, 0);
    const clv_trento model = clv_trento_create(&usual, lead, lead);
    const clv_centrality centrality = clv_centrality_calibrate(&model, 1);
    for (size_t i = 0; i < 4; i++) {
        assert_true(clv_centrality_percentile(&centrality, 1.02 * cuts[i]) < percentiles[i]);
        assert_true(clv_centrality_percentile(&centrality, 0.98 * cuts[i]) > percentiles[i]);
    }
    free(centrality.ranking);
    clv_nucleus_free(lead);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nuclei_have_their_radii),
        cmocka_unit_test(uranium_is_deformed_and_keeps_its_nucleons_apart),
        cmocka_unit_test(constituents_have_the_width_of_their_nucleon),
        cmocka_unit_test(protons_collide_with_the_given_cross_section),
        cmocka_unit_test(the_fast_search_finds_the_participants_of_all_pairs),
        cmocka_unit_test(the_generalised_mean_has_its_special_cases),
        cmocka_unit_test(two_nucleons_give_the_moments_of_gaussians),
        cmocka_unit_test(percentiles_are_uniform),
        cmocka_unit_test(an_unfolded_skin_gives_the_cuts_of_clvisc)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
