/* Splits a layer further if delta f rescales the momenta, which is not linear in the stresses. Each
 * part has a source whose momenta are stretched equally in all directions. See
 * clv-particlization(7), "Layers". */
#ifndef CLV_SPECTRA_STRETCHES_H
#define CLV_SPECTRA_STRETCHES_H

#include "spectra/layers.h"

typedef struct clv_stretches clv_stretches;

/* The arguments must outlive the result. */
clv_stretches *clv_stretches_create(const clv_particlization *model,
                                    const clv_emitting_surface *surface, const clv_layer *whole);
void clv_stretches_free(clv_stretches *stretches);

/* The next part that has any shares, or null after the last. It is valid until the next call: an
 * emitter is in about ten parts, which together would take too much memory. With a linear form the
 * only part is the whole layer. */
const clv_layer *clv_stretches_next(clv_stretches *stretches);

#endif
