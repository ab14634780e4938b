#include "formats/lists.h"

#include "base/memory.h"
#include "formats/row.h"
#include "hadrons/afterburner.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    clv_sink sink;
    clv_output *output;
    const clv_list_layout *layout;
    clv_afterburner *afterburner;
    clv_event event;
    int64_t samples, sample; /* of the current event: their number, and the one in `list` */
    clv_particle_array list;
    int64_t lists, strangers;
    int32_t first_stranger;
} list_sink;

double clv_printed_energy(const clv_particle *particle)
{
    const float parts[] = {particle->px, particle->py, particle->pz, particle->mass};
    double square = 0;
    for (size_t i = 0; i < CLV_COUNT(parts); i++) {
        const double part = clv_float_as_printed(parts[i]);
        square += part * part;
    }
    return sqrt(square);
}

static void write_samples_before(list_sink *self, int64_t sample)
{
    for (; self->sample < sample; self->sample++) {
        self->layout->write_list(self->output, self->lists++, self->event.b, &self->list);
        self->list.count = 0;
    }
}

static void take_particles(list_sink *self, const clv_record *record)
{
    clv_particle *particles = clv_record_decode_new(record, &clv_particles_schema);
    for (size_t i = 0; i < clv_record_rows(record); i++) {
        const clv_particle *particle = &particles[i];
        if (particle->sample < self->sample || particle->sample >= self->samples)
            clv_record_fail(record, "sample %d is out of order, or not among the %" PRId64,
                            particle->sample, self->samples);
        write_samples_before(self, particle->sample);
        clv_particle_list_add(&self->list, particle);
        if (!clv_afterburner_knows(self->afterburner, particle->pdg) && self->strangers++ == 0)
            self->first_stranger = particle->pdg;
    }
    free(particles);
}

static void begin_segment(clv_sink *sink, const clv_context *context)
{
    (void)sink;
    clv_context_expect(context, CLV_KIND_PARTICLES);
}

static void begin_event(clv_sink *sink, const clv_event *event)
{
    list_sink *self = (list_sink *)sink;
    self->event = *event;
    self->samples = self->sample = 0;
    self->list.count = 0;
}

static void take(clv_sink *sink, const clv_record *record)
{
    list_sink *self = (list_sink *)sink;
    if (clv_record_is(record, &clv_particles_schema))
        take_particles(self, record);
    if (!clv_record_is(record, &clv_sampling_schema))
        return;
    clv_sampling sampling;
    clv_record_decode_one(record, &clv_sampling_schema, &sampling);
    if (sampling.samples < 0 || sampling.samples > INT32_MAX)
        clv_record_fail(record, "%" PRId64 " samples are out of range", sampling.samples);
    self->samples = sampling.samples;
}

static void end_event(clv_sink *sink, clv_outcome outcome)
{
    list_sink *self = (list_sink *)sink;
    if (outcome.status == CLV_EVENT_SOUND)
        write_samples_before(self, self->samples);
    else if (self->sample > 0)
        clv_fail("event %" PRId64 " failed after some of its samples were written (%s); choose "
                 "sound events with --event",
                 self->event.number, outcome.reason);
}

static void close_sink(clv_sink *sink)
{
    list_sink *self = (list_sink *)sink;
    clv_output_close(self->output);
    if (self->strangers > 0)
        clv_warn("%s does not know %" PRId64 " of the particles (the first is %d); to hand them "
                 "to it, start from --hadrons %s",
                 self->layout->afterburner, self->strangers, self->first_stranger,
                 self->layout->afterburner);
    clv_afterburner_free(self->afterburner);
    free(self->list.items);
    free(self);
}

clv_sink *clv_list_sink(const clv_export *export, const clv_list_layout *layout)
{
    list_sink *self = clv_allocate(1, sizeof *self);
    *self = (list_sink){.sink = {begin_segment, begin_event, take, end_event, close_sink},
                        .output = clv_output_open(export->path),
                        .layout = layout,
                        .afterburner = clv_afterburner_load(layout->afterburner)};
    layout->write_header(self->output);
    return &self->sink;
}
