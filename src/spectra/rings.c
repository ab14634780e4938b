#include "spectra/rings.h"

#include <math.h>
#include <stdlib.h>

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
    const clv_scratch buffers[] = {rings->harmonics,   rings->emitters,  rings->taps,
                                   rings->waves,       rings->shares,    rings->order,
                                   rings->cell_starts, rings->span_list, rings->circles};
    for (size_t i = 0; i < CLV_COUNT(buffers); i++)
        clv_buffer_free(buffers[i].memory);
    free(rings->cells);
}

void clv_rings_place(clv_rings *rings, const clv_device *device, const clv_velocity_grid *grid,
                     const clv_emitting_surface *surface)
{
    rings->grid = *grid;
    const clv_y_filter filter = clv_y_filter_of(grid);
    rings->filter_reach = filter.reach;
    clv_scratch_fill(device, &rings->taps, ((size_t)filter.reach + 1) * sizeof(float), filter.taps);
    free(filter.taps);

    rings->cells =
        clv_reserve(rings->cells, &rings->cell_capacity, surface->count, sizeof(int32_t));
    clv_placed_emitter *placed = clv_allocate(surface->count, sizeof *placed);
    for (size_t i = 0; i < surface->count; i++)
        rings->cells[i] = clv_place_emitter(grid, &surface->emitters[i], &placed[i]);
    clv_scratch_fill(device, &rings->emitters, surface->count * sizeof *placed, placed);
    free(placed);
}

/* A counting sort of the shares by cell. Returns where each cell starts in `order`, to be freed. */
static int32_t *sort_by_cell(const clv_rings *rings, const clv_layer *layer, int32_t *order)
{
    const size_t cell_count = CLV_RINGS * (size_t)rings->grid.y.count;
    int32_t *starts = clv_allocate(cell_count + 1, sizeof *starts);
    for (size_t i = 0; i < layer->count; i++) {
        const int32_t cell = rings->cells[layer->shares[i].emitter];
        if (cell >= 0)
            starts[cell]++;
    }
    for (size_t cell = 1; cell <= cell_count; cell++)
        starts[cell] += starts[cell - 1];
    for (size_t i = layer->count; i-- > 0;) {
        const int32_t cell = rings->cells[layer->shares[i].emitter];
        if (cell >= 0)
            order[--starts[cell]] = (int32_t)i;
    }
    return starts;
}

/* Finds the nodes that the stencils of the occupied cells reach. Returns how many there are. */
static size_t find_spans(clv_rings *rings, const int32_t *starts)
{
    const int32_t y_count = rings->grid.y.count;
    int32_t circles = 0;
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
        rings->spans[ring] = (clv_ring_span){first < end ? first : end, end, circles};
        if (first < end) {
            circles += end - first;
            rings->count = (size_t)ring + 1;
        }
    }
    return (size_t)circles;
}

static void fill_circles(clv_rings *rings, const clv_fast_engine *engine, const clv_layer *layer)
{
    const clv_device *device = engine->device;
    const size_t y_count = (size_t)rings->grid.y.count;
    int32_t *order = clv_allocate(layer->count, sizeof *order);
    int32_t *starts = sort_by_cell(rings, layer, order);
    const size_t circles = find_spans(rings, starts);
    clv_scratch_fill(device, &rings->shares, layer->count * sizeof(clv_share), layer->shares);
    clv_scratch_fill(device, &rings->order, layer->count * sizeof *order, order);
    clv_scratch_fill(device, &rings->cell_starts, (rings->count * y_count + 1) * sizeof *starts,
                     starts);
    clv_scratch_fill(device, &rings->span_list, sizeof rings->spans, rings->spans);
    clv_scratch_fill(device, &rings->circles, circles * CLV_ANGLES * CLV_PRODUCTS * sizeof(float),
                     NULL);
    free(starts);
    free(order);

    const clv_argument arguments[] = {
        CLV_ARGUMENT(rings->emitters.memory),  CLV_ARGUMENT(rings->shares.memory),
        CLV_ARGUMENT(rings->order.memory),     CLV_ARGUMENT(rings->cell_starts.memory),
        CLV_ARGUMENT(rings->span_list.memory), CLV_ARGUMENT(rings->grid.y.count),
        CLV_ARGUMENT(rings->circles.memory)};
    const size_t items_per_circle = device->width == 1 ? CLV_PRODUCTS : 1;
    clv_fast_run(engine, CLV_GATHER, (size_t[]){items_per_circle * y_count, rings->count, 1},
                 arguments, CLV_COUNT(arguments));
}

void clv_rings_gather(clv_rings *rings, const clv_fast_engine *engine, const clv_layer *layer,
                      cl_mem slots, size_t slot_count)
{
    fill_circles(rings, engine, layer);
    const clv_device *device = engine->device;
    const size_t places = (size_t)rings->grid.y.stride * (size_t)rings->grid.y.run_length;
    clv_scratch_fill(device, &rings->harmonics,
                     rings->count * CLV_CIRCLE_HARMONICS * slot_count * places * 2 * sizeof(float),
                     NULL);
    const clv_argument arguments[] = {CLV_ARGUMENT(rings->circles.memory),
                                      CLV_ARGUMENT(rings->span_list.memory),
                                      CLV_ARGUMENT(rings->grid.y),
                                      CLV_ARGUMENT(rings->taps.memory),
                                      CLV_ARGUMENT(rings->filter_reach),
                                      CLV_ARGUMENT(rings->waves.memory),
                                      CLV_ARGUMENT(slots),
                                      CLV_ARGUMENT(rings->harmonics.memory)};
    clv_fast_run(engine, CLV_EXPAND,
                 (size_t[]){CLV_PRODUCTS / device->width * places, rings->count, 1}, arguments,
                 CLV_COUNT(arguments));
}
