/* One type of record as a text table. */
#include "formats/export.h"

#include "base/memory.h"
#include "formats/fields.h"
#include "formats/label.h"
#include "formats/row.h"
#include "formats/tables/columns.h"
#include "formats/tables/spectra_rows.h"
#include "stream/gradients.h"
#include "stream/summaries.h"
#include "stream/surface.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    clv_sink sink;
    clv_output *output;
    const char *type;
    bool type_is_chosen, has_matched, has_successful_event, has_weights;
    clv_kind kind; /* of the first segment */
    clv_columns columns;
    size_t columns_in_head; /* 0 after any other comment: the names must come last */
    clv_event_label label;
    bool label_is_due;
    clv_fields fields;
    clv_spectra_rows spectra;
} table_sink;

static bool prints(const table_sink *self, const clv_schema *schema)
{
    return strcmp(self->type, schema->type) == 0;
}

/* The type of record that holds the content of such a stream. */
static const char *main_type(clv_kind kind)
{
    return kind == CLV_KIND_SUMMARIES ? clv_means_schema.type : clv_kind_name(kind);
}

enum { FIELD_COLUMNS_BEFORE_U = 6 }; /* tau x y eta e T */

static void add_field_columns(clv_columns *columns)
{
    clv_columns_add(columns, "tau", "fm");
    clv_columns_add(columns, "x", "fm");
    clv_columns_add(columns, "y", "fm");
    clv_columns_add(columns, "eta", "");
    clv_columns_add(columns, "e", "GeV/fm^3");
    clv_columns_add(columns, "T", "GeV");
    clv_columns_add_schema(columns, &clv_field_schema, false);
}

/* Records leave out optional columns that are all zero; a table of a known type never does. */
static void choose_columns(table_sink *self, const clv_context *context)
{
    static const clv_schema *const known[] = {&clv_surface_schema, &clv_grid_schema,
                                              &clv_sampling_schema, &clv_gradients_schema};
    if (prints(self, &clv_field_schema)) {
        add_field_columns(&self->columns);
        return;
    }
    if (!clv_context_find(context, &(clv_schema){.type = self->type}))
        clv_columns_add(&self->columns, "event", "");
    for (size_t i = 0; i < CLV_COUNT(known); i++)
        if (prints(self, known[i]))
            clv_columns_add_schema(&self->columns, known[i], clv_context_has_diffusion(context));
    if (prints(self, &clv_spectra_schema))
        clv_spectra_rows_add_columns(&self->columns);
    if (prints(self, &clv_particles_schema))
        for (const clv_column *column = clv_particles_schema.columns;
             column->offset != offsetof(clv_particle, mass); column++)
            clv_columns_add(&self->columns, column->name, column->unit);
}

static void print_label(table_sink *self)
{
    if (!self->label_is_due)
        return;
    clv_output_print(self->output, "# ");
    clv_event_label_print(&self->label, self->output);
    clv_output_print(self->output, "\n");
    self->label_is_due = false;
    self->columns_in_head = 0;
}

static void print_head(table_sink *self)
{
    print_label(self);
    if (self->columns_in_head != self->columns.count)
        clv_columns_print_head(&self->columns, self->output);
    self->columns_in_head = self->columns.count;
    self->has_matched = true;
}

static void print_field(table_sink *self)
{
    const clv_field *field = &self->fields.field;
    clv_row row = {.output = self->output};
    for (const clv_column *column = clv_field_schema.columns;
         clv_fields_export(&self->fields, column); column++)
        clv_columns_add(&self->columns, column->name, column->unit);
    print_head(self);
    for (size_t i = 0; i < clv_grid_cells(&field->grid); i++) {
        const clv_fluid *fluid = &field->cells[i].fluid;
        double position[CLV_AXES];
        clv_grid_position(&field->grid, i, position);
        clv_row_derived(&row, field->grid.tau);
        for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
            clv_row_derived(&row, position[axis]);
        clv_row_float(&row, fluid->e);
        clv_row_float(&row, clv_fields_temperature(&self->fields, i));
        float values[CLV_PRIMITIVE_ROWS];
        memcpy(values, fluid, sizeof values);
        for (size_t column = FIELD_COLUMNS_BEFORE_U; column < self->columns.count; column++)
            clv_row_float(&row, values[CLV_VAR_U_X + column - FIELD_COLUMNS_BEFORE_U]);
        clv_row_end(&row);
    }
}

/* A record need not store weights of 1, but once a table has the column, each row needs one. */
static void print_weighted_particles(table_sink *self, const clv_record *record)
{
    clv_record weighted = clv_particles_with_weights(record);
    clv_columns_print_rows(&self->columns, &weighted, self->label.event.number, self->output);
    clv_record_free(&weighted);
}

