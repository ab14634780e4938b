/* File 13 of UrQMD [Bass1998]. File 14 differs only in lacking the last eight columns, and file 30
 * has a reader of its own. */
#include "formats/particles/samples.h"

#include "base/memory.h"
#include "formats/particles/duke.h"
#include "formats/particles/recognize.h"
#include "hadrons/afterburner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The columns after t x y z E px py pz m. */
enum { ITYP = 9, TWICE_I3, CHARGE, FEWEST_COLUMNS = 15 };
enum { RENUMBERED_VERSION = 40000, ITYP_OF_UNKNOWN_CODE = 99, JOINED_WIDTH = 6 };

/* A frame this slow shifts the rapidities by as little. */
static const double negligible_beta = 1e-3;

typedef struct {
    clv_samples *samples;
    clv_text *text;
    const clv_afterburner *urqmd;
    size_t columns; /* of the first particle */
    bool has_warned_of_frame;
} list_file;

static bool starts_with(const clv_text *text, const char *start)
{
    const char *line = clv_text_line(text);
    return strncasecmp(line + strspn(line, "\""), start, strlen(start)) == 0;
}

/* The first of the three velocities is that of the nucleon-nucleon frame. */
static void check_frame(list_file *file)
{
    clv_words line = clv_words_split(file->text);
    const double beta = line.count > 3 ? strtod(line.items[line.count - 3], NULL) : 0;
    free(line.copy);
    if (fabs(beta) < negligible_beta || file->has_warned_of_frame)
        return;
    clv_warn("%s: the nucleon-nucleon frame moves with beta = %g, and the momenta are kept as they "
             "are, so y = 0 is not midrapidity; run UrQMD with cto 27 0",
             clv_text_name(file->text), beta);
    file->has_warned_of_frame = true;
}

static void check_column_names(const clv_text *text)
{
    static const char *const names[] = {"pvec", "r0", "rx", "ry", "rz",
                                        "p0",   "px", "py", "pz", "m"};
    clv_words line = clv_words_split(text);
    for (int i = 1; i < (int)CLV_COUNT(names) && i < line.count; i++)
        if (strcasecmp(line.items[i], names[i]) != 0)
            clv_text_fail(text, "column %d is '%.60s', where UrQMD has %s; restore its order", i,
                          line.items[i], names[i]);
    free(line.copy);
}

/* Returns the impact parameter. The number of lines depends on UrQMD's version. */
static double read_header(list_file *file)
{
    clv_text *text = file->text;
    if (clv_text_is_number(text, 2) && clv_text_real(text, 2) >= RENUMBERED_VERSION)
        clv_text_fail(text, "from version 4.0 on, UrQMD numbers its baryons differently; have it "
                            "write file 19, and read that with --from oscar1997a");
    double b = CLV_UNKNOWN;
    for (clv_samples_next_line(text); !starts_with(text, "pvec:"); clv_samples_next_line(text))
        if (starts_with(text, "impact_parameter"))
            b = clv_text_real(text, 1);
        else if (starts_with(text, "transformation"))
            check_frame(file);
        else if (starts_with(text, "UQMD"))
            clv_text_fail(text, "the event before has no 'pvec:' line, so it is cut short; see "
                                "whether the afterburner finished");
    check_column_names(text);
    return b;
}

static int32_t read_pdg(const list_file *file)
{
    const int32_t ityp = (int32_t)clv_text_integer(file->text, ITYP, -INT32_MAX, INT32_MAX);
    const int32_t twice_i3 = (int32_t)clv_text_integer(file->text, TWICE_I3, -3, 3);
    const int32_t pdg = clv_urqmd_pdg(file->urqmd, ityp, twice_i3);
    if (abs(ityp) == ITYP_OF_UNKNOWN_CODE)
        clv_text_fail(file->text,
                      "ityp 99 is the mark of the converter osc2u for a code that it did not know. "
                      "Such particles never decay, so their products are missing. Start from "
                      "--hadrons urqmd, and write --to oscar1997a for the original converter or "
                      "--to duke for Duke's");
    if (pdg == 0)
        clv_text_fail(file->text,
                      "ityp %d with 2i3 = %d has no PDG code; if it is a resonance, let UrQMD run "
                      "until those have decayed",
                      ityp, twice_i3);
    return pdg;
}

