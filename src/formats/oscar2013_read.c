/* OSCAR2013 particle lists, as SMASH writes them. */
#include "formats/samples.h"

#include "formats/words.h"

#include <inttypes.h>
#include <stdlib.h>

typedef enum { T, X, Y, Z, MASS, P0, PX, PY, PZ, PDG, CHARGE, QUANTITIES } quantity;
static const char *const names[QUANTITIES] = {"t",  "x",  "y",  "z",   "mass",  "p0",
                                              "px", "py", "pz", "pdg", "charge"};

enum { UNSTATED = -1, HEADER_WORDS = 2 };

typedef struct {
    clv_samples *samples;
    clv_text *text;
    int places[QUANTITIES];
    size_t columns;
    int64_t announced;       /* particles in the current block, or UNSTATED */
    double number, ensemble; /* of the current event */
    bool is_in_event;
} list_file;

static double number_after(const list_file *file, const clv_words *line, const char *word)
{
    return clv_words_number(line, file->text, word, UNSTATED);
}

static void read_header(list_file *file, const clv_words *line)
{
    if (clv_words_place(line, "particle_lists") != 1)
        clv_text_fail(file->text, "this is not a file of 'particle_lists'; give the afterburner's "
                                  "output of final particles");
    file->columns = (size_t)line->count - HEADER_WORDS;
    for (quantity i = 0; i < QUANTITIES; i++) {
        const int place = clv_words_place(line, names[i]);
        if (place == CLV_NO_PLACE && i != CHARGE)
            clv_text_fail(file->text, "the column '%s' is missing; have it written", names[i]);
        file->places[i] = place == CLV_NO_PLACE ? CLV_NO_PLACE : place - HEADER_WORDS;
    }
}

static void check_count(const list_file *file)
{
    const size_t found = file->samples->list.count;
    if (file->announced != UNSTATED && found != (size_t)file->announced)
        clv_text_fail(file->text,
                      "the list before has %zu particles, but announces %" PRId64
                      "; restore the missing lines or correct the number",
                      found, file->announced);
}

/* SMASH may list the particles of an event at several times; the last list counts. */
static void read_event_line(list_file *file, const clv_words *line)
{
    if (file->is_in_event)
        check_count(file);
    if (clv_words_place(line, "end") != CLV_NO_PLACE) {
        clv_samples_finish_one(file->samples, number_after(file, line, "impact"));
        file->is_in_event = false;
        file->announced = UNSTATED;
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
    file->announced =
        (int64_t)number_after(file, line, clv_words_place(line, "in") > 0 ? "in" : "out");
    file->is_in_event = true;
}

static void read_comment(list_file *file)
{
    clv_words line = clv_words_split(file->text);
    if (clv_words_place(&line, "!OSCAR2013") == 0 ||
        clv_words_place(&line, "!OSCAR2013Extended") == 0 || clv_words_place(&line, "!ASCII") == 0)
        read_header(file, &line);
    else if (file->columns > 0 && clv_words_place(&line, "event") == 0)
        read_event_line(file, &line);
    free(line.copy);
}

static float value_of(const list_file *file, quantity which)
{
    return clv_import_float(file->text, (size_t)file->places[which]);
}

static void read_particle(list_file *file)
{
    clv_text *text = file->text;
    clv_import_expect_fields(text, file->columns, "as the first line names them");
    clv_particle particle = {.pdg = clv_import_pdg(text, (size_t)file->places[PDG]),
                             .t = value_of(file, T),
                             .x = value_of(file, X),
                             .y = value_of(file, Y),
                             .z = value_of(file, Z),
                             .energy = value_of(file, P0),
                             .px = value_of(file, PX),
                             .py = value_of(file, PY),
                             .pz = value_of(file, PZ),
                             .mass = value_of(file, MASS)};
    particle.charge =
        file->places[CHARGE] == CLV_NO_PLACE
            ? clv_import_charge(file->samples->import, text, particle.pdg)
            : clv_import_stated_charge(text, (size_t)file->places[CHARGE], particle.pdg);
    clv_samples_add(file->samples, text, &particle);
}

static void read_file(clv_samples *samples, clv_text *text)
{
    list_file file = {.samples = samples, .text = text, .announced = UNSTATED};
    while (clv_text_next_with_comments(text)) {
        if (clv_is_comment(text))
            read_comment(&file);
        else if (file.is_in_event)
            read_particle(&file);
        else if (file.columns > 0)
            clv_text_fail(text, "a particle outside any event; put '# event K out N' before it");
    }
    if (file.columns == 0)
        clv_fail("%s: no line starts with #!OSCAR2013; check --from", clv_text_name(text));
    if (file.is_in_event)
        clv_text_fail(text, "the last event has no 'end' line, so the file is cut short; see "
                            "whether the afterburner finished");
}

void clv_import_oscar2013(const clv_import *import)
{
    clv_import_samples(import, read_file);
}
