#include "plot/table/columns.h"

#include "base/hash.h"
#include "base/memory.h"
#include "plot/table/errors.h"
#include "text/heading.h"

#include <stdlib.h>
#include <string.h>

static bool is_named_as_key(const clv_table *table, size_t column)
{
    return !table->columns[column].is_hidden &&
           clv_name_is_among(table->columns[column].name, "cent_lo cent_hi event", true);
}

static clv_abscissa middle_of(const clv_table *table, const char *name)
{
    const size_t low = clv_table_find(table, name, "_lo"),
                 high = clv_table_find(table, name, "_hi");
    if (low == CLV_NO_COLUMN || high == CLV_NO_COLUMN)
        return (clv_abscissa){"row", CLV_NO_COLUMN, CLV_NO_COLUMN};
    return (clv_abscissa){name, low, high};
}

static clv_abscissa abscissa_at(const clv_table *table, size_t column)
{
    return (clv_abscissa){table->columns[column].name, column, column};
}

bool clv_table_has_abscissa(const clv_table *table, const char *name)
{
    return middle_of(table, name).low != CLV_NO_COLUMN ||
           clv_table_choose(table, name) != CLV_NO_COLUMN;
}

clv_abscissa clv_abscissa_named(const clv_table *table, const char *name, const char *option)
{
    const clv_abscissa middle = middle_of(table, name);
    if (middle.low != CLV_NO_COLUMN && clv_table_find(table, name, "") == CLV_NO_COLUMN)
        return middle;
    return abscissa_at(table, clv_table_require(table, name, option));
}

clv_abscissa clv_abscissa_default(const clv_table *table)
{
    for (size_t column = 0; column < table->column_count; column++)
        if (table->columns[column].is_key) /* HEPData's first independent variable */
            return abscissa_at(table, column);
    size_t column = 0;
    while (column < table->column_count &&
           (is_named_as_key(table, column) || table->columns[column].has_words))
        column++;
    if (column + 1 >= table->column_count ||
        (clv_table_has_errors(table, column) &&
         !clv_name_is_among(table->columns[column].name, "x pt eta", true)))
        return middle_of(table, "cent");
    return abscissa_at(table, column);
}

const char *clv_abscissa_unit(const clv_table *table, const clv_abscissa *x)
{
    return x->low == CLV_NO_COLUMN ? NULL : table->columns[x->low].unit;
}

bool clv_column_is_key(const clv_table *table, const clv_abscissa *x, size_t column)
{
    return column != x->low && column != x->high &&
           (table->columns[column].is_key || is_named_as_key(table, column));
}

static int compare_hashes(const void *first, const void *second)
{
    const uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

/* Whether a third of the rows or more repeat another in these columns; fewer may do so by chance.
 */
static bool rows_repeat(const clv_table *table, const size_t *columns, size_t count)
{
    uint64_t *hashes = clv_allocate(table->rows, sizeof *hashes);
    for (size_t row = 0; row < table->rows; row++) {
        hashes[row] = CLV_HASH_START;
        for (size_t i = 0; i < count; i++) {
            const double cell = clv_table_cell(table, row, columns[i]);
            const char *word = clv_table_word(table, row, columns[i]);
            hashes[row] = clv_hash(clv_hash(hashes[row], &cell, sizeof cell), word, strlen(word));
        }
    }
    qsort(hashes, table->rows, sizeof *hashes, compare_hashes);
    size_t repeats = 0;
    for (size_t row = 1; row < table->rows; row++)
        repeats += hashes[row] == hashes[row - 1];
    free(hashes);
    return 3 * repeats >= table->rows;
}

static bool curves_repeat_x(const clv_table *table, const clv_abscissa *x)
{
    size_t *columns = clv_allocate(table->column_count, sizeof *columns), count = 0;
    for (size_t i = 0; i < table->column_count; i++)
        if (i == x->low || i == x->high || clv_column_is_key(table, x, i))
            columns[count++] = i;
    const bool repeats = rows_repeat(table, columns, count);
    free(columns);
    return repeats;
}

void clv_table_add_word_keys(clv_table *table, const clv_abscissa *x)
{
    if (!table->words || !curves_repeat_x(table, x))
        return;
    for (size_t i = 0; i + 1 < table->column_count; i++)
        table->columns[i].is_key |= table->columns[i].has_words;
}

void clv_table_add_keys(clv_table *table, const clv_abscissa *x)
{
    const size_t usual_axis = clv_abscissa_default(table).low;
    for (size_t i = 0; i < table->column_count; i++)
        if ((i == usual_axis || i < x->low) && clv_column_is_value(table, x, i) &&
            !clv_table_has_errors(table, i) && curves_repeat_x(table, x))
            table->columns[i].is_key = true;
}

bool clv_column_is_value(const clv_table *table, const clv_abscissa *x, size_t column)
{
    return column != x->low && column != x->high && !clv_column_is_key(table, x, column) &&
           !table->columns[column].is_error && !table->columns[column].is_hidden;
}

static double bin_width(const clv_table *table, size_t row, const clv_abscissa *x)
{
    const clv_abscissa edges = middle_of(table, x->name);
    return edges.low == CLV_NO_COLUMN
               ? 0
               : clv_table_cell(table, row, edges.high) - clv_table_cell(table, row, edges.low);
}

clv_point clv_table_point(const clv_table *table, size_t row, const clv_abscissa *x, size_t value)
{
    const double position = x->low == CLV_NO_COLUMN ? (double)row + 1
                                                    : clv_table_cell(table, row, x->low) / 2 +
                                                          clv_table_cell(table, row, x->high) / 2;
    return (clv_point){position,
                       clv_table_cell(table, row, value),
                       clv_table_error(table, row, value, CLV_BELOW),
                       clv_table_error(table, row, value, CLV_ABOVE),
                       clv_table_knows_error(table, row, value),
                       bin_width(table, row, x)};
}
