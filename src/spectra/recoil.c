#include "spectra/recoil.h"

#include "cooper_frye/kinematics.h"

/* The volume of a cluster's own phase space is smooth, and needs far fewer nodes than a recoil. */
enum { VOLUME_NODES = 6 };

/* The volume of phase space up to a constant, from a rule that is not yet normalised. */
static double phase_space_volume(const clv_recoil *recoil)
{
    double volume = 0;
    for (size_t i = 0; i < recoil->count; i++)
        volume += recoil->weights[i];
    return volume;
}

/* The daughter recoils against a cluster of the others [James1968]. The cluster's mass is written
 * as lightest + half (1 - cos(angle)), which removes the square roots at both ends of its range. */
static void find_unnormalised(double parent, const double *masses, size_t count, size_t nodes,
                              clv_recoil *recoil)
{
    if (count == 2) {
        recoil->count = 1;
        recoil->momenta[0] = clv_breakup_momentum(parent, masses[0], masses[1]);
        recoil->weights[0] = recoil->momenta[0] / parent;
        return;
    }
    double lightest = 0;
    for (size_t i = 1; i < count; i++)
        lightest += masses[i];
    const double half = fmax(parent - masses[0] - lightest, 0) / 2;
    recoil->count = nodes;
    for (size_t i = 0; i < nodes; i++) {
        const double angle = M_PI * ((double)i + 0.5) / (double)nodes;
        const double cluster = lightest + half * (1 - cos(angle));
        clv_recoil inner;
        find_unnormalised(cluster, masses + 1, count - 1, VOLUME_NODES, &inner);
        recoil->momenta[i] = clv_breakup_momentum(parent, masses[0], cluster);
        recoil->weights[i] =
            recoil->momenta[i] / parent * cluster * half * sin(angle) * phase_space_volume(&inner);
    }
}

clv_recoil clv_recoil_of(double parent, const double *masses, size_t count)
{
    clv_recoil recoil = {0};
    find_unnormalised(parent, masses, count, CLV_RECOIL_NODES, &recoil);
    const double volume = phase_space_volume(&recoil);
    if (!(volume > 0)) /* at or below the threshold */
        return (clv_recoil){1, {0}, {1}};
    for (size_t i = 0; i < recoil.count; i++)
        recoil.weights[i] /= volume;
    return recoil;
}
