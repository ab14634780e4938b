/* Correlations of up to eight particles against a loop for each particle. */
#include "loops.h"

#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_statistics_double.h>

/* A particle of a tuple counts with exp(i n phi), or with pT - offset if n is 0. */
typedef struct {
    const clv_selection *from; /* null ends a tuple */
    int n;
    double offset;
} place;

typedef struct {
    const place *places;
    chosen lists[CLV_LARGEST_TUPLE];
    double complex factors[CLV_LARGEST_TUPLE][MOST_CHOSEN];
    bool is_taken[2 * MOST_CHOSEN];
    clv_mean sums;
} nested_loops;

static void loop(nested_loops *loops, int depth, double complex product, double weight)
{
    if (!loops->places[depth].from) {
        loops->sums.sum += weight * creal(product);
        loops->sums.weight += weight;
        return;
    }
    const chosen *list = &loops->lists[depth];
    for (size_t i = 0; i < list->count; i++)
        if (!loops->is_taken[list->index[i]]) {
            loops->is_taken[list->index[i]] = true;
            loop(loops, depth + 1, product * loops->factors[depth][i], weight * list->w[i]);
            loops->is_taken[list->index[i]] = false;
        }
}

static clv_mean over_tuples(const place *places, int first_event, int end_event)
{
    static nested_loops loops;
    loops.places = places;
    loops.sums = (clv_mean){0};
    for (int event = first_event; event < end_event; event++) {
        for (int depth = 0; places[depth].from; depth++) {
            const chosen *list = &loops.lists[depth];
            loops.lists[depth] = choose(event, *places[depth].from);
            for (size_t i = 0; i < list->count; i++)
                loops.factors[depth][i] = places[depth].n != 0
                                              ? cexp(CMPLX(0, places[depth].n * list->phi[i]))
                                              : list->pt[i] - places[depth].offset;
        }
        loop(&loops, 0, 1, 1);
    }
    return loops.sums;
}

#define SUMS(...) over_tuples((place[]){__VA_ARGS__, {0}}, 0, EVENTS)
#define MEAN(...) ratio(SUMS(__VA_ARGS__))
#define MEAN_IN(event, ...) ratio(over_tuples((place[]){__VA_ARGS__, {0}}, event, (event) + 1))

static double both_ways(clv_mean a, clv_mean b)
{
    return (a.sum + b.sum) / (a.weight + b.weight);
}

/* For a ratio that is undefined where its divisor is not positive. */
static void check_ratio(double value, double dividend, double divisor)
{
    if (divisor > 0)
        assert_near(value, dividend / divisor, 1e-7);
    else
        assert_true(isnan(value));
}

/* The cumulants of |V|^2 follow from the moments by the recursion that the generating function
 * ln <I0(2 z |V|)> gives, which is not how clv-flow finds them. */
static void check_cumulants(const clv_cuts *cuts, const clv_selection *a, const clv_selection *b)
{
    const int flow_column[] = {0, 0, 1, 4, 5}, cumulant_column[] = {0, 2, 3, 6, 7};
    const double fixed_flow[] = {0, 1, -1, 4, -33};
    const toy_table table = analyse("vn", cuts);
    for (int n = 1; n <= CLV_HARMONICS; n++) {
        double moments[5] = {1}, cumulants[5] = {0};
        for (int k = 1; k <= 4; k++) {
            place places[CLV_LARGEST_TUPLE + 1] = {0};
            for (int i = 0; i < 2 * k; i++)
                places[i] = i < k ? (place){a, n} : (place){b, -n};
            const clv_mean sums = over_tuples(places, 0, EVENTS);
            if (k == 4 && sums.weight <= 0) { /* so few particles can have weights that cancel */
                assert_true(isnan(table.value[n - 1][cumulant_column[k]]));
                break;
            }
            cumulants[k] = moments[k] = ratio(sums);
            for (int m = 1; m < k; m++)
                cumulants[k] -=
                    gsl_sf_choose(k, m) * gsl_sf_choose(k - 1, m) * moments[m] * cumulants[k - m];
            const double flow = table.value[n - 1][flow_column[k]];
            assert_within(table.value[n - 1][cumulant_column[k]], cumulants[k], rounding);
            assert_within(fixed_flow[k] * flow * pow(fabs(flow), 2 * k - 1), cumulants[k],
                          rounding);
        }
    }
}

/* Ends the window so that the fullest event has that many particles in it. */
static clv_range holding(size_t count, double low)
{
    for (int step = 1; step < 2000; step++)
        for (int event = 0; event < EVENTS; event++)
            if (choose(event, charged_in(CLV_ALONG_ETA, low, low + 1e-3 * step)).count >= count)
                return (clv_range){low, low + 1e-3 * step};
    fail_msg("no event has %zu particles", count);
    return (clv_range){0};
}

