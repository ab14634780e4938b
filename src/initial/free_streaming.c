#include "initial/free_streaming.h"

#include "base/lagrange.h"
#include "device/program.h"
#include "initial/landau.h"

#include <math.h>
#include <stdlib.h>

/* The kernel's sums over the directions. */
enum { ONE, COS, SIN, COS_COS, COS_SIN, SUMS };

/* A shift draws on this many cells along each axis, and a work item makes this many rows. */
enum { POINTS = 6, ROWS = 8 };

struct clv_streamer {
    const clv_device *device;
    cl_program program;
    cl_kernel kernel;
};

clv_streamer *clv_streamer_create(const clv_device *device)
{
    char *options = clv_format("-DPOINTS=%d -DROWS=%d -DSUMS=%d", POINTS, ROWS, SUMS);
    cl_program program =
        clv_program_build(device, (const char *[]){"free_streaming.cl", NULL}, options);
    free(options);
    const clv_streamer streamer = {device, program, clv_kernel_create(program, "stream_freely")};
    return clv_duplicate(&streamer, 1, sizeof streamer);
}

void clv_streamer_free(clv_streamer *streamer)
{
    clReleaseKernel(streamer->kernel);
    clReleaseProgram(streamer->program);
    free(streamer);
}

/* The planes on the device. The result is wider than the source by `reach` cells on each side, and
 * the source lies within twice as much vacuum, so that the kernel needs no tests of its indices. */
typedef struct {
    int32_t reach[2];
    cl_int2 size; /* of the result, padded to whole work items */
    cl_int stride, rows;
} layout;

static layout lay_out(const clv_grid *source, double tau, int32_t width)
{
    layout planes = {0};
    for (clv_axis axis = CLV_X; axis <= CLV_Y; axis++) {
        const double reach = ceil(tau / source->step[axis]) + 0.5 * POINTS;
        if (!(source->size[axis] + 2 * reach <= CLV_LONGEST_AXIS))
            clv_fail("streaming for %g fm on cells of %g fm takes more than the limit of %d along "
                     "an axis; lower --free-stream, or use larger cells",
                     tau, source->step[axis], CLV_LONGEST_AXIS);
        planes.reach[axis] = (int32_t)reach;
        const int32_t item = axis == CLV_X ? width : ROWS;
        planes.size.s[axis] =
            (source->size[axis] + 2 * planes.reach[axis] + item - 1) / item * item;
    }
    planes.stride = planes.size.s[CLV_X] + 2 * planes.reach[CLV_X];
    planes.rows = planes.size.s[CLV_Y] + 2 * planes.reach[CLV_Y];
    return planes;
}

/* As the kernel reads it. */
typedef struct {
    cl_float cosine, sine;
    cl_float outflow[2][POINTS - 1];
} direction;

typedef struct {
    cl_mem offsets, directions;
    cl_int count;
} direction_table;

/* A shift by a fraction of a cell is an interpolation. Written as the inflow less the outflow of a
 * cell, the outflow's weights are the partial sums of the interpolation's, less those of no shift.
 */
static void set_outflow(double fraction, cl_float weights[POINTS - 1])
{
    const int middle = POINTS / 2;
    double nodes[POINTS], sum = 0;
    for (int i = 0; i < POINTS; i++)
        nodes[i] = i - middle;
    const clv_stencil stencil = clv_lagrange_stencil(nodes, POINTS, POINTS, -fraction);
    for (int i = 0; i < POINTS - 1; i++) {
        sum += stencil.weights[i] - (i == middle);
        weights[i] = (cl_float)sum;
    }
}

/* The directions end at most a cell apart, and share the symmetries of the grid. */
static direction_table upload_directions(const clv_device *device, const clv_grid *grid,
                                         const layout *planes)
{
    const double fewest_per_quadrant = 4;
    const double quadrant = M_PI / 2 * grid->tau / fmin(grid->step[CLV_X], grid->step[CLV_Y]);
    const size_t count = 4 * (size_t)fmax(ceil(quadrant), fewest_per_quadrant);
    cl_int *offsets = clv_allocate(count, sizeof *offsets);
    direction *directions = clv_allocate(count, sizeof *directions);
    for (size_t k = 0; k < count; k++) {
        const double phi = 2 * M_PI * ((double)k + 0.5) / (double)count;
        const double unit[] = {cos(phi), sin(phi)};
        directions[k] = (direction){.cosine = (cl_float)unit[CLV_X], .sine = (cl_float)unit[CLV_Y]};
        for (clv_axis axis = CLV_X; axis <= CLV_Y; axis++) {
            const double shift = grid->tau * unit[axis] / grid->step[axis], whole = floor(shift);
            set_outflow(shift - whole, directions[k].outflow[axis]);
            offsets[k] += (planes->reach[axis] - (cl_int)whole - POINTS / 2) *
                          (axis == CLV_Y ? planes->stride : 1);
        }
    }
    const direction_table table = {
        clv_buffer_create(device, count * sizeof *offsets, offsets),
        clv_buffer_create(device, count * sizeof *directions, directions), (cl_int)count};
    free(offsets);
    free(directions);
    return table;
}

