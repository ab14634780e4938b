/* A library for LD_PRELOAD, which counts a tool's calls of OpenCL and prints one line at its end:
 * launches, waits, bytes to the device, bytes from it, and the CPU seconds of the main thread and
 * of the whole process. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for RTLD_NEXT */
#include "device/status.h"

#include <dlfcn.h>
#include <stdio.h>
#include <time.h>

static size_t launches, waits, bytes_to, bytes_from;

/* Declares `real` as the function that this library stands in for. */
#define FIND_REAL(function)                                                                        \
    __typeof__(&(function)) real = NULL;                                                           \
    *(void **)&real = dlsym(RTLD_NEXT, #function)

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
cl_int clEnqueueNDRangeKernel(cl_command_queue queue, cl_kernel kernel, cl_uint dimensions,
                              const size_t *offset, const size_t *items, const size_t *group,
                              cl_uint count, const cl_event *events, cl_event *event)
{
    FIND_REAL(clEnqueueNDRangeKernel);
    launches++;
    return real(queue, kernel, dimensions, offset, items, group, count, events, event);
}

cl_int clEnqueueWriteBuffer(cl_command_queue queue, cl_mem buffer, cl_bool blocks, size_t offset,
                            size_t size, const void *bytes, cl_uint count, const cl_event *events,
                            cl_event *event)
{
    FIND_REAL(clEnqueueWriteBuffer);
    waits += blocks;
    bytes_to += size;
    return real(queue, buffer, blocks, offset, size, bytes, count, events, event);
}

cl_int clEnqueueReadBuffer(cl_command_queue queue, cl_mem buffer, cl_bool blocks, size_t offset,
                           size_t size, void *bytes, cl_uint count, const cl_event *events,
                           cl_event *event)
{
    FIND_REAL(clEnqueueReadBuffer);
    waits += blocks;
    bytes_from += size;
    return real(queue, buffer, blocks, offset, size, bytes, count, events, event);
}

void *clEnqueueMapBuffer(cl_command_queue queue, cl_mem buffer, cl_bool blocks, cl_map_flags flags,
                         size_t offset, size_t size, cl_uint count, const cl_event *events,
                         cl_event *event, cl_int *status)
{
    FIND_REAL(clEnqueueMapBuffer);
    waits += blocks;
    *(flags == CL_MAP_READ ? &bytes_from : &bytes_to) += size;
    return real(queue, buffer, blocks, flags, offset, size, count, events, event, status);
}

/* A GPU copies a buffer that is borrowed from the host. */
cl_mem clCreateBuffer(cl_context context, cl_mem_flags flags, size_t size, void *bytes,
                      cl_int *status)
{
    FIND_REAL(clCreateBuffer);
    bytes_to += flags == (CL_MEM_READ_ONLY | CL_MEM_USE_HOST_PTR) ? size : 0;
    return real(context, flags, size, bytes, status);
}

cl_int clFinish(cl_command_queue queue)
{
    FIND_REAL(clFinish);
    waits++;
    return real(queue);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

static double seconds_on(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

__attribute__((destructor)) static void print_counts(void)
{
    if (launches > 0)
        fprintf(stderr, "traffic: %zu %zu %zu %zu %.4f %.4f\n", launches, waits, bytes_to,
                bytes_from, seconds_on(CLOCK_THREAD_CPUTIME_ID),
                seconds_on(CLOCK_PROCESS_CPUTIME_ID));
}
