/* UrQMD's file 13. File 14 differs only in lacking the last eight columns. */
#include "formats/samples.h"

#include "hadrons/afterburner.h"

#include <string.h>

enum { ITYP = 9, TWICE_I3, CHARGE, FEWEST_COLUMNS = 15 };
enum { RENUMBERED_VERSION = 40000 };

typedef struct {
    clv_samples *samples;
    clv_text *text;
    const clv_afterburner *urqmd;
    size_t columns; /* of the first particle */
} list_file;

static bool starts_with(const clv_text *text, const char *start)
{
    const char *line = clv_text_line(text);
    return strncmp(line + strspn(line, "\""), start, strlen(start)) == 0;
}

/* Returns the impact parameter. The number of lines depends on UrQMD's version. */
static double read_header(clv_text *text)
{
    if (clv_text_is_number(text, 2) && clv_text_real(text, 2) >= RENUMBERED_VERSION)
        clv_text_fail(text, "from version 4.0 on, UrQMD numbers its baryons differently; have it "
                            "write file 19, and read that with --from oscar1997a");
    double b = CLV_UNKNOWN;
    for (; !starts_with(text, "pvec:"); clv_samples_next_line(text))
        if (starts_with(text, "impact_parameter"))
            b = clv_text_real(text, 1);
    return b;
}

static int32_t read_pdg(const list_file *file)
{
    const int32_t ityp = (int32_t)clv_text_integer(file->text, ITYP, -INT32_MAX, INT32_MAX);
    const int32_t twice_i3 = (int32_t)clv_text_integer(file->text, TWICE_I3, -3, 3);
    const int32_t pdg = clv_urqmd_pdg(file->urqmd, ityp, twice_i3);
    if (pdg == 0)
        clv_text_fail(file->text,
                      "ityp %d with 2i3 = %d has no PDG code; let UrQMD run until resonances "
                      "have decayed",
                      ityp, twice_i3);
    return pdg;
}

/* Older versions give the column after the charge six places, so the two may run together. */
static bool has_joined_columns(clv_text *text)
{
    return clv_text_field_count(text) > CHARGE && strlen(clv_text_field(text, CHARGE)) > 6;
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
    const double b = read_header(file->text);
    clv_samples_next_line(file->text);
    bool has_line = true;
    do
        read_time_step(file);
    while ((has_line = clv_text_next(file->text)) && !starts_with(file->text, "UQMD"));
    clv_samples_finish_one(file->samples, b);
    return has_line;
}

static void read_file(clv_samples *samples, clv_text *text)
{
    do
        if (!clv_text_next(text))
            clv_fail("%s: no line starts with UQMD; check --from", clv_text_name(text));
    while (!starts_with(text, "UQMD"));
    clv_afterburner *urqmd = clv_afterburner_load("urqmd");
    list_file file = {.samples = samples, .text = text, .urqmd = urqmd};
    while (read_event(&file))
        continue;
    clv_afterburner_free(urqmd);
}

void clv_import_urqmd(const clv_import *import)
{
    clv_import_samples(import, read_file);
}
