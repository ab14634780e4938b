/* Plain text tables, of which a file may hold several. */
#include "plot/table_file.h"

#include "base/memory.h"
#include "plot/table/errors.h"
#include "text/preamble.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A line of dashes rules the heading off, or says that the columns have no units. */
static bool has_names(const clv_headings *heading)
{
    for (size_t i = 0; i < heading->count; i++)
        if (heading->columns[i].name[strspn(heading->columns[i].name, "-=")])
            return true;
    return false;
}

/* The last line that has a name for each column of the current row. False if there is none. */
static bool find_heading(const clv_preamble *preamble, clv_text *row, clv_headings *heading)
{
    for (size_t i = preamble->count; i-- > 0;) {
        if (clv_preamble_heading(preamble, i, row, heading) && has_names(heading))
            return true;
        clv_headings_free(heading);
    }
    return false;
}

static bool mentions(const clv_preamble *preamble, const char *words)
{
    for (size_t i = 0; i < preamble->count; i++)
        if (strstr(preamble->lines[i].text, words))
            return true;
    return false;
}

static clv_table start_table(const char *file, const clv_preamble *preamble, clv_text *row)
{
    clv_table table = {.file = file, .is_per_eta = mentions(preamble, "as eta is cut")};
    clv_headings heading = {0};
    const size_t count =
        find_heading(preamble, row, &heading) ? heading.count : clv_text_field_count(row);
    for (size_t i = 0; i < count; i++) {
        char *number = clv_format("%zu", i + 1);
        const bool is_named = i < heading.count && heading.columns[i].name[0];
        clv_table_add_column(&table, is_named ? heading.columns[i].name : number,
                             i < heading.count ? heading.columns[i].unit : "");
        free(number);
    }
    clv_headings_free(&heading);
    return table;
}

/* Between rows, a line of units starts another table, and so does a heading that is not the same as
 * the one above but shares a name with it or has another width. Anything else is a comment. */
static bool starts_another_table(const clv_table *table, const clv_preamble *between, clv_text *row)
{
    clv_headings heading = {0};
    if (!find_heading(between, row, &heading))
        return mentions(between, "# units:");
    size_t shared = 0, in_place = 0;
    for (size_t i = 0; i < heading.count; i++) {
        const size_t column = clv_table_find(table, heading.columns[i].name, "");
        const char *unit = column == i ? table->columns[i].unit : NULL;
        shared += column != CLV_NO_COLUMN;
        in_place += column == i && (!heading.columns[i].unit[0] ||
                                    strcmp(heading.columns[i].unit, unit ? unit : "") == 0);
    }
    const size_t count = heading.count;
    clv_headings_free(&heading);
    return count != table->column_count || (shared > 0 && in_place < count) ||
           mentions(between, "# units:");
}

/* Of the lines without a '#', only a repeated heading may stand between rows. */
static void refuse_stray_text(const clv_table *table, const clv_preamble *between)
{
    for (size_t i = 0; i < between->count; i++) {
        const clv_preamble_line *line = &between->lines[i];
        clv_headings words = clv_headings_parse(line->text, true);
        const bool is_heading =
            words.is_of_units ||
            (words.count > 0 && strcmp(words.columns[0].name, table->columns[0].name) == 0);
        clv_headings_free(&words);
        if (!clv_line_is_comment(line->text) && !is_heading)
            clv_fail("%s: line %zu: '%.60s' is not a row of numbers; correct it, or put '#' first",
                     table->file, line->number, line->text);
    }
}

static bool is_missing(const char *field)
{
    field += field[0] == '-';
    return !field[0] || strcasecmp(field, "nan") == 0;
}

/* A column of words, such as comments, is hidden. If a later row has a number there, the word was a
 * mistake. */
static void read_row(clv_text *text, clv_table *table, size_t first_line)
{
    if (!clv_text_has_columns(text, table->column_count))
        clv_text_fail(text,
                      "%zu columns, where the rows above have %zu; correct it, or put '#' first",
                      clv_text_field_count(text), table->column_count);
    double *cells = clv_table_add_row(table);
    for (size_t i = 0; i < table->column_count; i++) {
        clv_table_column *column = &table->columns[i];
        const bool has_none = is_missing(clv_text_field(text, i));
        if (table->rows == 1)
            column->is_hidden = !has_none && !clv_text_is_number(text, i);
        if (column->is_hidden && clv_text_is_number(text, i))
            clv_fail("%s: line %zu: column %zu is not a finite number, as it is on line %zu; "
                     "correct it",
                     table->file, first_line, i + 1, clv_text_line_number(text));
        cells[i] = has_none || column->is_hidden ? NAN : clv_text_real(text, i);
        if (column->is_hidden)
            clv_table_set_word(table, i, clv_text_field(text, i));
    }
}

/* A line that starts with words passes for a title. It is a row if at least half of it is numbers,
 * and it has the columns of the heading just above it, or else those of a table with words. */
static bool is_row_with_words(clv_text *text, const clv_preamble *above, const clv_table *table)
{
    if (clv_text_is_comment(text) || !clv_text_is_heading(text))
        return false;
    clv_headings heading = {0};
    const bool fits =
        (above->count > 0 && clv_preamble_heading(above, above->count - 1, text, &heading)) ||
        (table->words && clv_text_has_columns(text, table->column_count));
    clv_headings_free(&heading);
    const size_t count = fits ? clv_text_field_count(text) : 0;
    size_t numbers = 0;
    for (size_t i = 0; i < count; i++)
        numbers += clv_text_is_number(text, i);
    return numbers >= 2 && 2 * numbers >= count;
}

/* The lines before the next row. */
static clv_preamble read_preamble(clv_text *text, const clv_table *table)
{
    clv_preamble above = {.file = clv_text_name(text)};
    while (clv_text_next_with_comments(text)) {
        const bool is_row = is_row_with_words(text, &above, table);
        clv_text_unread(text);
        if (is_row || !clv_text_next_heading(text))
            break;
        clv_preamble_add(&above, text);
    }
    return above;
}

static void finish_table(clv_table_file *file, clv_table table)
{
    clv_table_assign_errors(&table);
    clv_table_file_add(file, table);
}

void clv_read_plain_tables(clv_table_file *file, const char *content)
{
    clv_text *text = clv_text_open_memory(file->name, content, strlen(content));
    clv_table table = {0};
    size_t first_line = 0;
    for (bool has_row = true; has_row;) {
        clv_preamble above = read_preamble(text, &table);
        has_row = clv_text_next(text);
        if (has_row && (table.rows == 0 || starts_another_table(&table, &above, text))) {
            if (table.rows > 0)
                finish_table(file, table);
            table = start_table(file->name, &above, text);
            first_line = clv_text_line_number(text);
        } else if (table.rows > 0) {
            refuse_stray_text(&table, &above);
        }
        if (has_row)
            read_row(text, &table, first_line);
        clv_preamble_free(&above);
    }
    if (table.rows > 0)
        finish_table(file, table);
    clv_text_close(text);
}
