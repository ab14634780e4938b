/* The longitudinal shape that turns a transverse plane into a three-dimensional state. */
#ifndef CLV_INITIAL_ENVELOPE_H
#define CLV_INITIAL_ENVELOPE_H

#include "initial/profile.h"

typedef struct {
    double flat;           /* half the width of the plateau in eta_s */
    double sigma;          /* of the Gaussian beyond it */
    clv_quantity quantity; /* the density that H multiplies */
    bool is_conformal;     /* the matter is massless, so that P + Pi = e/3 at any density */
} clv_eta_envelope;

/* That of nucleons that collide with this energy in GeV, in their centre of mass. */
double clv_beam_rapidity(double sqrt_s);

/* H(eta_s): 1 on the plateau, and half a Gaussian on either side of it [Pang2018]. */
double clv_eta_envelope_height(const clv_eta_envelope *envelope, double eta);

/* The fraction of the integral of H that lies beyond +-eta. */
double clv_eta_envelope_tail(const clv_eta_envelope *envelope, double eta);

/* The energy density that `e` becomes where H is `height`. */
double clv_eta_envelope_energy(const clv_eta_envelope *envelope, const clv_eos *eos, double e,
                               double height);

/* Sets the cells of the slice at `eta` where the plane is not vacuum; the others are left alone.
 * Viscous stresses keep their ratio to e, except the bulk pressure of conformal matter. */
void clv_eta_envelope_slice(const clv_eta_envelope *envelope, const clv_eos *eos,
                            const clv_field *plane, double eta, clv_cell *slice);

#endif
