/* The early stage of a collision as massless partons that do not interact [Liu2015]. They start at
 * tau = 0, isotropic in the transverse plane and with their rapidity equal to eta_s, so each slice
 * along eta streams by itself. The sum over their directions runs on the OpenCL device.
 *
 * A `source` is a field at rest whose e stands for tau e at tau = 0, in GeV/fm^2. */
#ifndef CLV_INITIAL_FREE_STREAMING_H
#define CLV_INITIAL_FREE_STREAMING_H

#include "device/device.h"
#include "eos/eos.h"
#include "stream/field.h"

typedef struct clv_streamer clv_streamer;

/* Compiles the kernel. The device must outlive the result. */
clv_streamer *clv_streamer_create(const clv_device *device);
void clv_streamer_free(clv_streamer *streamer);

/* The fluid that has the partons' stress tensor at `tau`. Its grid is the source's, widened by the
 * way that they have gone. */
clv_field clv_stream_freely(const clv_streamer *streamer, const clv_field *source, double tau,
                            const clv_eos *eos);

/* The mean of e at eta = 0, with e as the weight. It is 0 for an empty field. */
double clv_mean_density(const clv_field *field);

/* tau_R (<tau e>/(4 GeV/fm^2))^alpha, the time that depends on the event in [Everett2021]. */
double clv_streaming_time(double tau_r, double alpha, double mean_density);

#endif
