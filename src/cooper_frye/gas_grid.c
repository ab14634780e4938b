#include "cooper_frye/gas_grid.h"

#include <math.h>

/* Beyond the surface's temperatures at each end, so that rounding cannot leave the grid. */
enum { SPARE_NODES = 2 };

clv_gas_grid clv_gas_grid_for(const clv_emitting_surface *surface, double log_t_step)
{
    if (surface->is_dense)
        return (clv_gas_grid){surface, .node_count = clv_density_node_count(surface->dense->grid)};
    const double median = clv_median_temperature(surface);
    double lowest = median, highest = median;
    for (size_t i = 0; i < surface->count; i++) {
        const double temperature = surface->emitters[i].temperature;
        lowest = temperature < lowest ? temperature : lowest;
        highest = temperature > highest ? temperature : highest;
    }
    const size_t below = (size_t)ceil(log(median / lowest) / log_t_step) + SPARE_NODES;
    const size_t above = (size_t)ceil(log(highest / median) / log_t_step) + SPARE_NODES;
    return (clv_gas_grid){surface, below + 1 + above, median, log_t_step, below};
}

clv_gas_state clv_node_gas(const clv_gas_grid *grid, size_t node)
{
    if (grid->surface->is_dense)
        return clv_density_node_gas(grid->surface->dense->grid, node);
    const double steps = (double)node - (double)grid->median_node;
    return (clv_gas_state){.temperature = grid->median_temperature * exp(steps * grid->log_t_step)};
}

static void share_by_temperature(const clv_gas_grid *grid, double temperature,
                                 clv_gas_shares *shares)
{
    const double median = grid->median_temperature;
    double place = (double)grid->median_node;
    if (!clv_is_same_temperature(temperature, median))
        place += log(temperature / median) / grid->log_t_step;
    const size_t below = (size_t)place;
    const double fraction = place - (double)below;
    shares->count = fraction > 0 ? 2 : 1;
    shares->nodes[0] = below;
    shares->nodes[1] = below + 1;
    shares->weights[0] = 1 - fraction;
    shares->weights[1] = fraction;
}

void clv_share_among_gases(const clv_gas_grid *grid, const clv_emitter *emitter,
                           clv_gas_shares *shares)
{
    const clv_emitting_surface *surface = grid->surface;
    const clv_dense_surface *dense = surface->dense;
    if (surface->is_dense)
        clv_share_by_density(dense->grid, &dense->matter[emitter - surface->emitters], shares);
    else
        share_by_temperature(grid, emitter->temperature, shares);
}

size_t clv_nearest_gas(const clv_gas_shares *shares)
{
    size_t best = 0;
    for (size_t i = 1; i < shares->count; i++)
        best = shares->weights[i] > shares->weights[best] ? i : best;
    return shares->nodes[best];
}

clv_gas_state clv_typical_gas(const clv_emitting_surface *surface)
{
    return surface->is_dense ? surface->dense->typical
                             : (clv_gas_state){.temperature = clv_median_temperature(surface)};
}
