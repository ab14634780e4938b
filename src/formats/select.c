#include "formats/select.h"

#include "base/memory.h"
#include "stream/field.h"
#include "stream/field_time.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    clv_sink sink;
    clv_sink *next;
    clv_stream_selection selection;
    clv_event_counts *counts;
    clv_context pending; /* held back until one of its events is selected */
    char *pending_name;
    char *first_class; /* the --centrality of the first segment passed on, or null */
    int64_t number, fields;
    bool passes_event, passes_field;
} selecting_sink;

static void drop_pending(selecting_sink *self)
{
    clv_context_clear(&self->pending);
    free(self->pending_name);
    self->pending_name = NULL;
}

/* The --centrality of the first stage, as LOW-HIGH, or empty; to be freed. */
static char *centrality_class(const clv_context *context)
{
    clv_settings stage = clv_context_first_stage(context);
    const char *value = clv_settings_get(&stage, "centrality");
    char *class = clv_format("%s", value ? value : "");
    if (strchr(class, ':'))
        *strchr(class, ':') = '-';
    clv_settings_free(&stage);
    return class;
}

static void pass_segment(selecting_sink *self, const clv_context *context)
{
    if (!self->first_class)
        self->first_class = centrality_class(context);
    char *class = centrality_class(context);
    self->counts->mixes_classes |= strcmp(class, self->first_class) != 0;
    free(class);
    if (self->selection.on_segment)
        self->selection.on_segment(context);
    self->next->begin_segment(self->next, context);
}

static void begin_segment(clv_sink *sink, const clv_context *context)
{
    selecting_sink *self = (selecting_sink *)sink;
    if (!self->selection.has_event) {
        pass_segment(self, context);
        return;
    }
    drop_pending(self);
    self->pending.name = self->pending_name = clv_format("%s", context->name);
    for (size_t i = 0; i < context->count; i++)
        clv_context_add(&self->pending, &context->records[i]);
}

static void begin_event(clv_sink *sink, const clv_event *event)
{
    selecting_sink *self = (selecting_sink *)sink;
    self->number = event->number;
    self->passes_event = !self->selection.has_event || event->number == self->selection.event;
    if (!self->passes_event)
        return;
    if (self->pending_name)
        pass_segment(self, &self->pending);
    drop_pending(self);
    self->next->begin_event(self->next, event);
}

static void take(clv_sink *sink, const clv_record *record)
{
    selecting_sink *self = (selecting_sink *)sink;
    if (!self->passes_event)
        return;
    const double tau = self->selection.tau;
    const bool is_grid = clv_record_is(record, &clv_grid_schema);
    if (is_grid) {
        self->passes_field = clv_is_field_time(clv_grid_read(record).tau, tau);
        self->fields += self->passes_field;
    }
    if (isnan(tau) || self->passes_field || !(is_grid || clv_record_is(record, &clv_field_schema)))
        self->next->take(self->next, record);
}

static void end_event(clv_sink *sink, clv_outcome outcome)
{
    selecting_sink *self = (selecting_sink *)sink;
    if (!self->passes_event)
        return;
    self->counts->events++;
    if (outcome.status != CLV_EVENT_SUCCEEDED && self->counts->failed++ == 0)
        self->counts->first_failed = self->number;
    if (outcome.status == CLV_EVENT_SUCCEEDED && outcome.reason[0] && self->counts->partial++ == 0)
        self->counts->first_partial = self->number;
    self->next->end_event(self->next, outcome);
}

static void close_sink(clv_sink *sink)
{
    selecting_sink *self = (selecting_sink *)sink;
    if (self->selection.has_event && self->counts->events == 0)
        clv_fail("the input has no event %" PRId64 "; clv-cat --info lists its events",
                 self->selection.event);
    if (!isnan(self->selection.tau) && self->fields == 0)
        clv_fail("the input has no field at tau = %g fm; clv-cat --info lists its times",
                 self->selection.tau);
    self->next->close(self->next);
    drop_pending(self);
    free(self->first_class);
    free(self);
}

clv_sink *clv_selecting_sink(clv_sink *next, clv_stream_selection selection,
                             clv_event_counts *counts)
{
    selecting_sink *self = clv_allocate(1, sizeof *self);
    *self = (selecting_sink){.sink = {begin_segment, begin_event, take, end_event, close_sink},
                             .next = next,
                             .selection = selection,
                             .counts = counts};
    return &self->sink;
}
