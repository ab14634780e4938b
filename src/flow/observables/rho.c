/* Pearson's coefficient rho(vn^2, [pT]) of flow and an event's mean pT [Bozek2016]. Flow comes from
 * the two sides of the gap and [pT] from within it, so that no particle enters both. Each follows
 * the multiplicity N within a class, and that part is taken out [Schenke2020b]. */
#include "flow/observables/correlator.h"

#include <math.h>

enum { LOWEST_N = 2, FLOWS = 3 };

/* The means of N, of P = [pT] and of their products; then those with V = vn^2, for each n. */
enum { N, P, NN, NP, PP, COMMON_MEANS };
enum { V, NV, PV, VV, MEANS_PER_FLOW };
enum { MEANS = COMMON_MEANS + FLOWS * MEANS_PER_FLOW };

static const char *find_conflict_in_rho(const clv_cuts *cuts)
{
    return cuts->gap > 0 ? clv_find_conflict_in_gap(cuts)
                         : "rho takes the mean pT from within --gap; give one above 0";
}

static void plan_rho(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading columns[] = {{"rho2", "1"},
                                          {"rho3", "1"},
                                          {"rho4", "1"},
                                          {"rho2_raw", "1"},
                                          {"rho3_raw", "1"},
                                          {"rho4_raw", "1"},
                                          {0}};
    for (clv_subevent side = CLV_BELOW_GAP; side <= CLV_ABOVE_GAP; side++)
        clv_plan_tuples(plan, clv_select_subevent(cuts, cuts->particles, side), 2,
                        2 * (LOWEST_N + FLOWS - 1));
    clv_plan_window(plan, clv_select_subevent(cuts, cuts->particles, CLV_IN_GAP), NULL, 0);
    plan->mean_count = MEANS;
    plan->rows = 1;
    plan->columns = columns;
    plan->definition =
        "rhoN: rho(vn^2, [pT]) = cov(vn^2, [pT])/sqrt(var(vn^2) var([pT])) at fixed\n"
        "multiplicity; raw: with the multiplicity as it varies in the class";
}

/* Covariances need the same weight for an event in every mean, so it is 1. An event with fewer
 * than two particles in a subevent has no share in any. */
static void measure_rho(const clv_cuts *cuts, const clv_tallied_event *event, clv_mean *means)
{
    (void)cuts;
    const clv_tally *a = event->window[CLV_BELOW_GAP], *b = event->window[CLV_ABOVE_GAP];
    const clv_tally *middle = event->window[CLV_IN_GAP];
    const double count = (a->count + middle->count + b->count) / event->samples;
    const double pt = clv_over_positive(middle->pt, middle->count);
    double values[MEANS] = {count, pt, count * count, count * pt,
                            clv_mean_value(clv_pt_product_of_pairs(event, middle))};
    for (int i = 0; i < FLOWS; i++) {
        const int n = LOWEST_N + i;
        double *flow = values + COMMON_MEANS + (size_t)i * MEANS_PER_FLOW;
        flow[V] = clv_mean_value(clv_balanced_correlator(event, &(clv_tuple){a, 1, {n}}, b));
        flow[NV] = count * flow[V];
        flow[PV] = pt * flow[V];
        flow[VV] = clv_mean_value(clv_balanced_correlator(event, &(clv_tuple){a, 2, {n, n}}, b));
    }
    bool is_defined = true;
    for (size_t i = 0; i < MEANS; i++)
        is_defined &= !isnan(values[i]);
    for (size_t i = 0; i < MEANS; i++)
        means[i] = is_defined ? (clv_mean){values[i], 1} : (clv_mean){0};
}

static double pearson(double covariance, double variance_a, double variance_b)
{
    return variance_a > 0 && variance_b > 0 ? covariance / sqrt(variance_a * variance_b) : NAN;
}

/* At fixed N, cov(A, B) becomes cov(A, B) - cov(A, N) cov(B, N)/var(N). */
static void estimate_rho(const clv_cuts *cuts, const double *means, size_t row, double *values)
{
    (void)cuts, (void)row;
    const double nn = means[NN] - means[N] * means[N], np = means[NP] - means[N] * means[P];
    const double pp = means[PP] - means[P] * means[P];
    for (size_t i = 0; i < FLOWS; i++) {
        const double *flow = means + COMMON_MEANS + i * MEANS_PER_FLOW;
        const double nv = flow[NV] - means[N] * flow[V], pv = flow[PV] - means[P] * flow[V];
        const double vv = flow[VV] - flow[V] * flow[V];
        values[i] = pearson(pv - np * nv / nn, pp - np * np / nn, vv - nv * nv / nn);
        values[FLOWS + i] = pearson(pv, pp, vv);
    }
}

const clv_observable clv_rho = {
    .name = "rho",
    .summary = "the correlation rho(vn^2, [pT]) of flow with the mean pT",
    .options = {{"pt", "0.2:3"}, {"eta", "-0.8:0.8"}, {"gap", "0.8"}},
    .measures_fluctuations = true,
    .find_conflict = find_conflict_in_rho,
    .plan = plan_rho,
    .measure = measure_rho,
    .estimate = estimate_rho,
};
