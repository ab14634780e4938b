/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap dictates the names */
#include "heap.h"

#include <search.h>
#include <stdbool.h>
#include <stdint.h>
#include <zlib.h>

void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
gzFile __real_gzdopen(int descriptor, const char *mode);
int __real_gzclose(gzFile file);

static void *blocks, *outputs; /* the roots of search trees */
static bool is_tracking;

static int compare_addresses(const void *a, const void *b)
{
    return ((uintptr_t)a > (uintptr_t)b) - ((uintptr_t)a < (uintptr_t)b);
}

static void *track(void *address, void **tree)
{
    if (address && is_tracking)
        tsearch(address, tree, compare_addresses);
    return address;
}

void *__wrap_calloc(size_t count, size_t size)
{
    return track(__real_calloc(count, size), &blocks);
}

void *__wrap_realloc(void *block, size_t size)
{
    tdelete(block, &blocks, compare_addresses);
    void *moved = __real_realloc(block, size);
    track(moved ? moved : block, &blocks);
    return moved;
}

void __wrap_free(void *block)
{
    tdelete(block, &blocks, compare_addresses);
    __real_free(block);
}

gzFile __wrap_gzdopen(int descriptor, const char *mode)
{
    return track(__real_gzdopen(descriptor, mode), &outputs);
}

int __wrap_gzclose(gzFile file)
{
    tdelete(file, &outputs, compare_addresses);
    return __real_gzclose(file);
}

void heap_start_tracking(void)
{
    is_tracking = true;
}

size_t heap_release(void)
{
    size_t count = 0;
    for (; outputs; count++)
        __wrap_gzclose(*(gzFile *)outputs);
    for (; blocks; count++)
        __wrap_free(*(void **)blocks);
    return count;
}
/* NOLINTEND(bugprone-reserved-identifier) */
