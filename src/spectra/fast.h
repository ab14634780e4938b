/* The fast method: spectra with decays, at a cost that hardly grows with the surface. The decays
 * are carried out on the distribution (feed_down.h), which gives the responses to an emitter
 * (responses.h). The emitters are gathered by velocity (rings.h), and the two are convolved
 * (convolution.h). All of this is linear, so nothing can be clipped. It is derived in
 * clv-particlization(7), "The fast spectra". */
#ifndef CLV_SPECTRA_FAST_H
#define CLV_SPECTRA_FAST_H

#include "device/device.h"
#include "spectra/layers.h"
#include "spectra/rows.h"

typedef struct clv_fast_sum clv_fast_sum;

/* The method keeps the responses from one surface to the next. So all requests to it must have this
 * table of hadrons, and the same model, species and nodes in pT. */
clv_fast_sum *clv_fast_sum_create(const clv_device *device, const clv_hadrons *hadrons,
                                  clv_origin origin);
void clv_fast_sum_free(clv_fast_sum *method);

/* Adds the spectra of the surface, split into these layers, to `values`. The requested species must
 * be stable. The result does not depend on the surfaces that came before. */
void clv_fast_sum_add(clv_fast_sum *method, const clv_spectra_request *request,
                      const clv_emitting_surface *surface, const clv_layers *layers, float *values);

#endif
