#include "device/device.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { WIDEST_VECTOR = 16, NARROWEST_VECTOR = 4 };

/* A GPU runs many scalar work items side by side, while a CPU needs them to fill its registers. */
static size_t preferred_width(const clv_device *device)
{
    cl_uint native = 0;
    clv_device_query(device->id, CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT, sizeof native, &native);
    if (!device->is_cpu)
        return 1;
    size_t width = NARROWEST_VECTOR;
    while (width < WIDEST_VECTOR && width < native)
        width *= 2;
    return width;
}

clv_device *clv_device_open(const clv_device_request *request)
{
    const clv_candidate chosen = clv_device_choose(request);
    clv_device *device = clv_allocate(1, sizeof *device);
    *device = (clv_device){.id = chosen.id,
                           .is_cpu = chosen.is_cpu,
                           .needs_cache = chosen.runtime == CLV_RUNTIME_INTEL_CPU,
                           .compute_units = chosen.compute_units,
                           .memory = chosen.memory};
    memcpy(device->name, chosen.name, sizeof device->name);
    memcpy(device->driver, chosen.driver, sizeof device->driver);
    clv_device_query(device->id, CL_DEVICE_MAX_MEM_ALLOC_SIZE, sizeof(cl_ulong),
                     &device->largest_buffer);
    device->width = request->width >= 0 ? strtoul(clv_vector_widths[request->width], NULL, 10)
                                        : preferred_width(device);

    cl_int status = CL_SUCCESS;
    device->context = clCreateContext(NULL, 1, &device->id, NULL, NULL, &status);
    clv_device_check(status, "open the device");
    device->queue = clCreateCommandQueue(device->context, device->id, 0, &status);
    clv_device_check(status, "create a command queue");
    return device;
}

void clv_device_announce(const clv_device *device)
{
    clv_note("device: %s (%s)", device->name, device->driver);
}

void clv_device_close(clv_device *device)
{
    clFinish(device->queue); /* unchecked, since a device that has failed must close too */
    clReleaseCommandQueue(device->queue);
    clReleaseContext(device->context);
    free(device);
}

static void CL_CALLBACK free_host_memory(cl_mem buffer, void *memory)
{
    (void)buffer;
    free(memory);
}

cl_mem clv_buffer_create(const clv_device *device, size_t size, const void *initial)
{
    /* A CPU's memory is the host's. Taking it here gets large pages, and makes a shortage an error
     * that can be reported, where PoCL would abort at the buffer's first use. */
    void *memory = device->is_cpu ? clv_allocate_pages(size) : NULL;
    const cl_mem_flags flags = CL_MEM_READ_WRITE | (memory ? CL_MEM_USE_HOST_PTR : 0);
    cl_int status = CL_SUCCESS;
    cl_mem buffer = clCreateBuffer(device->context, flags, size ? size : 1, memory, &status);
    clv_device_check(status, "allocate a buffer");
    if (memory)
        clv_device_check(clSetMemObjectDestructorCallback(buffer, free_host_memory, memory),
                         "allocate a buffer");
    if (initial)
        clv_buffer_write(device, buffer, 0, size, initial);
    return buffer;
}

cl_mem clv_buffer_borrow(const clv_device *device, size_t size, const void *bytes)
{
    if (size == 0 || !bytes)
        return NULL;
    cl_int status = CL_SUCCESS;
    cl_mem buffer = clCreateBuffer(device->context, CL_MEM_READ_ONLY | CL_MEM_USE_HOST_PTR, size,
                                   (void *)bytes, &status);
    clv_device_check(status, "allocate a buffer");
    return buffer;
}

void clv_buffer_free(cl_mem buffer)
{
    if (buffer)
        clReleaseMemObject(buffer);
}

void clv_buffer_clear(const clv_device *device, cl_mem buffer, size_t size)
{
    const cl_uint zero = 0;
    clv_device_check(
        clEnqueueFillBuffer(device->queue, buffer, &zero, sizeof zero, 0, size, 0, NULL, NULL),
        "clear a buffer");
}

void clv_buffer_fill(const clv_device *device, cl_mem buffer, unsigned char byte, size_t size)
{
    clv_device_check(clEnqueueFillBuffer(device->queue, buffer, &byte, 1, 0, size, 0, NULL, NULL),
                     "fill a buffer");
}

void clv_buffer_queue_write(const clv_device *device, cl_mem buffer, size_t size, const void *bytes)
{
    clv_device_check(
        clEnqueueWriteBuffer(device->queue, buffer, CL_FALSE, 0, size, bytes, 0, NULL, NULL),
        "copy to the device");
}

void clv_buffer_queue_read(const clv_device *device, cl_mem buffer, size_t size, void *bytes)
{
    clv_device_check(
        clEnqueueReadBuffer(device->queue, buffer, CL_FALSE, 0, size, bytes, 0, NULL, NULL),
        "copy from the device");
}

void clv_buffer_write(const clv_device *device, cl_mem buffer, size_t offset, size_t size,
                      const void *bytes)
{
    if (size > 0)
        clv_device_check(clEnqueueWriteBuffer(device->queue, buffer, CL_TRUE, offset, size, bytes,
                                              0, NULL, NULL),
                         "copy to the device");
}

void clv_buffer_read(const clv_device *device, cl_mem buffer, size_t offset, size_t size,
                     void *bytes)
{
    if (size > 0)
        clv_device_check(
            clEnqueueReadBuffer(device->queue, buffer, CL_TRUE, offset, size, bytes, 0, NULL, NULL),
            "copy from the device");
}

void *clv_buffer_map(const clv_device *device, cl_mem buffer, size_t offset, size_t size)
{
    cl_int status = CL_SUCCESS;
    void *mapped = clEnqueueMapBuffer(device->queue, buffer, CL_TRUE, CL_MAP_READ, offset, size, 0,
                                      NULL, NULL, &status);
    clv_device_check(status, "read from the device");
    return mapped;
}

void *clv_buffer_map_to_write(const clv_device *device, cl_mem buffer, size_t size)
{
    cl_int status = CL_SUCCESS;
    void *mapped =
        clEnqueueMapBuffer(device->queue, buffer, CL_TRUE, CL_MAP_WRITE_INVALIDATE_REGION, 0, size,
                           0, NULL, NULL, &status);
    clv_device_check(status, "copy to the device");
    return mapped;
}

void clv_buffer_unmap(const clv_device *device, cl_mem buffer, void *mapped)
{
    clEnqueueUnmapMemObject(device->queue, buffer, mapped, 0, NULL, NULL);
}

void clv_device_finish(const clv_device *device)
{
    clv_device_check(clFinish(device->queue), "finish the queued kernels");
}
