/* The momentum of one daughter in its parent's rest frame, when phase space is filled evenly. */
#ifndef CLV_SPECTRA_RECOIL_H
#define CLV_SPECTRA_RECOIL_H

#include <stddef.h>

enum { CLV_RECOIL_NODES = 24 };

/* A quadrature rule for the mean over that momentum. A two-body decay needs one node. */
typedef struct {
    size_t count;
    double momenta[CLV_RECOIL_NODES]; /* GeV */
    double weights[CLV_RECOIL_NODES]; /* add up to 1 */
} clv_recoil;

/* For the first of 2 to 4 masses. If they add up to the parent's or more, the momentum is 0. */
clv_recoil clv_recoil_of(double parent, const double *masses, size_t count);

#endif
