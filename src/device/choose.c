#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for strcasestr */
#include "device/choose.h"

#include "base/cores.h"
#include "base/number.h"
#include "base/output.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PLATFORMS = 16, MOST_DEVICES = 64 };

typedef struct {
    cl_device_id id;
    char name[256];
    const char *type;
    cl_uint compute_units;
    cl_ulong memory;
} candidate;

void clv_device_query(cl_device_id id, cl_device_info property, size_t size, void *value)
{
    clv_device_check(clGetDeviceInfo(id, property, size, value, NULL), "query a device");
}

static candidate describe(cl_device_id id)
{
    candidate device = {.id = id, .type = "other"};
    cl_device_type type = 0;
    clv_device_query(id, CL_DEVICE_TYPE, sizeof type, &type);
    clv_device_query(id, CL_DEVICE_NAME, sizeof device.name, device.name);
    clv_device_query(id, CL_DEVICE_MAX_COMPUTE_UNITS, sizeof(cl_uint), &device.compute_units);
    clv_device_query(id, CL_DEVICE_GLOBAL_MEM_SIZE, sizeof device.memory, &device.memory);
    if (type & (CL_DEVICE_TYPE_GPU | CL_DEVICE_TYPE_CPU))
        device.type = type & CL_DEVICE_TYPE_GPU ? "gpu" : "cpu";
    return device;
}

/* PoCL sizes its pool when it is loaded, by the machine's cores rather than by the affinity mask.
 * OpenCL's own means, a sub-device, would tie every job on a node to the same first cores. */
static void limit_threads(int64_t requested)
{
    char count[24];
    snprintf(count, sizeof count, "%zu", requested > 0 ? (size_t)requested : clv_usable_cores());
    setenv("POCL_MAX_PTHREAD_COUNT", count, requested > 0); /* up to PoCL 3 */
    setenv("POCL_CPU_MAX_CU_COUNT", count, requested > 0);
}

static size_t find_candidates(const clv_device_request *request, candidate candidates[MOST_DEVICES])
{
    limit_threads(request->threads);
    cl_platform_id platforms[MOST_PLATFORMS];
    cl_uint platform_count = 0;
    if (clGetPlatformIDs(MOST_PLATFORMS, platforms, &platform_count) != CL_SUCCESS)
        platform_count = 0;
    size_t count = 0;
    for (cl_uint i = 0; i < platform_count && i < MOST_PLATFORMS; i++) {
        cl_device_id ids[MOST_DEVICES];
        cl_uint found = 0;
        if (clGetDeviceIDs(platforms[i], CL_DEVICE_TYPE_ALL, MOST_DEVICES, ids, &found))
            continue;
        for (cl_uint j = 0; j < found && count < MOST_DEVICES; j++)
            candidates[count++] = describe(ids[j]);
    }
    if (count == 0)
        clv_fail("no OpenCL platform with a device was found; to run on the CPU install PoCL "
                 "(Debian: apt-get install pocl-opencl-icd), or install your GPU's OpenCL driver");
    return count;
}

static bool is_better(const candidate *device, const candidate *other)
{
    const bool is_gpu = strcmp(device->type, "gpu") == 0;
    if (is_gpu != (strcmp(other->type, "gpu") == 0))
        return is_gpu;
    return is_gpu && device->compute_units > other->compute_units;
}

static bool matches(const candidate *device, size_t index, const char *wanted)
{
    int64_t number = 0;
    if (!wanted)
        return true;
    if (clv_parse_integer(wanted, &number))
        return number == (int64_t)index;
    if (strcmp(wanted, "cpu") == 0 || strcmp(wanted, "gpu") == 0)
        return strcmp(wanted, device->type) == 0;
    return strcasestr(device->name, wanted) != NULL;
}

static const candidate *best_match(const candidate *candidates, size_t count, const char *wanted)
{
    const candidate *best = NULL;
    for (size_t i = 0; i < count; i++)
        if (matches(&candidates[i], i, wanted) && (!best || is_better(&candidates[i], best)))
            best = &candidates[i];
    if (!best)
        clv_fail("--device '%s': there is no such device; choose one from --list-devices", wanted);
    return best;
}

cl_device_id clv_device_choose(const clv_device_request *request)
{
    candidate candidates[MOST_DEVICES];
    return best_match(candidates, find_candidates(request, candidates), request->device)->id;
}

void clv_device_list(const clv_device_request *request, const char *path)
{
    candidate candidates[MOST_DEVICES];
    const size_t count = find_candidates(request, candidates);
    const candidate *best = best_match(candidates, count, NULL);
    clv_output *output = clv_output_open(path);
    clv_output_comment(output, "device type compute_units memory_MB default name");
    for (size_t i = 0; i < count; i++) {
        const candidate *device = &candidates[i];
        clv_output_print(output, "%zu %s %u %.0f %s %s\n", i, device->type, device->compute_units,
                         (double)device->memory / 1e6, device == best ? "yes" : "no", device->name);
    }
    clv_output_close(output);
}
