#include "plot/table.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/option.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define HEADING_SEPARATORS " \t,;\"#"

clv_name_list clv_name_list_split(const char *line, const char *separators)
{
    clv_name_list words = {clv_format("%s", line),
                           clv_allocate(strlen(line) / 2 + 2, sizeof(char *)), 0};
    char *rest = NULL;
    for (char *word = strtok_r(words.line, separators, &rest); word;
         word = strtok_r(NULL, separators, &rest))
        words.words[words.count++] = word;
    return words;
}

void clv_name_list_free(clv_name_list *words)
{
    free(words->line);
    free(words->words);
    *words = (clv_name_list){0};
}

/* What follows `key` on a heading that starts with it, or null. */
static const char *after_key(const char *line, const char *key)
{
    line += strspn(line, HEADING_SEPARATORS);
    return strncasecmp(line, key, strlen(key)) == 0 ? line + strlen(key) : NULL;
}

/* `headings[n]` is the last heading of n words. */
static void note_heading(const char *line, clv_table *table, clv_name_list *headings)
{
    const char *units = after_key(line, "units:"), *names = after_key(line, "columns:");
    clv_name_list words = clv_name_list_split(units   ? units
                                              : names ? names
                                                      : line,
                                              HEADING_SEPARATORS);
    clv_name_list *kept =
        units ? &table->units : &headings[words.count <= CLV_MOST_TABLE_COLUMNS ? words.count : 0];
    clv_name_list_free(kept);
    *kept = words;
}

static clv_name_list numbers_as_names(size_t count)
{
    char *line = clv_format("1");
    for (size_t i = 2; i <= count; i++) {
        char *longer = clv_format("%s %zu", line, i);
        free(line);
        line = longer;
    }
    const clv_name_list names = clv_name_list_split(line, " ");
    free(line);
    return names;
}

/* Leaves the first row current, if there is one. */
static bool read_head(clv_text *text, clv_table *table)
{
    clv_name_list *headings = clv_allocate(CLV_MOST_TABLE_COLUMNS + 1, sizeof *headings);
    bool has_line = false;
    while ((has_line = clv_text_next_with_comments(text)) && clv_text_is_heading(text))
        note_heading(clv_text_line(text), table, headings);
    table->columns = has_line ? clv_text_field_count(text) : 0;
    if (table->columns > CLV_MOST_TABLE_COLUMNS)
        clv_text_fail(text, "over %d columns; cut some out", CLV_MOST_TABLE_COLUMNS);
    const clv_name_list names = headings[table->columns];
    headings[table->columns] = (clv_name_list){0};
    table->names = names.words ? names : numbers_as_names(table->columns);
    if (table->units.count != table->columns)
        clv_name_list_free(&table->units);
    for (size_t i = 0; i <= CLV_MOST_TABLE_COLUMNS; i++)
        clv_name_list_free(&headings[i]);
    free(headings);
    return table->columns > 0;
}

static void read_row(clv_text *text, clv_table *table)
{
    const size_t filled = table->rows++ * table->columns;
    if (clv_text_field_count(text) != table->columns)
        clv_text_fail(text,
                      "%zu columns, where the rows above have %zu; correct it, or put '#' first",
                      clv_text_field_count(text), table->columns);
    if (filled >= CLV_MOST_TABLE_CELLS)
        clv_text_fail(text, "over %d numbers; thin the table out", CLV_MOST_TABLE_CELLS);
    table->cells =
        clv_reserve(table->cells, &table->capacity, filled + table->columns, sizeof(double));
    for (size_t i = 0; i < table->columns; i++) {
        const char *field = clv_text_field(text, i);
        const bool is_nan = strcasecmp(field + (field[0] == '-'), "nan") == 0;
        table->cells[filled + i] = is_nan ? NAN : clv_text_real(text, i);
    }
}

