#include "plot/curves.h"

#include "base/memory.h"
#include "plot/columns.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MEASURED_CURVES = 14 };

/* Frees both, either of which may be empty. */
static char *join(char *first, char *second)
{
    char *both = clv_format("%s%s%s", first, *first && *second ? ", " : "", second);
    free(first);
    free(second);
    return both;
}

static bool varies(const clv_table *table, size_t column)
{
    for (size_t row = 1; row < table->rows; row++)
        if (clv_table_cell(table, row, column) != clv_table_cell(table, 0, column))
            return true;
    return false;
}

typedef struct {
    size_t *columns, count;
    size_t cent_lo, cent_hi; /* CLV_NO_COLUMN unless both are keys */
} key_columns;

/* A centrality is worth naming even if there is only one. */
static key_columns find_keys(const clv_table *table, const clv_abscissa *x)
{
    key_columns keys = {clv_allocate(table->columns, sizeof(size_t)), 0,
                        clv_table_find(table, "", "cent", "_lo"),
                        clv_table_find(table, "", "cent", "_hi")};
    if (keys.cent_lo == CLV_NO_COLUMN || keys.cent_hi == CLV_NO_COLUMN ||
        !clv_column_is_key(table, x, keys.cent_lo) || !clv_column_is_key(table, x, keys.cent_hi))
        keys.cent_lo = keys.cent_hi = CLV_NO_COLUMN;
    for (size_t i = 0; i < table->columns; i++)
        if (i != keys.cent_lo && i != keys.cent_hi && clv_column_is_key(table, x, i) &&
            varies(table, i))
            keys.columns[keys.count++] = i;
    return keys;
}

static char *describe_keys(const clv_table *table, const key_columns *keys, size_t row)
{
    char *text = keys->cent_lo == CLV_NO_COLUMN
                     ? clv_format("%s", "")
                     : clv_format("%g-%g %%", clv_table_cell(table, row, keys->cent_lo),
                                  clv_table_cell(table, row, keys->cent_hi));
    for (size_t i = 0; i < keys->count; i++)
        text = join(text, clv_format("%s %.15g", table->names.words[keys->columns[i]],
                                     clv_table_cell(table, row, keys->columns[i])));
    return text;
}

/* Among the curves from `first` on, or a new one. Takes over the title. */
static clv_curve *curve_titled(clv_panel *panel, size_t first, char *title)
{
    for (size_t i = panel->curve_count; i-- > first;)
        if (strcmp(panel->curves[i].title, title) == 0) {
            free(title);
            return &panel->curves[i];
        }
    return clv_panel_add_curve(panel, title);
}

/* One for each combination of keys. */
static void add_curves(clv_panel *panel, const clv_table *table, const clv_abscissa *x,
                       const clv_ordinate *y, const char *name)
{
    const size_t first = panel->curve_count;
    const key_columns keys = find_keys(table, x);
    for (size_t row = 0; row < table->rows; row++) {
        const clv_point point = clv_table_point(table, row, x, y);
        char *title = join(clv_format("%s", name), describe_keys(table, &keys, row));
        clv_curve *curve = curve_titled(panel, first, title);
        if (isfinite(point.x) && isfinite(point.y))
            clv_curve_add(curve, point);
    }
    free(keys.columns);
}

static void draw_column(clv_figure *figure, const clv_table *table, const clv_abscissa *x,
                        size_t column, const char *group, const char *name)
{
    const char *own = table->names.words[column];
    const char *x_unit = x->low == CLV_NO_COLUMN ? NULL : clv_table_unit(table, x->low);
    clv_panel *panel =
        clv_figure_panel_for(figure, clv_label_create(x->name, x_unit),
                             clv_label_create(group ? group : own, clv_table_unit(table, column)));
    const bool shares_panel = strcmp(panel->y.family, own) != 0;
    char *title = join(clv_format("%s", name), clv_format("%s", shares_panel ? own : ""));
    const clv_ordinate y = clv_ordinate_of(table, column);
    add_curves(panel, table, x, &y, title);
    free(title);
}

static void draw_group(clv_figure *figure, const clv_table *table, const clv_abscissa *x,
                       const char *group, const char *name)
{
    clv_name_list members = clv_name_list_split(group, "+");
    for (size_t i = 0; i < members.count; i++)
        draw_column(figure, table, x, clv_table_require(table, members.words[i], "columns"),
                    members.count > 1 ? group : NULL, name);
    clv_name_list_free(&members);
}

void clv_draw_table(clv_figure *figure, const clv_table *table, const char *columns,
                    const char *against, const char *name)
{
    const clv_abscissa x =
        against ? clv_abscissa_named(table, against, "against") : clv_abscissa_default(table);
    clv_name_list groups = clv_name_list_split(columns ? columns : "", ", ");
    for (size_t i = 0; i < groups.count; i++)
        draw_group(figure, table, &x, groups.words[i], name);
    for (size_t column = 0; !columns && column < table->columns; column++)
        if (clv_column_is_value(table, &x, column))
            draw_column(figure, table, &x, column, NULL, name);
    clv_name_list_free(&groups);
}

/* The column with the name of the panel's, or else the only value. */
static size_t measured_column(const clv_panel *panel, const clv_table *table, const clv_abscissa *x)
{
    size_t found = clv_table_find(table, "", panel->y.family, ""), values = 0;
    if (found != CLV_NO_COLUMN)
        return found;
    for (size_t column = 0; column < table->columns; column++)
        if (clv_column_is_value(table, x, column) && values++ == 0)
            found = column;
    if (values != 1)
        clv_fail("%s: cannot tell which column to draw; give --data-columns X,Y out of %s",
                 table->file, clv_join_names((const char *const *)table->names.words));
    return found;
}

static clv_ordinate named_ordinate(const clv_table *table, const clv_name_list *names)
{
    clv_ordinate y =
        clv_ordinate_of(table, clv_table_require(table, names->words[1], "data-columns"));
    if (names->count > 2)
        y.error_count = 0;
    for (size_t i = 2; i < names->count && y.error_count < CLV_MOST_ERROR_COLUMNS; i++) {
        y.below[y.error_count] = clv_table_require(table, names->words[i], "data-columns");
        y.above[y.error_count] = y.below[y.error_count];
        y.error_count++;
    }
    return y;
}

void clv_draw_measurements(clv_panel *panel, const clv_table *table, const char *columns,
                           const char *name)
{
    clv_name_list names = clv_name_list_split(columns ? columns : panel->x.family, ", ");
    clv_abscissa x = clv_abscissa_named(table, names.words[0], "data-columns");
    x.has_keys_before = true;
    const clv_ordinate y = names.count > 1
                               ? named_ordinate(table, &names)
                               : clv_ordinate_of(table, measured_column(panel, table, &x));
    const size_t first = panel->curve_count;
    add_curves(panel, table, &x, &y, name);
    if (panel->curve_count - first > MOST_MEASURED_CURVES)
        clv_fail("%s: %zu sets of points, such as '%s', are over the limit of %d; choose some with "
                 "--data-where, by the columns %s",
                 table->file, panel->curve_count - first, panel->curves[first].title,
                 MOST_MEASURED_CURVES, clv_join_names((const char *const *)table->names.words));
    for (size_t i = first; i < panel->curve_count; i++)
        panel->curves[i].is_measurement = true;
    clv_name_list_free(&names);
}
