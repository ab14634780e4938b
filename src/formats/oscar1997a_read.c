/* OSCAR1997A particle lists, as iSS and UrQMD's file 19 have them. */
#include "formats/samples.h"

#include <string.h>

enum { EVENT_COLUMNS = 4, PARTICLE_COLUMNS = 11 };

static bool is_first_header_line(const clv_text *text)
{
    return strstr(clv_text_line(text), "OSC1997A") != NULL;
}

static void read_rest_of_header(clv_text *text)
{
    if (!clv_text_next(text) || !strstr(clv_text_line(text), "final_id_p_x"))
        clv_text_fail(text, "OSC1997A is not followed by final_id_p_x; give a list of final "
                            "particles");
    if (!clv_text_next(text) || !strchr(clv_text_line(text), '('))
        clv_text_fail(text,
                      "the header lacks its third line, which names model and nuclei; add it");
}

static void read_particle(clv_samples *samples, clv_text *text)
{
    if (clv_text_field_count(text) != PARTICLE_COLUMNS + 1) /* with the formation time */
        clv_import_expect_fields(text, PARTICLE_COLUMNS, "index pdg px py pz E m x y z t");
    clv_text_integer(text, 0, 0, INT32_MAX);
    clv_particle particle = {.pdg = clv_import_pdg(text, 1),
                             .px = clv_import_float(text, 2),
                             .py = clv_import_float(text, 3),
                             .pz = clv_import_float(text, 4),
                             .energy = clv_import_float(text, 5),
                             .mass = clv_import_float(text, 6),
                             .x = clv_import_float(text, 7),
                             .y = clv_import_float(text, 8),
                             .z = clv_import_float(text, 9),
                             .t = clv_import_float(text, 10)};
    particle.charge = clv_import_charge(samples->import, text, particle.pdg);
    clv_samples_add(samples, text, &particle);
}

static void read_event(clv_samples *samples, clv_text *text)
{
    clv_import_expect_fields(text, EVENT_COLUMNS, "an event's number, particles, b and angle");
    const int64_t count = clv_text_integer(text, 1, 0, CLV_LONGEST_PARTICLE_LIST);
    const double b = clv_text_real(text, 2);
    for (int64_t i = 0; i < count; i++) {
        clv_samples_next_line(text);
        read_particle(samples, text);
    }
    clv_samples_finish_one(samples, b);
}

static void read_file(clv_samples *samples, clv_text *text)
{
    bool has_header = false;
    while (clv_text_next(text)) {
        if (is_first_header_line(text)) {
            read_rest_of_header(text);
            has_header = true;
        } else if (has_header) {
            read_event(samples, text);
        }
    }
    if (!has_header)
        clv_fail("%s: no line says OSC1997A; check --from", clv_text_name(text));
}

void clv_import_oscar1997a(const clv_import *import)
{
    clv_import_samples(import, read_file);
}
