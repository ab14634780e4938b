/* From gathered rings and their responses to spectra, on the device; see
 * kernels/spectra/convolve.cl. */
#ifndef CLV_SPECTRA_CONVOLUTION_H
#define CLV_SPECTRA_CONVOLUTION_H

#include "spectra/responses.h"
#include "spectra/rings.h"

/* Zero-initialise. */
typedef struct {
    int32_t columns;   /* of the sums; two for each rapidity, in whole vectors */
    int32_t phi_count; /* for which `waves` was made */
    clv_scratch sums, waves, values;
} clv_convolution;

void clv_convolution_free(clv_convolution *convolution);

/* Sets the sums of `row_count` rows to zero. */
void clv_convolution_begin(clv_convolution *convolution, const clv_device *device,
                           const clv_momentum_grid *grid, size_t row_count);

void clv_convolution_add_band(const clv_convolution *convolution, const clv_fast_engine *engine,
                              const clv_rings *rings, clv_responses *responses, size_t ring);

/* Adds the sums to the spectra of the requested species. */
void clv_convolution_end(clv_convolution *convolution, const clv_fast_engine *engine,
                         const clv_momentum_grid *grid, const clv_rows *rows, float *values);

#endif
