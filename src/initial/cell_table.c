/* A table with one row for each cell of a regular grid, and named columns. */
#include "initial/gridded_readers.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SEPARATORS "# \t,;\""

/* The coordinates come first, in the order of clv_axis, and the extras in theirs. */
enum { ENERGY = CLV_AXES, ENTROPY, TAU, FIRST_EXTRA, KNOWN = FIRST_EXTRA + CLV_EXTRAS };
static const char *const known_names[KNOWN] = {
    "x",    "y",    "eta",    "e",    "s",      "tau",      "ux", "uy", "ueta",
    "pixx", "pixy", "pixeta", "piyy", "piyeta", "pietaeta", "Pi", "nB"};

/* These follow from the others, or say nothing about the fluid. */
static const char *const skipped_names[] = {"-",        "event",  "T",      "P",       "utau",
                                            "pitautau", "pitaux", "pitauy", "pitaueta"};

typedef struct {
    size_t width;          /* columns in a row */
    size_t place[KNOWN];   /* counted from 1; 0 if absent */
    const char *bad_name;  /* the first that is unknown or repeated, up to a separator */
    double *values[KNOWN]; /* one for each row */
    size_t *lines;
    size_t rows, capacity;
} table;

static size_t find_name(const char *word, size_t length, const char *const *names, size_t count)
{
    size_t i = 0;
    while (i < count && !(strlen(names[i]) == length && strncasecmp(word, names[i], length) == 0))
        i++;
    return i;
}

static table parse_names(const char *line)
{
    table result = {0};
    while (*(line += strspn(line, SEPARATORS))) {
        const size_t length = strcspn(line, SEPARATORS);
        const size_t known = find_name(line, length, known_names, KNOWN);
        const size_t skips = CLV_COUNT(skipped_names);
        result.width++;
        if (known < KNOWN && !result.place[known])
            result.place[known] = result.width;
        else if (!result.bad_name && find_name(line, length, skipped_names, skips) == skips)
            result.bad_name = line;
        line += length;
    }
    return result;
}

bool clv_names_columns(const char *line)
{
    const table names = parse_names(line);
    const size_t first = names.place[CLV_X];
    /* A sentence that mentions x and y does not have them side by side. */
    return first && (names.place[CLV_Y] == first + 1 ||
                     (names.place[CLV_Y] && (names.place[CLV_Y] + 1 == first || !names.bad_name)));
}

static void check_names(const clv_text *text, const table *cells)
{
    if (cells->bad_name)
        clv_fail("%s: the column name '%.*s' is unknown or repeated; name the columns with "
                 "--columns as in clv-init(1), with - for one to skip",
                 clv_text_name(text), (int)strcspn(cells->bad_name, SEPARATORS), cells->bad_name);
    if (!cells->place[CLV_X] || !cells->place[CLV_Y] ||
        !(cells->place[ENERGY] || cells->place[ENTROPY]))
        clv_fail("%s: a table needs the columns x, y, and e or s; name them with --columns",
                 clv_text_name(text));
}

static void read_row(clv_text *text, table *cells)
{
    if (clv_text_field_count(text) != cells->width)
        clv_text_fail(text, "%zu columns where %zu are expected; correct the line",
                      clv_text_field_count(text), cells->width);
    for (size_t i = 0; i < KNOWN; i++) {
        if (!cells->place[i])
            continue;
        const size_t field = cells->place[i] - 1;
        const double value = i == ENERGY || i == ENTROPY ? clv_read_density(text, field)
                                                         : clv_text_real(text, field);
        if (fabs(value) > 1e12)
            clv_text_fail(text, "column %zu: %g is over the limit of 1e12; check the units",
                          field + 1, value);
        size_t capacity = cells->capacity;
        cells->values[i] = clv_reserve(cells->values[i], &capacity, cells->rows + 1, sizeof value);
        cells->values[i][cells->rows] = value;
    }
    const double *tau = cells->values[TAU];
    if (tau && (tau[cells->rows] != tau[0] || tau[0] <= 0))
        clv_text_fail(text, "tau is %g; it must be positive and the same in every row",
                      tau[cells->rows]);
    cells->lines = clv_reserve(cells->lines, &cells->capacity, cells->rows + 1, sizeof(size_t));
    cells->lines[cells->rows++] = clv_text_line_number(text);
}

