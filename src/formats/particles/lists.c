#include "formats/particles/lists.h"

#include "base/memory.h"
#include "formats/particles/handover.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    clv_sink sink;
    clv_output *output;
    clv_list_layout layout;
    clv_handover *handover; /* null if the lists are for no afterburner */
    clv_event_label header; /* has no samples until it is written */
    clv_list_origin origin;
    int64_t events; /* written so far */
    int64_t sample; /* of the current event: the one in `list` */
    clv_particle_list list;
    bool has_unlike_events;
} list_sink;

/* The part of a label that the events of one run share. */
static clv_event_label sampling_of(const clv_event_label *label)
{
    clv_event_label shared = {clv_event_numbered(0), label->sampling};
    shared.event.boost_invariant = label->event.boost_invariant;
    shared.sampling.excess = 0;
    return shared;
}

static bool are_sampled_alike(const clv_event_label *a, const clv_event_label *b)
{
    return a->event.boost_invariant == b->event.boost_invariant &&
           a->sampling.samples == b->sampling.samples && a->sampling.y_low == b->sampling.y_low &&
           a->sampling.y_high == b->sampling.y_high && a->sampling.y_margin == b->sampling.y_margin;
}

/* The header waits for the first list, because it describes that list's event. */
static void prepare_first_sample(list_sink *self)
{
    const clv_event_label *label = &self->origin.label;
    if (self->header.sampling.samples == 0) {
        self->header = sampling_of(label);
        if (self->layout.write_header)
            self->layout.write_header(self->output, &self->header);
    }
    const bool is_like_header = are_sampled_alike(label, &self->header);
    self->has_unlike_events |= !is_like_header;
    self->origin.is_implied = is_like_header && label->event.number == self->events &&
                              label->event.participants == CLV_UNKNOWN &&
                              label->event.centrality == CLV_UNKNOWN && label->sampling.excess == 0;
    self->events++;
}

static void write_samples_before(list_sink *self, int64_t sample)
{
    for (; self->sample < sample; self->sample++) {
        if (self->sample == 0)
            prepare_first_sample(self);
        if (self->handover)
            clv_handover_adapt(self->handover, &self->list);
        self->layout.write_list(self->output, &self->origin, &self->list);
        self->origin.index++;
        self->list.count = 0;
    }
}

static _Noreturn void refuse_weights(const clv_record *record)
{
    clv_fail("%s: the particles have weights, which this format cannot carry, so those that "
             "count as -1 would count as +1; sample without --signed, or use --to table",
             record->place ? record->place : "the input");
}

static void take_particles(list_sink *self, const clv_record *record)
{
    const int64_t samples = self->origin.label.sampling.samples;
    clv_particle *particles = clv_record_decode_new(record, &clv_particles_schema);
    for (size_t i = 0; i < clv_record_rows(record); i++) {
        const clv_particle *particle = &particles[i];
        if (particle->sample < self->sample || particle->sample >= samples)
            clv_record_fail(record, "sample %d is out of order, or not among the %" PRId64,
                            particle->sample, samples);
        if (clv_particle_weight(particle) != 1)
            refuse_weights(record);
        write_samples_before(self, particle->sample);
        clv_particle_list_add(&self->list, particle);
    }
    free(particles);
}

static void take_sampling(list_sink *self, const clv_record *record)
{
    clv_sampling *sampling = &self->origin.label.sampling;
    clv_record_decode_one(record, &clv_sampling_schema, sampling);
    if (sampling->samples < 0 || sampling->samples > INT32_MAX)
        clv_record_fail(record, "%" PRId64 " samples are out of range", sampling->samples);
    if (sampling->is_signed)
        refuse_weights(record);
}

static void begin_segment(clv_sink *sink, const clv_context *context)
{
    list_sink *self = (list_sink *)sink;
    clv_context_expect(context, CLV_KIND_PARTICLES);
    if (self->handover)
        clv_handover_begin_segment(self->handover, context);
    if (self->layout.begin_segment)
        self->layout.begin_segment(self->layout.state, context);
}

static void begin_event(clv_sink *sink, const clv_event *event)
{
    list_sink *self = (list_sink *)sink;
    self->origin.label = (clv_event_label){.event = *event};
    self->sample = 0;
    self->list.count = 0;
}

static void take(clv_sink *sink, const clv_record *record)
{
    if (clv_record_is(record, &clv_particles_schema))
        take_particles((list_sink *)sink, record);
    else if (clv_record_is(record, &clv_sampling_schema))
        take_sampling((list_sink *)sink, record);
}

static void end_event(clv_sink *sink, clv_outcome outcome)
{
    list_sink *self = (list_sink *)sink;
    if (outcome.status == CLV_EVENT_SUCCEEDED)
        write_samples_before(self, self->origin.label.sampling.samples);
    else if (self->sample > 0)
        clv_fail("event %" PRId64 " failed after some of its samples were written (%s); choose "
                 "the other events with --event",
                 self->origin.label.event.number, outcome.reason);
}

static void close_sink(clv_sink *sink)
{
    list_sink *self = (list_sink *)sink;
    if (self->events == 0 && self->layout.write_header)
        self->layout.write_header(self->output, NULL);
    if (self->layout.finish)
        self->layout.finish(self->layout.state, self->output);
    clv_output_close(self->output);
    if (self->handover)
        clv_handover_close(self->handover);
    if (self->has_unlike_events && !self->layout.has_labels)
        clv_warn("the events differ in their number of samples or their rapidity window, which "
                 "this format cannot say; read the lists back with --like and this stream");
    free(self->list.items);
    free(self);
}

void clv_write_lists(const char *path, const clv_list_layout *layout,
                     const clv_particle_list *lists, size_t count)
{
    clv_output *output = clv_output_open_scratch(path);
    if (layout->write_header)
        layout->write_header(output, NULL);
    for (size_t i = 0; i < count; i++)
        layout->write_list(output, &(clv_list_origin){(int64_t)i, .is_implied = true}, &lists[i]);
    clv_output_close(output);
}

clv_sink *clv_list_sink(const clv_export *output_options, const clv_list_layout *layout)
{
    list_sink *self = clv_allocate(1, sizeof *self);
    *self = (list_sink){.sink = {begin_segment, begin_event, take, end_event, close_sink},
                        .output = clv_output_open(output_options->path),
                        .layout = *layout,
                        .origin = {.state = layout->state}};
    if (layout->afterburner)
        self->handover = clv_handover_create(layout->afterburner);
    return &self->sink;
}
