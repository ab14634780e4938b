#include "hydro/source_file.h"

#include "base/memory.h"
#include "hadrons/hadrons.h"
#include "hydro/string_deposits.h"
#include "stream/frame.h"
#include "stream/particles.h"
#include "stream/reader.h"
#include "text/column_map.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TAU, POSITION, MOMENTUM = POSITION + CLV_AXES, BARYONS = MOMENTUM + 4, EVENT, QUANTITIES };

static const clv_column_spec quantities[QUANTITIES] = {{"tau", "fm", true},
                                                       {"x", "fm", true},
                                                       {"y", "fm", true},
                                                       {"eta eta_s etas", NULL, true},
                                                       {"E p0 energy", "GeV", true},
                                                       {"px", "GeV", true},
                                                       {"py", "GeV", true},
                                                       {"pz", "GeV", true},
                                                       {"B baryons baryon", "", false},
                                                       {"event", "", false}};

/* Fails, naming the place, if a deposit from `first` on cannot be one. */
static void check_deposits(const clv_deposits *deposits, size_t first, const char *name,
                           const char *unit, size_t number)
{
    for (size_t i = first; i < deposits->count; i++) {
        char *fault = clv_deposit_find_fault(&deposits->items[i]);
        if (!fault)
            continue;
        char *message = clv_format("%s: %s %zu: %s", name, unit, number, fault);
        free(fault);
        clv_fail_and_free(CLV_EXIT_FAILURE, message);
    }
}

static clv_deposit deposit_in_row(const clv_column_map *map, clv_text *text)
{
    clv_deposit deposit = {.tau = clv_column_map_real(map, text, TAU), .event = CLV_EVERY_EVENT};
    for (size_t axis = 0; axis < CLV_AXES; axis++)
        deposit.position[axis] = clv_column_map_real(map, text, POSITION + axis);
    for (size_t mu = 0; mu < 4; mu++)
        deposit.momentum[mu] = clv_column_map_real(map, text, MOMENTUM + mu);
    if (clv_column_map_has(map, BARYONS))
        deposit.baryons = clv_column_map_real(map, text, BARYONS);
    if (clv_column_map_has(map, EVENT))
        deposit.event = clv_text_integer(text, clv_column_map_field(map, EVENT), 0, INT64_MAX);
    return deposit;
}

static void read_table(clv_text *text, const clv_preamble *preamble, clv_deposits *deposits)
{
    clv_column_map map = {.quantities = quantities, .count = QUANTITIES};
    if (!clv_column_map_find(&map, preamble, text))
        clv_text_fail(
            text,
            "no line above this names the columns; add one such as '# tau x y eta E px py pz B'");
    clv_column_map_warn_of_unused(&map);
    do {
        clv_deposits_add(deposits, deposit_in_row(&map, text));
        check_deposits(deposits, deposits->count - 1, clv_text_name(text), "line",
                       clv_text_line_number(text));
    } while (clv_column_map_next_row(&map, text));
    clv_column_map_free(&map);
}

static bool names_strings(const clv_preamble *preamble)
{
    for (size_t i = 0; i < preamble->count; i++)
        if (strstr(preamble->lines[i].text, "m_over_sigma"))
            return true;
    return false;
}

/* The columns are taken by their places, so a heading that has them otherwise must not pass. */
static void check_string_heading(const clv_preamble *preamble, clv_text *text)
{
    static const char *const names[CLV_STRING_COLUMNS] = {"mass",
                                                          "m_over_sigma",
                                                          "tau_form",
                                                          "tau_0",
                                                          "eta_s_0",
                                                          "x_perp",
                                                          "y_perp",
                                                          "x_l",
                                                          "y_l",
                                                          "x_r",
                                                          "y_r",
                                                          "eta_s_left",
                                                          "eta_s_right",
                                                          "y_l",
                                                          "y_r",
                                                          "remnant_l",
                                                          "remnant_r",
                                                          "y_l_i",
                                                          "y_r_i",
                                                          "eta_s_baryon_left",
                                                          "eta_s_baryon_right",
                                                          "y_l_baryon",
                                                          "y_r_baryon",
                                                          "baryon_fraction_l",
                                                          "baryon_fraction_r"};
    clv_headings heading = {0};
    clv_preamble_heading(preamble, preamble->count - 1, text, &heading);
    for (size_t i = 0; heading.count == CLV_STRING_COLUMNS && i < heading.count; i++)
        for (size_t other = 0; other < CLV_STRING_COLUMNS; other++)
            if (strcmp(heading.columns[i].name, names[other]) == 0 &&
                strcmp(names[other], names[i]) != 0)
                clv_text_fail(
                    text,
                    "the heading has %s in column %zu, where 3dMCGlauber has %s; restore its order",
                    names[other], i + 1, names[i]);
    clv_headings_free(&heading);
}

static void check_total_energy(const clv_preamble *preamble, const clv_deposits *deposits)
{
    const double tolerance = 0.005, stated = clv_preamble_number(preamble, "total_energy", "GeV");
    double energy = 0;
    for (size_t i = 0; i < deposits->count; i++)
        energy += deposits->items[i].momentum[0];
    if (fabs(energy - stated) > tolerance * stated)
        clv_warn("%s: the strings hold %.5g GeV, but the file states a total_energy of %g; check "
                 "that it is whole, and holds one event",
                 preamble->file, energy, stated);
}

