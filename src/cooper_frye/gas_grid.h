/* The gases that the sampler and the direct sum tabulate for a surface. An emitter is a mixture of
 * the few that lie around it.
 *
 * With net baryons they are those of density_grid.h. Without, they are evenly spaced in log T, and
 * one has the surface's median temperature, so that an isothermal surface needs a single table. */
#ifndef CLV_COOPER_FRYE_GAS_GRID_H
#define CLV_COOPER_FRYE_GAS_GRID_H

#include "cooper_frye/surface.h"

typedef struct {
    const clv_emitting_surface *surface;
    size_t node_count;
    /* These are 0 if the surface is dense. */
    double median_temperature; /* GeV */
    double log_t_step;
    size_t median_node;
} clv_gas_grid;

/* On this step, linear interpolation of densities is good to 1e-4 for m/T = 15. */
#define CLV_FINE_LOG_T_STEP 0.002

/* `log_t_step` is used only without net baryons. */
clv_gas_grid clv_gas_grid_for(const clv_emitting_surface *surface, double log_t_step);

clv_gas_state clv_node_gas(const clv_gas_grid *grid, size_t node);

/* `emitter` points into the surface. */
void clv_share_among_gases(const clv_gas_grid *grid, const clv_emitter *emitter,
                           clv_gas_shares *shares);

/* The node with the largest share. */
size_t clv_nearest_gas(const clv_gas_shares *shares);

/* The gas that emits most of a surface's hadrons, or one like it. */
clv_gas_state clv_typical_gas(const clv_emitting_surface *surface);

/* The diffusion current of an emitter of the surface, which must have diffusion. */
static inline const float *clv_current_of(const clv_emitting_surface *surface,
                                          const clv_emitter *emitter)
{
    return surface->dense->matter[emitter - surface->emitters].current;
}

#endif
