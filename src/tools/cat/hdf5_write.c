/* Any stream as an HDF5 file: a group for each segment and for each event. */
#include "tools/cat/formats.h"
#include "tools/hdf5.h"

#ifndef CLV_HAS_HDF5

clv_sink *cat_export_hdf5(const clv_export *output_options)
{
    (void)output_options;
    clv_fail("--to hdf5: clv was built without libhdf5; use --to table, or " CLV_HDF5_REMEDY);
}

#else

#include "base/memory.h"
#include "base/version.h"
#include "stream/frame.h"
#include "stream/particles.h"
#include "stream/surface.h"
#include "tools/cat/hdf5_grids.h"
#include "tools/cat/hdf5_tables.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    clv_sink sink;
    cat_hdf5 file;
    hid_t succeeded, failed; /* the groups of events */
    hid_t event;
    clv_kind kind;
    int64_t segment, number; /* the current ones */
    int64_t events, renamed; /* so far */
    cat_hdf5_tables tables;
    clv_fields fields;
    clv_spectrum spectrum;
    size_t missing_values; /* of that spectrum */
} hdf5_sink;

/* Closes the group. */
static void write_settings(const cat_hdf5 *file, hid_t group, const clv_record *record)
{
    clv_settings settings = clv_record_settings(record);
    for (size_t i = 0; i < settings.count; i++)
        cat_hdf5_attribute(file, group, settings.items[i].key, CLV_TEXT, &settings.items[i].value);
    clv_settings_free(&settings);
    cat_hdf5_release(file, group);
}

static void write_context(hdf5_sink *self, hid_t segment, const clv_context *context)
{
    const cat_hdf5 *file = &self->file;
    self->tables.parent = segment;
    for (size_t i = 0; i < context->count; i++) {
        const clv_record *record = &context->records[i];
        if (clv_record_is(record, &clv_stage_schema))
            write_settings(file, cat_hdf5_member(file, segment, "stages", NULL), record);
        else if (record != clv_context_find(context, &(clv_schema){.type = record->type}))
            continue; /* only the last of a type is in force */
        else if (clv_record_is(record, &clv_defaults_schema))
            write_settings(file, cat_hdf5_group(file, segment, record->type), record);
        else
            cat_hdf5_tables_take(&self->tables, record);
    }
    cat_hdf5_tables_finish(&self->tables);
}

static void begin_segment(clv_sink *sink, const clv_context *context)
{
    hdf5_sink *self = (hdf5_sink *)sink;
    self->segment++;
    self->kind = clv_context_kind(context);
    const char *kind = clv_kind_name(self->kind);
    const hid_t segment = cat_hdf5_member(&self->file, self->file.id, "segments", NULL);
    cat_hdf5_attribute(&self->file, segment, "kind", CLV_TEXT, &kind);
    write_context(self, segment, context);
    cat_hdf5_release(&self->file, segment);
    clv_fields_free(&self->fields);
    if (clv_context_find(context, &(clv_schema){.type = "eos"}))
        clv_fields_begin_segment(&self->fields, context);
}

static void begin_event(clv_sink *sink, const clv_event *event)
{
    hdf5_sink *self = (hdf5_sink *)sink;
    self->number = event->number;
    self->event = self->tables.parent = cat_hdf5_group(&self->file, self->file.id, NULL);
    cat_hdf5_attributes(&self->file, self->event, &clv_event_schema, event);
    cat_hdf5_attribute(&self->file, self->event, "segment", CLV_INT64, &self->segment);
    /* A script then finds the same datasets in every event, even in an empty one. */
    if (self->kind == CLV_KIND_SURFACE)
        cat_hdf5_tables_expect(&self->tables, &clv_surface_schema, self->fields.has_diffusion);
    if (self->kind == CLV_KIND_PARTICLES)
        cat_hdf5_tables_expect(&self->tables, &clv_particles_schema, false);
}

static void take_sampling(const hdf5_sink *self, const clv_record *record)
{
    clv_sampling sampling;
    clv_record_decode_one(record, &clv_sampling_schema, &sampling);
    cat_hdf5_attributes(&self->file, self->event, &clv_sampling_schema, &sampling);
}

/* In a stream a weight of 0 stands for 1, which no reader of HDF5 would guess. */
static void take_particles(hdf5_sink *self, const clv_record *record)
{
    clv_record weighted = clv_particles_with_weights(record);
    cat_hdf5_tables_take(&self->tables, &weighted);
    clv_record_free(&weighted);
}

static void check_spectrum_is_whole(const hdf5_sink *self)
{
    if (self->missing_values > 0)
        clv_fail("event %" PRId64 ": the spectrum of %d lacks %zu values; the program that wrote "
                 "it does not follow clv(5)",
                 self->number, self->spectrum.pdg, self->missing_values);
}

