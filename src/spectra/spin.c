#include "spectra/spin.h"

#include "cooper_frye/statistics.h"
#include "device/program.h"
#include "spectra/direct_sources.h"
#include "spectra/spin_terms.h"

#include <math.h>
#include <stdlib.h>

/* A batch stays in a core's cache while all momenta go over it. */
enum { SOURCES_PER_BATCH = 256 * CLV_SPIN_GROUP };

/* An element's extent in eta is cut into slices no longer than this. That gives the spectrum of a
 * baryon at 6 GeV to 0.1 %. */
static const double longest_slice = 0.2;

/* Further than this from an emitter in rapidity, its baryons have a weight below exp(-25). */
static const double reach = 2.5;

struct clv_spin_sum {
    const clv_device *device;
    cl_program program;
    cl_kernel kernel;
};

/* The state of the sum for one species. */
typedef struct {
    const clv_spin_sum *method;
    const clv_species *species;
    cl_int momentum_count; /* padded to whole vectors */
    clv_spin_source *batch;
    cl_int waiting; /* the sources in it */
    cl_mem sources, momenta, totals;
} summation;

clv_spin_sum *clv_spin_sum_create(const clv_device *device)
{
    const char *const files[] = {"spectra/spin_layout.h", "spectra/exponential.cl",
                                 "spectra/spin.cl", NULL};
    clv_spin_sum method = {.device = device, .program = clv_program_build(device, files, "")};
    method.kernel = clv_kernel_create(method.program, "sum_spin_moments");
    return clv_duplicate(&method, 1, sizeof method);
}

void clv_spin_sum_free(clv_spin_sum *method)
{
    clReleaseKernel(method->kernel);
    clReleaseProgram(method->program);
    free(method);
}

static clv_spin_row *create_rows(const clv_momentum_grid *grid, int32_t pdg)
{
    double pts[CLV_MOST_PT_NODES];
    clv_pt_quadrature(0, grid->pt_max, (size_t)grid->pt_count, pts, NULL);
    clv_spin_row *rows = clv_allocate(clv_momentum_grid_size(grid), sizeof *rows), *next = rows;
    for (int32_t y = 0; y < grid->y_count; y++)
        for (int32_t pt = 0; pt < grid->pt_count; pt++)
            for (int32_t phi = 0; phi < grid->phi_count; phi++)
                *next++ = (clv_spin_row){.pdg = pdg,
                                         .y = (float)clv_momentum_grid_y(grid, y),
                                         .pt = (float)pts[pt],
                                         .phi = (float)clv_momentum_grid_phi(grid, phi)};
    return rows;
}

static void create_buffers(summation *work, const clv_spin_row *rows, size_t count)
{
    const clv_device *device = work->method->device;
    const size_t padded = (count + device->width - 1) / device->width * device->width;
    float *momenta = clv_allocate(4 * padded, sizeof *momenta);
    for (size_t i = 0; i < padded; i++) {
        double p[4];
        clv_spin_momentum(&rows[i < count ? i : count - 1], work->species->mass, p);
        for (size_t mu = 0; mu < 4; mu++)
            momenta[mu * padded + i] = (float)p[mu];
    }
    work->momentum_count = (cl_int)padded;
    work->momenta = clv_buffer_create(device, 4 * padded * sizeof *momenta, momenta);
    free(momenta);
    work->batch = clv_allocate(SOURCES_PER_BATCH, sizeof(clv_spin_source));
    work->sources = clv_buffer_create(device, SOURCES_PER_BATCH * sizeof(clv_spin_source), NULL);
    work->totals = clv_buffer_create(device, CLV_SPIN_SUMS * padded * sizeof(float), NULL);
    clv_buffer_clear(device, work->totals, CLV_SPIN_SUMS * padded * sizeof(float));
}

