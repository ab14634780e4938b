#include "spectra/engine.h"

static const char *const kernel_names[CLV_FAST_KERNELS] = {"place",   "gather",   "expand",
                                                           "respond", "convolve", "sum_harmonics"};

enum { MOST_BUFFERS = 7 };

static void launch(const clv_fast_engine *engine, clv_fast_kernel kernel, const size_t items[3],
                   clv_fast_task task, const cl_mem *buffers, size_t buffer_count)
{
    clv_argument arguments[1 + MOST_BUFFERS] = {CLV_ARGUMENT(task)};
    for (size_t i = 0; i < buffer_count; i++)
        arguments[1 + i] = (clv_argument)CLV_ARGUMENT(buffers[i]);
    const clv_launch shape = {{items[0], items[1], items[2]}, {engine->groups[kernel], 1, 1}};
    clv_kernel_run(engine->device, engine->kernels[kernel], &shape, arguments, 1 + buffer_count);
}

/* PoCL finishes compiling a kernel only at its first launch, so each gets one with nothing to do.
 */
static void warm_up(const clv_fast_engine *engine, clv_fast_kernel kernel)
{
    cl_uint count = 0;
    clv_device_check(
        clGetKernelInfo(engine->kernels[kernel], CL_KERNEL_NUM_ARGS, sizeof count, &count, NULL),
        "query a kernel");
    launch(engine, kernel, (size_t[]){1, 1, 1}, (clv_fast_task){0}, (cl_mem[MOST_BUFFERS]){0},
           count - 1);
}

clv_fast_engine clv_fast_engine_create(const clv_device *device)
{
    static const char *const files[] = {"spectra/layout.h",    "spectra/place.cl",
                                        "spectra/gather.cl",   "spectra/respond.cl",
                                        "spectra/convolve.cl", NULL};
    clv_fast_engine engine = {.device = device,
                              .program = clv_program_build(device, files, ""),
                              .tile = device->width > CLV_SMALLEST_TILE ? device->width
                                                                        : CLV_SMALLEST_TILE};
    for (size_t i = 0; i < CLV_FAST_KERNELS; i++) {
        engine.kernels[i] = clv_kernel_create(engine.program, kernel_names[i]);
        /* On a CPU a work item fills the vector registers by itself. */
        engine.groups[i] =
            clv_kernel_group_size(device, engine.kernels[i], device->is_cpu ? 1 : 32);
        warm_up(&engine, (clv_fast_kernel)i);
    }
    clFlush(device->queue);
    return engine;
}

void clv_fast_engine_free(clv_fast_engine *engine)
{
    for (size_t i = 0; i < CLV_FAST_KERNELS; i++)
        clReleaseKernel(engine->kernels[i]);
    clReleaseProgram(engine->program);
}

void clv_fast_run(const clv_fast_engine *engine, clv_fast_kernel kernel, const size_t items[3],
                  clv_fast_task task, const cl_mem *buffers, size_t buffer_count)
{
    task.items = (int32_t)items[0];
    launch(engine, kernel, items, task, buffers, buffer_count);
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
