/* What made the events, in a form that does not depend on how they were split into batches. */
#ifndef CLV_FLOW_EVENTS_PROVENANCE_H
#define CLV_FLOW_EVENTS_PROVENANCE_H

#include "stream/context.h"

enum { CLV_MOST_STAGES_LISTED = 64 };

/* The settings of the stages of one segment, in their order. There is at least one. */
typedef struct {
    clv_settings *items;
    size_t count;
} clv_stages;

clv_stages clv_stages_read(const clv_context *context);
void clv_stages_free(clv_stages *stages);

/* Whether it is clv-flow --summarize, which leaves no trace in a table. */
bool clv_stage_only_summarizes(const clv_settings *stage);

/* Whether the stage that made the hadrons was told to leave some undecayed. */
bool clv_stages_keep_resonances(const clv_stages *stages);

/* The afterburner that the hadrons were sampled for and have not been through, or null. */
const char *clv_stages_missing_afterburner(const clv_stages *stages);

/* Whether the key is that of a file's hash, such as .eos-hash. Release 0.1.0 wrote none. */
bool clv_is_file_hash(const char *key);

/* A hash of the settings, without the version, the hashes of files, the numbers of the events, and
 * those for which `is_ignored` is true. That may be null. */
uint64_t clv_stage_hash(const clv_settings *stage, bool (*is_ignored)(const clv_setting *));

/* Zero-initialise, and release with clv_context_clear(&stages). */
typedef struct {
    clv_context stages; /* each different one once, without the numbers of the events */
    bool has_more;
} clv_provenance;

void clv_provenance_add(clv_provenance *provenance, const clv_stages *stages);
void clv_provenance_print(const clv_provenance *provenance, clv_output *output);

#endif
