#include "spectra/rings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

clv_rings clv_rings_create(const clv_device *device)
{
    float waves[CLV_ANGLES / 2][CLV_CIRCLE_HARMONICS][2];
    for (int angle = 0; angle < CLV_ANGLES / 2; angle++)
        for (int n = 0; n < CLV_CIRCLE_HARMONICS; n++) {
            waves[angle][n][0] = (float)cos(2 * M_PI * n * angle / CLV_ANGLES);
            waves[angle][n][1] = (float)sin(2 * M_PI * n * angle / CLV_ANGLES);
        }
    clv_rings rings = {0};
    clv_scratch_fill(device, &rings.waves, sizeof waves, waves);
    return rings;
}

void clv_rings_free(clv_rings *rings)
{
    const clv_scratch buffers[] = {rings->taps,      rings->shares,    rings->cell_starts,
                                   rings->span_list, rings->harmonics, rings->waves,
                                   rings->circles};
    for (size_t i = 0; i < CLV_COUNT(buffers); i++)
        clv_buffer_free(buffers[i].memory);
}

void clv_rings_set_grid(clv_rings *rings, const clv_device *device, const clv_velocity_grid *grid)
{
    rings->grid = *grid;
    const clv_y_filter filter = clv_y_filter_of(grid);
    rings->filter_reach = filter.reach;
    clv_scratch_fill(device, &rings->taps, ((size_t)filter.reach + 1) * sizeof(float), filter.taps);
    free(filter.taps);
}

/* Places the block of shares from `first` on. Returns how many it has. */
static size_t place_block(const clv_velocity_grid *grid, const clv_emitter *emitters,
                          const clv_layer *layer, size_t first, clv_places *places)
{
    const size_t count = layer->count - first < CLV_BLOCK ? layer->count - first : CLV_BLOCK;
    const clv_emitter *block[CLV_BLOCK];
    for (size_t i = 0; i < CLV_BLOCK; i++)
        block[i] = &emitters[layer->shares[first + (i < count ? i : 0)].emitter];
    clv_place_emitters(grid, block, places);
    return count;
}

/* Returns where the shares of each cell end when they are sorted by cell, to be freed. */
static int32_t *count_by_cell(const clv_velocity_grid *grid, const clv_emitter *emitters,
                              const clv_layer *layer)
{
    const size_t cell_count = CLV_RINGS * (size_t)grid->y.count;
    int32_t *ends = clv_allocate(cell_count + 1, sizeof *ends);
    for (size_t first = 0; first < layer->count; first += CLV_BLOCK) {
        clv_places places;
        const size_t count = place_block(grid, emitters, layer, first, &places);
        for (size_t i = 0; i < count; i++)
            if (places.cell[i] >= 0)
                ends[places.cell[i]]++;
    }
    for (size_t cell = 1; cell <= cell_count; cell++)
        ends[cell] += ends[cell - 1];
    return ends;
}

static void describe_share(const clv_emitter *emitters, const clv_layer *layer, size_t index,
                           clv_placed_share *placed)
{
    const clv_share share = layer->shares[index];
    const clv_emitter *emitter = &emitters[share.emitter];
    const clv_stresses stresses =
        layer->stresses ? layer->stresses[index] : clv_stresses_of(emitter);
    memcpy(placed->stresses, stresses.of, sizeof placed->stresses);
    placed->fluxes[0] = share.weight * emitter->volume;
    for (int axis = 0; axis < CLV_AXES; axis++)
        placed->fluxes[1 + axis] = share.weight * emitter->area[axis];
}

/* Fills each cell from its end, so that `ends` becomes where the cells start. */
static void sort_by_cell(const clv_velocity_grid *grid, const clv_emitter *emitters,
                         const clv_layer *layer, int32_t *ends, clv_placed_share *sorted)
{
    for (size_t first = 0; first < layer->count; first += CLV_BLOCK) {
        clv_places places;
        const size_t count = place_block(grid, emitters, layer, first, &places);
        for (size_t i = 0; i < count; i++) {
            if (places.cell[i] < 0)
                continue;
            clv_placed_share *placed = &sorted[--ends[places.cell[i]]];
            describe_share(emitters, layer, first + i, placed);
            placed->ring_fraction = places.ring_fraction[i];
            placed->y_fraction = places.y_fraction[i];
            placed->angle_fraction = places.angle_fraction[i];
            placed->first_angle = places.first_angle[i];
        }
    }
}

