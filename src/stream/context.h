/* The records before a segment's first event: the settings of each stage so far, defaults for the
 * later ones, the equation of state and the hadron table. */
#ifndef CLV_STREAM_CONTEXT_H
#define CLV_STREAM_CONTEXT_H

#include "base/output.h"
#include "base/settings.h"
#include "stream/record.h"

/* What the events of a stream hold. A set of kinds is their bitwise or. */
typedef enum {
    CLV_KIND_FIELD = 1,
    CLV_KIND_SURFACE = 2,
    CLV_KIND_PARTICLES = 4,
    CLV_KIND_SPECTRA = 8,
    CLV_KIND_SUMMARIES = 16,
    CLV_KIND_MEDIUM = 32,
    CLV_KIND_OTHER = 64, /* from a later release */
    CLV_KIND_ANY = 127
} clv_kind;

typedef struct {
    const char *name; /* of the file */
    clv_record *records;
    size_t count, capacity;
} clv_context;

const char *clv_kind_name(clv_kind kind);

/* The last record of the type, or null. */
const clv_record *clv_context_find(const clv_context *context, const clv_schema *schema);

/* The same, but its absence is an error. */
const clv_record *clv_context_require(const clv_context *context, const clv_schema *schema);

clv_kind clv_context_kind(const clv_context *context);
size_t clv_context_stage_count(const clv_context *context);

/* Whether any stage so far has recorded a value for the key. */
bool clv_context_has_setting(const clv_context *context, const char *key);

/* Fails, naming the tools that should have come between, unless the kind is among `kinds`. */
void clv_context_expect(const clv_context *context, unsigned kinds);

/* The pairs of a stage or defaults record, to be freed. */
clv_settings clv_record_settings(const clv_record *record);

/* The settings of clv-init, or of the tool that imported the events; to be freed. */
clv_settings clv_context_first_stage(const clv_context *context);

/* What earlier stages propose for the options of later ones, to be freed. */
clv_settings clv_context_defaults(const clv_context *context);

/* One '#' line per stage, for the head of a text table. */
void clv_context_print(const clv_context *context, clv_output *output);

/* The line of the running tool, from its effective settings. */
void clv_print_own_stage(const clv_settings *settings, clv_output *output);

/* Whether all but the stage records are the same, as for two batches of one production. */
bool clv_contexts_differ_only_in_stages(const clv_context *a, const clv_context *b);

void clv_context_add(clv_context *context, const clv_record *record);
void clv_context_clear(clv_context *context);

#endif
