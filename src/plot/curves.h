/* From tables to the curves of a figure. */
#ifndef CLV_PLOT_CURVES_H
#define CLV_PLOT_CURVES_H

#include "plot/table/columns.h"

/* `columns` lists panels between commas, and the columns of one between plus signs. It and
 * `against` may be null for what the table suggests, and `name`, for the legend, may be empty. */
void clv_draw_table(clv_figure *figure, clv_table *table, const char *columns, const char *against,
                    const char *name);

/* One curve of the column `value` for each combination of keys. */
void clv_add_curves(clv_panel *panel, const clv_table *table, const clv_abscissa *x, size_t value,
                    const char *name);

/* Names the columns of errors that no bar holds, and those of words that play no part. */
void clv_warn_of_unused_columns(const clv_table *table, const clv_abscissa *x);

#endif
