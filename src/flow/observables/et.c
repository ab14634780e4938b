/* The transverse energy, the sum of E sin(theta) = E pT/|p|, per unit of pseudorapidity. */
#include "flow/observables/correlator.h"

static const char *find_conflict_in_et(const clv_cuts *cuts)
{
    return cuts->rapidity == CLV_ALONG_ETA
               ? NULL
               : "et is measured per unit of pseudorapidity; give --eta in place of --y";
}

static void plan_et(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading columns[] = {{"detdeta", "GeV"}, {0}};
    clv_plan_window(plan, cuts->particles, NULL, 0)->needs_energy = true;
    plan->mean_count = 1;
    plan->rows = 1;
    plan->columns = columns;
    plan->definition = "detdeta: the sum of E pT/|p| per event and unit of pseudorapidity";
}

static void measure_et(const clv_cuts *cuts, const clv_tallied_event *event, clv_mean *means)
{
    (void)cuts;
    means[0] = (clv_mean){event->window[0]->et / event->samples, 1};
}

static void estimate_et(const clv_cuts *cuts, const double *means, size_t row, double *values)
{
    (void)row;
    values[0] = means[0] / clv_range_width(cuts->particles.range[CLV_ALONG_ETA]);
}

const clv_observable clv_et = {
    .name = "et",
    .summary = "the transverse energy dET/deta",
    .options = {{"species", "all"}, {"eta", "-0.6:0.6"}},
    .find_conflict = find_conflict_in_et,
    .plan = plan_et,
    .measure = measure_et,
    .estimate = estimate_et,
};