/* Sources without any area fill the last group. The host fills the next batch during the launch. */
static void sum_batch(summation *work)
{
    if (work->waiting == 0)
        return;
    for (; work->waiting % CLV_SPIN_GROUP != 0; work->waiting++) {
        work->batch[work->waiting] = work->batch[0];
        for (size_t mu = 0; mu < 4; mu++)
            work->batch[work->waiting].dsigma[mu] = 0;
    }
    const clv_device *device = work->method->device;
    cl_kernel kernel = work->method->kernel;
    clv_buffer_write(device, work->sources, 0, (size_t)work->waiting * sizeof(clv_spin_source),
                     work->batch);
    const clv_argument arguments[] = {
        CLV_ARGUMENT(work->sources), CLV_ARGUMENT(work->waiting), CLV_ARGUMENT(work->momenta),
        CLV_ARGUMENT(work->momentum_count), CLV_ARGUMENT(work->totals)};
    const clv_launch launch = {
        {(size_t)work->momentum_count / device->width, 1, 1},
        {clv_kernel_group_size(device, kernel, device->is_cpu ? 1 : 64), 1, 1}};
    clv_kernel_run(device, kernel, &launch, arguments, CLV_COUNT(arguments));
    work->waiting = 0;
}

/* The slices of a boost-invariant element are those within reach of y = 0. */
static void add_element(summation *work, const clv_emitting_surface *surface, size_t index,
                        clv_spin_emission emission)
{
    const clv_element *element = &surface->gradients->elements[index];
    const clv_emitter *emitter = &surface->emitters[index];
    const bool is_endless = surface->is_boost_invariant;
    const double length = is_endless ? 2 * reach : surface->deta;
    const double middle = element->eta - (is_endless ? emitter->rapidity : 0);
    const int slices = (int)fmax(ceil(length / longest_slice), 1);
    emission.weight = (is_endless ? length : 1) / slices;
    emission.size = fabsf(emitter->volume) + fabsf(emitter->area[CLV_OUT]) +
                    fabsf(emitter->area[CLV_SIDE]) + fabsf(emitter->area[CLV_LONG]);
    for (int slice = 0; slice < slices; slice++) {
        emission.eta = middle + length * ((slice + 0.5) / slices - 0.5);
        clv_make_spin_source(element, &surface->gradients->gradients[index], work->species,
                             emission, &work->batch[work->waiting++]);
        if (work->waiting == SOURCES_PER_BATCH)
            sum_batch(work);
    }
}

static void add_surface(summation *work, const clv_spectra_request *request,
                        const clv_emitting_surface *surface, size_t species)
{
    clv_direct_gases *gases = clv_direct_gases_create(&request->model, surface);
    const double farthest = request->grid.y_max + reach + surface->deta / 2;
    for (size_t i = 0; i < surface->count; i++) {
        if (i % SOURCES_PER_BATCH == 0)
            clv_progress("spin of %s: %zu of %zu surface elements", work->species->name, i,
                         surface->count);
        const clv_emitter *emitter = &surface->emitters[i];
        if (surface->is_boost_invariant || fabsf(emitter->rapidity) < farthest)
            add_element(work, surface, i,
                        (clv_spin_emission){.temperature = emitter->temperature,
                                            .mu = clv_equilibrium_mu(gases, emitter, species)});
    }
    sum_batch(work);
    clv_direct_gases_free(gases);
}

static void fill_rows(const summation *work, clv_spin_row *rows, size_t count)
{
    const clv_device *device = work->method->device;
    const size_t stride = (size_t)work->momentum_count;
    float *totals = clv_buffer_map(device, work->totals, 0, CLV_SPIN_SUMS * stride * sizeof(float));
    for (size_t i = 0; i < count; i++) {
        double sums[CLV_SPIN_SUMS];
        for (size_t j = 0; j < CLV_SPIN_SUMS; j++)
            sums[j] = totals[j * stride + i];
        rows[i].yield = (float)(clv_states_per_phase_space(work->species) * sums[CLV_SPIN_YIELD]);
        clv_set_polarization(&rows[i], work->species->mass, sums);
    }
    clv_buffer_unmap(device, work->totals, totals);
}

clv_spin_row *clv_sum_spin(const clv_spin_sum *method, const clv_spectra_request *request,
                           const clv_emitting_surface *surface, size_t species)
{
    summation work = {.method = method, .species = &request->model.hadrons->species[species]};
    const size_t count = clv_momentum_grid_size(&request->grid);
    clv_spin_row *rows = create_rows(&request->grid, work.species->pdg);
    create_buffers(&work, rows, count);
    add_surface(&work, request, surface, species);
    fill_rows(&work, rows, count);
    clv_buffer_free(work.sources);
    clv_buffer_free(work.momenta);
    clv_buffer_free(work.totals);
    free(work.batch);
    return rows;
}
