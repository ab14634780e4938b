/* What the columns of a table mean, going by their names and order. */
#ifndef CLV_PLOT_TABLE_COLUMNS_H
#define CLV_PLOT_TABLE_COLUMNS_H

#include "plot/figure.h"
#include "plot/table/table.h"

/* The middle of two columns NAME_lo and NAME_hi, or one column as both. With neither, the number
 * of the row. */
typedef struct {
    const char *name;
    size_t low, high;
} clv_abscissa;

bool clv_table_has_abscissa(const clv_table *table, const char *name);

/* An unknown name is an error. */
clv_abscissa clv_abscissa_named(const clv_table *table, const char *name, const char *option);

/* The first column that is not a centrality or an event, unless that is a measured value. */
clv_abscissa clv_abscissa_default(const clv_table *table);

/* Null if it is not known. */
const char *clv_abscissa_unit(const clv_table *table, const clv_abscissa *x);

/* Keys tell curves apart: centralities, events, and the columns that are marked as keys. */
bool clv_column_is_key(const clv_table *table, const clv_abscissa *x, size_t column);

/* Makes keys of the columns of words, if curves would otherwise pass each x several times. A last
 * column holds remarks, and is no key. */
void clv_table_add_word_keys(clv_table *table, const clv_abscissa *x);

/* For an axis other than the default one. Makes keys of the default axis and of the columns before
 * `x`, as far as curves would otherwise pass each x several times. */
void clv_table_add_keys(clv_table *table, const clv_abscissa *x);

/* Neither a key, nor the abscissa, nor an error, nor hidden. */
bool clv_column_is_value(const clv_table *table, const clv_abscissa *x, size_t column);

clv_point clv_table_point(const clv_table *table, size_t row, const clv_abscissa *x, size_t value);

#endif