static void cumulants_in_one_window(void **state)
{
    (void)state;
    make_events(16, 1);
    const clv_cuts cuts = cuts_in(CLV_ALONG_ETA, -1, holding(9, -1).high);
    check_cumulants(&cuts, &cuts.particles, &cuts.particles);
}

static const clv_selection *below, *above, *middle, *all;

static clv_cuts cuts_with_gap(double particles)
{
    static clv_selection parts[4];
    make_events(particles, 1);
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, -0.8, 1);
    cuts.gap = 0.4;
    parts[0] = charged_in(CLV_ALONG_ETA, -0.8, -0.1);
    parts[1] = charged_in(CLV_ALONG_ETA, 0.3, 1);
    parts[2] = charged_in(CLV_ALONG_ETA, -0.1, 0.3);
    parts[3] = cuts.particles;
    below = &parts[0], above = &parts[1], middle = &parts[2], all = &parts[3];
    return cuts;
}

static void cumulants_across_a_gap(void **state)
{
    (void)state;
    const clv_cuts cuts = cuts_with_gap(13);
    check_cumulants(&cuts, below, above);
}

static void symmetric_cumulants(void **state)
{
    (void)state;
    const int pairs[][2] = {{3, 2}, {4, 2}, {4, 3}, {5, 2}, {5, 3}};
    clv_cuts cuts = cuts_with_gap(14);
    const toy_table gapped = analyse("sc", &cuts);
    cuts.gap = NAN;
    const toy_table plain = analyse("sc", &cuts);
    for (int i = 0; i < 5; i++) {
        const int m = pairs[i][0], n = pairs[i][1];
        const double vm = MEAN({all, m}, {all, -m}), vn = MEAN({all, n}, {all, -n});
        const double gap_m = MEAN({below, m}, {above, -m}), gap_n = MEAN({below, n}, {above, -n});
        const double sc = MEAN({all, m}, {all, n}, {all, -m}, {all, -n}) - vm * vn;
        assert_within(plain.value[0][i], sc, rounding);
        assert_within(gapped.value[0][i], sc, rounding);
        check_ratio(plain.value[0][5 + i], sc, fmax(vm, 0) * vn);
        check_ratio(gapped.value[0][5 + i], sc, fmax(gap_m, 0) * gap_n);
    }
}

static void nonlinear_response(void **state)
{
    (void)state;
    const int modes[][4] = {{4, 2, 2}, {5, 3, 2}, {6, 2, 2, 2}, {6, 3, 3}};
    const clv_cuts cuts = cuts_with_gap(20);
    const toy_table table = analyse("nonlinear", &cuts);
    for (int i = 0; i < 4; i++) {
        const int n = modes[i][0], k = modes[i][1], l = modes[i][2], m = modes[i][3];
        const clv_selection *a = below, *b = above, *last_a = m ? a : NULL, *last_b = m ? b : NULL;
        const double response = both_ways(SUMS({a, n}, {b, -k}, {b, -l}, {last_b, -m}),
                                          SUMS({b, n}, {a, -k}, {a, -l}, {last_a, -m}));
        const double source = MEAN({a, k}, {a, l}, {b, -k}, {b, -l}, {last_a, m}, {last_b, -m});
        const double flow = MEAN({a, n}, {b, -n}), *row = table.value[0];
        check_ratio(row[i], response, source);
        check_ratio(row[4 + i], response, sqrt(source) * sqrt(flow));
        check_ratio(row[8 + i], response, sqrt(source));
        if (i < 2 && source > 0)
            assert_near(row[12 + i] * fabs(row[12 + i]), flow - response * response / source, 1e-7);
    }
}

static void transverse_energy_and_pt_fluctuation(void **state)
{
    (void)state;
    const clv_cuts cuts = cuts_with_gap(30);
    double et = 0;
    for (int event = 0; event < EVENTS; event++) {
        const chosen list = choose(event, *all);
        for (size_t i = 0; i < list.count; i++)
            et += list.w[i] * list.et[i];
    }
    assert_near(analyse("et", &cuts).value[0][0], et / (EVENTS * model.samples * 1.8), 1e-6);

    const double mean = MEAN({all}), covariance = MEAN({all, 0, mean}, {all, 0, mean});
    const toy_table table = analyse("pt-fluctuation", &cuts);
    assert_near(table.value[0][0], copysign(sqrt(fabs(covariance)), covariance) / mean, 1e-4);
    assert_near(table.value[0][1], covariance, 1e-4);
    assert_near(table.value[0][2], mean, 1e-6);
}

enum { MANY_EVENTS = 40 };

