/* How much the mean pT changes from event to event, beyond the noise of a finite number of
 * particles. The default cuts are ALICE's [Abelev2014]. */
#include "flow/observables/correlator.h"

enum { MEAN_PT, PAIR_PRODUCT, PAIR_MEMBER, MEANS };

static void plan_pt_fluctuation(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading columns[] = {
        {"pt_fluct", "1"}, {"cm", "GeV^2"}, {"meanpt", "GeV"}, {0}};
    clv_plan_window(plan, cuts->particles, NULL, 0);
    plan->mean_count = MEANS;
    plan->rows = 1;
    plan->columns = columns;
    plan->definition =
        "pt_fluct = sqrt(cm)/meanpt; cm: the mean of (pT_i - meanpt) (pT_j - meanpt)\n"
        "over all pairs; where it is negative, minus the root of its size is given";
}

static void measure_pt_fluctuation(const clv_cuts *cuts, const clv_tallied_event *event,
                                   clv_mean *means)
{
    (void)cuts;
    const clv_tally *all = event->window[0];
    means[MEAN_PT] = (clv_mean){all->pt / event->samples, all->count / event->samples};
    means[PAIR_PRODUCT] = clv_pt_product_of_pairs(event, all);
    means[PAIR_MEMBER] = clv_pt_in_pairs(event, all);
}

/* The mean pT of the class is not known until its last event, so the product is multiplied out. */
static void estimate_pt_fluctuation(const clv_cuts *cuts, const double *means, size_t row,
                                    double *values)
{
    (void)cuts, (void)row;
    const double mean = means[MEAN_PT];
    const double covariance = means[PAIR_PRODUCT] - 2 * mean * means[PAIR_MEMBER] + mean * mean;
    values[0] = clv_signed_root(covariance, 2) / mean;
    values[1] = covariance;
    values[2] = mean;
}

const clv_observable clv_pt_fluctuation = {
    .name = "pt-fluctuation",
    .summary = "the relative fluctuation of the mean pT",
    .options = {{"pt", "0.15:2"}, {"eta", "-0.8:0.8"}},
    .measures_fluctuations = true,
    .plan = plan_pt_fluctuation,
    .measure = measure_pt_fluctuation,
    .estimate = estimate_pt_fluctuation,
};
