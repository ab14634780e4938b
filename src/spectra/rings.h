/* The emitters of a layer, gathered on the grid in velocity and expanded in harmonics, on the
 * device; see kernels/spectra/gather.cl.
 *
 * For one source a spectrum is linear in an emitter's products (kernels/spectra/layout.h) and
 * smooth in its velocity. So each emitter can be shared among the nearest nodes, with the weights
 * of an interpolation. */
#ifndef CLV_SPECTRA_RINGS_H
#define CLV_SPECTRA_RINGS_H

#include "spectra/engine.h"
#include "spectra/layers.h"
#include "spectra/velocity_grid.h"

typedef struct {
    /* What clv_rings_gather leaves. */
    size_t count; /* up to the last ring that is not empty */
    clv_ring_span spans[CLV_RINGS];
    clv_scratch harmonics;

    /* What clv_rings_place leaves. */
    clv_velocity_grid grid;
    int32_t filter_reach;
    int32_t *cells; /* per emitter */
    size_t cell_capacity;
    clv_scratch emitters, taps;

    clv_scratch waves, shares, order, cell_starts, span_list, circles;
} clv_rings;

clv_rings clv_rings_create(const clv_device *device);
void clv_rings_free(clv_rings *rings);

/* Puts a surface on the grid, for all its layers. */
void clv_rings_place(clv_rings *rings, const clv_device *device, const clv_velocity_grid *grid,
                     const clv_emitting_surface *surface);

/* Replaces the harmonics by those of this layer. `slots` is a clv_product_slots on the device, with
 * `slot_count` products. */
void clv_rings_gather(clv_rings *rings, const clv_fast_engine *engine, const clv_layer *layer,
                      cl_mem slots, size_t slot_count);

#endif
