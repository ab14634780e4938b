/* Particles or surfaces from the tables that clv-cat prints. */
#include "formats/tables/table_columns.h"

#include "formats/label.h"
#include "formats/particles/particle.h"
#include "formats/particles/recognize.h"
#include "formats/surfaces/surface_reader.h"
#include "formats/tables/event_marks.h"
#include "formats/words.h"

#include <inttypes.h>
#include <stdlib.h>

typedef enum { NO_EVENT, LABELLED, BEGUN } event_state;

/* What is known of the current file. */
typedef struct {
    clv_preamble above; /* the lines since the last row */
    clv_event_marks marks;
    bool has_content;
} table_file;

typedef struct {
    const clv_import *import;
    clv_text *text;
    clv_table_columns columns;
    table_file file;
    bool has_context, has_warned_of_window;
    int64_t next_number; /* for an event that states none */
    event_state state;
    clv_event_label label;       /* with the table's own number */
    clv_surface_reader *surface; /* of the current event, if a surface */
    clv_particle_list batch;
    int32_t sample;
} table_reader;

static void begin_context(table_reader *self)
{
    if (!self->columns.kind)
        clv_text_fail(self->text, "no line before this names the columns of particles or of a "
                                  "surface; see clv-cat(1), or for a field clv-init grid");
    if (self->columns.kind == CLV_KIND_SURFACE && !clv_import_has_option(self->import, "eos"))
        clv_fail_usage("a surface needs --eos, which fixes the chemical potentials; name the "
                       "equation of state of the run");
    if (self->columns.kind == CLV_KIND_SURFACE && (clv_import_has_option(self->import, "samples") ||
                                                   clv_import_has_option(self->import, "y")))
        clv_fail_usage("--samples and --y have no effect on a surface; leave them out");
    clv_import_begin(self->import, self->columns.kind);
    self->has_context = true;
}

static void begin_particles(table_reader *self, const clv_event *event)
{
    const clv_import *import = self->import;
    clv_sampling *sampling = &self->label.sampling;
    if (!self->has_warned_of_window)
        self->has_warned_of_window = clv_import_warn_of_wider_window(import, sampling);
    *sampling = clv_import_sampling(import, *sampling);
    if (sampling->is_signed && !self->columns.has_weight)
        clv_text_fail(self->text,
                      "the event is labelled signed, but no column is named weight; restore it");
    sampling->is_signed = self->columns.has_weight;
    if (event->boost_invariant && sampling->y_low >= sampling->y_high)
        clv_text_fail(self->text, "boost-invariant particles need the rapidities that they were "
                                  "sampled in; give --y");
    import->sink->begin_event(import->sink, event);
    clv_sink_take_rows(import->sink, &clv_sampling_schema, sampling, 1);
    self->sample = 0;
}

static void begin_event(table_reader *self)
{
    if (!self->has_context)
        begin_context(self);
    clv_event event = self->label.event;
    event.number += self->import->first_event;
    event.boost_invariant |= self->import->is_boost_invariant;
    if (self->columns.kind == CLV_KIND_SURFACE)
        self->surface = clv_surface_reader_begin(self->import, &event, clv_text_name(self->text));
    else
        begin_particles(self, &event);
    self->state = BEGUN;
}

static void flush_particles(table_reader *self)
{
    clv_sink_take_rows(self->import->sink, &clv_particles_schema, self->batch.items,
                       self->batch.count);
    self->batch.count = 0;
}

static void end_event(table_reader *self)
{
    if (self->state == NO_EVENT)
        return;
    if (self->state == LABELLED)
        begin_event(self);
    self->state = NO_EVENT;
    if (self->label.event.number >= self->next_number)
        self->next_number = self->label.event.number + 1;
    if (self->columns.kind == CLV_KIND_SURFACE) {
        clv_surface_reader_end(self->surface);
        return;
    }
    flush_particles(self);
    self->import->sink->end_event(self->import->sink, (clv_outcome){CLV_EVENT_SUCCEEDED, ""});
}

static void add_particle(table_reader *self)
{
    const clv_particle particle = clv_table_particle(&self->columns, self->text, self->import);
    if (particle.sample < self->sample)
        clv_text_fail(self->text, "sample %d follows sample %d; sort the rows", particle.sample,
                      self->sample);
    if (particle.sample >= self->label.sampling.samples)
        clv_text_fail(self->text,
                      "sample %d of an event with %" PRId64 "; give their number with --samples",
                      particle.sample, self->label.sampling.samples);
    self->sample = particle.sample;
    clv_particle_list_add(&self->batch, &particle);
    if (self->batch.count == CLV_ROWS_PER_RECORD)
        flush_particles(self);
}

static void add_element(table_reader *self)
{
    const clv_element element = clv_table_element(&self->columns, self->text, self->import);
    const char *error = clv_surface_reader_add(self->surface, &element);
    if (error)
        clv_text_fail(self->text, "%s", error);
}