static void print_record(table_sink *self, const clv_record *record)
{
    if (strcmp(record->type, self->type) != 0)
        return;
    const bool is_spectra = prints(self, &clv_spectra_schema);
    if (!is_spectra && !prints(self, &clv_particles_schema))
        clv_columns_add_record(&self->columns, record);
    print_head(self);
    if (is_spectra)
        clv_spectra_rows_print(&self->spectra, record, self->label.event.number, self->output);
    else if (self->has_weights)
        print_weighted_particles(self, record);
    else
        clv_columns_print_rows(&self->columns, record, self->label.event.number, self->output);
}

static void print_structure(table_sink *self, const clv_schema *schema, const void *row)
{
    if (!prints(self, schema))
        return;
    clv_record record = {0};
    clv_record_encode(&record, schema, row, 1);
    self->label_is_due = false;
    print_record(self, &record);
    clv_record_free(&record);
}

static void begin_segment(clv_sink *sink, const clv_context *context)
{
    table_sink *self = (table_sink *)sink;
    const clv_kind kind = clv_context_kind(context);
    if (!self->kind) {
        self->kind = kind;
        self->type = self->type_is_chosen ? self->type : main_type(kind);
        choose_columns(self, context);
    }
    if (kind != self->kind && !self->type_is_chosen)
        clv_fail("%s: a %s stream follows a %s stream; choose what to print with --record",
                 context->name, clv_kind_name(kind), clv_kind_name(self->kind));
    clv_context_print(context, self->output);
    self->columns_in_head = 0;
    self->label_is_due = false;
    if (prints(self, &clv_field_schema))
        clv_fields_begin_segment(&self->fields, context);
    for (size_t i = 0; i < context->count; i++)
        print_record(self, &context->records[i]);
}

static void begin_event(clv_sink *sink, const clv_event *event)
{
    table_sink *self = (table_sink *)sink;
    self->label = (clv_event_label){.event = *event};
    self->label_is_due = true;
    print_structure(self, &clv_event_schema, event);
}

static void take_sampling(table_sink *self, const clv_record *record)
{
    clv_record_decode_one(record, &clv_sampling_schema, &self->label.sampling);
    if (self->label.sampling.is_signed && prints(self, &clv_particles_schema)) {
        clv_columns_add(&self->columns, "weight", "");
        self->has_weights = true;
    }
}

static void take(clv_sink *sink, const clv_record *record)
{
    table_sink *self = (table_sink *)sink;
    if (clv_record_is(record, &clv_sampling_schema))
        take_sampling(self, record);
    if (clv_record_is(record, &clv_spectrum_schema) && prints(self, &clv_spectra_schema))
        clv_spectra_rows_start(&self->spectra, record);
    if (!prints(self, &clv_field_schema))
        print_record(self, record);
    else if (clv_fields_take(&self->fields, record))
        print_field(self);
}

/* An event without rows still counts in averages, so it is listed. */
static bool is_main_table(const table_sink *self)
{
    return strcmp(self->type, main_type(self->kind)) == 0;
}

static void print_reason(table_sink *self, const char *status, const char *reason)
{
    clv_output_comment(self->output, "%s event %" PRId64 ": %s", status, self->label.event.number,
                       reason);
    self->columns_in_head = 0;
}

static void end_event(clv_sink *sink, clv_outcome outcome)
{
    table_sink *self = (table_sink *)sink;
    clv_fields_end_event(&self->fields);
    print_structure(self, &clv_outcome_schema, &outcome);
    if (outcome.status != CLV_EVENT_SUCCEEDED) {
        print_reason(self, "failed", outcome.reason);
        return;
    }
    self->has_successful_event = true;
    if (is_main_table(self) && self->columns.count > 1)
        print_head(self);
    if (outcome.reason[0])
        print_reason(self, "partial", outcome.reason);
}

static void close_sink(clv_sink *sink)
{
    table_sink *self = (table_sink *)sink;
    if (!self->has_matched && self->has_successful_event)
        clv_fail("the input has no '%s' record; give --record a type that clv-cat --info lists",
                 self->type);
    clv_output_close(self->output);
    clv_columns_free(&self->columns);
    clv_fields_free(&self->fields);
    free(self);
}

clv_sink *clv_export_table(const clv_export *output_options)
{
    table_sink *self = clv_allocate(1, sizeof *self);
    *self = (table_sink){.sink = {begin_segment, begin_event, take, end_event, close_sink},
                         .output = clv_output_open(output_options->path),
                         .type = output_options->record,
                         .type_is_chosen = output_options->record != NULL};
    return &self->sink;
}
