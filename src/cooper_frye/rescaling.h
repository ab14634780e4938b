/* Viscous corrections that rescale the momenta, in place of adding to f0 [Pratt2010].
 *
 * A hadron's mass and a momentum k' are those of an equilibrium gas, called the source, and its
 * momentum in the rest frame is k = M k', with the matrix M = stretch + strain S. The density of
 * each species is set apart from that. So f is never negative, and the same for k and -k. */
#ifndef CLV_COOPER_FRYE_RESCALING_H
#define CLV_COOPER_FRYE_RESCALING_H

#include "cooper_frye/distribution.h"

struct clv_rescaling {
    double stretch;
    double strain;      /* GeV^2 */
    double yield, bulk; /* see clv_rescaled_yield; with bulk = 0, the source is the gas itself */
    double temperature; /* of the source, in GeV */
    bool is_clamped;    /* the bulk pressure lies beyond what the form can carry */
};

/* Whether clv_rescale can ever return true in this model. */
bool clv_model_rescales(const clv_particlization *model);

/* Returns false if the linear terms hold for this emitter: always with a linear form, and where a
 * rescaling form falls back on them. It reads only the emitter's shear and bulk. */
bool clv_rescale(const clv_distribution *gas, const clv_emitter *emitter, clv_rescaling *rescaling);

/* The density of a species over that in gas->densities. It is never negative. */
static inline double clv_rescaled_yield(const clv_distribution *gas, const clv_rescaling *rescaling,
                                        size_t species)
{
    return rescaling->yield + rescaling->bulk * gas->yield_slopes[species];
}

/* The chemical potential of the source, in GeV. That of a boson lies below its mass. */
static inline double clv_source_mu(const clv_distribution *gas, const clv_rescaling *rescaling,
                                   size_t species)
{
    const double shift = rescaling->bulk * gas->linear.bulk.inverse * gas->linear.offsets[species];
    return rescaling->temperature * (gas->mu[species] / gas->temperature - shift);
}

/* The factor N in f(k) = N f0(k') / |det M|, where f0 is that of the source. Unless the rescaling's
 * `bulk` is 0, this costs an integral. */
double clv_source_norm(const clv_particlization *model, const clv_distribution *gas,
                       const clv_rescaling *rescaling, size_t species);

/* det M if M is positive definite, and 0 otherwise. `shear` is S. */
double clv_rescaling_determinant(const clv_rescaling *rescaling, const float shear[CLV_PAIRS]);

/* k = M k'. */
static inline void clv_rescale_momentum(const clv_rescaling *rescaling, const float s[CLV_PAIRS],
                                        const double from[CLV_AXES], double to[CLV_AXES])
{
    const double image[] = {s[CLV_XX] * from[0] + s[CLV_XY] * from[1] + s[CLV_XETA] * from[2],
                            s[CLV_XY] * from[0] + s[CLV_YY] * from[1] + s[CLV_YETA] * from[2],
                            s[CLV_XETA] * from[0] + s[CLV_YETA] * from[1] +
                                s[CLV_ETAETA] * from[2]};
    for (int axis = 0; axis < CLV_AXES; axis++)
        to[axis] = rescaling->stretch * from[axis] + rescaling->strain * image[axis];
}

#endif