static void start_event(table_reader *self, const clv_event_label *label)
{
    end_event(self);
    self->label = *label;
    self->state = LABELLED;
}

/* Events keep their stated numbers as long as those rise. */
static void follow_marks(table_reader *self)
{
    for (size_t i = 0; !self->columns.has_event && i < self->file.above.count; i++) {
        int64_t number = 0;
        if (!clv_event_marks_take_line(&self->file.marks, self->file.above.lines[i].text, &number))
            continue;
        end_event(self);
        number = number > self->next_number ? number : self->next_number;
        start_event(self, &(clv_event_label){.event = clv_event_numbered(number)});
    }
}

static void enter_event_of_row(table_reader *self)
{
    int64_t number = self->state == NO_EVENT ? self->next_number : self->label.event.number;
    if (self->columns.has_event)
        number = clv_table_event(&self->columns, self->text);
    if (self->state != NO_EVENT && number < self->label.event.number)
        clv_text_fail(self->text, "event %" PRId64 " follows event %" PRId64 "; sort the rows",
                      number, self->label.event.number);
    if (self->state == NO_EVENT || number != self->label.event.number)
        start_event(self, &(clv_event_label){.event = clv_event_numbered(number)});
    if (self->state != BEGUN)
        begin_event(self);
}

static void read_row(table_reader *self)
{
    if (!self->has_context)
        begin_context(self);
    clv_table_columns_map(&self->columns, &self->file.above, self->text);
    follow_marks(self);
    clv_preamble_free(&self->file.above);
    if (!self->columns.has_event)
        clv_event_marks_take_row(&self->file.marks, clv_text_line_number(self->text));
    enter_event_of_row(self);
    if (self->columns.kind == CLV_KIND_SURFACE)
        add_element(self);
    else
        add_particle(self);
    self->file.has_content = true;
}

/* Among rows, a line without '#' that is neither a heading nor a mark is a damaged row. */
static void keep_heading(table_reader *self)
{
    const char *line = clv_text_line(self->text);
    if (!self->columns.kind)
        clv_refuse_other_list(self->text, "table");
    const bool names_columns = clv_table_columns_recognize(&self->columns, self->text);
    const bool is_among_rows = self->state == BEGUN && self->file.above.count == 0;
    if (is_among_rows && !names_columns && !clv_line_is_comment(line) && !clv_is_event_mark(line))
        clv_text_fail(self->text, "'%.60s' is not a row of numbers; correct it, or put '#' first",
                      line);
    clv_preamble_add(&self->file.above, self->text);
}

/* The rows of a failed event are printed before its failure is known, so they must be refused
 * when the comment that reports it is reached. */
static void read_heading(table_reader *self)
{
    clv_words words = clv_words_split(self->text);
    const bool is_status_line = clv_words_place(&words, "event") == 1;
    if (is_status_line && clv_words_place(&words, "partial") == 0)
        clv_warn(
            "%s: line %zu: a partial event is taken as whole, so later tools will not warn of it",
            clv_text_name(self->text), clv_text_line_number(self->text));
    else if (!is_status_line || clv_words_place(&words, "failed") != 0)
        keep_heading(self);
    else if (self->state != NO_EVENT &&
             clv_words_number(&words, self->text, "event", -1) == (double)self->label.event.number)
        clv_text_fail(self->text, "the rows above are of a failed event; remove them");
    else
        clv_warn("%s: line %zu: a failed event is left out", clv_text_name(self->text),
                 clv_text_line_number(self->text));
    free(words.copy);
}

static void read_file(table_reader *self)
{
    self->file = (table_file){0};
    for (;;) {
        clv_event_label label;
        if (!clv_text_next_heading(self->text)) {
            if (!clv_text_next(self->text))
                break;
            read_row(self);
        } else if (clv_event_label_parse(self->text, &label)) {
            start_event(self, &label);
            clv_event_marks_take_label(&self->file.marks, label.event.number);
            self->file.has_content = true;
        } else {
            read_heading(self);
        }
    }
    if (!self->file.has_content)
        clv_fail("%s: no row; check the file and --from", clv_text_name(self->text));
    if (self->file.marks.is_first) /* otherwise the marks close their events */
        follow_marks(self);
    clv_event_marks_finish(&self->file.marks, clv_text_name(self->text));
    clv_preamble_free(&self->file.above);
    end_event(self);
}

void clv_import_table(const clv_import *import)
{
    table_reader self = {.import = import};
    for (size_t i = 0; i < import->path_count; i++) {
        self.text = clv_text_open(import->paths[i]);
        read_file(&self);
        clv_text_close(self.text);
    }
    clv_column_map_free(&self.columns.map);
    free(self.batch.items);
}