/* Older versions give the column after the charge six places, so the two may run together. */
static bool has_joined_columns(clv_text *text)
{
    return clv_text_field_count(text) > CHARGE &&
           strlen(clv_text_field(text, CHARGE)) > JOINED_WIDTH;
}

static void check_columns(list_file *file)
{
    const size_t joined = has_joined_columns(file->text);
    const size_t columns = clv_text_field_count(file->text) + joined;
    if (file->columns == 0)
        file->columns = columns > FEWEST_COLUMNS ? columns : FEWEST_COLUMNS;
    clv_import_expect_fields(file->text, file->columns - joined,
                             "t x y z E px py pz m ityp 2i3 chg and so on");
}

static void read_particle(list_file *file)
{
    clv_text *text = file->text;
    check_columns(file);
    clv_particle particle = {.pdg = read_pdg(file),
                             .t = clv_import_float(text, 0),
                             .x = clv_import_float(text, 1),
                             .y = clv_import_float(text, 2),
                             .z = clv_import_float(text, 3),
                             .energy = clv_import_float(text, 4),
                             .px = clv_import_float(text, 5),
                             .py = clv_import_float(text, 6),
                             .pz = clv_import_float(text, 7),
                             .mass = clv_import_float(text, 8)};
    particle.charge = has_joined_columns(text)
                          ? clv_import_charge(file->samples->import, text, particle.pdg)
                          : clv_import_stated_charge(text, CHARGE, particle.pdg);
    clv_samples_add(file->samples, text, &particle);
}

/* The particles at one time replace those at an earlier one. */
static void read_time_step(list_file *file)
{
    clv_import_expect_fields(file->text, 2, "the number of particles and the time");
    const int64_t count = clv_text_integer(file->text, 0, 0, CLV_LONGEST_PARTICLE_LIST);
    clv_samples_next_line(file->text); /* the collision counters */
    file->samples->list.count = 0;
    for (int64_t i = 0; i < count; i++) {
        clv_samples_next_line(file->text);
        read_particle(file);
    }
}

/* Returns whether another event follows. */
static bool read_event(list_file *file)
{
    const double b = read_header(file);
    clv_samples_next_line(file->text);
    bool has_line = true;
    do
        read_time_step(file);
    while ((has_line = clv_text_next(file->text)) && !starts_with(file->text, "UQMD"));
    clv_samples_finish_one(file->samples, b);
    return has_line;
}

/* Moves past any titles to the first event, and returns which kind of file it opens. */
static clv_list_format find_first_event(clv_text *text)
{
    while (clv_text_next_with_comments(text)) {
        const clv_list_format format = clv_list_format_of(text);
        if (format == CLV_DUKE_OUTPUT || (format == CLV_URQMD && !clv_text_is_comment(text)))
            return format;
        clv_refuse_other_list(text, "urqmd");
        if (!clv_text_is_heading(text))
            clv_text_fail(text, "no line starts with UQMD before this row; restore the start of "
                                "the file, or check --from");
    }
    clv_samples_refuse_file(text, "no line starts with UQMD");
}

static void free_hadrons(void *urqmd)
{
    clv_afterburner_free(urqmd);
}

void clv_read_urqmd_lists(clv_samples *samples, clv_text *text)
{
    if (find_first_event(text) == CLV_DUKE_OUTPUT) {
        clv_text_unread(text);
        clv_read_duke_lists(samples, text);
        return;
    }
    samples->is_from_afterburner = true;
    clv_afterburner *urqmd = clv_afterburner_load("urqmd");
    list_file file = {.samples = samples, .text = text, .urqmd = urqmd};
    clv_cleanup cleanup;
    clv_cleanup_add(&cleanup, free_hadrons, urqmd);
    while (read_event(&file))
        continue;
    clv_cleanup_cancel(&cleanup);
    clv_afterburner_free(urqmd);
}

void clv_import_urqmd(const clv_import *import)
{
    clv_import_samples(import, clv_read_urqmd_lists);
}
