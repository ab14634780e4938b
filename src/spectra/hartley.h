/* The Hartley transform in azimuth, with cas = cos + sin. That of a convolution is the transform of
 * the response's even part times the ring's, plus that of its odd part times the mirrored ring's.
 */
#ifndef CLV_SPECTRA_HARTLEY_H
#define CLV_SPECTRA_HARTLEY_H

#include "kernels/spectra/layout.h"
#include "stream/spectra.h"

/* [parity of the product][angle][harmonic]. A response is known from half a circle. */
typedef struct {
    float ring[2][CLV_ANGLES][CLV_ANGLES];
    float response[2][CLV_HALF_CIRCLE][CLV_ANGLES];
    float directions[CLV_HALF_CIRCLE][2]; /* cosine and sine of each angle */
} clv_hartley_bases;

void clv_hartley_fill(clv_hartley_bases *bases);

/* Adds to `values` the spectrum whose harmonics, from gathered rings, are [y][pT][CLV_ANGLES]. */
void clv_add_harmonics(const clv_momentum_grid *grid, const float *harmonics, float *values);

#endif
