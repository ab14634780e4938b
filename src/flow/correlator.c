#include "flow/correlator.h"

#include <math.h>

/* Re a b* */
static double dot(double complex a, double complex b)
{
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

/* From sums over the tuples of all samples merged. With no tuple, `sum` is only rounding. */
static clv_mean per_sample(const clv_tallied_event *event, double sum, double tuples, int order)
{
    const double scale = pow(event->samples, -order);
    return tuples > 0 ? (clv_mean){sum * scale, tuples * scale} : (clv_mean){0};
}

clv_mean clv_multiplicity(const clv_tallied_event *event, const clv_tally *bin)
{
    return bin->is_covered ? (clv_mean){bin->count / event->samples, 1} : (clv_mean){0};
}

clv_mean clv_pair_correlator(const clv_tallied_event *event, const clv_tally *a, const clv_tally *b,
                             double common, int n)
{
    if (!a->is_covered || !b->is_covered)
        return (clv_mean){0};
    const double self_pairs = event->self * common;
    return per_sample(event, dot(a->q[n - 1], b->q[n - 1]) - self_pairs,
                      a->count * b->count - self_pairs, 2);
}

clv_mean clv_quadruplet_correlator(const clv_tallied_event *event, const clv_tally *a, int n)
{
    const double complex q = a->q[n - 1], q2 = a->q[2 * n - 1];
    const double m = a->count, self = event->self, square = dot(q, q);
    const double with_repeats =
        2 * dot(q2, q * q) - dot(q2, q2) + 4 * (m - 2) * square - 2 * m * (m - 3);
    return per_sample(event, square * square - self * with_repeats,
                      m * (m - self) * (m - 2 * self) * (m - 3 * self), 4);
}

/* The sum of exp(i n (phi_1 + phi_2)) over pairs. */
static double complex pair_vector(const clv_tally *a, double self, int n)
{
    return a->q[n - 1] * a->q[n - 1] - self * a->q[2 * n - 1];
}

clv_mean clv_split_quadruplet_correlator(const clv_tallied_event *event, const clv_tally *a,
                                         const clv_tally *b, int n)
{
    const double self = event->self;
    return per_sample(event, dot(pair_vector(a, self, n), pair_vector(b, self, n)),
                      a->count * (a->count - self) * b->count * (b->count - self), 4);
}

clv_mean clv_scalar_product(const clv_tally *a, const clv_tally *b, int n)
{
    if (!a->is_covered || !b->is_covered || a->count <= 0 || b->count <= 0)
        return (clv_mean){0};
    return (clv_mean){dot(a->q[n - 1] / a->count, b->q[n - 1] / b->count), 1};
}

clv_mean clv_mean_sum(clv_mean a, clv_mean b)
{
    return (clv_mean){a.sum + b.sum, a.weight + b.weight};
}

void clv_estimate_differential_flow(const clv_cuts *cuts, const double *means, size_t row,
                                    double *values)
{
    (void)cuts;
    const double *within_reference = means, *with_bin = means + CLV_HARMONICS * (1 + row);
    for (size_t i = 0; i < CLV_HARMONICS; i++)
        values[i] = within_reference[i] > 0 ? with_bin[i] / sqrt(within_reference[i]) : NAN;
}