static void begin_spectrum(hdf5_sink *self, const clv_record *record)
{
    check_spectrum_is_whole(self);
    free(self->spectrum.values);
    self->spectrum = clv_spectrum_read_header(record);
    self->missing_values = clv_momentum_grid_size(&self->spectrum.grid);
    self->spectrum.values = clv_allocate(self->missing_values, sizeof *self->spectrum.values);
}

static void take_spectra(hdf5_sink *self, const clv_record *record)
{
    const size_t rows = clv_record_rows(record);
    if (rows > self->missing_values)
        clv_record_fail(record, "it holds more values than its grid");
    if (rows == 0)
        return;
    const size_t filled = clv_momentum_grid_size(&self->spectrum.grid) - self->missing_values;
    clv_record_decode(record, &clv_spectra_schema, self->spectrum.values + filled);
    self->missing_values -= rows;
    if (self->missing_values == 0)
        cat_hdf5_write_spectrum(&self->file, self->event, &self->spectrum);
}

static void take(clv_sink *sink, const clv_record *record)
{
    hdf5_sink *self = (hdf5_sink *)sink;
    if (clv_record_is(record, &clv_grid_schema) || clv_record_is(record, &clv_field_schema)) {
        if (clv_fields_take(&self->fields, record))
            cat_hdf5_write_field(&self->file, self->event, &self->fields);
    } else if (clv_record_is(record, &clv_spectrum_schema)) {
        begin_spectrum(self, record);
    } else if (clv_record_is(record, &clv_spectra_schema)) {
        take_spectra(self, record);
    } else if (clv_record_is(record, &clv_sampling_schema)) {
        take_sampling(self, record);
    } else if (clv_record_is(record, &clv_particles_schema)) {
        take_particles(self, record);
    } else {
        cat_hdf5_tables_take(&self->tables, record);
    }
}

/* Streams that were joined may repeat a number. The place in the input then tells them apart. */
static void link_event(hdf5_sink *self, hid_t list)
{
    char name[48];
    snprintf(name, sizeof name, "%" PRId64, self->number);
    if (cat_hdf5_check(&self->file, H5Lexists(list, name, H5P_DEFAULT))) {
        snprintf(name, sizeof name, "%" PRId64 "@%" PRId64, self->number, self->events);
        if (self->renamed++ == 0)
            clv_note("the numbers of events repeat, so the later ones are named NUMBER@PLACE, "
                     "starting with %s",
                     name);
    }
    cat_hdf5_check(&self->file, H5Olink(self->event, list, name, H5P_DEFAULT, H5P_DEFAULT));
    self->events++;
}

/* Failed events are kept apart, so that a loop over /events cannot count them by mistake. */
static void end_event(clv_sink *sink, clv_outcome outcome)
{
    hdf5_sink *self = (hdf5_sink *)sink;
    clv_fields_end_event(&self->fields);
    check_spectrum_is_whole(self);
    cat_hdf5_tables_finish(&self->tables);
    cat_hdf5_attributes(&self->file, self->event, &clv_outcome_schema, &outcome);
    link_event(self, outcome.status == CLV_EVENT_SUCCEEDED ? self->succeeded : self->failed);
    cat_hdf5_release(&self->file, self->event);
}

static void close_sink(clv_sink *sink)
{
    hdf5_sink *self = (hdf5_sink *)sink;
    cat_hdf5_release(&self->file, self->succeeded);
    cat_hdf5_release(&self->file, self->failed);
    cat_hdf5_close(&self->file);
    if (self->tables.has_skipped_column)
        clv_warn("columns of a type that this release does not know were left out; upgrade clv");
    clv_fields_free(&self->fields);
    free(self->spectrum.values);
    free(self);
}

clv_sink *cat_export_hdf5(const clv_export *output_options)
{
    if (clv_output_is_terminal(output_options->path))
        clv_fail_usage("will not write binary HDF5 to a terminal; use -o FILE.h5");
    hdf5_sink *self = clv_allocate(1, sizeof *self);
    *self = (hdf5_sink){.sink = {begin_segment, begin_event, take, end_event, close_sink},
                        .file = cat_hdf5_create(output_options->path),
                        .segment = -1,
                        .tables = {.file = &self->file}};
    const char *version = clv_version;
    cat_hdf5_attribute(&self->file, self->file.id, "clv_version", CLV_TEXT, &version);
    self->succeeded = cat_hdf5_group(&self->file, self->file.id, "events");
    self->failed = cat_hdf5_group(&self->file, self->file.id, "failed");
    return &self->sink;
}

#endif
