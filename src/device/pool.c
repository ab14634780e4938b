#include "device/pool.h"

static size_t size_of(cl_mem buffer)
{
    size_t size = 0;
    if (buffer)
        clGetMemObjectInfo(buffer, CL_MEM_SIZE, sizeof size, &size, NULL);
    return size;
}

cl_mem clv_pool_take(clv_pool *pool, const clv_device *device, size_t size, size_t room)
{
    cl_mem *best = NULL;
    for (cl_mem *spare = pool->spares; spare < pool->spares + CLV_POOL_PLACES; spare++)
        if (*spare && size_of(*spare) >= size && (!best || size_of(*spare) < size_of(*best)))
            best = spare;
    if (!best) {
        clv_pool_empty(pool);
        return clv_buffer_create(device, size + room <= device->largest_buffer ? size + room : size,
                                 NULL);
    }
    cl_mem buffer = *best;
    *best = NULL;
    return buffer;
}

void clv_pool_give(clv_pool *pool, cl_mem buffer)
{
    for (size_t i = 0; i < CLV_POOL_PLACES; i++)
        if (!pool->spares[i]) {
            pool->spares[i] = buffer;
            return;
        }
    clv_buffer_free(buffer);
}

void clv_pool_empty(clv_pool *pool)
{
    for (size_t i = 0; i < CLV_POOL_PLACES; i++) {
        clv_buffer_free(pool->spares[i]);
        pool->spares[i] = NULL;
    }
}
