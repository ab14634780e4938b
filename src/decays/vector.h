/* Four-vectors, with the time first. */
#ifndef CLV_DECAYS_VECTOR_H
#define CLV_DECAYS_VECTOR_H

#include "base/rng.h"

#include <math.h>

typedef struct {
    double t, x, y, z;
} clv_vector;

/* On the mass shell, in a random direction. */
static inline clv_vector clv_isotropic_momentum(double mass, double momentum, clv_rng *rng)
{
    double n[3];
    clv_random_direction(rng, n);
    return (clv_vector){sqrt(mass * mass + momentum * momentum), momentum * n[0], momentum * n[1],
                        momentum * n[2]};
}

/* Takes p from the rest frame of a body of this mass to the frame where it has momentum `body`. */
static inline clv_vector clv_boost(clv_vector p, clv_vector body, double mass)
{
    const double energy = (body.t * p.t + body.x * p.x + body.y * p.y + body.z * p.z) / mass;
    const double share = (p.t + energy) / (body.t + mass);
    return (clv_vector){energy, p.x + share * body.x, p.y + share * body.y, p.z + share * body.z};
}

/* `factor` is exp(rapidity). */
static inline clv_vector clv_boost_along_beam(clv_vector p, double factor)
{
    const double forward = (p.t + p.z) * factor;
    const double backward = (p.t - p.z) / factor;
    return (clv_vector){(forward + backward) / 2, p.x, p.y, (forward - backward) / 2};
}

#endif
