#include "plot/curves.h"

#include "base/memory.h"
#include "plot/name_list.h"
#include "plot/table/errors.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool varies(const clv_table *table, size_t column)
{
    for (size_t row = 1; row < table->rows; row++)
        if (table->columns[column].has_words
                ? strcmp(clv_table_word(table, row, column), clv_table_word(table, 0, column)) != 0
                : clv_table_cell(table, row, column) != clv_table_cell(table, 0, column))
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
    key_columns keys = {clv_allocate(table->column_count, sizeof(size_t)), 0,
                        clv_table_find(table, "cent", "_lo"), clv_table_find(table, "cent", "_hi")};
    if (keys.cent_lo == CLV_NO_COLUMN || keys.cent_hi == CLV_NO_COLUMN ||
        !clv_column_is_key(table, x, keys.cent_lo) || !clv_column_is_key(table, x, keys.cent_hi))
        keys.cent_lo = keys.cent_hi = CLV_NO_COLUMN;
    for (size_t i = 0; i < table->column_count; i++)
        if (i != keys.cent_lo && i != keys.cent_hi && clv_column_is_key(table, x, i) &&
            varies(table, i))
            keys.columns[keys.count++] = i;
    return keys;
}

/* The harmonic n = 2 of a column vn or cn is called v2 or c2. */
static char *describe_key(const clv_table *table, size_t key, size_t row, const char *value_name)
{
    const char *name = table->columns[key].name;
    if (table->columns[key].has_words)
        return clv_format("%s", clv_table_word(table, row, key));
    if (strcmp(name, "n") == 0 && strspn(value_name, "vc") == 1 && value_name[1] == 'n')
        return clv_format("%c%.15g", value_name[0], clv_table_cell(table, row, key));
    return clv_format("%s %.15g", name, clv_table_cell(table, row, key));
}

