/* clv-afterburner decay. */
#include "base/memory.h"
#include "decays/particles.h"
#include "formats/particles/handover.h"
#include "tools/afterburner/stage.h"
#include "tools/common/pdg_options.h"

#include <math.h>
#include <stdlib.h>

static clv_list stable_codes;

static const clv_option options[] = {
    {"stable", "PDG,...", "species that do not decay, and neither do their antiparticles",
     .list = &stable_codes},
    {0}};

/* The work on one event, whose samples may span records. */
typedef struct {
    const afterburner_segment *segment;
    const clv_decay_table *decays;
    int64_t key;
    int64_t sample; /* the one that `rng` belongs to */
    clv_rng rng;
} event_decays;

static void start(const afterburner_stage *stage, clv_settings *identity)
{
    (void)stage, (void)identity;
    clv_check_pdg_codes(&stable_codes, "stable");
}

static void write_products(event_decays *self, const clv_record *record)
{
    clv_particle *particles = clv_record_decode_new(record, &clv_particles_schema);
    clv_particle_list products = {0};
    for (const clv_particle *it = particles; it < particles + clv_record_rows(record); it++) {
        if (it->sample != self->sample)
            self->rng =
                clv_rng_for(self->segment->seed, CLV_RANDOM_LATE_DECAYS, self->key, it->sample);
        self->sample = it->sample;
        clv_decay_particle(self->decays, it, &products, &self->rng);
    }
    clv_write_rows(self->segment->writer, &clv_particles_schema, products.items, products.count);
    free(products.items);
    free(particles);
}

/* Products leave a window of rapidity, and none come in from outside. */
static void write_sampling(clv_writer *writer, const clv_record *record, double margin)
{
    clv_sampling sampling;
    clv_record_decode_one(record, &clv_sampling_schema, &sampling);
    if (sampling.y_low < sampling.y_high)
        sampling.y_margin = fmax(sampling.y_margin, margin);
    clv_write_rows(writer, &clv_sampling_schema, &sampling, 1);
}

static void treat_segment(afterburner_segment *segment)
{
    const bool is_all_decayed = clv_was_sampled_with_decays(segment->context) &&
                                !clv_context_has_setting(segment->context, "stable");
    if (is_all_decayed)
        clv_note("%s: the resonances have decayed already", segment->context->name);
    bool *is_stable = clv_allocate(segment->hadrons->species_count, sizeof *is_stable);
    clv_mark_stable(segment->hadrons, &stable_codes, is_stable);
    clv_hadrons *channels = clv_hadrons_with_open_channels(segment->hadrons, is_stable);
    free(is_stable);
    clv_decay_table *decays = clv_decay_table_create(channels, NULL);
    for (clv_event event; clv_reader_next_event(segment->reader, &event);) {
        event_decays work = {segment, decays, clv_event_key(&event), .sample = INT64_MIN};
        clv_writer_begin_event(segment->writer, &event);
        for (const clv_record *record; (record = clv_reader_next_record(segment->reader));)
            if (clv_record_is(record, &clv_particles_schema))
                write_products(&work, record);
            else if (clv_record_is(record, &clv_sampling_schema))
                write_sampling(segment->writer, record, is_all_decayed ? 0 : segment->margin);
        const clv_outcome outcome = clv_reader_outcome(segment->reader);
        segment->succeeded += outcome.status == CLV_EVENT_SUCCEEDED;
        clv_writer_end_event(segment->writer, outcome);
    }
    clv_decay_table_free(decays);
    clv_hadrons_free(channels);
}

const afterburner_stage afterburner_decay = {
    .name = "decay",
    .summary = "Lets resonances decay as the stream's hadron table says, without rescattering.",
    .example = "clv-sample --no-decays surfaces.clv | clv-afterburner decay | clv-flow yield",
    .options = {options},
    .start = start,
    .treat_segment = treat_segment};
