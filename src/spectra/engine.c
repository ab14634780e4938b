#include "spectra/engine.h"

#include "kernels/spectra/layout.h"

static const char *const kernel_names[CLV_FAST_KERNELS] = {"gather", "expand", "respond",
                                                           "convolve", "sum_harmonics"};

clv_fast_engine clv_fast_engine_create(const clv_device *device)
{
    static const char *const files[] = {"spectra/layout.h", "spectra/gather.cl",
                                        "spectra/respond.cl", "spectra/convolve.cl", NULL};
    clv_fast_engine engine = {.device = device,
                              .program = clv_program_build(device, files, ""),
                              .tile = device->width > CLV_SMALLEST_TILE ? device->width
                                                                        : CLV_SMALLEST_TILE};
    for (size_t i = 0; i < CLV_FAST_KERNELS; i++) {
        engine.kernels[i] = clv_kernel_create(engine.program, kernel_names[i]);
        /* On a CPU a work item fills the vector registers by itself. */
        engine.groups[i] =
            clv_kernel_group_size(device, engine.kernels[i], device->is_cpu ? 1 : 32);
    }
    return engine;
}

void clv_fast_engine_free(clv_fast_engine *engine)
{
    for (size_t i = 0; i < CLV_FAST_KERNELS; i++)
        clReleaseKernel(engine->kernels[i]);
    clReleaseProgram(engine->program);
}

void clv_fast_run(const clv_fast_engine *engine, clv_fast_kernel kernel, const size_t items[3],
                  const clv_argument *arguments, size_t argument_count)
{
    const clv_launch launch = {{items[0], items[1], items[2]}, {engine->groups[kernel], 1, 1}};
    clv_kernel_run(engine->device, engine->kernels[kernel], &launch, arguments, argument_count);
}

void clv_scratch_fill(const clv_device *device, clv_scratch *scratch, size_t size,
                      const void *bytes)
{
    if (size > scratch->size || !scratch->memory) {
        clv_buffer_free(scratch->memory);
        scratch->size = size + size / 4;
        scratch->memory = clv_buffer_create(device, scratch->size, NULL);
    }
    if (bytes)
        clv_buffer_write(device, scratch->memory, 0, size, bytes);
}
