#include "spectra/direct.h"

#include "cooper_frye/distribution.h"
#include "cooper_frye/temperature_grid.h"
#include "device/program.h"

#include <gsl/gsl_integration.h>
#include <math.h>
#include <stdlib.h>

/* The device sums runs of emitters in single precision, and the host sums the runs in double. A
 * batch is the runs of one launch, whose partial sums take about 16 MB at most. */
enum { EMITTERS_PER_RUN = 512, MOST_RUNS = 128, PARTIAL_SUMS_PER_BATCH = 1 << 22 };

/* A boost-invariant spectrum is the integral over y of the spectrum of one slice in eta. These are
 * the nodes of its trapezoid rule, 0.2 apart. */
static const clv_momentum_grid slice_rapidities = {.y_count = 56, .y_max = 5.5};

/* The integral over an emitter's extent in eta takes one Gauss-Legendre node, plus one for each
 * such length. It is about the width in rapidity of an emitter's spectrum at pT = 4 GeV. */
static const double eta_per_node = 0.16;

/* These two structs have the same layout in kernels/spectra/direct.cl. */
typedef struct {
    float mu, bulk_dp_de, bulk_offset, bulk_scale;
} local_gas;

typedef struct {
    float mass, sign;
    int32_t y_count, pt_count, phi_count;
    int32_t emitter_count, emitters_per_sum;
} kernel_job;

struct clv_direct_sum {
    const clv_device *device;
    clv_clipping clipping;
    int32_t y_tile, phi_tile;
    cl_program programs[2]; /* without and with bulk delta f, built when first needed */
    cl_kernel kernels[2];
};

/* The state of the sum over one event. */
typedef struct {
    const clv_direct_sum *method;
    const clv_spectra_request *request;
    const clv_emitting_surface *surface;
    clv_corrections corrections;
    cl_kernel kernel;
    kernel_job job;
    clv_temperature_grid temperatures;
    clv_distribution *nodes;                  /* made when first needed */
    gsl_integration_glfixed_table *along_eta; /* the integral over an emitter's extent */
    size_t padded_size, batch_size;
    cl_mem emitters, gases, exp_y, pts, directions, partial_sums;
} summation;

clv_direct_sum *clv_direct_sum_create(const clv_device *device, clv_clipping clipping)
{
    /* A tile fills a CPU's first cache, or a GPU's registers. */
    const bool is_wide = device->width > 1;
    const clv_direct_sum method = {device, clipping, .y_tile = is_wide ? 14 : 7,
                                   .phi_tile = is_wide ? 16 : 6};
    return clv_duplicate(&method, 1, sizeof method);
}

void clv_direct_sum_free(clv_direct_sum *method)
{
    for (size_t i = 0; i < CLV_COUNT(method->programs); i++)
        if (method->programs[i]) {
            clReleaseKernel(method->kernels[i]);
            clReleaseProgram(method->programs[i]);
        }
    free(method);
}

static cl_kernel kernel_for(clv_direct_sum *method, bool has_bulk)
{
    if (!method->programs[has_bulk]) {
        char *options = clv_format(
            "-DY_TILE=%d -DPHI_TILE=%d -DHAS_BULK=%d -DCLIPS_DELTA_F=%d -DIS_OUTWARD_ONLY=%d",
            method->y_tile, method->phi_tile, has_bulk, method->clipping.clips_delta_f,
            method->clipping.is_outward_only);
        method->programs[has_bulk] =
            clv_program_build(method->device, (const char *[]){"spectra/direct.cl", NULL}, options);
        method->kernels[has_bulk] = clv_kernel_create(method->programs[has_bulk], "sum_directly");
        free(options);
    }
    return method->kernels[has_bulk];
}

static int32_t round_up(int32_t count, int32_t multiple)
{
    return (count + multiple - 1) / multiple * multiple;
}

