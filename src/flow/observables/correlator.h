/* One event's share of the means that observables are made of. A correlator
 * weighs an event by the number of tuples in one of its samples [Bilandzic2011], and no particle is
 * ever correlated with itself. A tuple counts with the product of the weights of its particles. */
#ifndef CLV_FLOW_OBSERVABLES_CORRELATOR_H
#define CLV_FLOW_OBSERVABLES_CORRELATOR_H

#include "flow/observables/observable.h"

/* Particles per sample. An event that does not cover the bin has no share. */
clv_mean clv_multiplicity(const clv_tallied_event *event, const clv_tally *bin);

/* <2> = <cos n(phi_a - phi_b)> of two bins, which may overlap: `common` holds the particles that
 * are in both, or is null. */
clv_mean clv_pair_correlator(const clv_tallied_event *event, const clv_tally *a, const clv_tally *b,
                             const clv_tally *common, int n);

/* Different particles from the bin of a window with a tuple_size, and the harmonic of each. */
typedef struct {
    const clv_tally *bin;
    int size, n[CLV_LARGEST_TUPLE];
} clv_tuple;

/* <cos(n_1 phi_1 + ... + n_m phi_m)>, with the particles of a, and those of b unless it is null.
 * The two are subevents that do not overlap [Jia2017]. */
clv_mean clv_correlator(const clv_tallied_event *event, const clv_tuple *a, const clv_tuple *b);

/* The same for the harmonics of `half` and their negatives, such as (2, 3, -2, -3). The negatives
 * are taken from `other`, which is either the same bin or another subevent. */
clv_mean clv_balanced_correlator(const clv_tallied_event *event, const clv_tuple *half,
                                 const clv_tally *other);

/* Re q_a q_b* of the flow vectors per particle of two bins that do not overlap [Luzum2013]. Every
 * event in which both have particles has the weight 1, unless they are few and some count
 * negatively. */
clv_mean clv_scalar_product(const clv_tally *a, const clv_tally *b, int n);

/* The means of pT_a pT_b and of pT_a over the pairs within a bin. */
clv_mean clv_pt_product_of_pairs(const clv_tallied_event *event, const clv_tally *bin);
clv_mean clv_pt_in_pairs(const clv_tallied_event *event, const clv_tally *bin);

clv_mean clv_mean_sum(clv_mean a, clv_mean b);

/* These two are NAN unless the weight or the divisor is positive. */
double clv_mean_value(clv_mean mean);
double clv_over_positive(double value, double divisor);

/* The root of the size of a value, with its sign: noise can give a cumulant the wrong one. */
double clv_signed_root(double value, double order);

/* Differential flow vn = dn{2} / sqrt(cn{2}) for n = 1 to 6 [Bilandzic2011]. The means are the
 * cn{2} within the reference, followed by the dn{2} of each bin with the reference. */
void clv_estimate_differential_flow(const clv_cuts *cuts, const double *means, size_t row,
                                    double *values);

#endif
