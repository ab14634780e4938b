#include "plot/data/measurements.h"

#include "base/memory.h"
#include "plot/curves.h"
#include "plot/data/centrality.h"
#include "plot/data/column_checks.h"
#include "plot/name_list.h"
#include "plot/table/errors.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SETS = 14 };

/* One table on its way into the panel. */
typedef struct {
    clv_panel *panel;
    clv_table *table;
    const clv_hepdata_block *block; /* null unless it is HEPData's */
    const clv_name_list *names;     /* of --data-columns; may be empty */
} drawing;

/* HEPData says which columns are axes, so a lone one needs no familiar name. */
static clv_abscissa choose_abscissa(const drawing *work)
{
    const char *name = work->names->count > 0 ? work->names->words[0] : work->panel->x.family;
    if (work->names->count > 0 || clv_table_has_abscissa(work->table, name))
        return clv_abscissa_named(work->table, name, "data-columns");
    const clv_abscissa usual = clv_abscissa_default(work->table);
    const bool both_count_rows = strcmp(name, usual.name) == 0; /* as tables of one yield do */
    if (!both_count_rows && (!work->block || work->block->axis_count != 1))
        clv_fail("%s: no column is named like the horizontal axis, %s; give --data-columns X,Y out "
                 "of %s",
                 work->table->file, name, clv_table_list_columns(work->table));
    return usual;
}

/* The column with the name of the panel's, or else the only value. */
static size_t default_value(const drawing *work, const clv_abscissa *x)
{
    const clv_table *table = work->table;
    const char *family = work->panel->y.family;
    size_t found =
        clv_table_find(table, strcmp(family, "invariant_eta") ? family : "invariant", "");
    if (found != CLV_NO_COLUMN)
        return found;
    size_t values = 0;
    for (size_t column = 0; column < table->column_count; column++)
        if (clv_column_is_value(table, x, column) && values++ == 0)
            found = column;
    if (values != 1)
        clv_fail("%s: cannot tell which column to draw; give --data-columns X,Y out of %s",
                 table->file, clv_table_list_columns(table));
    return found;
}

static size_t choose_value(const drawing *work, const clv_abscissa *x)
{
    if (work->names->count == 0)
        return default_value(work, x);
    const size_t value = clv_table_require(work->table, work->names->words[1], "data-columns");
    if (work->block && !clv_column_is_value(work->table, x, value)) {
        char *columns = clv_table_list_columns(work->table);
        clv_warn(
            "%s: --data-columns draws '%s', but the measured value is '%s'; the columns are %s",
            work->table->file, work->table->columns[value].name, work->block->header.name, columns);
        free(columns);
    }
    if (work->names->count > 2)
        clv_table_name_errors(work->table, value, work->names->words + 2, work->names->count - 2);
    return value;
}

/* In a plain table the columns before x tell sets of points apart. In HEPData the other axes do,
 * but not the one whose edges are x. */
static void mark_keys(const drawing *work, const clv_abscissa *x)
{
    clv_table_column *columns = work->table->columns;
    for (size_t i = 0; x->low != CLV_NO_COLUMN && i < work->table->column_count; i++)
        if (!work->block)
            columns[i].is_key = i < x->low && !columns[i].is_error && !columns[i].is_hidden;
        else if (columns[x->low].is_hidden &&
                 strncmp(columns[i].name, columns[x->low].name, strlen(columns[i].name)) == 0)
            columns[i].is_key = false;
}

static void draw_table(const drawing *work, const char *title)
{
    clv_panel *panel = work->panel;
    clv_table *table = work->table;
    const clv_abscissa x = choose_abscissa(work);
    mark_keys(work, &x);
    clv_table_add_word_keys(table, &x);
    const size_t value = choose_value(work, &x);
    table->columns[value].is_key = false;
    clv_warn_of_unused_columns(table, &x);
    if (work->names->count <= 2) /* otherwise the user has listed the errors */
        clv_warn_of_unclear_errors(table, &x, value);

    const clv_table_column *y = &table->columns[value];
    const double x_factor =
        clv_factor_to_axis(table, x.name, clv_abscissa_unit(table, &x), &panel->x);
    const double y_factor = clv_factor_to_axis(table, y->name, y->unit, &panel->y);
    const size_t first = panel->curve_count;
    clv_add_curves(panel, table, &x, value, title);
    for (clv_curve *curve = panel->curves + first; curve < panel->curves + panel->curve_count;
         curve++) {
        curve->is_measurement = true;
        for (clv_point *p = curve->points; p < curve->points + curve->count; p++)
            *p = (clv_point){x_factor * p->x,     y_factor * p->y, y_factor * p->below,
                             y_factor * p->above, p->has_error,    x_factor * p->width};
    }
}

