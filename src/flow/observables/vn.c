/* v_n{2} to v_n{8} from cumulants, in one window or across a gap [Bilandzic2011]. */
#include "flow/observables/correlator.h"

#include <math.h>

enum { ORDERS = CLV_LARGEST_TUPLE / 2 }; /* order k has tuples of 2 (k + 1) particles */

/* Summaries and tables began with two orders, and what they hold keeps its place. */
static const size_t column_of_flow[ORDERS] = {0, 1, 4, 5},
                    column_of_cumulant[ORDERS] = {2, 3, 6, 7};

static size_t mean_index(size_t row, size_t order)
{
    return order / 2 * 2 * CLV_HARMONICS + 2 * row + order % 2;
}

static void plan_vn(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading columns[] = {{"vn", "1"},  {"vn4", "1"}, {"cn2", "1"},
                                          {"cn4", "1"}, {"vn6", "1"}, {"vn8", "1"},
                                          {"cn6", "1"}, {"cn8", "1"}, {0}};
    if (isnan(cuts->gap))
        clv_plan_tuples(plan, cuts->particles, CLV_LARGEST_TUPLE, CLV_HIGHEST_HARMONIC);
    else
        for (clv_subevent side = CLV_BELOW_GAP; side <= CLV_ABOVE_GAP; side++)
            clv_plan_tuples(plan, clv_select_subevent(cuts, cuts->particles, side),
                            CLV_LARGEST_TUPLE / 2, CLV_HIGHEST_HARMONIC);
    plan->mean_count = (size_t)CLV_HARMONICS * ORDERS;
    plan->label = (clv_heading){"n", "1"};
    for (int n = 1; n <= CLV_HARMONICS; n++)
        plan->labels[plan->rows++] = n;
    plan->columns = columns;
    plan->definition = "vn: vn{2} = cn2^(1/2); vn4: vn{4} = (-cn4)^(1/4); cn2, cn4: the cumulants\n"
                       "vn6: vn{6} = (cn6/4)^(1/6); vn8: vn{8} = (-cn8/33)^(1/8)\n"
                       "where a cumulant has the wrong sign, minus the root of its size is given\n"
                       "v1 is not corrected for the conservation of momentum";
}

static void measure_vn(const clv_cuts *cuts, const clv_tallied_event *event, clv_mean *means)
{
    const clv_tally *a = event->window[0], *b = isnan(cuts->gap) ? a : event->window[1];
    for (int n = 1; n <= CLV_HARMONICS; n++)
        for (int order = 0; order < ORDERS; order++)
            means[mean_index((size_t)n - 1, (size_t)order)] =
                clv_balanced_correlator(event, &(clv_tuple){a, order + 1, {n, n, n, n}}, b);
}

/* Flow without fluctuations has cn{2} = vn^2, cn{4} = -vn^4, cn{6} = 4 vn^6 and cn{8} = -33 vn^8.
 */
static double flow_of(double cumulant, size_t order)
{
    static const double factors[ORDERS] = {1, -1, 4, -33};
    return clv_signed_root(cumulant / factors[order], 2 * (double)(order + 1));
}

/* The cumulants in terms of the correlators <<2>> to <<8>> [Borghini2001]. */
static void estimate_vn(const clv_cuts *cuts, const double *means, size_t row, double *values)
{
    (void)cuts;
    const double two = means[mean_index(row, 0)], four = means[mean_index(row, 1)];
    const double six = means[mean_index(row, 2)], eight = means[mean_index(row, 3)];
    const double cumulants[ORDERS] = {
        two, four - 2 * two * two, six - 9 * four * two + 12 * pow(two, 3),
        eight - 16 * six * two - 18 * four * four + 144 * four * two * two - 144 * pow(two, 4)};
    for (size_t order = 0; order < ORDERS; order++) {
        values[column_of_cumulant[order]] = cumulants[order];
        values[column_of_flow[order]] = flow_of(cumulants[order], order);
    }
}

/* A root is steep near 0, where the jackknife of it can be several times too large. There its error
 * is half the range that it spans when the cumulant moves by one error either way. */
static void correct_vn_errors(const double *values, double *errors)
{
    const double near_zero = 3; /* standard errors */
    for (size_t order = 0; order < ORDERS; order++) {
        const double cumulant = values[column_of_cumulant[order]];
        const double error = errors[column_of_cumulant[order]];
        if (fabs(cumulant) < near_zero * error)
            errors[column_of_flow[order]] =
                fabs(flow_of(cumulant + error, order) - flow_of(cumulant - error, order)) / 2;
    }
}

const clv_observable clv_vn = {
    .name = "vn",
    .summary = "vn{2}, vn{4}, vn{6} and vn{8} for n = 1 to 6",
    .options = {{"eta", "-0.8:0.8"}, {"gap", NULL}},
    .find_conflict = clv_find_conflict_in_gap,
    .plan = plan_vn,
    .measure = measure_vn,
    .estimate = estimate_vn,
    .correct_errors = correct_vn_errors,
};
