#include "formats/table_columns.h"

#include "base/option.h"
#include "formats/samples.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A few roundings to single precision. */
static const double rounding = 1e-6;

static bool has(const clv_words *words, const char *name)
{
    return clv_words_place(words, name) != CLV_NO_PLACE;
}

static const clv_column *find_target(const clv_schema *schema, const clv_text *text,
                                     const char *name)
{
    const char *names[CLV_MOST_WORDS] = {"event"};
    for (size_t i = 0; schema->columns[i].name; i++) {
        if (strcmp(schema->columns[i].name, name) == 0)
            return &schema->columns[i];
        names[1 + i] = schema->columns[i].name;
    }
    if (strcmp(name, "event") != 0)
        clv_text_fail(text, "a table of %s has no column '%.60s'; did you mean %s?", schema->type,
                      name, clv_nearest_name(name, names));
    return NULL;
}

static void check_complete(const clv_words *words, const clv_text *text, clv_kind kind)
{
    static const char *const of_particles[] = {"pdg", "E", "px", "py", "pz", NULL};
    static const char *const of_surfaces[] = {"tau", "x", "y", "T", NULL};
    for (const char *const *name = kind == CLV_KIND_SURFACE ? of_surfaces : of_particles; *name;
         name++)
        if (!has(words, *name))
            clv_text_fail(text, "the column '%s' is missing; add it", *name);
    if (has(words, "e") != has(words, "P"))
        clv_text_fail(text, "only one of the columns e and P is there; give both, or neither");
}

static void assign_targets(clv_table_columns *columns, const clv_words *words, const clv_text *text)
{
    const clv_schema *schema =
        columns->kind == CLV_KIND_SURFACE ? &clv_surface_schema : &clv_particles_schema;
    for (int i = 0; i < words->count; i++) {
        if (clv_words_place(words, words->items[i]) != i)
            clv_text_fail(text, "the column '%s' is named twice; keep one", words->items[i]);
        columns->targets[i] = find_target(schema, text, words->items[i]);
    }
    check_complete(words, text, columns->kind);
}

void clv_table_columns_read(clv_table_columns *columns, const clv_text *text)
{
    clv_words words = clv_words_split(text);
    const bool is_surface = has(&words, "dStau");
    if (is_surface || (has(&words, "pdg") && has(&words, "px"))) {
        const clv_kind kind = is_surface ? CLV_KIND_SURFACE : CLV_KIND_PARTICLES;
        if (columns->kind && columns->kind != kind)
            clv_text_fail(text, "particles and a surface in one input; convert them one by one");
        *columns = (clv_table_columns){.kind = kind,
                                       .count = (size_t)words.count,
                                       .event_place = clv_words_place(&words, "event"),
                                       .charge_place = clv_words_place(&words, "charge"),
                                       .has_mass = has(&words, "mass"),
                                       .has_energy_density = has(&words, "e")};
        assign_targets(columns, &words, text);
    }
    free(words.copy);
}

static void fill(const clv_table_columns *columns, clv_text *text, void *row)
{
    for (size_t i = 0; i < columns->count; i++) {
        const clv_column *target = columns->targets[i];
        if (!target)
            continue;
        void *member = (unsigned char *)row + target->offset;
        if (target->type == CLV_INT32)
            *(int32_t *)member = (int32_t)clv_text_integer(text, i, -INT32_MAX, INT32_MAX);
        else
            *(float *)member = clv_import_float(text, i);
    }
}

/* E^2 - p^2 has few digits left at large rapidity, so the listed mass is taken if it fits. */
static float mass_of(const clv_particle *particle, const clv_hadrons *hadrons)
{
    const clv_species *species = clv_hadrons_find(hadrons, particle->pdg);
    const double energy = particle->energy;
    const double momentum = hypot(hypot((double)particle->px, particle->py), particle->pz);
    if (species && fabs(hypot(momentum, species->mass) - energy) <= rounding * energy)
        return (float)species->mass;
    return (float)sqrt(fmax(0, energy * energy - momentum * momentum));
}

clv_particle clv_table_particle(const clv_table_columns *columns, clv_text *text,
                                const clv_import *import)
{
    clv_particle particle = {0};
    fill(columns, text, &particle);
    particle.charge =
        columns->charge_place == CLV_NO_PLACE
            ? clv_import_charge(import, text, particle.pdg)
            : clv_import_stated_charge(text, (size_t)columns->charge_place, particle.pdg);
    if (!columns->has_mass)
        particle.mass = mass_of(&particle, import->hadrons);
    clv_particle_check(text, &particle);
    return particle;
}

clv_element clv_table_element(const clv_table_columns *columns, clv_text *text,
                              const clv_import *import)
{
    clv_element element = {0};
    fill(columns, text, &element);
    if (!columns->has_energy_density && element.temperature > 0) {
        const clv_thermo thermo = clv_eos_at_temperature(import->eos, element.temperature);
        element.fluid.e = (float)thermo.e;
        element.pressure = (float)thermo.pressure;
    }
    return element;
}