static void upload_momenta(summation *work)
{
    enum { PADDING = 16 }; /* the largest tile or vector that a count is rounded up to */
    const clv_device *device = work->method->device;
    const clv_momentum_grid *grid = &work->request->grid;
    const clv_momentum_grid *along = work->surface->is_boost_invariant ? &slice_rapidities : grid;
    work->job.y_count = round_up(along->y_count, work->method->y_tile);
    work->job.pt_count = round_up(grid->pt_count, (int32_t)device->width);
    work->job.phi_count = round_up(grid->phi_count, work->method->phi_tile);

    float exp_y[CLV_MOST_Y_NODES + PADDING][2] = {0};
    for (int32_t i = 0; i < work->job.y_count; i++) {
        const double y = clv_momentum_grid_y(along, i < along->y_count ? i : along->y_count - 1);
        exp_y[i][0] = (float)exp(y);
        exp_y[i][1] = (float)exp(-y);
    }
    double nodes[CLV_MOST_PT_NODES];
    float pts[CLV_MOST_PT_NODES + PADDING] = {0};
    clv_pt_quadrature(0, grid->pt_max, (size_t)grid->pt_count, nodes, NULL);
    for (int32_t i = 0; i < grid->pt_count; i++)
        pts[i] = (float)nodes[i];
    float directions[CLV_MOST_PHI_NODES + PADDING][2] = {0};
    for (int32_t i = 0; i < grid->phi_count; i++) {
        directions[i][0] = (float)cos(clv_momentum_grid_phi(grid, i));
        directions[i][1] = (float)sin(clv_momentum_grid_phi(grid, i));
    }
    work->exp_y = clv_buffer_create(device, sizeof exp_y, exp_y);
    work->pts = clv_buffer_create(device, sizeof pts, pts);
    work->directions = clv_buffer_create(device, sizeof directions, directions);
}

static void create_batch_buffers(summation *work)
{
    const clv_device *device = work->method->device;
    const kernel_job *job = &work->job;
    work->padded_size = (size_t)job->y_count * (size_t)job->pt_count * (size_t)job->phi_count;
    const size_t fitting = 1 + PARTIAL_SUMS_PER_BATCH / work->padded_size;
    const size_t runs = fitting < MOST_RUNS ? fitting : MOST_RUNS;
    work->batch_size = runs * EMITTERS_PER_RUN;
    work->emitters = clv_buffer_create(device, work->batch_size * sizeof(clv_emitter), NULL);
    work->gases = clv_buffer_create(device, work->batch_size * sizeof(local_gas), NULL);
    work->partial_sums = clv_buffer_create(device, runs * work->padded_size * sizeof(float), NULL);
}

/* Interpolates linearly between the two temperature nodes. */
static local_gas gas_at(const summation *work, size_t species, double temperature)
{
    const clv_temperature_place place = clv_locate_temperature(&work->temperatures, temperature);
    local_gas mixture = {0};
    for (size_t node = place.node; node <= place.node + (place.fraction > 0); node++) {
        clv_distribution *gas = &work->nodes[node];
        if (!gas->mu)
            *gas = clv_distribution_at(&work->request->model,
                                       clv_node_temperature(&work->temperatures, node),
                                       work->corrections);
        const double share = node == place.node ? 1 - place.fraction : place.fraction;
        mixture.mu += (float)(share * gas->mu[species]);
        mixture.bulk_dp_de += (float)(share * gas->linear.slope);
        mixture.bulk_offset += (float)(share * gas->linear.offsets[species]);
        mixture.bulk_scale += (float)(share * gas->linear.bulk.inverse);
    }
    return mixture;
}

/* The batch is moved by `shift` in eta, and its flux multiplied by `weight`. */
static void upload_batch(const summation *work, size_t species, size_t first, size_t count,
                         double shift, double weight)
{
    const clv_device *device = work->method->device;
    clv_emitter *emitters = clv_duplicate(work->surface->emitters + first, count, sizeof *emitters);
    local_gas *gases = clv_allocate(count, sizeof *gases);
    for (size_t i = 0; i < count; i++) {
        gases[i] = gas_at(work, species, emitters[i].temperature);
        emitters[i].rapidity += (float)shift;
        emitters[i].volume *= (float)weight;
        for (size_t axis = 0; axis < CLV_AXES; axis++)
            emitters[i].area[axis] *= (float)weight;
    }
    clv_buffer_write(device, work->emitters, 0, count * sizeof *emitters, emitters);
    clv_buffer_write(device, work->gases, 0, count * sizeof *gases, gases);
    free(gases);
    free(emitters);
}

