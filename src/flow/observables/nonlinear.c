/* The non-linear response of higher harmonics to lower ones, as in V4 = V4,linear + chi422 V2^2
 * [Yan2015]. The default cuts are ALICE's [Acharya2017]. */
#include "flow/observables/correlator.h"

#include <math.h>

enum { MODES = 4, MODES_WITH_A_LINEAR_PART = 2, MOST_FACTORS = 3 };

/* V_n responds to the product S of the flow vectors of some lower harmonics. */
static const struct {
    int n, factors, lower[MOST_FACTORS];
} modes[MODES] = {{4, 2, {2, 2}}, {5, 2, {3, 2}}, {6, 3, {2, 2, 2}}, {6, 2, {3, 3}}};

enum { RESPONSE, SOURCE, FLOW, MEANS }; /* <V_n S*>, <|S|^2> and <|V_n|^2> */
enum { CHI, RHO, PROJECTION, LINEAR };  /* groups of columns */

static void plan_nonlinear(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading columns[] = {
        {"chi422", "1"}, {"chi532", "1"},  {"chi6222", "1"},   {"chi633", "1"},    {"rho422", "1"},
        {"rho532", "1"}, {"rho6222", "1"}, {"rho633", "1"},    {"v4_22", "1"},     {"v5_32", "1"},
        {"v6_222", "1"}, {"v6_33", "1"},   {"v4_linear", "1"}, {"v5_linear", "1"}, {0}};
    for (clv_subevent side = CLV_BELOW_GAP; side <= CLV_ABOVE_GAP; side++)
        clv_plan_tuples(plan, clv_select_subevent(cuts, cuts->particles, side), MOST_FACTORS,
                        CLV_HARMONICS);
    plan->mean_count = (size_t)MODES * MEANS;
    plan->rows = 1;
    plan->columns = columns;
    plan->definition = "chi422 = <V4 V2*^2>/<|V2|^4>; v4_22 = <V4 V2*^2>/sqrt<|V2|^4>;\n"
                       "rho422 = v4_22/v4{2}; v4_linear^2 = v4{2}^2 - v4_22^2; and so on\n"
                       "each V and the V* that it meets come from opposite sides of the gap";
}

static clv_tuple source_in(const clv_tally *bin, size_t mode)
{
    const int *lower = modes[mode].lower;
    return (clv_tuple){bin, modes[mode].factors, {lower[0], lower[1], lower[2]}};
}

static void measure_nonlinear(const clv_cuts *cuts, const clv_tallied_event *event, clv_mean *means)
{
    (void)cuts;
    const clv_tally *a = event->window[CLV_BELOW_GAP], *b = event->window[CLV_ABOVE_GAP];
    for (size_t mode = 0; mode < MODES; mode++, means += MEANS) {
        const clv_tuple source_a = source_in(a, mode), source_b = source_in(b, mode);
        const clv_tuple flow_a = {a, 1, {-modes[mode].n}}, flow_b = {b, 1, {-modes[mode].n}};
        means[RESPONSE] = clv_mean_sum(clv_correlator(event, &source_a, &flow_b),
                                       clv_correlator(event, &source_b, &flow_a));
        means[SOURCE] = clv_balanced_correlator(event, &source_a, b);
        means[FLOW] = clv_balanced_correlator(event, &flow_a, b);
    }
}

static void estimate_nonlinear(const clv_cuts *cuts, const double *means, size_t row,
                               double *values)
{
    (void)cuts, (void)row;
    for (size_t mode = 0; mode < MODES; mode++, means += MEANS, values++) {
        const double projection =
            clv_over_positive(means[RESPONSE], clv_signed_root(means[SOURCE], 2));
        values[(size_t)CHI * MODES] = clv_over_positive(means[RESPONSE], means[SOURCE]);
        values[(size_t)RHO * MODES] =
            clv_over_positive(projection, clv_signed_root(means[FLOW], 2));
        values[(size_t)PROJECTION * MODES] = projection;
        if (mode < MODES_WITH_A_LINEAR_PART)
            values[(size_t)LINEAR * MODES] =
                clv_signed_root(means[FLOW] - projection * projection, 2);
    }
}

const clv_observable clv_nonlinear = {
    .name = "nonlinear",
    .summary = "the non-linear response of v4, v5 and v6 to v2 and v3",
    .options = {{"pt", "0.2:5"}, {"eta", "-0.8:0.8"}, {"gap", "0.8"}},
    .measures_fluctuations = true,
    .find_conflict = clv_find_conflict_in_gap,
    .plan = plan_nonlinear,
    .measure = measure_nonlinear,
    .estimate = estimate_nonlinear,
};
