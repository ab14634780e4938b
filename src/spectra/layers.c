#include "spectra/layers.h"

#include "base/lagrange.h"
#include "base/memory.h"
#include "cooper_frye/dense_surface.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

/* The step in log T between the nodes. Cubic interpolation on it is good to 1e-3 for energies of
 * 15 T. */
static const double log_t_step = 0.03;

/* GeV. Nodes that include the usual freeze-out temperature are the same for all events. */
static const double common_node = 0.137;

/* The nodes reach from CLV_COLDEST_EMITTER to CLV_HOTTEST_EMITTER, wherever the middle one lies. */
enum { MIDDLE_NODE = 134, NODES = 2 * MIDDLE_NODE + 1 };

typedef struct {
    double isotherm; /* GeV; emitters within rounding of it have a layer of their own; 0 if none */
    double middle;   /* GeV, the temperature of MIDDLE_NODE */
} temperature_nodes;

/* The temperature that the most of a sorted sample share; 0 if these are only a few. */
static double commonest(const double *sorted, size_t count)
{
    size_t most = count / 50;
    double temperature = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && clv_is_same_temperature(sorted[end], sorted[first]))
            end++;
        if (end - first > most && (end - first > 1 || count == 1)) {
            most = end - first;
            temperature = sorted[(first + end) / 2];
        }
    }
    return temperature;
}

/* Temperatures that scatter slightly are best interpolated from a node at their median. A wide
 * range needs many sources, which later events can use again if they have the same nodes. */
static temperature_nodes choose_nodes(const clv_emitting_surface *surface)
{
    enum { SAMPLE_SIZE = 251 }; /* evenly spaced emitters, which saves sorting millions */
    const size_t count = surface->count < SAMPLE_SIZE ? surface->count : SAMPLE_SIZE;
    double sample[SAMPLE_SIZE];
    for (size_t i = 0; i < count; i++)
        sample[i] = surface->emitters[i * surface->count / count].temperature;
    gsl_sort(sample, 1, count);
    const bool is_narrow = log(sample[count - 1] / sample[0]) < log_t_step;
    return (temperature_nodes){commonest(sample, count),
                               is_narrow ? sample[count / 2] : common_node};
}

static void add_share(clv_layer *layer, size_t emitter, float weight)
{
    if (layer->count == layer->capacity)
        layer->shares =
            clv_reserve(layer->shares, &layer->capacity, layer->count + 1, sizeof(clv_share));
    layer->shares[layer->count++] = (clv_share){(int32_t)emitter, weight};
}

/* Shares an emitter among four nodes. Returns the first, or 0 if it lies on a node. */
static size_t interpolate(clv_layer *nodes, const clv_emitting_surface *surface, size_t index)
{
    const double temperature = surface->emitters[index].temperature;
    const double place =
        MIDDLE_NODE + log(temperature / nodes[MIDDLE_NODE].state.gas.temperature) / log_t_step;
    const size_t nearest = (size_t)lround(place);
    if (clv_is_same_temperature(temperature, nodes[nearest].state.gas.temperature)) {
        add_share(&nodes[nearest], index, 1);
        return 0;
    }
    const size_t first = (size_t)place - 1;
    double weights[4];
    clv_cubic_weights(place - floor(place), weights);
    for (size_t i = 0; i < 4; i++)
        add_share(&nodes[first + i], index, (float)weights[i]);
    return first;
}

/* `volumes` is that of the emitters whose interpolation starts at each node. */
static double kinked_volume(const clv_particlization *model, const clv_layer *nodes,
                            const double volumes[NODES])
{
    double kinked = 0;
    for (size_t first = 1; first + 3 < NODES; first++)
        if (volumes[first] > 0 &&
            clv_is_chemically_frozen(model, nodes[first].state.gas.temperature) &&
            !clv_is_chemically_frozen(model, nodes[first + 3].state.gas.temperature))
            kinked += volumes[first];
    return kinked;
}

static clv_layers split_by_temperature(const clv_particlization *model,
                                       const clv_emitting_surface *surface)
{
    const temperature_nodes temperatures = choose_nodes(surface);
    clv_layer *layers = clv_allocate(1 + NODES, sizeof *layers);
    clv_layer *nodes = layers + 1;
    layers[0].state.gas.temperature = temperatures.isotherm;
    for (int i = 0; i < NODES; i++)
        nodes[i].state.gas.temperature = temperatures.middle * exp((i - MIDDLE_NODE) * log_t_step);

    double volume = 0;
    double volumes[NODES] = {0};
    for (size_t i = 0; i < surface->count; i++) {
        const clv_emitter *emitter = &surface->emitters[i];
        volume += fabsf(emitter->volume);
        if (clv_is_same_temperature(emitter->temperature, temperatures.isotherm))
            add_share(&layers[0], i, 1);
        else
            volumes[interpolate(nodes, surface, i)] += fabsf(emitter->volume);
    }
    const double kinked = kinked_volume(model, nodes, volumes);
    return (clv_layers){layers, 1 + NODES, .kink_share = volume > 0 ? kinked / volume : 0};
}

static clv_layers split_by_density(const clv_emitting_surface *surface)
{
    const clv_dense_surface *dense = surface->dense;
    clv_density_grid *grid = clv_density_grid_create(&dense->gas, dense->matter, surface->count,
                                                     CLV_COARSE_CUBIC, surface->place);
    const size_t count = clv_density_node_count(grid);
    clv_layer *layers = clv_allocate(count, sizeof *layers);
    for (size_t i = 0; i < surface->count; i++) {
        clv_gas_shares shares;
        clv_share_by_density(grid, &dense->matter[i], &shares);
        for (size_t j = 0; j < shares.count; j++)
            add_share(&layers[shares.nodes[j]], i, (float)shares.weights[j]);
    }
    for (size_t i = 0; i < count; i++)
        if (layers[i].count > 0)
            layers[i].state.gas = clv_density_node_gas(grid, i);
    clv_density_grid_free(grid);
    return (clv_layers){.layers = layers, .count = count};
}

clv_layers clv_layers_of(const clv_particlization *model, const clv_emitting_surface *surface)
{
    if (surface->count == 0)
        return (clv_layers){0};
    clv_layers split =
        surface->is_dense ? split_by_density(surface) : split_by_temperature(model, surface);
    bool has_shear = false, has_bulk = false;
    for (size_t i = 0; i < surface->count; i++) {
        has_shear = has_shear || clv_emitter_has_shear(&surface->emitters[i]);
        has_bulk = has_bulk || surface->emitters[i].bulk != 0;
    }
    for (size_t i = 0; i < split.count; i++)
        split.layers[i].state.corrections = has_bulk    ? CLV_WITH_BULK
                                            : has_shear ? CLV_WITH_SHEAR
                                                        : CLV_IDEAL;
    split.is_anisotropic = has_shear && clv_model_rescales(model);
    return split;
}

void clv_layers_free(clv_layers *layers)
{
    for (size_t i = 0; i < layers->count; i++)
        free(layers->layers[i].shares);
    free(layers->layers);
}
