#include "afterburner/event.h"

#include "base/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* The transverse mass keeps its digits at large rapidity, where E - pz does not. */
static double rapidity_of(const clv_particle *particle)
{
    return asinh((double)particle->pz / hypotf(particle->mass, hypotf(particle->px, particle->py)));
}

static bool is_within(const clv_sampling *sampling, double y, double inset)
{
    return sampling->y_low == sampling->y_high ||
           (y >= sampling->y_low + inset && y <= sampling->y_high - inset);
}

/* Narrows the window to what the analysis and the margin need. */
static void choose_window(clv_sampling *sampling, const clv_admission *admission, const char *place)
{
    const bool has_window = sampling->y_low < sampling->y_high;
    const clv_range analysis = admission->analysis;
    if (!isnan(analysis.low)) {
        const clv_range sampled = {has_window ? sampling->y_low : -INFINITY,
                                   has_window ? sampling->y_high : INFINITY};
        const clv_range needed = {analysis.low - admission->margin,
                                  analysis.high + admission->margin};
        const double rounding = 1e-9;
        if (needed.low < sampled.low - rounding || needed.high > sampled.high + rounding)
            clv_fail_usage("%s: --y and --margin need the rapidities %g:%g, but the hadrons were "
                           "sampled in %g:%g; widen clv-sample --y, or narrow these",
                           place, needed.low, needed.high, sampled.low, sampled.high);
        sampling->y_low = needed.low;
        sampling->y_high = needed.high;
    }
    if (sampling->y_low < sampling->y_high)
        sampling->y_margin = fmax(sampling->y_margin, admission->margin);
}

static void take_sampling(clv_held_event *held, const clv_record *record,
                          const clv_admission *admission)
{
    clv_record_decode_one(record, &clv_sampling_schema, &held->sampling);
    choose_window(&held->sampling, admission, record->place);
}

static clv_held_sample *sample_numbered(clv_held_event *held, int32_t number,
                                        const clv_record *record)
{
    const int32_t last = held->count > 0 ? held->samples[held->count - 1].number : -1;
    if (number < 0 || number < last || number >= held->sampling.samples)
        clv_record_fail(record, "sample %d is out of order, or not among the %" PRId64, number,
                        held->sampling.samples);
    if (number > last) {
        held->samples =
            clv_reserve(held->samples, &held->capacity, held->count + 1, sizeof *held->samples);
        held->samples[held->count++] = (clv_held_sample){.number = number};
    }
    return &held->samples[held->count - 1];
}

static void check_particle(const clv_held_event *held, const clv_particle *particle,
                           const char *place)
{
    if (held->sampling.is_signed || clv_particle_weight(particle) != 1)
        clv_fail("%s: the particles have weights, and a hadron that counts as -1 cannot rescatter; "
                 "sample without --signed, or use clv-afterburner decay",
                 place);
    if (particle->t == 0 && particle->x == 0 && particle->y == 0 && particle->z == 0)
        clv_fail("%s: particle %d has no position, so it cannot rescatter; give the output of "
                 "clv-sample, or use clv-afterburner decay",
                 place, particle->pdg);
}

/* `rng` belongs to the last sample. */
static void take_particles(clv_held_event *held, const clv_record *record, clv_admission *admission,
                           clv_rng *rng)
{
    clv_particle *particles = clv_record_decode_new(record, &clv_particles_schema);
    for (const clv_particle *it = particles; it < particles + clv_record_rows(record); it++) {
        check_particle(held, it, record->place);
        const double y = rapidity_of(it);
        if (!is_within(&held->sampling, y, 0))
            continue;
        if (is_within(&held->sampling, y, held->sampling.y_margin)) {
            admission->inside++;
            admission->late += it->t > admission->end_time / 2;
        }
        const size_t count_before = held->count;
        clv_held_sample *sample = sample_numbered(held, it->sample, record);
        if (held->count > count_before)
            *rng = clv_rng_for(admission->seed, CLV_RANDOM_LATE_DECAYS, clv_event_key(&held->event),
                               it->sample);
        clv_intake_take(admission->intake, it, rng, &sample->hadrons, &sample->bypassing);
    }
    free(particles);
}

static void free_samples(clv_held_event *held)
{
    for (size_t i = 0; i < held->count; i++) {
        free(held->samples[i].hadrons.items);
        free(held->samples[i].bypassing.items);
        free(held->samples[i].trouble);
    }
    held->count = 0;
}

clv_held_event *clv_held_event_read(clv_reader *reader, const clv_event *event,
                                    clv_admission *admission)
{
    clv_held_event *held = clv_allocate(1, sizeof *held);
    held->event = *event;
    clv_rng rng = {0};
    for (const clv_record *record; (record = clv_reader_next_record(reader));)
        if (clv_record_is(record, &clv_sampling_schema))
            take_sampling(held, record, admission);
        else if (clv_record_is(record, &clv_particles_schema))
            take_particles(held, record, admission, &rng);
    const clv_outcome outcome = clv_reader_outcome(reader);
    held->status = outcome.status;
    held->reason = clv_format("%s", outcome.reason);
    if (outcome.status != CLV_EVENT_SUCCEEDED)
        free_samples(held);
    return held;
}

const clv_held_sample *clv_held_event_failure(const clv_held_event *held)
{
    for (size_t i = 0; i < held->count; i++)
        if (held->samples[i].trouble)
            return &held->samples[i];
    return NULL;
}

static void add_sample(clv_particle_list *all, const clv_particle_list *list, int32_t number)
{
    for (size_t i = 0; i < list->count; i++) {
        clv_particle_list_add(all, &list->items[i]);
        all->items[all->count - 1].sample = number;
    }
}

/* Small samples share a record. */
static void write_particles(const clv_held_event *held, clv_writer *writer)
{
    clv_particle_list all = {0};
    for (size_t i = 0; i < held->count; i++) {
        add_sample(&all, &held->samples[i].hadrons, held->samples[i].number);
        add_sample(&all, &held->samples[i].bypassing, held->samples[i].number);
        if (all.count >= CLV_ROWS_PER_RECORD || i + 1 == held->count) {
            clv_write_rows(writer, &clv_particles_schema, all.items, all.count);
            all.count = 0;
        }
    }
    free(all.items);
}

void clv_held_event_write(const clv_held_event *held, clv_writer *writer)
{
    const clv_held_sample *failure = clv_held_event_failure(held);
    const clv_outcome outcome = failure ? (clv_outcome){CLV_EVENT_FAILED, failure->trouble}
                                        : (clv_outcome){held->status, held->reason};
    clv_writer_begin_event(writer, &held->event);
    if (outcome.status == CLV_EVENT_SUCCEEDED) {
        clv_write_rows(writer, &clv_sampling_schema, &held->sampling, 1);
        write_particles(held, writer);
    }
    clv_writer_end_event(writer, outcome);
}

void clv_held_event_free(clv_held_event *held)
{
    free_samples(held);
    free(held->samples);
    free(held->reason);
    free(held);
}