/* The size and step of an axis follow from its ends and the value nearest to the lower one. */
static void find_axis(const clv_text *text, const table *cells, clv_axis axis, clv_gridded *state)
{
    const double *values = cells->values[axis];
    double low = values ? values[0] : 0, high = low;
    for (size_t row = 0; values && row < cells->rows; row++) {
        low = fmin(low, values[row]);
        high = fmax(high, values[row]);
    }
    double gap = high - low;
    for (size_t row = 0; values && row < cells->rows; row++)
        if (values[row] - low > 1e-6 * (high - low))
            gap = fmin(gap, values[row] - low);
    /* Rounded coordinates make that gap too rough to divide by, so count the rows at the end. */
    size_t in_layer = 0;
    for (size_t row = 0; row < cells->rows; row++)
        in_layer += !values || values[row] - low <= gap / 2;
    const double size = round((double)cells->rows / (double)in_layer);
    if (size > CLV_LONGEST_AXIS || (size < 2 && (axis != CLV_ETA || gap > 0)))
        clv_fail("%s: the values of %s do not form a regular grid of 2 to %d cells; give one row "
                 "for each cell",
                 clv_text_name(text), known_names[axis], CLV_LONGEST_AXIS);
    state->density.grid.size[axis] = (int32_t)size;
    state->density.grid.step[axis] = size > 1 ? (high - low) / (size - 1) : 1;
    state->centre[axis] = size > 1 ? (low + high) / 2 : 0;
}

static size_t cell_of_row(const clv_text *text, const table *cells, size_t row,
                          const clv_gridded *state)
{
    const clv_grid *grid = &state->density.grid;
    size_t cell = 0;
    for (int axis = CLV_ETA; axis >= CLV_X; axis--) {
        if (grid->size[axis] == 1)
            continue;
        const double value = cells->values[axis][row];
        const double index =
            (value - state->centre[axis]) / grid->step[axis] + 0.5 * (grid->size[axis] - 1);
        if (fabs(index - round(index)) > 0.1)
            clv_fail("%s: line %zu: %s = %g is not on a regular grid of step %g; correct it",
                     clv_text_name(text), cells->lines[row], known_names[axis], value,
                     grid->step[axis]);
        cell = cell * (size_t)grid->size[axis] + (size_t)lround(index);
    }
    return cell;
}

/* For each cell, its row plus 1. */
static size_t *match_rows(const clv_text *text, const table *cells, const clv_gridded *state)
{
    const int32_t *size = state->density.grid.size;
    if (clv_grid_cells(&state->density.grid) != cells->rows)
        clv_fail("%s: %zu rows do not fill a grid of %d x %d x %d cells; give one row for each "
                 "cell, and one event in each file",
                 clv_text_name(text), cells->rows, size[CLV_X], size[CLV_Y], size[CLV_ETA]);
    size_t *rows = clv_allocate(cells->rows, sizeof *rows);
    for (size_t row = 0; row < cells->rows; row++) {
        const size_t cell = cell_of_row(text, cells, row, state);
        if (rows[cell])
            clv_fail("%s: line %zu: the cell of line %zu comes again; give each cell once",
                     clv_text_name(text), cells->lines[row], cells->lines[rows[cell] - 1]);
        rows[cell] = row + 1;
    }
    return rows;
}

/* Null for a column that is absent. */
static double *in_grid_order(const table *cells, size_t column, const size_t *rows)
{
    if (!cells->values[column])
        return NULL;
    double *values = clv_allocate(cells->rows, sizeof *values);
    for (size_t cell = 0; cell < cells->rows; cell++)
        values[cell] = cells->values[column][rows[cell] - 1];
    return values;
}

void clv_read_cell_table(clv_text *text, const char *names, clv_gridded *state)
{
    table cells = parse_names(names);
    check_names(text, &cells);
    while (clv_text_next(text))
        read_row(text, &cells);
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
        find_axis(text, &cells, axis, state);
    if (cells.values[TAU])
        state->density.grid.tau = cells.values[TAU][0];

    size_t *rows = match_rows(text, &cells, state);
    state->quantity = cells.place[ENERGY] ? CLV_ENERGY : CLV_ENTROPY;
    state->density.values = in_grid_order(&cells, cells.place[ENERGY] ? ENERGY : ENTROPY, rows);
    for (size_t i = 0; i < CLV_EXTRAS; i++)
        state->extras[i] = in_grid_order(&cells, FIRST_EXTRA + i, rows);
    for (size_t i = 0; i < KNOWN; i++)
        free(cells.values[i]);
    free(cells.lines);
    free(rows);
}