static bool has_quantity(const clv_table *table, const char *name)
{
    return clv_table_find(table, name, "") != CLV_NO_COLUMN;
}

static bool any_has_quantity(const clv_table_file *file, const char *name)
{
    for (size_t i = 0; i < file->count; i++)
        if (has_quantity(&file->tables[i], name))
            return true;
    return false;
}

/* Those of --data-block; or else those with a column of that name, if there are any; or all. */
static bool *choose_tables(const clv_table_file *file, const clv_list *numbers, const char *name)
{
    bool *is_chosen = clv_allocate(file->count, sizeof *is_chosen);
    for (size_t i = 0; i < numbers->count; i++) {
        const double number = numbers->values[i];
        if (number != floor(number) || number > (double)file->count)
            clv_fail("%s: no block %g; give --data-block numbers from 1 to %zu", file->name, number,
                     file->count);
        is_chosen[(size_t)number - 1] = true;
    }
    for (size_t i = 0; numbers->count == 0 && i < file->count; i++)
        is_chosen[i] = !any_has_quantity(file, name) || has_quantity(&file->tables[i], name);
    return is_chosen;
}

/* The cuts of a measurement cannot be compared with those of the curves, so the user sees them. */
static void describe_blocks(const clv_table_file *file, const bool *is_chosen, bool shows_all)
{
    for (size_t i = 0; i < file->published.count; i++) {
        const clv_hepdata_block *block = &file->published.blocks[i];
        if (is_chosen[i] || shows_all)
            clv_note("%s: block %zu%s: %s%s%s", file->name, i + 1,
                     is_chosen[i] ? "" : " (not drawn)", block->header.name,
                     block->qualifiers[0] ? "; " : "", block->qualifiers);
    }
    if (shows_all && file->count > 1)
        clv_note("%s: --data-block chooses among its %zu blocks", file->name, file->count);
}

void clv_draw_measurements(clv_panel *panel, clv_table_file *file, const clv_overlay *overlay)
{
    clv_name_list names = clv_name_list_split(overlay->columns ? overlay->columns : "", ", ");
    const bool is_named = names.count > 0 && any_has_quantity(file, names.words[1]);
    bool *is_chosen =
        choose_tables(file, &overlay->blocks, is_named ? names.words[1] : panel->y.family);
    describe_blocks(file, is_chosen, overlay->blocks.count == 0);
    const char *label = overlay->label ? overlay->label : "data";
    const size_t first = panel->curve_count;
    for (size_t i = 0; i < file->count; i++) {
        if (!is_chosen[i])
            continue;
        const drawing work = {panel, &file->tables[i],
                              file->published.count > 0 ? &file->published.blocks[i] : NULL,
                              &names};
        if (overlay->where)
            clv_table_select(work.table, overlay->where, "data-where");
        char *title = clv_join_texts(clv_format("%s", label), work.block || file->count == 1
                                                                  ? clv_table_file_title(file, i)
                                                                  : clv_format("block %zu", i + 1));
        draw_table(&work, title);
        free(title);
        if (!overlay->matches_centrality && panel->curve_count - first > MOST_SETS)
            clv_fail("%s: %zu sets of points, such as '%s', are over the limit of %d; choose some "
                     "with --data-block, or with --data-where by the columns %s",
                     file->name, panel->curve_count - first, panel->curves[first].title, MOST_SETS,
                     clv_table_list_columns(work.table));
    }
    if (overlay->matches_centrality && !clv_match_centralities(panel, file->name, label) &&
        panel->curve_count > 2)
        clv_fail("%s: the curves and the measurements cannot be paired by centrality, since not "
                 "all are of one class with the columns cent_lo and cent_hi; choose one curve with "
                 "--where, and one set with --data-where or --data-block",
                 file->name);
    free(is_chosen);
    clv_name_list_free(&names);
}
