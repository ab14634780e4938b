#include "plot/table/table.h"

#include "base/memory.h"
#include "base/number.h"
#include "plot/name_list.h"
#include "plot/table/synonyms.h"
#include "text/heading.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_CELLS = 1 << 24, MOST_COLUMNS = 4096 };

clv_table_column *clv_table_add_column(clv_table *table, const char *name, const char *unit)
{
    if (table->column_count == MOST_COLUMNS)
        clv_fail("%s: over %d columns; cut some out", table->file, MOST_COLUMNS);
    table->columns = clv_reserve(table->columns, &table->column_capacity, table->column_count + 1,
                                 sizeof *table->columns);
    table->columns[table->column_count] =
        (clv_table_column){.name = clv_format("%s", name),
                           .unit = unit[0] ? clv_format("%s", unit) : NULL,
                           .owner = CLV_NO_COLUMN};
    return &table->columns[table->column_count++];
}

double *clv_table_add_row(clv_table *table)
{
    const size_t filled = table->rows++ * table->column_count;
    if (filled >= MOST_CELLS)
        clv_fail("%s: over %d numbers; thin the table out", table->file, MOST_CELLS);
    table->cells =
        clv_reserve(table->cells, &table->capacity, filled + table->column_count, sizeof(double));
    return table->cells + filled;
}

void clv_table_set_word(clv_table *table, size_t column, const char *word)
{
    const size_t cells = table->rows * table->column_count;
    table->words = clv_reserve(table->words, &table->word_capacity, cells, sizeof *table->words);
    table->words[cells - table->column_count + column] = table->text_size;
    const size_t size = strlen(word) + 1;
    table->text = clv_reserve(table->text, &table->text_capacity, table->text_size + size, 1);
    memcpy(table->text + table->text_size, word, size);
    table->text_size += size;
    table->columns[column].has_words = true;
}

void clv_table_free(clv_table *table)
{
    for (size_t i = 0; i < table->column_count; i++) {
        free(table->columns[i].name);
        free(table->columns[i].unit);
    }
    free(table->columns);
    free(table->cells);
    free(table->words);
    free(table->text);
    *table = (clv_table){0};
}

double clv_table_cell(const clv_table *table, size_t row, size_t column)
{
    return table->cells[row * table->column_count + column];
}

const char *clv_table_word(const clv_table *table, size_t row, size_t column)
{
    if (!table->words || !table->columns[column].has_words)
        return "";
    return table->text + table->words[row * table->column_count + column];
}

char *clv_table_list_columns(const clv_table *table)
{
    char *list = clv_format("%s", "");
    for (size_t i = 0; i < table->column_count; i++) {
        const char *name = table->columns[i].name;
        const bool is_numbered = name[strspn(name, "0123456789")] == '\0';
        list = clv_join_texts(list, is_numbered ? clv_format("%s", name)
                                                : clv_format("%zu %s", i + 1, name));
    }
    return list;
}

/* The ways in which a name may match, from the best. */
typedef enum { EXACT, WITH_BRACKETS, LOOSE, SYNONYM, MATCHES } match;

/* What a heading has in brackets, as in v2(EP), is kept as the unit. */
static bool has_brackets_of(const clv_table_column *column, const char *name)
{
    const size_t length = strlen(column->name);
    return column->unit && strlen(name) == length + strlen(column->unit) + 2 &&
           strncmp(name, column->name, length) == 0 && strchr("([", name[length]) &&
           strncmp(name + length + 1, column->unit, strlen(column->unit)) == 0;
}

static bool is_match(const clv_table_column *column, const char *name, const char *suffix,
                     match way)
{
    const ptrdiff_t length = (ptrdiff_t)strlen(column->name) - (ptrdiff_t)strlen(suffix);
    if (length < 0 || strcasecmp(column->name + length, suffix) != 0)
        return false;
    char *stem = clv_format("%.*s", (int)length, column->name);
    const bool matches = way == EXACT           ? strcmp(stem, name) == 0
                         : way == WITH_BRACKETS ? has_brackets_of(column, name)
                         : way == LOOSE         ? clv_name_is_among(stem, name, true)
                                                : clv_are_synonyms(stem, name);
    free(stem);
    return matches;
}

