/* Puts together the fields among the records that a sink is handed. */
#ifndef CLV_FORMATS_FIELDS_H
#define CLV_FORMATS_FIELDS_H

#include "eos/eos.h"
#include "stream/field.h"

/* Zero-initialise. */
typedef struct {
    clv_field field;
    size_t filled;
    clv_eos *eos;       /* of the current segment */
    bool has_diffusion; /* by the settings, or in any field of the segment so far */
} clv_fields;

/* Whether a stage so far let baryons diffuse. The current may still be 0 in the first records, but
 * a table needs its columns from the first row on. */
bool clv_context_has_diffusion(const clv_context *context);

void clv_fields_begin_segment(clv_fields *fields, const clv_context *context);

/* True if the record completes `fields->field`. */
bool clv_fields_take(clv_fields *fields, const clv_record *record);

/* Fails if a field is incomplete. */
void clv_fields_end_event(const clv_fields *fields);

/* In GeV. */
float clv_fields_temperature(const clv_fields *fields, size_t cell);

/* Whether this column of clv_field_schema is exported. If not, none after it is. */
bool clv_fields_export(const clv_fields *fields, const clv_column *column);

void clv_fields_free(clv_fields *fields);

#endif
