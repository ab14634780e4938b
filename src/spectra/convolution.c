#include "spectra/convolution.h"

#include <math.h>
#include <stdlib.h>

static size_t in_whole_vectors(const clv_device *device, size_t count)
{
    return (count + device->width - 1) / device->width * device->width;
}

void clv_convolution_free(clv_convolution *convolution)
{
    clv_buffer_free(convolution->sums.memory);
    clv_buffer_free(convolution->waves.memory);
    clv_buffer_free(convolution->values.memory);
}

/* The cosine and sine of each harmonic at the grid's azimuths, with the gathering's gain undone. */
static void upload_waves(clv_convolution *convolution, const clv_device *device,
                         const clv_momentum_grid *grid)
{
    const size_t azimuths = in_whole_vectors(device, (size_t)grid->phi_count);
    const size_t count = (size_t)CLV_CIRCLE_HARMONICS * 2 * azimuths;
    float *waves = clv_allocate(count, sizeof *waves);
    for (int n = 0; n < CLV_CIRCLE_HARMONICS; n++) {
        float *cosines = waves + (size_t)n * 2 * azimuths;
        float *sines = cosines + azimuths;
        const double gain = clv_harmonic_gain(n);
        for (int32_t i = 0; i < grid->phi_count; i++) {
            cosines[i] = (float)(cos(n * clv_momentum_grid_phi(grid, i)) / gain);
            sines[i] = (float)(sin(n * clv_momentum_grid_phi(grid, i)) / gain);
        }
    }
    clv_scratch_fill(device, &convolution->waves, count * sizeof *waves, waves);
    convolution->phi_count = grid->phi_count;
    free(waves);
}

void clv_convolution_begin(clv_convolution *convolution, const clv_device *device,
                           const clv_momentum_grid *grid, size_t row_count)
{
    if (convolution->phi_count != grid->phi_count)
        upload_waves(convolution, device, grid);
    const size_t columns = in_whole_vectors(device, 2 * (size_t)grid->y_count);
    const size_t size = row_count * CLV_CIRCLE_HARMONICS * columns * sizeof(float);
    convolution->columns = (int32_t)columns;
    clv_scratch_fill(device, &convolution->sums, size, NULL);
    clv_buffer_clear(device, convolution->sums.memory, size);
}

void clv_convolution_add_band(const clv_convolution *convolution, const clv_fast_engine *engine,
                              const clv_rings *rings, clv_responses *responses, size_t ring)
{
    const clv_band_response *response = clv_responses_of_band(responses, engine, ring);
    const clv_fast_task task = {.nodes = rings->grid.y,
                                .first_ring = (int32_t)rings->first_gathered,
                                .ring = (int32_t)ring,
                                .rings = (int32_t)responses->rings_per_band,
                                .reach = rings->filter_reach,
                                .columns = convolution->columns};
    const cl_mem buffers[] = {rings->harmonics.memory, rings->span_list.memory,
                              responses->slots,        response->values,
                              response->shapes,        convolution->sums.memory};
    const size_t items[] = {
        (size_t)convolution->columns / engine->device->width, responses->rows.count / engine->tile,
        clv_responses_harmonics(responses, ring + responses->rings_per_band - 1)};
    clv_fast_run(engine, CLV_CONVOLVE, items, task, buffers, CLV_COUNT(buffers));
}

/* In blocks, which compilers turn into vector code. */
static void add_circle(const float *restrict circle, size_t count, float *restrict sums)
{
    enum { BLOCK = 4 };
    size_t i = 0;
    for (; i + BLOCK <= count; i += BLOCK)
        for (size_t j = 0; j < BLOCK; j++)
            sums[i + j] += circle[i + j];
    for (; i < count; i++)
        sums[i] += circle[i];
}

/* `of_rows` is [row][y][azimuths], with the azimuths in whole vectors. */
static void add_rows(const clv_momentum_grid *grid, const clv_rows *rows, const float *of_rows,
                     size_t azimuths, float *values)
{
    const size_t y_count = (size_t)grid->y_count;
    const size_t pt_count = (size_t)grid->pt_count;
    const size_t phi_count = (size_t)grid->phi_count;
    for (size_t i = 0; i < rows->part_count; i++) {
        const size_t *row_of = rows->row_of + rows->parts[i].table * pt_count;
        float *spectrum = values + rows->parts[i].species * clv_momentum_grid_size(grid);
        for (size_t y = 0; y < y_count; y++)
            for (size_t pt = 0; pt < pt_count; pt++)
                add_circle(of_rows + (row_of[pt] * y_count + y) * azimuths, phi_count,
                           spectrum + (y * pt_count + pt) * phi_count);
    }
}

void clv_convolution_end(clv_convolution *convolution, const clv_fast_engine *engine,
                         const clv_momentum_grid *grid, const clv_rows *rows, float *values)
{
    const clv_device *device = engine->device;
    const size_t y_count = (size_t)grid->y_count;
    const size_t azimuths = in_whole_vectors(device, (size_t)grid->phi_count);
    const size_t size = rows->count * y_count * azimuths * sizeof(float);
    clv_scratch_fill(device, &convolution->values, size, NULL);
    const clv_fast_task task = {.columns = convolution->columns, .azimuths = (int32_t)azimuths};
    const cl_mem buffers[] = {convolution->sums.memory, convolution->waves.memory,
                              convolution->values.memory};
    clv_fast_run(engine, CLV_SUM_HARMONICS,
                 (size_t[]){azimuths / device->width, y_count, rows->count}, task, buffers,
                 CLV_COUNT(buffers));
    float *of_rows = clv_buffer_map(device, convolution->values.memory, 0, size);
    add_rows(grid, rows, of_rows, azimuths, values);
    clv_buffer_unmap(device, convolution->values.memory, of_rows);
}
