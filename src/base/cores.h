#ifndef CLV_BASE_CORES_H
#define CLV_BASE_CORES_H

#include <stddef.h>

/* The cores that this process may run on, which under a batch system are not all of the node's. */
size_t clv_usable_cores(void);

#endif
