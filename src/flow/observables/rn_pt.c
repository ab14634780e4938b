/* The factorization ratio r_n(pT_a, pT_b) = V(a, b)/sqrt(V(a, a) V(b, b)), where V is the mean of
 * cos n(phi_1 - phi_2) over pairs [Gardim2013]. It is 1 if flow has the same direction and the same
 * relative fluctuations at both momenta. */
#include "flow/observables/correlator.h"

#include <math.h>

enum { LOWEST_N = 2, FLOWS = 3 };

/* Across a gap, the bins and the reference on each side. Without one, the third window holds what
 * the first two share. */
enum { BINS, REFERENCE, OTHER_BINS, OTHER_REFERENCE, OVERLAP = OTHER_BINS };
enum { WITH_REFERENCE, WITHIN_BIN, WITHIN_REFERENCE, MEANS };

static void plan_rn_pt(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading columns[] = {{"r2", "1"}, {"r3", "1"}, {"r4", "1"}, {0}};
    const int highest = LOWEST_N + FLOWS - 1;
    const clv_selection reference =
        clv_select_within(cuts->reference, cuts->rapidity, cuts->particles.range[cuts->rapidity]);
    if (isnan(cuts->gap)) {
        clv_plan_window(plan, cuts->particles, &cuts->bins, highest);
        clv_plan_window(plan, reference, NULL, highest);
        clv_plan_window(plan, clv_select_both(cuts->particles, &reference), &cuts->bins, 0)
            ->is_overlap = true;
    } else {
        for (clv_subevent side = CLV_BELOW_GAP; side <= CLV_ABOVE_GAP; side++) {
            clv_plan_window(plan, clv_select_subevent(cuts, cuts->particles, side), &cuts->bins,
                            highest);
            clv_plan_window(plan, clv_select_subevent(cuts, reference, side), NULL, highest);
        }
    }
    plan->mean_count = cuts->bins.count * FLOWS * MEANS;
    plan->columns = columns;
    plan->definition =
        "rn = V(a, b)/sqrt(V(a, a) V(b, b)), where V is the mean of cos n(phi1 - phi2)\n"
        "over pairs, a is the reference and b the bin";
}

static void measure_in_one_window(const clv_tallied_event *event, size_t bin, int n,
                                  clv_mean *means)
{
    const clv_tally *a = event->window[REFERENCE], *b = &event->window[BINS][bin];
    means[WITH_REFERENCE] = clv_pair_correlator(event, a, b, &event->window[OVERLAP][bin], n);
    means[WITHIN_BIN] = clv_pair_correlator(event, b, b, b, n);
    means[WITHIN_REFERENCE] = clv_pair_correlator(event, a, a, a, n);
}

static void measure_across_gap(const clv_tallied_event *event, size_t bin, int n, clv_mean *means)
{
    const clv_tally *a = event->window[REFERENCE], *other_a = event->window[OTHER_REFERENCE];
    const clv_tally *b = &event->window[BINS][bin], *other_b = &event->window[OTHER_BINS][bin];
    means[WITH_REFERENCE] = clv_mean_sum(clv_pair_correlator(event, a, other_b, NULL, n),
                                         clv_pair_correlator(event, other_a, b, NULL, n));
    means[WITHIN_BIN] = clv_pair_correlator(event, b, other_b, NULL, n);
    means[WITHIN_REFERENCE] = clv_pair_correlator(event, a, other_a, NULL, n);
}

static void measure_rn_pt(const clv_cuts *cuts, const clv_tallied_event *event, clv_mean *means)
{
    for (size_t bin = 0; bin < cuts->bins.count; bin++)
        for (int n = LOWEST_N; n < LOWEST_N + FLOWS; n++, means += MEANS)
            (isnan(cuts->gap) ? measure_in_one_window : measure_across_gap)(event, bin, n, means);
}

static void estimate_rn_pt(const clv_cuts *cuts, const double *means, size_t row, double *values)
{
    (void)cuts;
    means += row * FLOWS * MEANS;
    for (size_t i = 0; i < FLOWS; i++, means += MEANS)
        values[i] = means[WITHIN_BIN] > 0 && means[WITHIN_REFERENCE] > 0
                        ? means[WITH_REFERENCE] / sqrt(means[WITHIN_BIN] * means[WITHIN_REFERENCE])
                        : NAN;
}

const clv_observable clv_rn_pt = {
    .name = "rn-pt",
    .summary = "the decorrelation r2, r3 and r4 between two values of pT",
    .options = {{"pt", "0.3:3"},
                {"eta", "-0.8:0.8"},
                {"gap", NULL},
                {"reference-species", "charged"},
                {"reference-pt", "2.5:3"}},
    .binning = CLV_BINS_IN_PT,
    .bin_width = 0.3,
    .find_conflict = clv_find_conflict_in_gap,
    .plan = plan_rn_pt,
    .measure = measure_rn_pt,
    .estimate = estimate_rn_pt,
};
