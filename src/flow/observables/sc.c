/* Symmetric cumulants, which say whether the sizes of two harmonics rise and fall together from
 * event to event [Bilandzic2014]. The default cuts are ALICE's [Adam2016]. */
#include "flow/observables/correlator.h"

#include <math.h>

enum { PAIRS_OF_HARMONICS = 5 };
static const int harmonics[PAIRS_OF_HARMONICS][2] = {{3, 2}, {4, 2}, {4, 3}, {5, 2}, {5, 3}};

enum { WHOLE, BELOW_GAP, ABOVE_GAP };
enum { QUADRUPLETS, PAIRS_M, PAIRS_N, NORM_M, NORM_N, MEANS };

static void plan_sc(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading columns[] = {{"sc32", "1"},
                                          {"sc42", "1"},
                                          {"sc43", "1"},
                                          {"sc52", "1"},
                                          {"sc53", "1"},
                                          {"nsc32", "1"},
                                          {"nsc42", "1"},
                                          {"nsc43", "1"},
                                          {"nsc52", "1"},
                                          {"nsc53", "1"},
                                          {0}};
    clv_plan_tuples(plan, cuts->particles, 4, 5 + 3);
    for (clv_subevent side = CLV_BELOW_GAP; side <= CLV_ABOVE_GAP && !isnan(cuts->gap); side++)
        clv_plan_tuples(plan, clv_select_subevent(cuts, cuts->particles, side), 1, 5);
    plan->mean_count = (size_t)PAIRS_OF_HARMONICS * MEANS;
    plan->rows = 1;
    plan->columns = columns;
    plan->definition = "scMN: SC(m,n) = <vm^2 vn^2> - <vm^2> <vn^2>, without a gap\n"
                       "nscMN: that over vm{2}^2 vn{2}^2, which are taken across any gap";
}

static void measure_sc(const clv_cuts *cuts, const clv_tallied_event *event, clv_mean *means)
{
    const clv_tally *all = event->window[WHOLE];
    const clv_tally *a = isnan(cuts->gap) ? all : event->window[BELOW_GAP];
    const clv_tally *b = isnan(cuts->gap) ? all : event->window[ABOVE_GAP];
    for (size_t i = 0; i < PAIRS_OF_HARMONICS; i++, means += MEANS) {
        const int m = harmonics[i][0], n = harmonics[i][1];
        means[QUADRUPLETS] = clv_balanced_correlator(event, &(clv_tuple){all, 2, {m, n}}, all);
        means[PAIRS_M] = clv_balanced_correlator(event, &(clv_tuple){all, 1, {m}}, all);
        means[PAIRS_N] = clv_balanced_correlator(event, &(clv_tuple){all, 1, {n}}, all);
        means[NORM_M] = clv_balanced_correlator(event, &(clv_tuple){a, 1, {m}}, b);
        means[NORM_N] = clv_balanced_correlator(event, &(clv_tuple){a, 1, {n}}, b);
    }
}

static void estimate_sc(const clv_cuts *cuts, const double *means, size_t row, double *values)
{
    (void)cuts, (void)row;
    for (size_t i = 0; i < PAIRS_OF_HARMONICS; i++, means += MEANS) {
        values[i] = means[QUADRUPLETS] - means[PAIRS_M] * means[PAIRS_N];
        values[PAIRS_OF_HARMONICS + i] =
            clv_over_positive(clv_over_positive(values[i], means[NORM_M]), means[NORM_N]);
    }
}

const clv_observable clv_sc = {
    .name = "sc",
    .summary = "symmetric cumulants SC(m,n), and their normalised form",
    .options = {{"pt", "0.2:5"}, {"eta", "-0.8:0.8"}, {"gap", NULL}},
    .measures_fluctuations = true,
    .find_conflict = clv_find_conflict_in_gap,
    .plan = plan_sc,
    .measure = measure_sc,
    .estimate = estimate_sc,
};