static char *describe_keys(const clv_table *table, const key_columns *keys, size_t row,
                           size_t value)
{
    char *text = keys->cent_lo == CLV_NO_COLUMN
                     ? clv_format("%s", "")
                     : clv_format("%g-%g %%", clv_table_cell(table, row, keys->cent_lo),
                                  clv_table_cell(table, row, keys->cent_hi));
    for (size_t i = 0; i < keys->count; i++)
        text = clv_join_texts(
            text, describe_key(table, keys->columns[i], row, table->columns[value].name));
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

/* A curve has a centrality class as long as all its rows have the same. */
static void update_class(clv_curve *curve, bool is_new, clv_range class_of_row)
{
    const bool is_same = clv_find_class(curve, 1, class_of_row) != NULL;
    curve->centrality = is_new || is_same ? class_of_row : (clv_range){NAN, NAN};
}

/* A bar without one of its parts would pass for the whole error. */
static void warn_of_missing_parts(const clv_table *table, size_t value)
{
    for (size_t row = 0; row < table->rows; row++)
        for (size_t i = 0; i < table->column_count; i++)
            if (table->columns[i].owner == value && isnan(clv_table_cell(table, row, i)) &&
                !isnan(clv_table_cell(table, row, value)) &&
                clv_table_error(table, row, value, CLV_ABOVE) > 0) {
                clv_warn("%s: row %zu has no %s, so the error of %s there holds only the others",
                         table->file, row + 1, table->columns[i].name, table->columns[value].name);
                return;
            }
}

void clv_add_curves(clv_panel *panel, const clv_table *table, const clv_abscissa *x, size_t value,
                    const char *name)
{
    const size_t first = panel->curve_count;
    const key_columns keys = find_keys(table, x);
    const size_t cent_lo = clv_table_find(table, "cent", "_lo");
    const size_t cent_hi = clv_table_find(table, "cent", "_hi");
    size_t unplaced = 0;
    for (size_t row = 0; row < table->rows; row++) {
        const clv_point point = clv_table_point(table, row, x, value);
        char *title =
            clv_join_texts(clv_format("%s", name), describe_keys(table, &keys, row, value));
        const size_t curves_before = panel->curve_count;
        clv_curve *curve = curve_titled(panel, first, title);
        if (cent_lo != CLV_NO_COLUMN && cent_hi != CLV_NO_COLUMN)
            update_class(curve, panel->curve_count > curves_before,
                         (clv_range){clv_table_cell(table, row, cent_lo),
                                     clv_table_cell(table, row, cent_hi)});
        if (isfinite(point.x) && isfinite(point.y))
            clv_curve_add(curve, point);
        unplaced += !isfinite(point.x) && isfinite(point.y);
    }
    free(keys.columns);
    if (unplaced > 0)
        clv_warn("%s: %zu values of %s have no finite %s, and are left out", table->file, unplaced,
                 table->columns[value].name, x->name);
    warn_of_missing_parts(table, value);
}

/* The columns of clv-flow keep their names when it cuts in eta and not in y. */
static const char *quantity_in(const clv_table *table, size_t column)
{
    static const char *const per_eta[][2] = {
        {"dndy", "dndeta"}, {"dndptdy", "dndptdeta"}, {"invariant", "invariant_eta"}};
    for (size_t i = 0; table->is_per_eta && i < CLV_COUNT(per_eta); i++)
        if (strcmp(table->columns[column].name, per_eta[i][0]) == 0)
            return per_eta[i][1];
    return table->columns[column].name;
}

static void draw_column(clv_figure *figure, const clv_table *table, const clv_abscissa *x,
                        size_t column, const char *group, const char *name)
{
    const char *own = quantity_in(table, column);
    clv_panel *panel =
        clv_figure_panel_for(figure, clv_label_create(x->name, clv_abscissa_unit(table, x)),
                             clv_label_create(group ? group : own, table->columns[column].unit));
    const bool shares_panel = strcmp(panel->y.family, own) != 0;
    char *title = clv_join_texts(clv_format("%s", name), clv_format("%s", shares_panel ? own : ""));
    clv_add_curves(panel, table, x, column, title);
    free(title);
}

/* Finds a column also by the quantity that it holds, such as dndeta for a dndy that is cut in eta,
 * since messages name panels so. */
static size_t require_column(const clv_table *table, const char *name)
{
    for (size_t column = 0; column < table->column_count; column++)
        if (strcmp(quantity_in(table, column), name) == 0)
            return column;
    return clv_table_require(table, name, "columns");
}

static void draw_group(clv_figure *figure, const clv_table *table, const clv_abscissa *x,
                       const char *group, const char *name)
{
    clv_name_list members = clv_name_list_split(group, "+");
    for (size_t i = 0; i < members.count; i++)
        draw_column(figure, table, x, require_column(table, members.words[i]),
                    members.count > 1 ? group : NULL, name);
    clv_name_list_free(&members);
}

void clv_warn_of_unused_columns(const clv_table *table, const clv_abscissa *x)
{
    char *unused = clv_format("%s", "");
    for (size_t i = 0; i < table->column_count; i++) {
        const clv_table_column *column = &table->columns[i];
        if (column->has_words && !column->is_selected && !column->is_key)
            clv_warn("%s: column %zu, %s, holds no numbers and is left out", table->file, i + 1,
                     column->name);
        if (column->is_error && i != x->low &&
            (column->owner == CLV_NO_COLUMN || !clv_column_is_value(table, x, column->owner)))
            unused = clv_join_texts(unused, clv_format("'%s'", column->name));
    }
    if (unused[0])
        clv_warn("%s: the error bars leave out %s; they hold no errors of the horizontal axis, no "
                 "parts of a total that is given, and with --data-columns only the errors named",
                 table->file, unused);
    free(unused);
}

void clv_draw_table(clv_figure *figure, clv_table *table, const char *columns, const char *against,
                    const char *name)
{
    const clv_abscissa x =
        against ? clv_abscissa_named(table, against, "against") : clv_abscissa_default(table);
    clv_table_add_word_keys(table, &x);
    if (against)
        clv_table_add_keys(table, &x);
    clv_warn_of_unused_columns(table, &x);
    clv_name_list groups = clv_name_list_split(columns ? columns : "", ", ");
    for (size_t i = 0; i < groups.count; i++)
        draw_group(figure, table, &x, groups.words[i], name);
    for (size_t column = 0; !columns && column < table->column_count; column++)
        if (clv_column_is_value(table, &x, column))
            draw_column(figure, table, &x, column, NULL, name);
    clv_name_list_free(&groups);
}
