#include "hydro/kernels.h"

#include <stdlib.h>
#include <string.h>

enum { GROUP_SIZE = 64 };

static const char *const files[] = {
    "hydro/interface.h",     "hydro/variables.h",   "hydro/algebra.cl",
    "hydro/frame.cl",        "hydro/layout.cl",     "hydro/stencil.cl",
    "hydro/table.cl",        "hydro/thermo.cl",     "hydro/reconstruction.cl",
    "hydro/flux.cl",         "hydro/relaxation.cl", "hydro/regulator.cl",
    "hydro/gradients.cl",    "hydro/tile.cl",       "hydro/kinematics.cl",
    "hydro/acceleration.cl", "hydro/diffusion.cl",  "hydro/motion.cl",
    "hydro/primitives.cl",   "hydro/predictor.cl",  "hydro/faces.cl",
    "hydro/corrector.cl",    "hydro/step.cl",       "hydro/remap.cl",
    "hydro/deposit.cl",      "hydro/survey.cl",     "surface/cuts.cl",
    "surface/hypercube.cl",  "surface/currents.cl", "surface/element.cl",
    "surface/pieces.cl",     "surface/slopes.cl",   NULL};

void clv_kernels_compile(clv_kernels *kernels, const clv_equations *equations)
{
    char *options =
        clv_format("-DSHEAR=%d -DBULK=%d -DNONLINEAR=%d -DMIXED_PHASE=%d "
                   "-DBARYONS=%d -DDENSE=%d -DDIFFUSION=%d -DVARIES_IN_ETA=%d -DTHETA=%.6ff",
                   equations->shear, equations->bulk, equations->nonlinear, equations->mixed_phase,
                   equations->baryons, equations->dense, equations->diffusion,
                   equations->varies_in_eta, equations->theta);
    if (kernels->options && strcmp(options, kernels->options) == 0) {
        free(options);
        return;
    }
    clv_kernels_release(kernels);
    kernels->options = options;
    kernels->program = clv_program_build(kernels->device, files, options);
    kernels->advance = clv_kernel_create(kernels->program, "advance");
    kernels->remap_axis = clv_kernel_create(kernels->program, "remap_axis");
    kernels->add_deposits = clv_kernel_create(kernels->program, "add_deposits");
    kernels->survey_blocks = clv_kernel_create(kernels->program, "survey_blocks");
    kernels->survey_rows = clv_kernel_create(kernels->program, "survey_rows");
    kernels->find_cuts = clv_kernel_create(kernels->program, "find_cuts");
    kernels->find_currents = clv_kernel_create(kernels->program, "find_currents");
    kernels->build_pieces = clv_kernel_create(kernels->program, "build_pieces");
    kernels->find_slopes = clv_kernel_create(kernels->program, "find_slopes");
    kernels->keep_cells = clv_kernel_create(kernels->program, "keep_cells");
}

void clv_kernels_release(clv_kernels *kernels)
{
    if (!kernels->program)
        return;
    const cl_kernel all[] = {kernels->advance,     kernels->survey_blocks, kernels->survey_rows,
                             kernels->find_cuts,   kernels->find_currents, kernels->build_pieces,
                             kernels->keep_cells,  kernels->remap_axis,    kernels->find_slopes,
                             kernels->add_deposits};
    for (size_t i = 0; i < CLV_COUNT(all); i++)
        clReleaseKernel(all[i]);
    clv_pool_empty(&kernels->pool);
    clReleaseProgram(kernels->program);
    free(kernels->options);
    *kernels = (clv_kernels){.device = kernels->device};
}

void clv_kernels_run(const clv_kernels *kernels, cl_kernel kernel, size_t count,
                     const clv_argument *arguments, size_t argument_count)
{
    const clv_launch launch = {{count, 1, 1},
                               {clv_kernel_group_size(kernels->device, kernel, GROUP_SIZE), 1, 1}};
    clv_kernel_run(kernels->device, kernel, &launch, arguments, argument_count);
}
