/* The Cooper-Frye sum over every emitter and momentum, which can clip its terms. No decays. */
#ifndef CLV_SPECTRA_DIRECT_H
#define CLV_SPECTRA_DIRECT_H

#include "device/device.h"
#include "spectra/request.h"

typedef struct {
    bool clips_delta_f;   /* to +-f0 */
    bool is_outward_only; /* drops terms with p.dSigma < 0 */
} clv_clipping;

typedef struct clv_direct_route clv_direct_route;

clv_direct_route *clv_direct_route_create(const clv_device *device, clv_clipping clipping);
void clv_direct_route_free(clv_direct_route *route);

void clv_direct_route_add(clv_direct_route *route, const clv_spectra_request *request,
                          const clv_source *source, float *values);

#endif