/* Finds the nodes that the stencils of the occupied cells reach. */
static void find_spans(clv_rings *rings, const int32_t *starts)
{
    const int32_t y_count = rings->grid.y.count;
    rings->count = 0;
    for (int32_t ring = 0; ring < CLV_RINGS; ring++) {
        int32_t first = y_count;
        int32_t end = 0;
        for (int32_t inner = ring; inner >= 0 && inner > ring - CLV_STENCIL; inner--)
            for (int32_t y = 0; y < y_count; y++)
                if (starts[inner * y_count + y] < starts[inner * y_count + y + 1]) {
                    first = y < first ? y : first;
                    end = y + CLV_STENCIL > end ? y + CLV_STENCIL : end;
                }
        end = end < y_count ? end : y_count;
        rings->spans[ring] = (clv_ring_span){first < end ? first : end, end};
        if (first < end)
            rings->count = (size_t)ring + 1;
    }
}

void clv_rings_place(clv_rings *rings, const clv_device *device,
                     const clv_emitting_surface *surface, const clv_layer *layer)
{
    const size_t size = layer->count * sizeof(clv_placed_share);
    int32_t *bounds = count_by_cell(&rings->grid, surface->emitters, layer);
    clv_scratch_fill(device, &rings->shares, size, NULL);
    clv_placed_share *sorted = clv_buffer_map_to_write(device, rings->shares.memory, size);
    sort_by_cell(&rings->grid, surface->emitters, layer, bounds, sorted);
    clv_buffer_unmap(device, rings->shares.memory, sorted);
    find_spans(rings, bounds);
    const size_t cell_count = rings->count * (size_t)rings->grid.y.count;
    clv_scratch_fill(device, &rings->cell_starts, (cell_count + 1) * sizeof *bounds, bounds);
    clv_scratch_fill(device, &rings->span_list, sizeof rings->spans, rings->spans);
    free(bounds);
}

static void expand(clv_rings *rings, const clv_fast_engine *engine, const clv_responses *responses,
                   size_t count, clv_fast_task task)
{
    const size_t places = (size_t)task.nodes.stride * (size_t)task.nodes.run_length;
    const size_t pairs = count * CLV_CIRCLE_HARMONICS * responses->slot_count * places;
    clv_scratch_fill(engine->device, &rings->harmonics, 2 * pairs * sizeof(float), NULL);
    for (size_t i = 0; i < count; i++) {
        const int32_t needed =
            (int32_t)clv_responses_harmonics(responses, rings->first_gathered + i);
        task.harmonics = needed > task.harmonics ? needed : task.harmonics;
    }
    const cl_mem buffers[] = {rings->circles.memory, rings->span_list.memory,
                              rings->taps.memory,    rings->waves.memory,
                              responses->slots,      rings->harmonics.memory};
    const size_t items[] = {CLV_PRODUCTS / engine->device->width * places, count, 1};
    clv_fast_run(engine, CLV_EXPAND, items, task, buffers, CLV_COUNT(buffers));
}

size_t clv_rings_gather(clv_rings *rings, const clv_fast_engine *engine,
                        const clv_responses *responses, size_t first)
{
    const clv_device *device = engine->device;
    /* In bytes. On a CPU the circles should stay in the cache, and a GPU needs much work at once.
     */
    const size_t room = (size_t)(device->is_cpu ? 1 : 64) << 20;
    const size_t y_count = (size_t)rings->grid.y.count;
    const size_t ring_size = y_count * CLV_ANGLES * CLV_PRODUCTS * sizeof(float);
    const size_t most = 1 + room / ring_size;
    const size_t count = rings->count - first < most ? rings->count - first : most;
    clv_scratch_fill(device, &rings->circles, count * ring_size, NULL);
    rings->first_gathered = first;

    const clv_fast_task task = {
        .nodes = rings->grid.y, .first_ring = (int32_t)first, .reach = rings->filter_reach};
    const cl_mem buffers[] = {rings->shares.memory, rings->cell_starts.memory,
                              rings->span_list.memory, rings->circles.memory};
    const size_t items_per_circle = device->width == 1 ? CLV_PRODUCTS : 1;
    clv_fast_run(engine, CLV_GATHER, (size_t[]){items_per_circle * y_count, count, 1}, task,
                 buffers, CLV_COUNT(buffers));
    expand(rings, engine, responses, count, task);
    return first + count;
}
