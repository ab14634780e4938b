/* A square matrix of densities, centred on the origin, as TRENTo and superMC write it. */
#include "initial/gridded_readers.h"

#include "base/memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SQUARE_OR_TABLE                                                                            \
    "a matrix must be square and whole. A table needs --columns, or a line such as '# x y eta e' " \
    "above it; partons go to clv-init ampt"

double clv_read_density(clv_text *text, size_t index)
{
    const double value = clv_text_real(text, index);
    if (value < 0)
        clv_text_fail(text, "column %zu: a density of %g is negative; correct it", index + 1,
                      value);
    return value;
}

/* Returns the rows one after another, and their number in `side`. */
static double *read_rows(clv_text *text, size_t *side)
{
    double *values = NULL;
    size_t rows = 0, capacity = 0;
    for (; clv_text_next(text); rows++) {
        const size_t columns = clv_text_field_count(text);
        *side = rows == 0 ? columns : *side;
        if (columns != *side)
            clv_text_fail(text, "%zu columns, but the first row has %zu; " SQUARE_OR_TABLE, columns,
                          *side);
        if (columns < 2 || columns > CLV_LONGEST_AXIS)
            clv_text_fail(text, "%zu columns; a matrix needs 2 to %d", columns, CLV_LONGEST_AXIS);
        if (rows == columns)
            clv_text_fail(text, "more rows than the %zu columns; " SQUARE_OR_TABLE, columns);
        values = clv_reserve(values, &capacity, (rows + 1) * columns, sizeof *values);
        for (size_t i = 0; i < columns; i++)
            values[rows * columns + i] = clv_read_density(text, i);
    }
    if (rows < *side)
        clv_text_fail(text, "the file ends after %zu rows of %zu columns; " SQUARE_OR_TABLE, rows,
                      *side);
    return values;
}

static void transpose(double *values, size_t side)
{
    for (size_t row = 0; row < side; row++)
        for (size_t column = 0; column < row; column++) {
            const double value = values[row * side + column];
            values[row * side + column] = values[column * side + row];
            values[column * side + row] = value;
        }
}

/* Rounded to the five digits that the file's own rounding leaves, so that 0.2 is exactly 0.2. */
static double step_from_integral(const double *values, size_t count, double integral)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    if (!(sum > 0 && integral > 0))
        return NAN;
    char digits[32];
    snprintf(digits, sizeof digits, "%.4e", sqrt(integral / sum));
    return strtod(digits, NULL);
}

static double choose_step(const clv_text *text, double given, double from_header)
{
    if (isnan(given) && !(from_header >= 1e-4 && from_header <= 100))
        clv_fail("%s: the matrix does not say how large its cells are; give --step",
                 clv_text_name(text));
    if (fabs(given / from_header - 1) > 0.01)
        clv_warn("%s: --step is %g, but 'mult' in the header implies %g fm", clv_text_name(text),
                 given, from_header);
    return isnan(given) ? from_header : given;
}

void clv_read_matrix(clv_text *text, const clv_gridded_hints *hints, double integral,
                     clv_gridded *state)
{
    size_t side = 0;
    double *values = read_rows(text, &side);
    if (hints->rows_are_x)
        transpose(values, side);
    const double step =
        choose_step(text, hints->step, step_from_integral(values, side * side, integral));
    const double tau = state->density.grid.tau;
    state->density =
        (clv_profile){{tau, {(int32_t)side, (int32_t)side, 1}, .step = {step, step, 1}}, values};
}
