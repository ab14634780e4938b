#ifndef CLV_FORMATS_RECOVER_H
#define CLV_FORMATS_RECOVER_H

#include "formats/sink.h"

typedef struct {
    size_t damaged_files;
    int64_t segments; /* handed to the sink */
} clv_recovery;

/* Hands the sink the whole events that precede any damage in each file, and reports the damage. */
clv_recovery clv_recover(const char *const *paths, size_t count, clv_sink *sink);

#endif
