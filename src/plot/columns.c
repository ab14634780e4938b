#include "plot/columns.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* As in dndy_err or err_dndy, which belong to dndy. */
static const char *const own_errors[][2] = {
    {"", "_err"}, {"err_", ""}, {"stat_", ""}, {"sys_", ""}};

/* Below and above. These belong to the last value before them. */
static const char *const trailing_errors[][2] = {
    {"err", "err"}, {"stat", "stat"}, {"sys", "sys"}, {"err_down", "err_up"}};

static size_t find(const clv_table *table, const char *name)
{
    return clv_table_find(table, "", name, "");
}

static bool is_trailing_error(const clv_table *table, size_t column)
{
    const char *name = table->names.words[column];
    for (size_t i = 0; i < CLV_COUNT(trailing_errors); i++)
        if (strcasecmp(name, trailing_errors[i][0]) == 0 ||
            strcasecmp(name, trailing_errors[i][1]) == 0)
            return true;
    return false;
}

/* Only up to the next value, which may have errors of the same names. */
static size_t find_trailing_error(const clv_table *table, size_t value, const char *name)
{
    for (size_t i = value + 1; i < table->columns && is_trailing_error(table, i); i++)
        if (strcasecmp(table->names.words[i], name) == 0)
            return i;
    return CLV_NO_COLUMN;
}

static bool is_error(const clv_table *table, size_t column)
{
    const char *name = table->names.words[column];
    for (size_t i = 0; i < CLV_COUNT(own_errors); i++) {
        const char *prefix = own_errors[i][0], *suffix = own_errors[i][1];
        if (strlen(name) > strlen(suffix) && strncmp(name, prefix, strlen(prefix)) == 0 &&
            strcmp(name + strlen(name) - strlen(suffix), suffix) == 0)
            return true;
    }
    return is_trailing_error(table, column);
}

static bool is_named_as_key(const clv_table *table, size_t column)
{
    return column == find(table, "cent_lo") || column == find(table, "cent_hi") ||
           column == find(table, "event");
}

static void add_error(clv_ordinate *y, size_t below, size_t above)
{
    if (below == CLV_NO_COLUMN || above == CLV_NO_COLUMN)
        return;
    y->below[y->error_count] = below;
    y->above[y->error_count++] = above;
}

clv_ordinate clv_ordinate_of(const clv_table *table, size_t column)
{
    clv_ordinate y = {.value = column};
    for (size_t i = 0; i < CLV_COUNT(own_errors); i++) {
        const size_t error =
            clv_table_find(table, own_errors[i][0], table->names.words[column], own_errors[i][1]);
        add_error(&y, error, error);
    }
    if (y.error_count == 0)
        for (size_t i = 0; i < CLV_COUNT(trailing_errors); i++)
            add_error(&y, find_trailing_error(table, column, trailing_errors[i][0]),
                      find_trailing_error(table, column, trailing_errors[i][1]));
    return y;
}

static clv_abscissa middle_of(const clv_table *table, const char *name)
{
    const size_t low = clv_table_find(table, "", name, "_lo");
    const size_t high = clv_table_find(table, "", name, "_hi");
    if (low == CLV_NO_COLUMN || high == CLV_NO_COLUMN)
        return (clv_abscissa){"row", CLV_NO_COLUMN, CLV_NO_COLUMN, false};
    return (clv_abscissa){name, low, high, false};
}

clv_abscissa clv_abscissa_named(const clv_table *table, const char *name, const char *option)
{
    const clv_abscissa middle = middle_of(table, name);
    if (middle.low != CLV_NO_COLUMN && find(table, name) == CLV_NO_COLUMN)
        return middle;
    const size_t column = clv_table_require(table, name, option);
    return (clv_abscissa){table->names.words[column], column, column, false};
}

clv_abscissa clv_abscissa_default(const clv_table *table)
{
    size_t column = 0;
    while (column < table->columns && is_named_as_key(table, column))
        column++;
    if (column + 1 >= table->columns || clv_ordinate_of(table, column).error_count > 0)
        return middle_of(table, "cent");
    return (clv_abscissa){table->names.words[column], column, column, false};
}

bool clv_column_is_key(const clv_table *table, const clv_abscissa *x, size_t column)
{
    if (column == x->low || column == x->high)
        return false;
    return is_named_as_key(table, column) || (x->has_keys_before && column < x->low);
}

bool clv_column_is_value(const clv_table *table, const clv_abscissa *x, size_t column)
{
    return column != x->low && column != x->high && !clv_column_is_key(table, x, column) &&
           !is_error(table, column);
}

/* An error that is NAN is drawn as none. */
static double in_quadrature(const clv_table *table, size_t row, const size_t *columns, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum = hypot(sum, clv_table_cell(table, row, columns[i]));
    return isfinite(sum) ? sum : 0;
}

clv_point clv_table_point(const clv_table *table, size_t row, const clv_abscissa *x,
                          const clv_ordinate *y)
{
    const double position = x->low == CLV_NO_COLUMN ? (double)row + 1
                                                    : clv_table_cell(table, row, x->low) / 2 +
                                                          clv_table_cell(table, row, x->high) / 2;
    return (clv_point){position, clv_table_cell(table, row, y->value),
                       in_quadrature(table, row, y->below, y->error_count),
                       in_quadrature(table, row, y->above, y->error_count)};
}
