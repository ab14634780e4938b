#include "spectra/rings.h"

#include <math.h>
#include <stdlib.h>

_Static_assert(sizeof(clv_device_emitter) == sizeof(clv_emitter) &&
                   offsetof(clv_device_emitter, velocity) == offsetof(clv_emitter, rapidity) &&
                   offsetof(clv_device_emitter, fluxes) == offsetof(clv_emitter, volume) &&
                   offsetof(clv_device_emitter, stresses) == offsetof(clv_emitter, shear),
               "the device reads the emitters as they are");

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
    const clv_scratch buffers[] = {rings->taps,      rings->shares,      rings->cells,
                                   rings->ranks,     rings->cell_starts, rings->span_list,
                                   rings->harmonics, rings->waves,       rings->circles};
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

/* A counting sort. Returns where each cell starts among the ranks, to be freed. */
static int32_t *rank_by_cell(const int32_t *cells, size_t count, size_t cell_count, int32_t *ranks)
{
    int32_t *bounds = clv_allocate(cell_count + 1, sizeof *bounds);
    for (size_t i = 0; i < count; i++)
        if (cells[i] >= 0)
            bounds[cells[i]]++;
    for (size_t cell = 1; cell <= cell_count; cell++)
        bounds[cell] += bounds[cell - 1];
    for (size_t i = 0; i < count; i++) /* each cell is filled from its end */
        ranks[i] = cells[i] >= 0 ? --bounds[cells[i]] : 0;
    return bounds;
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

/* From the cells of `count` shares, fills in their ranks and all that describes the cells. */
static void sort_shares(clv_rings *rings, const clv_device *device, size_t count)
{
    const size_t y_count = (size_t)rings->grid.y.count;
    int32_t *cells = clv_buffer_map(device, rings->cells.memory, 0, count * sizeof *cells);
    int32_t *ranks = clv_buffer_map_to_write(device, rings->ranks.memory, count * sizeof *ranks);
    int32_t *starts = rank_by_cell(cells, count, CLV_RINGS * y_count, ranks);
    clv_buffer_unmap(device, rings->cells.memory, cells);
    clv_buffer_unmap(device, rings->ranks.memory, ranks);
    find_spans(rings, starts);
    clv_scratch_fill(device, &rings->cell_starts, (rings->count * y_count + 1) * sizeof *starts,
                     starts);
    clv_scratch_fill(device, &rings->span_list, sizeof rings->spans, rings->spans);
    free(starts);
}

void clv_rings_place(clv_rings *rings, const clv_fast_engine *engine, cl_mem emitters,
                     const clv_layer *layer)
{
    const clv_device *device = engine->device;
    const size_t count = layer->count;
    clv_scratch_fill(device, &rings->cells, count * sizeof(int32_t), NULL);
    clv_scratch_fill(device, &rings->ranks, count * sizeof(int32_t), NULL);
    clv_scratch_fill(device, &rings->shares, count * sizeof(clv_placed_share), NULL);
    cl_mem shares = clv_buffer_borrow(device, count * sizeof(clv_share), layer->shares);
    cl_mem stresses = clv_buffer_borrow(device, count * sizeof(clv_stresses), layer->stresses);
    const clv_fast_task task = {.nodes = rings->grid.y,
                                .first_y = (float)rings->grid.first_y,
                                .y_step = (float)rings->grid.y_step,
                                .shares = (int32_t)count};
    const size_t items[] = {(count + device->width - 1) / device->width, 1, 1};
    const cl_mem locating[] = {emitters, shares, NULL, NULL, rings->cells.memory, NULL};
    clv_fast_run(engine, CLV_PLACE, items, task, locating, CLV_COUNT(locating));
    sort_shares(rings, device, count);
    const cl_mem writing[] = {
        emitters, shares, stresses, rings->ranks.memory, NULL, rings->shares.memory};
    clv_fast_run(engine, CLV_PLACE, items, task, writing, CLV_COUNT(writing));
    clv_buffer_free(shares);
    clv_buffer_free(stresses);
}

bool clv_rings_are_empty(const clv_rings *rings, size_t first, size_t count)
{
    for (size_t ring = first; ring < first + count; ring++)
        if (rings->spans[ring].first < rings->spans[ring].end)
            return false;
    return true;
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
    const size_t band = responses->rings_per_band;
    const size_t most = (1 + room / (ring_size * band)) * band;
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
