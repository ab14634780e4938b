/* Sorts nucleons or constituents along x, which lets a collision look at a window of them only. */
#ifndef CLV_INITIAL_MODELS_SORT_H
#define CLV_INITIAL_MODELS_SORT_H

#include <string.h>

/* The items are structs of `size` bytes that start with the double x. This insertion sort is faster
 * than qsort, since they are few or nearly in order. `spare` is room for one of them. */
static inline void clv_sort_by_x(void *items, size_t count, size_t size, void *spare)
{
    char *const first = (char *)items;
    for (size_t i = 1; i < count; i++) {
        char *place = first + i * size;
        const double x = *(const double *)place;
        memcpy(spare, place, size);
        for (; place > first && *(const double *)(place - size) > x; place -= size)
            memcpy(place, place - size, size);
        memcpy(place, spare, size);
    }
}

#endif