static void sum_batch(summation *work, size_t count, double *sums)
{
    const clv_direct_sum *method = work->method;
    const clv_device *device = method->device;
    const size_t runs = (count + EMITTERS_PER_RUN - 1) / EMITTERS_PER_RUN;
    const size_t items =
        work->padded_size / device->width / (size_t)method->y_tile / (size_t)method->phi_tile;
    const size_t group = clv_kernel_group_size(device, work->kernel, device->is_cpu ? 1 : 64);
    work->job.emitter_count = (int32_t)count;
    const clv_argument arguments[] = {CLV_ARGUMENT(work->emitters),    CLV_ARGUMENT(work->gases),
                                      CLV_ARGUMENT(work->exp_y),       CLV_ARGUMENT(work->pts),
                                      CLV_ARGUMENT(work->directions),  CLV_ARGUMENT(work->job),
                                      CLV_ARGUMENT(work->partial_sums)};
    clv_kernel_run(device, work->kernel, &(clv_launch){{items, runs, 1}, {group, 1, 1}}, arguments,
                   CLV_COUNT(arguments));

    const size_t bytes = work->padded_size * sizeof(float);
    float *partial = clv_allocate(1, bytes);
    for (size_t run = 0; run < runs; run++) {
        clv_buffer_read(device, work->partial_sums, run * bytes, bytes, partial);
        for (size_t i = 0; i < work->padded_size; i++)
            sums[i] += partial[i];
    }
    free(partial);
}

/* From the kernel's padded order to that of a spectrum. */
static void unpack(const summation *work, const double *sums, double scale, float *values)
{
    const clv_momentum_grid *grid = &work->request->grid;
    const bool is_slice = work->surface->is_boost_invariant;
    if (is_slice)
        scale *= 2 * slice_rapidities.y_max / (slice_rapidities.y_count - 1);
    for (int32_t y = 0; y < (is_slice ? slice_rapidities.y_count : grid->y_count); y++)
        for (int32_t pt = 0; pt < grid->pt_count; pt++)
            for (int32_t phi = 0; phi < grid->phi_count; phi++)
                values[((is_slice ? 0 : y) * grid->pt_count + pt) * grid->phi_count + phi] +=
                    (float)(scale *
                            sums[(y * work->job.phi_count + phi) * work->job.pt_count + pt]);
}

static void add_species(summation *work, size_t index, float *values)
{
    const clv_species *species = &work->request->model.hadrons->species[index];
    work->job.mass = (float)species->mass;
    work->job.sign = (float)clv_quantum_sign(species);
    double *sums = clv_allocate(work->padded_size, sizeof *sums);
    for (size_t first = 0; first < work->surface->count; first += work->batch_size) {
        const size_t left = work->surface->count - first;
        const size_t count = left < work->batch_size ? left : work->batch_size;
        clv_progress("%s: %zu of %zu surface elements", species->name, first, work->surface->count);
        for (size_t node = 0; node < work->along_eta->n; node++) {
            double place, weight;
            gsl_integration_glfixed_point(-0.5, 0.5, node, &place, &weight, work->along_eta);
            upload_batch(work, index, first, count, place * work->surface->deta, weight);
            sum_batch(work, count, sums);
        }
    }
    unpack(work, sums, clv_states_per_phase_space(species), values);
    free(sums);
}

static void release(summation *work)
{
    const cl_mem buffers[] = {work->emitters, work->gases,      work->exp_y,
                              work->pts,      work->directions, work->partial_sums};
    for (size_t i = 0; i < CLV_COUNT(buffers); i++)
        clv_buffer_free(buffers[i]);
    for (size_t i = 0; i < work->temperatures.node_count; i++)
        clv_distribution_free(&work->nodes[i]);
    free(work->nodes);
    gsl_integration_glfixed_table_free(work->along_eta);
}

void clv_direct_sum_add(clv_direct_sum *method, const clv_spectra_request *request,
                        const clv_emitting_surface *surface, float *values)
{
    const clv_corrections corrections = clv_needed_corrections(surface);
    summation work = {.method = method,
                      .request = request,
                      .surface = surface,
                      .corrections = corrections,
                      .kernel = kernel_for(method, corrections == CLV_WITH_BULK),
                      .job = {.emitters_per_sum = EMITTERS_PER_RUN},
                      .temperatures = clv_temperature_grid_for(surface, CLV_FINE_LOG_T_STEP)};
    work.nodes = clv_allocate(work.temperatures.node_count, sizeof *work.nodes);
    work.along_eta =
        gsl_integration_glfixed_table_alloc(1 + (size_t)ceil(surface->deta / eta_per_node));
    upload_momenta(&work);
    create_batch_buffers(&work);
    for (size_t i = 0; i < request->species_count; i++)
        add_species(&work, request->species[i],
                    values + i * clv_momentum_grid_size(&request->grid));
    release(&work);
}