/* Enough that no variance drowns in the noise of so few particles. */
static void vary_strongly(gsl_rng *random, toy_shape *shape)
{
    const int n = 2 + (int)gsl_rng_uniform_int(random, 3);
    memset(shape->v, 0, sizeof shape->v);
    shape->v[n] = 0.5;
    shape->pt_factor = gsl_ran_flat(random, 0.5, n);
    shape->particles *= gsl_ran_flat(random, 1.5, 2);
}

static bool has_pairs(int event, const clv_selection *from)
{
    return over_tuples((place[]){{from}, {0}}, event, event + 1).weight > 0 &&
           over_tuples((place[]){{from}, {from}, {0}}, event, event + 1).weight > 0;
}

static void subtract_line(double *y, const double *x, size_t count)
{
    const double slope = gsl_stats_covariance(x, 1, y, 1, count) / gsl_stats_variance(x, 1, count);
    for (size_t i = 0; i < count; i++)
        y[i] -= slope * x[i];
}

/* A variance is that of the events' values, less the noise within each event, which the tuples
 * tell. The dependence on the multiplicity is fitted with a line and subtracted. */
static void flow_against_mean_pt(void **state)
{
    (void)state;
    clv_cuts cuts = cuts_with_gap(30);
    model.events = MANY_EVENTS;
    model.vary = vary_strongly;
    toy_write(&model, SEED);
    const toy_table table = analyse("rho", &cuts);
    for (int n = 2; n <= 4; n++) {
        double count[MANY_EVENTS] = {0}, pt[MANY_EVENTS], flow[MANY_EVENTS], noise_pt = 0,
               noise_flow = 0;
        size_t used = 0;
        for (int event = 0; event < MANY_EVENTS; event++) {
            if (!has_pairs(event, below) || !has_pairs(event, above) || !has_pairs(event, middle))
                continue;
            count[used] = over_tuples((place[]){{all}, {0}}, event, event + 1).weight;
            pt[used] = MEAN_IN(event, {middle});
            flow[used] = MEAN_IN(event, {below, n}, {above, -n});
            noise_pt += pow(pt[used], 2) - MEAN_IN(event, {middle}, {middle});
            noise_flow += pow(flow[used], 2) -
                          MEAN_IN(event, {below, n}, {below, n}, {above, -n}, {above, -n});
            used++;
        }
        for (int column = n + 1; column >= 0; column -= 3) {
            const double variances[] = {gsl_stats_tss(pt, 1, used) - noise_pt,
                                        gsl_stats_tss(flow, 1, used) - noise_flow};
            assert_true(variances[0] > 0 && variances[1] > 0);
            assert_near(table.value[0][column],
                        (double)(used - 1) * gsl_stats_covariance(pt, 1, flow, 1, used) /
                            sqrt(variances[0] * variances[1]),
                        1e-5);
            subtract_line(pt, count, used);
            subtract_line(flow, count, used);
        }
    }
}

/* The reference overlaps the last bin in part. */
static void decorrelation_in_pt(void **state)
{
    (void)state;
    clv_cuts cuts = cuts_with_gap(250);
    set_bins(&cuts, CLV_ALONG_PT, (clv_range){0, 0.8}, 2);
    cuts.reference = charged_in(CLV_ALONG_PT, 0.6, 3);
    const toy_table gapped = analyse("rn-pt", &cuts);
    cuts.gap = NAN;
    const toy_table plain = analyse("rn-pt", &cuts);
    for (size_t bin = 0; bin < 2; bin++)
        for (int n = 2; n <= 4; n++) {
            clv_selection a[] = {*all, *below, *above}, b[] = {*all, *below, *above};
            for (int i = 0; i < 3; i++) {
                a[i].range[CLV_ALONG_PT] = (clv_range){0.6, 3};
                b[i].range[CLV_ALONG_PT] = in_bin(&cuts, bin).range[CLV_ALONG_PT];
            }
            check_ratio(plain.value[bin][n - 2], MEAN({a, n}, {b, -n}),
                        sqrt(MEAN({a, n}, {a, -n})) * sqrt(MEAN({b, n}, {b, -n})));
            check_ratio(gapped.value[bin][n - 2],
                        both_ways(SUMS({a + 1, n}, {b + 2, -n}), SUMS({a + 2, n}, {b + 1, -n})),
                        sqrt(MEAN({a + 1, n}, {a + 2, -n})) * sqrt(MEAN({b + 1, n}, {b + 2, -n})));
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cumulants_in_one_window),
        cmocka_unit_test(cumulants_across_a_gap),
        cmocka_unit_test(symmetric_cumulants),
        cmocka_unit_test(nonlinear_response),
        cmocka_unit_test(transverse_energy_and_pt_fluctuation),
        cmocka_unit_test(flow_against_mean_pt),
        cmocka_unit_test(decorrelation_in_pt),
    };
    return RUN_WITH_ALL_WEIGHTS(tests);
}
