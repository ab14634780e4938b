/* The terms in the mean spin of a spin-1/2 hadron; see clv-particlization(7), "Polarization".
 *
 * Vectors and tensors are in the collision frame, along the light-cone axes (+, x, y, -) with
 * x^+- = (t +- z) / 2. A boost along the beam only scales these components, so single precision
 * keeps its digits at any rapidity. */
#ifndef CLV_SPECTRA_SPIN_TERMS_H
#define CLV_SPECTRA_SPIN_TERMS_H

#include "hadrons/hadrons.h"
#include "kernels/spectra/spin_layout.h"
#include "stream/gradients.h"
#include "stream/spin.h"
#include "stream/surface.h"

/* What an element adds to the sums of a species if it is moved to `eta`, and its area multiplied by
 * `weight`. The hadrons have this temperature and chemical potential, in GeV. */
typedef struct {
    double eta, weight;
    double temperature, mu;
    double size; /* fm^3; no less than |p.dSigma| / p.u of the whole element */
} clv_spin_emission;

void clv_make_spin_source(const clv_element *element, const clv_gradients *gradients,
                          const clv_species *species, clv_spin_emission emission,
                          clv_spin_source *source);

/* The momentum of a row, with an upper index. */
void clv_spin_momentum(const clv_spin_row *row, double mass, double p[4]);

/* Sets the polarization of a row from the sums over all sources at its momentum. */
void clv_set_polarization(clv_spin_row *row, double mass, const double sums[CLV_SPIN_SUMS]);

#endif
