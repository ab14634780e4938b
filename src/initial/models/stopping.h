/* The model of [Shen2020] for the beam energy scan. At each point of the transverse plane, the
 * fluid gets the energy, the longitudinal momentum and the baryons of the participants there, so
 * there is no free norm. clv-initial-states(7) gives the formulas. */
#ifndef CLV_INITIAL_MODELS_STOPPING_H
#define CLV_INITIAL_MODELS_STOPPING_H

#include "initial/envelope.h"
#include "initial/models/shape.h"

typedef struct {
    double sqrt_s;           /* GeV */
    clv_eta_envelope energy; /* its shape around the local centre of mass */
    /* The projectile's baryons peak at this eta, and fall as exp(-(distance/width)^2) towards the
     * middle and away from it. */
    double baryon_eta, inner_width, outer_width;
    double flow_share; /* f of [Ryu2021]: the part of the rapidity that is flow, and not a shift */
} clv_stopping;

/* The fluid on a grid that covers it (initial/fit.h). The thicknesses are the participants of each
 * side per fm^2, on one plane; the projectile moves towards +z. */
clv_field clv_stopping_field(const clv_stopping *model, const clv_profile thicknesses[CLV_SIDES],
                             const clv_grid *request, const clv_eos *eos);

#endif
