/* The method of Raubold and Lynch [James1968]. A decay into n bodies is a chain of two-body decays:
 * the cluster of bodies 0 to i emits body i. Phase space is filled evenly if the clusters' masses
 * are weighted by the product of the breakup momenta. */
#include "decays/phase_space.h"

#include "cooper_frye/kinematics.h"
#include "hadrons/hadrons.h"

#include <gsl/gsl_sort_double.h>

/* Each breakup is largest when it releases all the kinetic energy. */
static double largest_weight(const double *masses, size_t count, double kinetic)
{
    double weight = 1;
    double threshold = masses[0];
    for (size_t i = 1; i < count; i++) {
        weight *= clv_breakup_momentum(threshold + masses[i] + kinetic, threshold, masses[i]);
        threshold += masses[i];
    }
    return weight;
}

/* Draws the masses of the clusters between the first, body 0, and the last, the parent. */
static void draw_inner_clusters(const double *masses, size_t count, double *clusters, clv_rng *rng)
{
    double thresholds[CLV_MOST_DAUGHTERS] = {masses[0]};
    for (size_t i = 1; i < count; i++)
        thresholds[i] = thresholds[i - 1] + masses[i];
    const double kinetic = clusters[count - 1] - thresholds[count - 1];
    const double bound = largest_weight(masses, count, kinetic);
    double weight = 0;
    do {
        double shares[CLV_MOST_DAUGHTERS] = {0};
        for (size_t i = 1; i + 1 < count; i++)
            shares[i] = clv_uniform(rng);
        gsl_sort(shares + 1, 1, count - 2);
        for (size_t i = 1; i + 1 < count; i++)
            clusters[i] = thresholds[i] + shares[i] * kinetic;
        weight = 1;
        for (size_t i = 1; i < count; i++)
            weight *= clv_breakup_momentum(clusters[i], clusters[i - 1], masses[i]);
    } while (weight < bound * clv_uniform(rng));
}

void clv_draw_phase_space(clv_vector parent, double parent_mass, const double *masses, size_t count,
                          clv_vector *momenta, clv_rng *rng)
{
    double clusters[CLV_MOST_DAUGHTERS] = {masses[0]};
    clusters[count - 1] = parent_mass;
    if (count > 2)
        draw_inner_clusters(masses, count, clusters, rng);
    clv_vector cluster = parent;
    for (size_t i = count - 1; i > 0; i--) {
        const double breakup = clv_breakup_momentum(clusters[i], clusters[i - 1], masses[i]);
        const clv_vector emitted =
            clv_boost(clv_isotropic_momentum(masses[i], breakup, rng), cluster, clusters[i]);
        momenta[i] = emitted;
        cluster = (clv_vector){cluster.t - emitted.t, cluster.x - emitted.x, cluster.y - emitted.y,
                               cluster.z - emitted.z};
    }
    momenta[0] = cluster;
}
