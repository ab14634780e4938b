#ifndef CLV_DEVICE_CHOOSE_H
#define CLV_DEVICE_CHOOSE_H

#include "device/device.h"

/* The best device is the GPU with most compute units, or a CPU. */
cl_device_id clv_device_choose(const clv_device_request *request);

/* Reads a property into `size` bytes. */
void clv_device_query(cl_device_id id, cl_device_info property, size_t size, void *value);

#endif
