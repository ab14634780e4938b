/* v_n{2} and v_n{4} from cumulants, in one window or across a gap [Bilandzic2011]. */
#include "flow/observables/correlator.h"

#include <math.h>

enum { PAIRS, QUADRUPLETS, MEANS_PER_HARMONIC };
enum { VN2, VN4, CN2, CN4 };

static void plan_vn(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading columns[] = {
        {"vn", "1"}, {"vn4", "1"}, {"cn2", "1"}, {"cn4", "1"}, {0}};
    if (isnan(cuts->gap))
        clv_plan_tuples(plan, cuts->particles, 4, 2 * CLV_HARMONICS);
    else
        for (clv_subevent side = CLV_BELOW_GAP; side <= CLV_ABOVE_GAP; side++)
            clv_plan_tuples(plan, clv_select_subevent(cuts, cuts->particles, side), 2,
                            2 * CLV_HARMONICS);
    plan->mean_count = (size_t)CLV_HARMONICS * MEANS_PER_HARMONIC;
    plan->label = (clv_heading){"n", "1"};
    for (int n = 1; n <= CLV_HARMONICS; n++)
        plan->labels[plan->rows++] = n;
    plan->columns = columns;
    plan->definition = "vn: vn{2} = cn2^(1/2); vn4: vn{4} = (-cn4)^(1/4); cn2, cn4: the cumulants\n"
                       "where a cumulant has the wrong sign, minus the root of its size is given\n"
                       "v1 is not corrected for the conservation of momentum";
}

static void measure_vn(const clv_cuts *cuts, const clv_tallied_event *event, clv_mean *means)
{
    const clv_tally *a = event->window[0], *b = isnan(cuts->gap) ? a : event->window[1];
    for (int n = 1; n <= CLV_HARMONICS; n++, means += MEANS_PER_HARMONIC) {
        means[PAIRS] = clv_balanced_correlator(event, &(clv_tuple){a, 1, {n}}, b);
        means[QUADRUPLETS] = clv_balanced_correlator(event, &(clv_tuple){a, 2, {n, n}}, b);
    }
}

static double signed_root(double value, double order)
{
    return copysign(pow(fabs(value), 1 / order), value);
}

/* cn{2} = <<2>> and cn{4} = <<4>> - 2 <<2>>^2; vn{2} = cn{2}^(1/2) and vn{4} = (-cn{4})^(1/4)
 * [Bilandzic2011]. */
static void estimate_vn(const clv_cuts *cuts, const double *means, size_t row, double *values)
{
    (void)cuts;
    const double c2 = means[row * MEANS_PER_HARMONIC + PAIRS];
    const double c4 = means[row * MEANS_PER_HARMONIC + QUADRUPLETS] - 2 * c2 * c2;
    values[VN2] = signed_root(c2, 2);
    values[VN4] = signed_root(-c4, 4);
    values[CN2] = c2;
    values[CN4] = c4;
}

/* A root is steep near 0, where the jackknife of it can be several times too large. There its error
 * is half the range that it spans when the cumulant moves by one error either way. */
static double error_of_root(double error, double cumulant, double cumulant_error, double order)
{
    const double near_zero = 3; /* standard errors */
    if (!(fabs(cumulant) < near_zero * cumulant_error))
        return error;
    return (signed_root(cumulant + cumulant_error, order) -
            signed_root(cumulant - cumulant_error, order)) /
           2;
}

static void correct_vn_errors(const double *values, double *errors)
{
    errors[VN2] = error_of_root(errors[VN2], values[CN2], errors[CN2], 2);
    errors[VN4] = error_of_root(errors[VN4], values[CN4], errors[CN4], 4);
}

const clv_observable clv_vn = {
    .name = "vn",
    .summary = "vn{2} and vn{4} for n = 1 to 6",
    .options = {{"eta", "-0.8:0.8"}, {"gap", NULL}},
    .find_conflict = clv_find_conflict_in_gap,
    .plan = plan_vn,
    .measure = measure_vn,
    .estimate = estimate_vn,
    .correct_errors = correct_vn_errors,
};
