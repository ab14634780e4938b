/* The fast method's kernels on a device, and buffers that are used again from event to event. */
#ifndef CLV_SPECTRA_ENGINE_H
#define CLV_SPECTRA_ENGINE_H

#include "device/program.h"
#include "kernels/spectra/layout.h"

typedef enum {
    CLV_PLACE,
    CLV_GATHER,
    CLV_EXPAND,
    CLV_RESPOND,
    CLV_CONVOLVE,
    CLV_SUM_HARMONICS,
    CLV_FAST_KERNELS
} clv_fast_kernel;

typedef struct {
    const clv_device *device;
    cl_program program;
    cl_kernel kernels[CLV_FAST_KERNELS];
    size_t groups[CLV_FAST_KERNELS]; /* work items in a group, along the first dimension */
    size_t tile;                     /* rows in a tile; see kernels/spectra/layout.h */
} clv_fast_engine;

/* Also starts compiling the kernels, which goes on while the caller waits for its input. */
clv_fast_engine clv_fast_engine_create(const clv_device *device);
void clv_fast_engine_free(clv_fast_engine *engine);

/* Queues a kernel without waiting, and sets the task's `items`. */
void clv_fast_run(const clv_fast_engine *engine, clv_fast_kernel kernel, const size_t items[3],
                  clv_fast_task task, const cl_mem *buffers, size_t buffer_count);

/* A buffer that grows as needed. Zero-initialise, and release `memory` with clv_buffer_free. */
typedef struct {
    cl_mem memory;
    size_t size;
} clv_scratch;

/* Makes room for `size` bytes, and copies `bytes` there unless it is null. The old content may be
 * lost. */
void clv_scratch_fill(const clv_device *device, clv_scratch *scratch, size_t size,
                      const void *bytes);

#endif
