/* Folders in which compiled kernels, and other slow results, are kept from one run to the next. */
#ifndef CLV_DEVICE_CACHE_H
#define CLV_DEVICE_CACHE_H

#include <stddef.h>

/* PoCL offers no device if it cannot make its cache folder, as on a node without a home folder.
 * In that case this sets POCL_CACHE_DIR to a temporary folder, if there is one, and returns the
 * name of the unusable folder, to be freed. Otherwise it returns null. */
char *clv_cache_prepare_for_pocl(void);

/* The bytes that were stored under the key, to be freed; null if they are absent or damaged. */
unsigned char *clv_cache_load(const char *key, size_t *size);

/* Does nothing if no folder can be written. Any number of processes may store at once. */
void clv_cache_store(const char *key, const unsigned char *bytes, size_t size);

#endif
