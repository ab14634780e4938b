/* The readers behind clv_gridded_read. Each starts before the first row of numbers. */
#ifndef CLV_INITIAL_GRIDDED_READERS_H
#define CLV_INITIAL_GRIDDED_READERS_H

#include "initial/gridded.h"

/* `integral` is that of the values over the plane, from TRENTo's header, or NAN. */
void clv_read_matrix(clv_text *text, const clv_gridded_hints *hints, double integral,
                     clv_gridded *state);

/* Whether a line of words names the columns of a table. */
bool clv_names_columns(const char *line);

/* Rows in any order, one for each cell. The time is the state's unless a column gives it. */
void clv_read_cell_table(clv_text *text, const char *names, clv_gridded *state);

/* The value in a field of the current line, which must not be negative. */
double clv_read_density(clv_text *text, size_t index);

#endif
