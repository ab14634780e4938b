/* A plain table, such as clv-eos prints. */
#include "eos/sources.h"
#include "eos/table.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SEPARATORS " \t,;#\""
#define POTENTIAL_PREFIX "mu_"
#define ABSENT SIZE_MAX

enum { TEMPERATURE, ENERGY, PRESSURE, ENTROPY, QUANTITIES, MOST_UNNAMED_COLUMNS = 5 };

static const char *const quantity_names[QUANTITIES] = {"T", "e", "P", "s"};

/* Which column holds what. */
typedef struct {
    size_t columns;
    size_t quantities[QUANTITIES];
    size_t potentials[CLV_MOST_CONSERVED];
    const char *repeated; /* a name that two columns have, or null */
} layout;

static void name_column(const clv_text *header, const char *name, layout *found,
                        clv_eos_table *table)
{
    for (size_t i = 0; i < QUANTITIES; i++)
        if (strcasecmp(name, quantity_names[i]) == 0) {
            if (found->quantities[i] != ABSENT)
                found->repeated = quantity_names[i];
            found->quantities[i] = found->columns;
        }
    int64_t pdg = 0;
    if (strncasecmp(name, POTENTIAL_PREFIX, strlen(POTENTIAL_PREFIX)) == 0 &&
        clv_parse_integer(name + strlen(POTENTIAL_PREFIX), &pdg)) {
        if (table->conserved_count == CLV_MOST_CONSERVED || pdg != (int32_t)pdg)
            clv_text_fail(header, "%s: at most %d potentials, named by PDG codes; remove it", name,
                          CLV_MOST_CONSERVED);
        found->potentials[table->conserved_count] = found->columns;
        table->conserved[table->conserved_count++] = (int32_t)pdg;
    }
    found->columns++;
}

/* Units in brackets, and a label such as "columns:", are not names. */
static layout parse_header(const clv_text *header, clv_eos_table *table)
{
    layout found = {.quantities = {ABSENT, ABSENT, ABSENT, ABSENT}};
    char *line = clv_format("%s", clv_text_line(header)), *rest = NULL;
    for (char *word = strtok_r(line, SEPARATORS, &rest); word;
         word = strtok_r(NULL, SEPARATORS, &rest)) {
        word[strcspn(word, "([")] = '\0';
        if (word[0] && word[strlen(word) - 1] != ':')
            name_column(header, word, &found, table);
    }
    free(line);
    return found;
}

static void refuse_other_units(const clv_text *header)
{
    static const char *const marks[] = {"/T^", "/T3", "/T4", "MeV", "fm^-4", "fm^4"};
    for (size_t i = 0; i < CLV_COUNT(marks); i++)
        if (strstr(clv_text_line(header), marks[i]))
            clv_text_fail(header,
                          "a column is in units of '%s'; convert the table to T in GeV, e and P "
                          "in GeV/fm^3 and s in 1/fm^3",
                          marks[i]);
}

static size_t known_names(const layout *found)
{
    size_t count = 0;
    for (size_t i = 0; i < QUANTITIES; i++)
        count += found->quantities[i] != ABSENT;
    return count;
}

/* Returns whether the line names the columns, as opposed to being a title. */
static bool read_header(clv_text *header, size_t columns, layout *found, clv_eos_table *table)
{
    *found = parse_header(header, table);
    const bool has_names = known_names(found) >= 2 || table->conserved_count > 0;
    if (found->columns == columns)
        refuse_other_units(header);
    if (!has_names)
        return false;
    if (found->columns != columns)
        clv_text_fail(header,
                      "%zu names for %zu columns; let the line before the rows hold one name per "
                      "column, such as '# T e P s'",
                      found->columns, columns);
    if (found->repeated)
        clv_text_fail(header, "two columns are named %s; rename one", found->repeated);
    for (size_t i = 0; i < QUANTITIES; i++)
        if (found->quantities[i] == ABSENT && (i != ENTROPY || table->conserved_count > 0))
            clv_text_fail(header, "no column is named %s; add or rename one", quantity_names[i]);
    return true;
}

/* `text` is at its first row, and `header` may be null. */
static layout find_layout(clv_text *text, clv_text *header, clv_eos_table *table)
{
    const size_t columns = clv_text_field_count(text);
    layout found = {0};
    if (header && read_header(header, columns, &found, table))
        return found;
    if (columns > MOST_UNNAMED_COLUMNS)
        clv_text_fail(text, "%zu columns without names; put a line such as '# T e P s' above them",
                      columns);
    return (layout){columns, {0, 1, 2, columns > ENTROPY ? ENTROPY : ABSENT}, {0}, NULL};
}

static clv_table_row read_row(clv_text *text, const layout *places, const clv_eos_table *table)
{
    if (clv_text_field_count(text) != places->columns)
        clv_text_fail(text, "%zu columns, where the first row has %zu; correct the line",
                      clv_text_field_count(text), places->columns);
    clv_thermo state = {.temperature = clv_text_real(text, places->quantities[TEMPERATURE]),
                        .e = clv_text_real(text, places->quantities[ENERGY]),
                        .pressure = clv_text_real(text, places->quantities[PRESSURE])};
    state.entropy = places->quantities[ENTROPY] == ABSENT
                        ? (state.e + state.pressure) / state.temperature
                        : clv_text_real(text, places->quantities[ENTROPY]);
    clv_table_row row = {state, table->name, clv_text_line_number(text), NULL};
    if (table->conserved_count > 0)
        row.mu = clv_allocate(table->conserved_count, sizeof *row.mu);
    for (size_t j = 0; j < table->conserved_count; j++)
        row.mu[j] = clv_text_real(text, places->potentials[j]);
    return row;
}

/* The same text again, at the last line before `rows` that is not blank; null if there is none.
 * A line of units on the way there is checked. */
static clv_text *open_header(const clv_text *rows, const char *bytes, size_t size)
{
    clv_text *text = clv_text_open_memory(clv_text_name(rows), bytes, size);
    size_t last = 0;
    while (clv_text_next_with_comments(text) &&
           clv_text_line_number(text) < clv_text_line_number(rows)) {
        last = clv_text_line_number(text);
        if (strstr(clv_text_line(text), "units:"))
            refuse_other_units(text);
    }
    clv_text_close(text);
    if (last == 0)
        return NULL;
    text = clv_text_open_memory(clv_text_name(rows), bytes, size);
    while (clv_text_line_number(text) < last)
        clv_text_next_with_comments(text);
    return text;
}

clv_eos *clv_eos_from_text(const char *name, const char *bytes, size_t size)
{
    clv_eos_table table = {.name = name, .place_name = "line"};
    clv_text *text = clv_text_open_memory(name, bytes, size);
    clv_text_skip_titles(text);
    if (clv_text_next(text)) {
        clv_text *header = open_header(text, bytes, size);
        const layout places = find_layout(text, header, &table);
        if (header)
            clv_text_close(header);
        do
            clv_eos_table_add(&table, read_row(text, &places, &table));
        while (clv_text_next(text));
    }
    clv_text_close(text);
    return clv_eos_table_finish(&table);
}
