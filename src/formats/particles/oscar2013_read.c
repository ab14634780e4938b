/* OSCAR2013 particle lists, as SMASH [Weil2016] writes them. */
#include "formats/particles/samples.h"

#include "base/memory.h"
#include "formats/particles/recognize.h"
#include "text/column_map.h"
#include "text/unit.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { T, X, Y, Z, MASS, P0, PX, PY, PZ, PDG, CHARGE, WEIGHT, QUANTITIES } quantity;
static const clv_column_spec quantities[QUANTITIES] = {
    {"t", "fm", true},   {"x", "fm", true},       {"y", "fm", true},
    {"z", "fm", true},   {"mass m", "GeV", true}, {"p0 E", "GeV", true},
    {"px", "GeV", true}, {"py", "GeV", true},     {"pz", "GeV", true},
    {"pdg", NULL, true}, {"charge", NULL, false}, {"weight perturbative_weight", NULL, false}};

enum { UNSTATED = -1, HEADER_WORDS = 2 };

typedef struct {
    clv_samples *samples;
    clv_text *text;
    clv_column_map map;
    clv_words comment;       /* the last one */
    size_t columns;          /* 0 before the header */
    clv_event_label header;  /* what a header of clv's says of all lists */
    int64_t announced;       /* particles in the current block, or UNSTATED */
    double number, ensemble; /* of the current event */
    bool is_in_event, is_initial_list, has_weights;
} list_file;

static double number_after(const list_file *file, const clv_words *line, const char *word)
{
    return clv_words_number(line, file->text, word, UNSTATED);
}

static void read_header(list_file *file, const clv_words *line)
{
    if (line->count < HEADER_WORDS || strcasecmp(line->items[1], "particle_lists") != 0)
        clv_text_fail(file->text, "this is not a file of 'particle_lists'; give the afterburner's "
                                  "output of final particles");
    if (file->is_in_event)
        clv_text_fail(file->text, "a header inside an event, so the part before is cut short; see "
                                  "whether the afterburner finished");
    file->header = (clv_event_label){0};
    file->samples->is_from_afterburner = false;
    const char *names =
        clv_text_line(file->text) + (line->items[1] - line->copy) + strlen(line->items[1]);
    char *origin =
        clv_format("%s: line %zu", clv_text_name(file->text), clv_text_line_number(file->text));
    clv_column_map_free(&file->map);
    file->map = (clv_column_map){.quantities = quantities, .count = QUANTITIES};
    clv_column_map_set(&file->map, names + strspn(names, " \t,;\""), origin);
    file->columns = file->map.heading.count;
    free(origin);
}

static void read_units(list_file *file, const clv_words *line)
{
    for (quantity i = T; i <= PZ; i++) {
        const size_t place = 1 + clv_column_map_field(&file->map, i);
        if (place >= (size_t)line->count)
            continue;
        file->map.factors[i] = clv_unit_factor(line->items[place], quantities[i].unit);
        if (isnan(file->map.factors[i]))
            clv_text_fail(file->text,
                          "column %zu: '%.60s' cannot be converted to %s; correct the "
                          "unit",
                          place, line->items[place], quantities[i].unit);
    }
}

/* The third line names the program. */
static void read_program(list_file *file, const clv_words *line)
{
    if (strncmp(line->items[0], "smash", strlen("smash")) == 0)
        file->samples->is_from_afterburner = true;
    if (strncmp(line->items[0], "clv-", strlen("clv-")) == 0)
        file->header = clv_event_label_read(line, file->text, "clv_event");
}

static void end_event(list_file *file, const clv_words *line)
{
    if (file->is_initial_list)
        clv_text_fail(file->text, "the event has only its initial ('in') particles; have SMASH "
                                  "write the final ones");
    clv_samples *samples = file->samples;
    samples->is_event_stated = clv_words_place(line, "clv_event") != CLV_NO_PLACE;
    samples->stated = samples->is_event_stated ? clv_event_label_read(line, file->text, "clv_event")
                                               : file->header;
    clv_samples_finish_one(samples, number_after(file, line, "impact"));
    file->is_in_event = false;
    file->announced = UNSTATED;
}

