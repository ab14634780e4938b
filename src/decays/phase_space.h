/* The momenta of the daughters of a decay with a constant matrix element. */
#ifndef CLV_DECAYS_PHASE_SPACE_H
#define CLV_DECAYS_PHASE_SPACE_H

#include "base/rng.h"

#include <math.h>

typedef struct {
    double t, x, y, z;
} clv_vector;

/* Draws the momentum of a body of this mass, which a parent emits isotropically in its rest frame.
 * What stays behind has the mass `rest`, and its momentum replaces the parent's. */
static inline clv_vector clv_emit_body(clv_vector *parent, double parent_mass, double mass,
                                       double rest, clv_rng *rng)
{
    double n[3];
    clv_random_direction(rng, n);
    const clv_vector p = *parent;
    const double per_mass = 1 / parent_mass;
    const double energy_at_rest = (parent_mass + (mass - rest) * (mass + rest) * per_mass) / 2;
    /* At a threshold, rounding can make the square negative. */
    const double k = sqrt(fabs((energy_at_rest - mass) * (energy_at_rest + mass)));
    const double energy =
        (p.t * energy_at_rest + k * (p.x * n[0] + p.y * n[1] + p.z * n[2])) * per_mass;
    const double share = (energy_at_rest + energy) * (1 / (p.t + parent_mass));
    const clv_vector body = {energy, k * n[0] + share * p.x, k * n[1] + share * p.y,
                             k * n[2] + share * p.z};
    *parent = (clv_vector){p.t - body.t, p.x - body.x, p.y - body.y, p.z - body.z};
    return body;
}

/* clv_draw_phase_space for more than two bodies. */
void clv_draw_many_bodies(clv_vector parent, double parent_mass, const double *masses, size_t count,
                          clv_vector *momenta, clv_rng *rng);

/* Fills the momenta of 2 to CLV_MOST_DAUGHTERS bodies, evenly in their phase space, in the frame
 * where their parent has momentum `parent`. The masses must add up to less than the parent's. */
static inline void clv_draw_phase_space(clv_vector parent, double parent_mass, const double *masses,
                                        size_t count, clv_vector *momenta, clv_rng *rng)
{
    if (count > 2) {
        clv_draw_many_bodies(parent, parent_mass, masses, count, momenta, rng);
        return;
    }
    momenta[1] = clv_emit_body(&parent, parent_mass, masses[1], masses[0], rng);
    momenta[0] = parent;
}

#endif
