/* Keeps the sample that defines centrality from one run to the next, beside the compiled kernels.
 * It takes as long to make as hundreds of events. */
#ifndef CLV_INITIAL_MODELS_CENTRALITY_CACHE_H
#define CLV_INITIAL_MODELS_CENTRALITY_CACHE_H

#include "initial/models/centrality.h"

/* The result of clv_centrality_calibrate, to the bit. */
clv_centrality clv_centrality_cached(const clv_trento *model, double effort);

#endif
