/* From tables to the curves of a figure. */
#ifndef CLV_PLOT_CURVES_H
#define CLV_PLOT_CURVES_H

#include "plot/figure.h"
#include "plot/table.h"

/* `columns` lists panels between commas, and the columns of one between plus signs. It and
 * `against` may be null for what the table suggests, and `name`, for the legend, may be empty. */
void clv_draw_table(clv_figure *figure, const clv_table *table, const char *columns,
                    const char *against, const char *name);

/* `columns` is X,Y and perhaps errors, or null to go by the axes of the panel. */
void clv_draw_measurements(clv_panel *panel, const clv_table *table, const char *columns,
                           const char *name);

#endif
