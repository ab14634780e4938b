#include "flow/observables/correlator.h"

#include <math.h>
#include <stdlib.h>

/* Re a b* */
static double dot(double complex a, double complex b)
{
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

/* Scales sums over the tuples of `order` particles, of all samples merged, to those of one
 * sample. `tuples` is their unweighted number; if it is 0, the sums are only rounding errors. A
 * negative weight is kept, since the mean would be biased without it. */
static clv_mean per_sample(const clv_tallied_event *event, clv_mean sums, double tuples, int order)
{
    const double scale = pow(event->samples, -order);
    return tuples > 0 ? (clv_mean){sums.sum * scale, sums.weight * scale} : (clv_mean){0};
}

/* The number of ways to pick `order` different particles in turn. */
static double tuples_in(const clv_tallied_event *event, const clv_tally *a, int order)
{
    double tuples = 1;
    for (int i = 0; i < order; i++)
        tuples *= a->particles - i * event->self;
    return tuples;
}

clv_mean clv_multiplicity(const clv_tallied_event *event, const clv_tally *bin)
{
    return bin->is_covered ? (clv_mean){bin->count / event->samples, 1} : (clv_mean){0};
}

/* <2> = (Q_a Q_b* - sum w^2) / (M_a M_b - sum w^2), where the sums over the common particles remove
 * the self-correlations [Bilandzic2014]. */
clv_mean clv_pair_correlator(const clv_tallied_event *event, const clv_tally *a, const clv_tally *b,
                             const clv_tally *common, int n)
{
    if (!a->is_covered || !b->is_covered)
        return (clv_mean){0};
    const double self_weight = common ? common->w2 : 0;
    const double self_pairs = common ? event->self * common->particles : 0;
    const clv_mean sums = {dot(a->q[n], b->q[n]) - self_weight, a->count * b->count - self_weight};
    return per_sample(event, sums, a->particles * b->particles - self_pairs, 2);
}

/* Q_{n,p}, the sum of w^p exp(i n phi). */
static double complex flow_vector(const clv_tally *bin, int n, int power)
{
    const double complex q =
        bin[CLV_UNWEIGHTED_VECTORS].q[abs(n)] + bin[CLV_UNWEIGHTED_VECTORS + power].q[abs(n)];
    return n >= 0 ? q : conj(q);
}

/* The term of a block of places in a tuple, given as bits, that one particle fills all at once:
 * (-1)^(k-1) (k-1)! Q_{n,k} for k places whose harmonics add up to n. */
static double complex block_term(const clv_tuple *tuple, unsigned block)
{
    int places = 0, n = 0;
    double factor = 1;
    for (int i = 0; i < tuple->size; i++)
        if (block >> i & 1U) {
            factor *= places > 0 ? -places : 1;
            places++;
            n += tuple->n[i];
        }
    return factor * flow_vector(tuple->bin, n, places);
}

/* The sum of w_1 ... w_m exp(i (n_1 phi_1 + ... + n_m phi_m)) over different particles. It is a sum
 * over all ways to split the m places into blocks, of the product of the blocks' terms
 * [Bilandzic2014]. Each subset of places is built from smaller ones, by choosing the block that
 * holds its first place. */
static double complex tuple_sum(const clv_tuple *tuple)
{
    double complex terms[1U << CLV_LARGEST_TUPLE], sums[1U << CLV_LARGEST_TUPLE] = {1};
    const unsigned all = (1U << tuple->size) - 1;
    for (unsigned subset = 1; subset <= all; subset++) {
        terms[subset] = block_term(tuple, subset);
        sums[subset] = terms[subset];
        const unsigned later_places = subset & (subset - 1);
        for (unsigned rest = later_places; rest > 0; rest = (rest - 1) & later_places)
            sums[subset] += terms[subset ^ rest] * sums[rest];
    }
    return sums[all];
}

clv_mean clv_correlator(const clv_tallied_event *event, const clv_tuple *a, const clv_tuple *b)
{
    const clv_tuple *const parts[] = {a, b};
    double complex sum = 1;
    double weight = 1, tuples = 1;
    int order = 0;
    for (size_t i = 0; i < 2 && parts[i]; i++) {
        sum *= tuple_sum(parts[i]);
        weight *= creal(tuple_sum(&(clv_tuple){.bin = parts[i]->bin, .size = parts[i]->size}));
        tuples *= tuples_in(event, parts[i]->bin, parts[i]->size);
        order += parts[i]->size;
    }
    return per_sample(event, (clv_mean){creal(sum), weight}, tuples, order);
}

clv_mean clv_balanced_correlator(const clv_tallied_event *event, const clv_tuple *half,
                                 const clv_tally *other)
{
    clv_tuple first = *half, second = {.bin = other};
    clv_tuple *opposite = other == half->bin ? &first : &second;
    for (int i = 0; i < half->size; i++)
        opposite->n[opposite->size++] = -half->n[i];
    return clv_correlator(event, &first, second.size > 0 ? &second : NULL);
}

/* What a flow vector is divided by: the sum of the weights. Among few particles of either sign that
 * sum may be near 0, and dividing by it would bias the mean. So the divisor is kept four standard
 * deviations from 0, or at the sum of |w| if that is less, which has no such bias. */
static double flow_vector_norm(const clv_tally *a)
{
    const double standard_deviations = 4;
    const double least = standard_deviations * sqrt(fmax(a->w2, 0));
    return fmax(fabs(a->count), fmin(a->unsigned_count, least));
}

clv_mean clv_scalar_product(const clv_tally *a, const clv_tally *b, int n)
{
    if (!a->is_covered || !b->is_covered || a->particles <= 0 || b->particles <= 0)
        return (clv_mean){0};
    const double norm_a = flow_vector_norm(a), norm_b = flow_vector_norm(b);
    return (clv_mean){dot(a->q[n] / norm_a, b->q[n] / norm_b),
                      (a->count / norm_a) * (b->count / norm_b)};
}

static clv_mean over_pairs(const clv_tallied_event *event, const clv_tally *bin, double sum)
{
    return per_sample(event, (clv_mean){sum, bin->count * bin->count - bin->w2},
                      tuples_in(event, bin, 2), 2);
}

clv_mean clv_pt_product_of_pairs(const clv_tallied_event *event, const clv_tally *bin)
{
    return over_pairs(event, bin, bin->pt * bin->pt - bin->w2_pt2);
}

clv_mean clv_pt_in_pairs(const clv_tallied_event *event, const clv_tally *bin)
{
    return over_pairs(event, bin, bin->pt * bin->count - bin->w2_pt);
}

double clv_over_positive(double value, double divisor)
{
    return divisor > 0 ? value / divisor : NAN;
}

double clv_mean_value(clv_mean mean)
{
    return clv_over_positive(mean.sum, mean.weight);
}

double clv_signed_root(double value, double order)
{
    return copysign(pow(fabs(value), 1 / order), value);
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
