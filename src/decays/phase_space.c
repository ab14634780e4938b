/* The method of Raubold and Lynch [James1968]. A decay into n bodies is a chain of two-body decays:
 * the cluster of bodies 0 to i emits body i. Phase space is filled evenly if the clusters' masses
 * are weighted by the product of the breakup momenta. */
#include "decays/phase_space.h"

#include "hadrons/hadrons.h"

_Static_assert(CLV_MOST_DAUGHTERS == 4, "there are at most two inner clusters to put in order");

/* (2 p*)^2, which needs no root. */
static double breakup_weight(double parent, double a, double b)
{
    const double square = parent * parent;
    return (square - (a + b) * (a + b)) * (square - (a - b) * (a - b)) / square;
}

/* Draws the masses of the clusters between the first, body 0, and the last, the parent. Each
 * breakup is largest when it releases all the kinetic energy, which bounds their product. */
static void draw_inner_clusters(const double *masses, size_t count, double *clusters, clv_rng *rng)
{
    double thresholds[CLV_MOST_DAUGHTERS] = {masses[0]};
    for (size_t i = 1; i < count; i++)
        thresholds[i] = thresholds[i - 1] + masses[i];
    const double kinetic = clusters[count - 1] - thresholds[count - 1];
    double bound = 1;
    for (size_t i = 1; i < count; i++)
        bound *= breakup_weight(thresholds[i] + kinetic, thresholds[i - 1], masses[i]);
    for (;;) {
        const double a = clv_uniform(rng);
        const double b = count == 3 ? a : clv_uniform(rng);
        clusters[1] = thresholds[1] + (a < b ? a : b) * kinetic;
        clusters[count - 2] = thresholds[count - 2] + (a > b ? a : b) * kinetic;
        double weight = 1;
        for (size_t i = 1; i < count; i++)
            weight *= breakup_weight(clusters[i], clusters[i - 1], masses[i]);
        const double pick = clv_uniform(rng);
        if (weight >= bound * pick * pick || kinetic <= 0) /* the latter only by rounding */
            return;
    }
}

void clv_draw_many_bodies(clv_vector parent, double parent_mass, const double *masses, size_t count,
                          clv_vector *momenta, clv_rng *rng)
{
    double clusters[CLV_MOST_DAUGHTERS] = {masses[0]};
    clusters[count - 1] = parent_mass;
    draw_inner_clusters(masses, count, clusters, rng);
    for (size_t i = count - 1; i > 0; i--)
        momenta[i] = clv_emit_body(&parent, clusters[i], masses[i], clusters[i - 1], rng);
    momenta[0] = parent;
}
