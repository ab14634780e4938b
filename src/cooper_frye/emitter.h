/* An emitter is a surface element as the Cooper-Frye formula [Cooper1974] needs it: in the rest
 * frame of its fluid. See clv-particlization(7), "An element in its rest frame".
 *
 * That frame is reached by a boost along the beam to the fluid's rapidity, a rotation to its
 * azimuth and a boost outwards. Let dy and dphi be a hadron's rapidity and azimuth minus the
 * fluid's. With gamma^2 = 1 + u_t^2, its energy and momentum in that frame are
 *
 *     E = gamma mT cosh dy - u_t pT cos dphi,    k_side = pT sin dphi,
 *     k_out = gamma pT cos dphi - u_t mT cosh dy,    k_long = mT sinh dy. */
#ifndef CLV_COOPER_FRYE_EMITTER_H
#define CLV_COOPER_FRYE_EMITTER_H

#include "stream/surface.h"

/* The axes of that frame. They stand for x, y and eta in the indices of `shear`. */
enum { CLV_OUT, CLV_SIDE, CLV_LONG };

/* kernels/spectra/direct.cl has the same layout. */
typedef struct {
    float t, x, y, z;                      /* fm */
    float rapidity, u_t, cos_phi, sin_phi; /* of the fluid; u_t is its transverse four-velocity */
    float volume, area[CLV_AXES];          /* fm^3; p.dSigma = E volume + k.area */
    float shear[CLV_PAIRS];                /* pi^ij / (2 T^2 (e + P)), traceless, in 1/GeV^2 */
    float bulk;                            /* GeV/fm^3 */
    float temperature;                     /* GeV */
} clv_emitter;

/* Without delta f, the emitter's shear and bulk are 0. */
clv_emitter clv_emitter_of(const clv_element *element, bool has_delta_f);

/* The same numbers for many elements, as vector code. */
void clv_emitters_of(const clv_element *elements, size_t count, bool has_delta_f,
                     clv_emitter *emitters);

static inline bool clv_emitter_has_shear(const clv_emitter *emitter)
{
    for (int pair = 0; pair < CLV_PAIRS; pair++)
        if (emitter->shear[pair] != 0)
            return true;
    return false;
}

#endif
