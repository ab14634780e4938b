/* The emitters of a layer, gathered on the grid in velocity and expanded in harmonics, on the
 * device; see kernels/spectra/gather.cl.
 *
 * For one source a spectrum is linear in an emitter's products (kernels/spectra/layout.h) and
 * smooth in its velocity. So each emitter can be shared among the nearest nodes, with the weights
 * of an interpolation. */
#ifndef CLV_SPECTRA_RINGS_H
#define CLV_SPECTRA_RINGS_H

#include "spectra/layers.h"
#include "spectra/responses.h"

typedef struct {
    /* What clv_rings_set_grid leaves. */
    clv_velocity_grid grid;
    int32_t filter_reach;
    clv_scratch taps;

    /* What clv_rings_place leaves. */
    size_t count; /* up to the last ring that is not empty */
    clv_ring_span spans[CLV_RINGS];
    clv_scratch shares, cell_starts, span_list;

    /* What clv_rings_gather leaves. */
    size_t first_gathered;
    clv_scratch harmonics;

    clv_scratch cells, ranks, waves, circles;
} clv_rings;

clv_rings clv_rings_create(const clv_device *device);
void clv_rings_free(clv_rings *rings);

void clv_rings_set_grid(clv_rings *rings, const clv_device *device, const clv_velocity_grid *grid);

/* Sorts the shares of a layer into the cells of the grid. `emitters` are those of its surface. The
 * layer must stay as it is until the queued kernels have run. */
void clv_rings_place(clv_rings *rings, const clv_fast_engine *engine, cl_mem emitters,
                     const clv_layer *layer);

bool clv_rings_are_empty(const clv_rings *rings, size_t first, size_t count);

/* Replaces the harmonics by those that these responses need, of as many rings from `first` on as
 * the device should take at once, in whole bands. Returns the ring after them. */
size_t clv_rings_gather(clv_rings *rings, const clv_fast_engine *engine,
                        const clv_responses *responses, size_t first);

#endif
