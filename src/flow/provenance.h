/* What made the events, in a form that does not depend on how they were split into batches. */
#ifndef CLV_FLOW_PROVENANCE_H
#define CLV_FLOW_PROVENANCE_H

#include "stream/context.h"

enum { CLV_MOST_STAGES_LISTED = 64 };

/* Zero-initialise, and release with clv_context_clear(&stages). */
typedef struct {
    clv_context stages; /* each different one once, without the settings that make a batch */
    bool has_more;
} clv_provenance;

/* Notes the stages of a segment. Returns a hash of the settings of the first, the initial state. */
uint64_t clv_provenance_add(clv_provenance *provenance, const clv_context *context);

void clv_provenance_print(const clv_provenance *provenance, clv_output *output);

#endif
