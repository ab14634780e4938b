#include "formats/particles/beams.h"

#include "base/embedded.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/units.h"
#include "text/config.h"

#include <stdlib.h>
#include <string.h>

/* The PDG code of a nucleus has the digits 100ZZZAAA0. */
enum { PROTON = 2212, NUCLEUS = 1000000000, PER_PROTON = 10000, PER_NUCLEON = 10 };

static const double atomic_mass_unit = 0.931494; /* GeV */

/* Those of clv-init, where Au2 is deformed gold. */
static const struct {
    const char *name;
    clv_beam beam;
} nuclei[] = {{"p", {1, 1}},     {"d", {2, 1}},     {"He3", {3, 2}},   {"He4", {4, 2}},
              {"C", {12, 6}},    {"O", {16, 8}},    {"Ne", {20, 10}},  {"Ar", {40, 18}},
              {"Cu", {63, 29}},  {"Xe", {129, 54}}, {"Au", {197, 79}}, {"Au2", {197, 79}},
              {"Pb", {208, 82}}, {"U", {238, 92}}};

int32_t clv_beam_pdg(clv_beam beam)
{
    if (beam.nucleons <= 1)
        return beam.nucleons == 1 ? PROTON : 0;
    return NUCLEUS + PER_PROTON * beam.protons + PER_NUCLEON * beam.nucleons;
}

double clv_beam_mass(clv_beam beam)
{
    return beam.nucleons == 1 ? CLV_PROTON_MASS : beam.nucleons * atomic_mass_unit;
}

static clv_beam beam_of_code(const char *text)
{
    int64_t code = 0;
    if (!clv_parse_integer(text, &code) || code < PROTON || code > INT32_MAX)
        return (clv_beam){0};
    const clv_beam nucleus = {(int32_t)(code / PER_NUCLEON % 1000),
                              (int32_t)(code / PER_PROTON % 1000)};
    const clv_beam beam = code == PROTON ? (clv_beam){1, 1} : nucleus;
    const bool is_valid = beam.protons > 0 && beam.protons <= beam.nucleons;
    return is_valid && clv_beam_pdg(beam) == code ? beam : (clv_beam){0};
}

/* By its name, by that and its mass number, as in O16, or by its PDG code. */
static clv_beam beam_named(const char *name)
{
    for (size_t i = 0; i < CLV_COUNT(nuclei); i++) {
        char isotope[32];
        snprintf(isotope, sizeof isotope, "%s%d", nuclei[i].name, nuclei[i].beam.nucleons);
        if (strcmp(name, nuclei[i].name) == 0 || strcmp(name, isotope) == 0)
            return nuclei[i].beam;
    }
    return beam_of_code(name);
}

bool clv_beams_parse(const char *text, clv_beams *beams)
{
    const char *comma = strchr(text, ',');
    if (!comma)
        return false;
    char *first = clv_format("%.*s", (int)(comma - text), text);
    beams->projectile = beam_named(first);
    beams->target = beam_named(comma + 1);
    free(first);
    return beams->projectile.nucleons > 0 && beams->target.nucleons > 0;
}

static const char *text_of(const clv_settings *settings, const char *key, const char *fallback)
{
    const char *value = clv_settings_get(settings, key);
    return value ? value : fallback;
}

static double number_in(const char *text)
{
    double number = 0;
    return clv_parse_real(text, &number) && number > 0 ? number : 0;
}

/* Empty for a system that this release lacks. */
static clv_settings read_system(const char *name)
{
    char *path = clv_format("share/systems/%s.conf", name);
    const clv_embedded_file *file = clv_embedded_files;
    while (file->path && strcmp(file->path, path) != 0)
        file++;
    free(path);
    return file->path ? clv_settings_read(clv_text_open_embedded(file->path)) : (clv_settings){0};
}

/* Whether it is the system's, or the one that the default tune has for this system and model. */
static bool is_usual_cross_section(double value, const clv_settings *system, const char *name,
                                   const char *model)
{
    clv_settings tune = clv_settings_read(clv_text_open_embedded("share/tunes/paper.conf"));
    char *key = clv_format("%s.%s.cross-section", name, model);
    const bool is_usual = value == number_in(text_of(system, "cross-section", "")) ||
                          value == number_in(text_of(&tune, key, ""));
    free(key);
    clv_settings_free(&tune);
    return is_usual;
}

clv_beams clv_beams_of(const clv_context *context)
{
    clv_settings stage = clv_context_first_stage(context);
    const char *name = text_of(&stage, "system", ""), *model = text_of(&stage, ".model", "");
    clv_settings system = read_system(name);
    const char *usual_energy = text_of(&system, "sqrt-s", "");
    clv_beams beams = {
        beam_named(text_of(&stage, "projectile", text_of(&system, "projectile", ""))),
        beam_named(text_of(&stage, "target", text_of(&system, "target", ""))),
        .sqrt_s = number_in(text_of(&stage, "sqrt-s", usual_energy)),
        .cross_section = number_in(text_of(&stage, "cross-section", "")),
        .is_b_along_x = strcmp(model, "trento") == 0 || strcmp(model, "trento3d") == 0 ||
                        strcmp(model, "glauber") == 0};
    beams.is_energy_doubtful = beams.sqrt_s > 0 && beams.sqrt_s == number_in(usual_energy) &&
                               beams.cross_section > 0 &&
                               !is_usual_cross_section(beams.cross_section, &system, name, model);
    clv_settings_free(&system);
    clv_settings_free(&stage);
    return beams;
}