static cl_mem upload_slice(const clv_device *device, const clv_field *source, int32_t slice,
                           const layout *planes)
{
    const size_t nx = (size_t)source->grid.size[CLV_X], ny = (size_t)source->grid.size[CLV_Y];
    const size_t stride = (size_t)planes->stride, cells = stride * (size_t)planes->rows;
    float *density = clv_allocate(cells, sizeof *density);
    float *first =
        density + 2 * ((size_t)planes->reach[CLV_Y] * stride + (size_t)planes->reach[CLV_X]);
    const clv_cell *cell = source->cells + (size_t)slice * nx * ny;
    for (size_t j = 0; j < ny; j++)
        for (size_t i = 0; i < nx; i++)
            first[j * stride + i] = cell++->fluid.e;
    cl_mem buffer = clv_buffer_create(device, cells * sizeof *density, density);
    free(density);
    return buffer;
}

static void run_kernel(const clv_streamer *streamer, cl_mem density, const direction_table *table,
                       const layout *planes, cl_mem sums)
{
    const clv_device *device = streamer->device;
    const size_t group = device->is_cpu ? 1 : clv_kernel_group_size(device, streamer->kernel, 32);
    const clv_launch launch = {
        {(size_t)planes->size.s[CLV_X] / device->width, (size_t)planes->size.s[CLV_Y] / ROWS, 1},
        {group, 1, 1}};
    const clv_argument arguments[] = {CLV_ARGUMENT(density),
                                      CLV_ARGUMENT(planes->stride),
                                      CLV_ARGUMENT(table->offsets),
                                      CLV_ARGUMENT(table->directions),
                                      CLV_ARGUMENT(table->count),
                                      CLV_ARGUMENT(planes->size),
                                      CLV_ARGUMENT(sums)};
    clv_kernel_run(device, streamer->kernel, &launch, arguments, CLV_COUNT(arguments));
}

/* Sums of T^{tau tau} over the cells. */
typedef struct {
    double all, emptied;
} energy_count;

/* The partons have no momentum along eta, and no mass, so T^{yy} = T^{tau tau} - T^{xx}. */
static void match_row(const float *sums, size_t plane, double norm, const clv_eos *eos,
                      clv_cell *cells, size_t count, energy_count *energies)
{
    for (size_t i = 0; i < count; i++, sums++) {
        if (sums[ONE] == 0)
            continue;
        const double energy = norm * sums[ONE], xx = norm * sums[COS_COS * plane];
        const clv_stress_tensor tensor = {
            energy,
            {norm * sums[COS * plane], norm * sums[SIN * plane]},
            {[CLV_XX] = xx, [CLV_XY] = norm * sums[COS_SIN * plane], [CLV_YY] = energy - xx}};
        cells[i].fluid = clv_landau_match(&tensor, eos);
        energies->all += energy;
        energies->emptied += cells[i].fluid.e == 0 ? energy : 0;
    }
}

static void warn_of_emptied_cells(const energy_count *energies, double tau)
{
    const double noticeable = 2e-3;
    if (energies->emptied > noticeable * energies->all)
        clv_warn("after streaming for %g fm, %.2g %% of the energy moves too much like a light ray "
                 "to make a fluid, and is dropped; lower --free-stream",
                 tau, 100 * energies->emptied / energies->all);
}

clv_field clv_stream_freely(const clv_streamer *streamer, const clv_field *source, double tau,
                            const clv_eos *eos)
{
    const clv_device *device = streamer->device;
    const layout planes = lay_out(&source->grid, tau, (int32_t)device->width);
    clv_grid grid = source->grid;
    grid.tau = tau;
    for (clv_axis axis = CLV_X; axis <= CLV_Y; axis++)
        grid.size[axis] += 2 * planes.reach[axis];
    const clv_field field = clv_field_create(&grid);

    const direction_table table = upload_directions(device, &grid, &planes);
    const size_t nx = (size_t)grid.size[CLV_X], padded = (size_t)planes.size.s[CLV_X];
    const size_t plane = padded * (size_t)planes.size.s[CLV_Y];
    const size_t bytes = SUMS * plane * sizeof(float);
    cl_mem result = clv_buffer_create(device, bytes, NULL);
    clv_cell *cells = field.cells;
    energy_count energies = {0};
    for (int32_t slice = 0; slice < grid.size[CLV_ETA]; slice++) {
        cl_mem density = upload_slice(device, source, slice, &planes);
        run_kernel(streamer, density, &table, &planes, result);
        float *sums = clv_buffer_map(device, result, 0, bytes);
        for (size_t row = 0; row < (size_t)grid.size[CLV_Y]; row++, cells += nx)
            match_row(sums + row * padded, plane, 1 / (tau * table.count), eos, cells, nx,
                      &energies);
        clv_buffer_unmap(device, result, sums);
        clv_buffer_free(density);
    }
    clv_buffer_free(result);
    clv_buffer_free(table.offsets);
    clv_buffer_free(table.directions);
    warn_of_emptied_cells(&energies, tau);
    return field;
}

/* With an even number of slices, two lie next to eta = 0. */
double clv_mean_density(const clv_field *field)
{
    const size_t slices = (size_t)field->grid.size[CLV_ETA];
    const size_t plane = clv_grid_cells(&field->grid) / slices;
    double sum = 0, squares = 0;
    for (size_t i = (slices - 1) / 2 * plane; i < (slices / 2 + 1) * plane; i++) {
        const double e = field->cells[i].fluid.e;
        sum += e;
        squares += e * e;
    }
    return sum > 0 ? squares / sum : 0;
}

double clv_streaming_time(double tau_r, double alpha, double mean_density)
{
    const double reference_density = 4; /* GeV/fm^2 */
    return mean_density > 0 ? tau_r * pow(mean_density / reference_density, alpha) : tau_r;
}