/* SMASH may list the particles of an event at several times; the last list counts. */
static void read_event_line(list_file *file, const clv_words *line)
{
    if (file->is_in_event && file->announced != UNSTATED)
        clv_samples_check_count(file->samples, file->text, file->announced);
    if (clv_words_place(line, "end") != CLV_NO_PLACE) {
        end_event(file, line);
        return;
    }
    const double number = number_after(file, line, "event");
    const double ensemble = number_after(file, line, "ensemble");
    if (file->is_in_event && (number != file->number || ensemble != file->ensemble))
        clv_text_fail(file->text, "the event before has no 'end' line; add it or, for several "
                                  "ensembles, have SMASH write only the final particles");
    file->number = number;
    file->ensemble = ensemble;
    file->samples->list.count = 0;
    file->is_initial_list = clv_words_place(line, "in") > 0;
    file->announced = (int64_t)number_after(file, line, file->is_initial_list ? "in" : "out");
    file->is_in_event = true;
}

static void read_comment_after_header(list_file *file, clv_words *line)
{
    if (strcasecmp(line->items[0], "Units") == 0) {
        read_units(file, line);
        return;
    }
    const size_t length = strlen(clv_text_line(file->text));
    for (char *letter = line->copy; letter < line->copy + length; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    if (clv_words_place(line, "event") == 0)
        read_event_line(file, line);
    else
        read_program(file, line);
}

static void read_comment(list_file *file)
{
    const bool is_header = clv_list_format_of(file->text) == CLV_OSCAR2013;
    const clv_words line = clv_words_split(file->text);
    free(file->comment.copy);
    file->comment = line;
    if (is_header)
        read_header(file, &file->comment);
    else if (file->columns > 0 && line.count > 0)
        read_comment_after_header(file, &file->comment);
}

static float value_of(const list_file *file, quantity which)
{
    const size_t field = clv_column_map_field(&file->map, which);
    const double factor = file->map.factors[which];
    return factor == 1 ? clv_import_float(file->text, field)
                       : (float)(factor * clv_import_float(file->text, field));
}

static void read_particle(list_file *file)
{
    clv_text *text = file->text;
    clv_import_expect_fields(text, file->columns, "as the first line names them");
    clv_particle particle = {.pdg = clv_import_pdg(text, clv_column_map_field(&file->map, PDG)),
                             .t = value_of(file, T),
                             .x = value_of(file, X),
                             .y = value_of(file, Y),
                             .z = value_of(file, Z),
                             .energy = value_of(file, P0),
                             .px = value_of(file, PX),
                             .py = value_of(file, PY),
                             .pz = value_of(file, PZ),
                             .mass = value_of(file, MASS)};
    particle.charge = !clv_column_map_has(&file->map, CHARGE)
                          ? clv_import_charge(file->samples->import, text, particle.pdg)
                          : clv_import_stated_charge(text, clv_column_map_field(&file->map, CHARGE),
                                                     particle.pdg);
    if (clv_column_map_has(&file->map, WEIGHT))
        file->has_weights |= clv_text_real(text, clv_column_map_field(&file->map, WEIGHT)) != 1;
    clv_samples_add(file->samples, text, &particle);
}

static void free_file(void *list)
{
    list_file *file = list;
    clv_column_map_free(&file->map);
    free(file->comment.copy);
}

void clv_read_oscar2013_lists(clv_samples *samples, clv_text *text)
{
    list_file file = {.samples = samples, .text = text, .announced = UNSTATED};
    clv_cleanup cleanup;
    clv_cleanup_add(&cleanup, free_file, &file);
    while (clv_text_next_with_comments(text)) {
        if (!file.is_in_event)
            clv_refuse_other_list(text, "oscar2013");
        if (clv_text_is_comment(text))
            read_comment(&file);
        else if (file.is_in_event)
            read_particle(&file);
        else if (file.columns > 0)
            clv_text_fail(text, "a particle outside any event; put '# event K out N' before it");
        else if (!clv_text_is_heading(text))
            clv_text_fail(text, "no line starts with #!OSCAR2013 before this row; restore the "
                                "start of the file, or check --from");
    }
    if (file.columns == 0)
        clv_samples_refuse_file(text, "no line starts with #!OSCAR2013");
    if (file.is_in_event)
        clv_text_fail(text, "the last event has no 'end' line, so the file is cut short; see "
                            "whether the afterburner finished");
    if (file.has_weights)
        clv_warn("%s: the particles have weights other than 1, but each is counted once; --from "
                 "table takes a column 'weight'",
                 clv_text_name(text));
    clv_cleanup_cancel(&cleanup);
    free_file(&file);
}

void clv_import_oscar2013(const clv_import *import)
{
    clv_import_samples(import, clv_read_oscar2013_lists);
}