size_t clv_table_find(const clv_table *table, const char *name, const char *suffix)
{
    for (match way = EXACT; way < MATCHES; way++) {
        size_t first = CLV_NO_COLUMN, count = 0;
        for (size_t i = 0; i < table->column_count; i++)
            if (is_match(&table->columns[i], name, suffix, way) && count++ == 0)
                first = i;
        if (count == 1 || (count > 1 && way != SYNONYM))
            return first;
    }
    return CLV_NO_COLUMN;
}

size_t clv_table_choose(const clv_table *table, const char *name)
{
    size_t column = clv_table_find(table, name, "");
    const char *suffix = strrchr(name, '_');
    if (column == CLV_NO_COLUMN && suffix) { /* cent_lo is also CENTRALITY_lo */
        char *stem = clv_format("%.*s", (int)(suffix - name), name);
        column = clv_table_find(table, stem, suffix);
        free(stem);
    }
    int64_t number = 0;
    if (column == CLV_NO_COLUMN && clv_parse_integer(name, &number) && number >= 1 &&
        (size_t)number <= table->column_count)
        return (size_t)number - 1;
    return column;
}

size_t clv_table_require(const clv_table *table, const char *name, const char *option)
{
    const size_t column = clv_table_choose(table, name);
    if (column == CLV_NO_COLUMN)
        clv_fail("%s: no column '%s'; in --%s, give the number or the name of one of %s",
                 table->file, name, option, clv_table_list_columns(table));
    return column;
}

/* Cuts "name=value" down to the name, and returns the value. */
static const char *split_condition(char *condition, const char *option)
{
    char *equals = strchr(condition, '=');
    if (!equals || equals == condition || !equals[1])
        clv_fail_usage("--%s '%s': give COLUMN=NUMBER or COLUMN=WORD, as in cent_lo=0,pdg=211",
                       option, condition);
    *equals = '\0';
    return equals + 1;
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
    double number; /* NAN in a column of words */
    const char *word;
} condition;

static condition parse_condition(const clv_table *table, char *text, const char *option)
{
    const char *value = split_condition(text, option);
    condition parsed = {clv_table_require(table, text, option), NAN, value};
    if (!table->columns[parsed.column].has_words && !clv_parse_real(value, &parsed.number))
        clv_fail_usage("--%s '%s=%s': in %s that column holds numbers, so give COLUMN=NUMBER",
                       option, text, value, table->file);
    return parsed;
}

static bool holds(const clv_table *table, size_t row, const condition *wanted)
{
    return isnan(wanted->number)
               ? strcmp(clv_table_word(table, row, wanted->column), wanted->word) == 0
               : clv_table_cell(table, row, wanted->column) == wanted->number;
}

static bool meets(const clv_table *table, size_t row, const condition *conditions, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bool has_a_value = false;
        for (size_t j = 0; j < count; j++)
            has_a_value |=
                conditions[j].column == conditions[i].column && holds(table, row, &conditions[j]);
        if (!has_a_value)
            return false;
    }
    return true;
}

void clv_table_select(clv_table *table, const char *conditions, const char *option)
{
    clv_name_list list = clv_name_list_split(conditions, ", ");
    condition *parsed = clv_allocate(list.count, sizeof *parsed);
    for (size_t i = 0; i < list.count; i++)
        parsed[i] = parse_condition(table, list.words[i], option);
    const size_t width = table->column_count;
    size_t kept = 0;
    for (size_t row = 0; row < table->rows; row++) {
        if (!meets(table, row, parsed, list.count))
            continue;
        memmove(table->cells + kept * width, table->cells + row * width, width * sizeof(double));
        if (table->words)
            memmove(table->words + kept * width, table->words + row * width,
                    width * sizeof *table->words);
        kept++;
    }
    if (kept == 0)
        clv_fail("%s: no row has %s; change --%s", table->file, conditions, option);
    table->rows = kept;
    for (size_t i = 0; i < list.count; i++)
        table->columns[parsed[i].column].is_selected = true;
    free(parsed);
    clv_name_list_free(&list);
}
