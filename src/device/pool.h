/* Large buffers that are kept for another use. Fresh memory costs a CPU more time than a step. */
#ifndef CLV_DEVICE_POOL_H
#define CLV_DEVICE_POOL_H

#include "device/device.h"

enum { CLV_POOL_PLACES = 3 };

/* Zero-initialise. Its buffers all belong to one device, whose queue keeps their uses in order. */
typedef struct {
    cl_mem spares[CLV_POOL_PLACES];
} clv_pool;

/* A buffer of at least this size, with undefined content. A new one gets `room` bytes more. */
cl_mem clv_pool_take(clv_pool *pool, const clv_device *device, size_t size, size_t room);

/* Accepts null. */
void clv_pool_give(clv_pool *pool, cl_mem buffer);

void clv_pool_empty(clv_pool *pool);

#endif
