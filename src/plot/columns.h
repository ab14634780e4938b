/* What the columns of a table mean, going by their names and order. */
#ifndef CLV_PLOT_COLUMNS_H
#define CLV_PLOT_COLUMNS_H

#include "plot/figure.h"
#include "plot/table.h"

enum { CLV_MOST_ERROR_COLUMNS = 4 };

/* The middle of two columns NAME_lo and NAME_hi, or one column as both. With neither, the number
 * of the row. */
typedef struct {
    const char *name;
    size_t low, high;
    bool has_keys_before; /* as in tables of measurements */
} clv_abscissa;

/* The errors on each side are added in quadrature. */
typedef struct {
    size_t value;
    size_t below[CLV_MOST_ERROR_COLUMNS], above[CLV_MOST_ERROR_COLUMNS], error_count;
} clv_ordinate;

/* An unknown name is an error. */
clv_abscissa clv_abscissa_named(const clv_table *table, const char *name, const char *option);

/* The first column that is not a key, unless that is measured. */
clv_abscissa clv_abscissa_default(const clv_table *table);

/* With the errors that the names of the other columns suggest. */
clv_ordinate clv_ordinate_of(const clv_table *table, size_t column);

/* Keys tell curves apart: centralities, events, and perhaps the columns before the abscissa. */
bool clv_column_is_key(const clv_table *table, const clv_abscissa *x, size_t column);

/* Neither a key, nor the abscissa, nor an error. */
bool clv_column_is_value(const clv_table *table, const clv_abscissa *x, size_t column);

clv_point clv_table_point(const clv_table *table, size_t row, const clv_abscissa *x,
                          const clv_ordinate *y);

#endif