bool clv_table_read(clv_text *text, clv_table *table)
{
    *table = (clv_table){.file = clv_text_name(text)};
    if (!read_head(text, table)) {
        clv_table_free(table);
        return false;
    }
    do {
        const char *line = clv_text_line(text);
        if (clv_text_is_heading(text) && after_key(line, "units:")) {
            clv_text_unread(text);
            break;
        }
        if (line[strspn(line, "\"")] != '#')
            read_row(text, table);
    } while (clv_text_next_with_comments(text));
    return true;
}

void clv_table_free(clv_table *table)
{
    clv_name_list_free(&table->names);
    clv_name_list_free(&table->units);
    free(table->cells);
    *table = (clv_table){0};
}

double clv_table_cell(const clv_table *table, size_t row, size_t column)
{
    return table->cells[row * table->columns + column];
}

const char *clv_table_unit(const clv_table *table, size_t column)
{
    return table->units.words ? table->units.words[column] : NULL;
}

size_t clv_table_find(const clv_table *table, const char *prefix, const char *name,
                      const char *suffix)
{
    char *wanted = clv_format("%s%s%s", prefix, name, suffix);
    size_t exact = CLV_NO_COLUMN, alike = CLV_NO_COLUMN;
    for (size_t i = table->columns; i-- > 0;) {
        if (strcmp(table->names.words[i], wanted) == 0)
            exact = i;
        if (strcasecmp(table->names.words[i], wanted) == 0)
            alike = i;
    }
    free(wanted);
    return exact != CLV_NO_COLUMN ? exact : alike;
}

size_t clv_table_require(const clv_table *table, const char *name, const char *option)
{
    const size_t column = clv_table_find(table, "", name, "");
    int64_t number = 0;
    if (column != CLV_NO_COLUMN)
        return column;
    if (clv_parse_integer(name, &number) && number >= 1 && (size_t)number <= table->columns)
        return (size_t)number - 1;
    clv_fail("%s: no column '%s'; give one of %s in --%s", table->file, name,
             clv_join_names((const char *const *)table->names.words), option);
}

/* Cuts "name=value" down to the name, and returns the value. */
static double split_condition(char *condition, const char *option)
{
    char *equals = strchr(condition, '=');
    double value = 0;
    if (!equals || equals == condition || !clv_parse_real(equals + 1, &value))
        clv_fail_usage("--%s '%s': give COLUMN=NUMBER, as in cent_lo=0,pdg=211", option, condition);
    *equals = '\0';
    return value;
}

void clv_check_conditions(const char *conditions, const char *option)
{
    clv_name_list list = clv_name_list_split(conditions, ", ");
    for (size_t i = 0; i < list.count; i++)
        split_condition(list.words[i], option);
    clv_name_list_free(&list);
}

typedef struct {
    size_t column;
    double value;
} condition;

static bool meets(const double *row, const condition *conditions, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bool has_a_value = false;
        for (size_t j = 0; j < count; j++)
            has_a_value |= conditions[j].column == conditions[i].column &&
                           row[conditions[j].column] == conditions[j].value;
        if (!has_a_value)
            return false;
    }
    return true;
}

void clv_table_select(clv_table *table, const char *conditions, const char *option)
{
    clv_name_list list = clv_name_list_split(conditions, ", ");
    condition *parsed = clv_allocate(list.count, sizeof *parsed);
    for (size_t i = 0; i < list.count; i++) {
        parsed[i].value = split_condition(list.words[i], option);
        parsed[i].column = clv_table_require(table, list.words[i], option);
    }
    size_t kept = 0;
    for (size_t row = 0; row < table->rows; row++) {
        const double *cells = table->cells + row * table->columns;
        if (meets(cells, parsed, list.count))
            memmove(table->cells + kept++ * table->columns, cells, table->columns * sizeof *cells);
    }
    if (kept == 0)
        clv_fail("%s: no row has %s; change --%s", table->file, conditions, option);
    table->rows = kept;
    free(parsed);
    clv_name_list_free(&list);
}
