#include "hadrons/draft.h"
#include "hadrons/readers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* A name may contain blanks, so the other fields count from the end of the line. */
enum {
    MASS,
    WIDTH,
    DEGENERACY,
    BARYON,
    STRANGENESS,
    CHARM,
    BOTTOM,
    ISOSPIN,
    CHARGE,
    CHANNELS,
    TAIL
};
enum { CHANNEL_FIELDS = 8, FIRST_DAUGHTER = 3, LARGEST_QUANTUM_NUMBER = 100 };

static const double rounding_of_branchings = 0.02;

static int32_t read_code(clv_text *text, size_t field)
{
    return (int32_t)clv_text_integer(text, field, -INT32_MAX, INT32_MAX);
}

static int32_t read_quantum_number(clv_text *text, size_t field)
{
    return (int32_t)clv_text_integer(text, field, -LARGEST_QUANTUM_NUMBER, LARGEST_QUANTUM_NUMBER);
}

static clv_species read_species(clv_text *text)
{
    if (clv_text_field_count(text) < 2 + TAIL)
        clv_text_fail(text,
                      "%zu columns, where a species needs 12; check the number of channels "
                      "of the one before",
                      clv_text_field_count(text));
    const size_t tail = clv_text_field_count(text) - TAIL;
    clv_species species = {
        .pdg = read_code(text, 0),
        .mass = clv_text_real(text, tail + MASS),
        .width = clv_text_real(text, tail + WIDTH),
        .degeneracy = read_quantum_number(text, tail + DEGENERACY),
        .baryon_number = read_quantum_number(text, tail + BARYON),
        .strangeness = read_quantum_number(text, tail + STRANGENESS),
        .charge = read_quantum_number(text, tail + CHARGE),
        .channel_count = (size_t)clv_text_integer(text, tail + CHANNELS, 0, CLV_MOST_CHANNELS)};
    for (size_t i = 1; i < tail; i++) {
        const size_t length = strlen(species.name);
        snprintf(species.name + length, sizeof species.name - length, "%s",
                 clv_text_field(text, i));
    }
    return species;
}

/* The codes count, not the announced number of daughters, which the original has wrong in places.
 */
static clv_draft_channel read_channel(clv_text *text, int32_t parent)
{
    if (!clv_text_next(text) || clv_text_field_count(text) != CHANNEL_FIELDS ||
        read_code(text, 0) != parent)
        clv_text_fail(text, "expected a decay of %d in %d columns; check its number of channels",
                      parent, CHANNEL_FIELDS);
    clv_draft_channel channel = {.parent = parent, .branching = clv_text_real(text, 2)};
    if (channel.branching < 0)
        clv_text_fail(text, "the branching %g is negative; correct it", channel.branching);
    size_t count = 0;
    for (size_t field = FIRST_DAUGHTER; field < CHANNEL_FIELDS; field++) {
        const int32_t daughter = read_code(text, field);
        if (daughter != 0 && count == CLV_MOST_DAUGHTERS)
            clv_text_fail(text, "over %d daughters; go through a resonance", CLV_MOST_DAUGHTERS);
        if (daughter != 0)
            channel.daughters[count++] = daughter;
    }
    return channel;
}

static void read_entry(clv_text *text, clv_draft *draft)
{
    const clv_species species = read_species(text);
    clv_draft_add_species(draft, &species);
    double total = 0;
    for (size_t i = 0; i < species.channel_count; i++) {
        const clv_draft_channel channel = read_channel(text, species.pdg);
        const bool marks_stable = channel.daughters[0] == species.pdg && !channel.daughters[1] &&
                                  species.channel_count == 1;
        if (!marks_stable)
            clv_draft_add_channel(draft, &channel);
        total += channel.branching;
    }
    if (species.channel_count > 0 && fabs(total - 1) > rounding_of_branchings)
        clv_note("%s: line %zu: the branchings of %d add up to %g; scaling them to 1", draft->name,
                 clv_text_line_number(text), species.pdg, total);
}

/* The original ends with a lone number and a note in prose. A species in it would be lost. */
static void skip_closing_note(clv_text *text)
{
    while (clv_text_next(text)) {
        const char *line = clv_text_line(text);
        if (strchr("-0123456789", line[0]) && strchr("0123456789", line[strlen(line) - 1]))
            clv_text_fail(text,
                          "data after the lone number that ends the table; remove one of them");
    }
}

clv_hadrons *clv_hadrons_read_pdg05(clv_text *text)
{
    clv_draft draft = {.name = clv_text_name(text)};
    while (clv_text_next(text)) {
        if (clv_text_field_count(text) == 1 && clv_text_is_number(text, 0)) {
            skip_closing_note(text);
            break;
        }
        read_entry(text, &draft);
    }
    clv_draft_add_antibaryons(&draft);
    return clv_draft_finish(&draft);
}
