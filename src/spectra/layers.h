/* A surface, split into layers that each have one source. An isothermal surface is a single layer.
 * An emitter between the states of the sources has a share in several, with the weights of an
 * interpolation. See clv-particlization(7), "Layers". */
#ifndef CLV_SPECTRA_LAYERS_H
#define CLV_SPECTRA_LAYERS_H

#include "kernels/spectra/layout.h"
#include "spectra/source.h"

/* In the order of kernels/spectra/layout.h. */
typedef struct {
    float of[CLV_FLUX_STRIDE];
} clv_stresses;

typedef struct {
    clv_source_state state;
    clv_share *shares;            /* in the order of their emitters */
    const clv_stresses *stresses; /* per share; null if they are the emitters' own */
    size_t count, capacity;
} clv_layer;

typedef struct {
    clv_layer *layers; /* some may have no shares */
    size_t count;
    /* The part of the surface's volume that is interpolated across chemical freeze-out, where the
     * chemical potentials have a kink. */
    double kink_share;
    bool is_anisotropic; /* delta f rescales some momenta unequally in different directions */
} clv_layers;

clv_layers clv_layers_of(const clv_particlization *model, const clv_emitting_surface *surface);
void clv_layers_free(clv_layers *layers);

#endif
