/* The OpenCL device: choosing one, and its memory. */
#ifndef CLV_DEVICE_DEVICE_H
#define CLV_DEVICE_DEVICE_H

#include "device/choose.h"
#include "device/status.h"

typedef struct {
    cl_device_id id;
    cl_context context;
    cl_command_queue queue; /* in order */
    char name[CLV_DEVICE_NAME_SIZE], driver[CLV_DEVICE_NAME_SIZE];
    bool is_cpu;
    bool needs_cache; /* its runtime keeps no compiled programs from one run to the next */
    size_t width;     /* floats in the kernels' type `real` */
    size_t compute_units;
    uint64_t memory, largest_buffer; /* bytes */
} clv_device;

clv_device *clv_device_open(const clv_device_request *request);
void clv_device_close(clv_device *device);

/* Names the device and its driver in a note. */
void clv_device_announce(const clv_device *device);

/* A buffer for kernels that only read these bytes, which a CPU then need not copy. They must stay
 * as they are until those kernels have run. Without any bytes, the result is null. */
cl_mem clv_buffer_borrow(const clv_device *device, size_t size, const void *bytes);

/* Copies `initial` if it is not null. Release with clv_buffer_free, which accepts null. */
cl_mem clv_buffer_create(const clv_device *device, size_t size, const void *initial);
void clv_buffer_free(cl_mem buffer);

/* Queued. */
void clv_buffer_clear(const clv_device *device, cl_mem buffer, size_t size);
void clv_buffer_fill(const clv_device *device, cl_mem buffer, unsigned char byte, size_t size);

/* Queued too. The bytes must stay in place until a later call has waited. */
void clv_buffer_queue_write(const clv_device *device, cl_mem buffer, size_t size,
                            const void *bytes);
void clv_buffer_queue_read(const clv_device *device, cl_mem buffer, size_t size, void *bytes);

/* These wait for everything queued before them. */
void clv_buffer_write(const clv_device *device, cl_mem buffer, size_t offset, size_t size,
                      const void *bytes);
void clv_buffer_read(const clv_device *device, cl_mem buffer, size_t offset, size_t size,
                     void *bytes);
void clv_device_finish(const clv_device *device);

/* Makes part of a buffer readable by the host, once everything queued is done. No kernel may write
 * to the buffer until it is unmapped. */
void *clv_buffer_map(const clv_device *device, cl_mem buffer, size_t offset, size_t size);
/* Likewise lets the host write the first `size` bytes, whose old content is lost. */
void *clv_buffer_map_to_write(const clv_device *device, cl_mem buffer, size_t size);
void clv_buffer_unmap(const clv_device *device, cl_mem buffer, void *mapped);

#endif