static void read_strings(clv_text *text, const clv_preamble *preamble, clv_deposits *deposits)
{
    check_string_heading(preamble, text);
    do {
        if (clv_text_field_count(text) != CLV_STRING_COLUMNS)
            clv_text_fail(text,
                          "%zu columns where a string of 3dMCGlauber has %d; write the file with a "
                          "version that has these",
                          clv_text_field_count(text), CLV_STRING_COLUMNS);
        double row[CLV_STRING_COLUMNS];
        for (size_t i = 0; i < CLV_STRING_COLUMNS; i++)
            row[i] = clv_text_real(text, i);
        const size_t first = deposits->count;
        if (!clv_add_string(deposits, row))
            clv_text_fail(text, "this string and its remnants have less energy than momentum; "
                                "check its rapidities");
        check_deposits(deposits, first, clv_text_name(text), "line", clv_text_line_number(text));
    } while (clv_text_next(text));
    check_total_energy(preamble, deposits);
}

static void read_text(clv_text *text, clv_deposits *deposits)
{
    clv_preamble preamble = clv_preamble_read(text);
    if (!clv_text_next(text))
        clv_fail("%s: no deposits; give a row for each, or leave out --source",
                 clv_text_name(text));
    if (names_strings(&preamble))
        read_strings(text, &preamble, deposits);
    else
        read_table(text, &preamble, deposits);
    clv_preamble_free(&preamble);
    clv_text_close(text);
}

/* `share` is 1 over the number of samples, so that an event deposits their mean. */
static clv_deposit deposit_of(const clv_particle *particle, const clv_hadrons *hadrons,
                              double share, const char *place)
{
    const double t = particle->t, z = particle->z;
    if (!(t > fabs(z)))
        clv_fail("%s: a particle at t = %g fm and z = %g fm has no tau; give each the place where "
                 "it enters the fluid",
                 place, t, z);
    const clv_species *species = clv_hadrons_find(hadrons, particle->pdg);
    const bool is_quark = particle->pdg != 0 && particle->pdg >= -6 && particle->pdg <= 6;
    const bool is_lepton_or_boson = !is_quark && particle->pdg > -100 && particle->pdg < 100;
    if (!species && !is_quark && !is_lepton_or_boson)
        clv_fail("%s: the baryon number of the particle %d is not known; convert the list with "
                 "--hadrons that have it",
                 place, particle->pdg);
    const double baryons = is_quark  ? copysign(1.0 / 3, particle->pdg)
                           : species ? species->baryon_number
                                     : 0;
    share *= clv_particle_weight(particle);
    return (clv_deposit){.tau = sqrt(t * t - z * z),
                         .position = {particle->x, particle->y, atanh(z / t)},
                         .momentum = {share * particle->energy, share * particle->px,
                                      share * particle->py, share * particle->pz},
                         .baryons = share * baryons};
}

static void read_event(clv_reader *reader, const clv_event *event, const clv_hadrons *hadrons,
                       clv_deposits *deposits)
{
    const char *place = clv_reader_place(reader);
    clv_sampling sampling = {.samples = 1};
    size_t number = 0;
    for (const clv_record *record = NULL; (record = clv_reader_next_record(reader));) {
        if (clv_record_is(record, &clv_sampling_schema))
            clv_record_decode_one(record, &clv_sampling_schema, &sampling);
        if (!clv_record_is(record, &clv_particles_schema))
            continue;
        clv_particle *particles = clv_record_decode_new(record, &clv_particles_schema);
        for (size_t i = 0; i < clv_record_rows(record); i++) {
            clv_deposit deposit =
                deposit_of(&particles[i], hadrons, 1 / (double)sampling.samples, place);
            deposit.event = event->number;
            clv_deposits_add(deposits, deposit);
            check_deposits(deposits, deposits->count - 1, place, "particle", ++number);
        }
        free(particles);
    }
    if (clv_reader_outcome(reader).status != CLV_EVENT_SUCCEEDED)
        clv_fail("%s: this event of the source has failed; leave it out with clv-cat",
                 clv_reader_place(reader));
}

static void read_stream(clv_reader *reader, clv_deposits *deposits)
{
    for (const clv_context *context = NULL; (context = clv_reader_next_segment(reader));) {
        clv_hadrons *hadrons = clv_hadrons_read(context);
        for (clv_event event; clv_reader_next_event(reader, &event);)
            read_event(reader, &event, hadrons, deposits);
        clv_hadrons_free(hadrons);
    }
    clv_reader_close(reader);
}

void clv_source_file_read(const char *path, clv_deposits *deposits)
{
    clv_input *input = clv_input_open(path);
    char start[sizeof CLV_MAGIC - 1] = {0};
    clv_input_peek(input, start, sizeof start);
    if (memcmp(start, CLV_MAGIC, sizeof start) == 0)
        read_stream(clv_reader_open_input(input, CLV_KIND_PARTICLES), deposits);
    else
        read_text(clv_text_open_input(input), deposits);
}
