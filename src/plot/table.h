/* A text table of numbers, with named columns. */
#ifndef CLV_PLOT_TABLE_H
#define CLV_PLOT_TABLE_H

#include "base/text.h"

enum { CLV_MOST_TABLE_CELLS = 1 << 24, CLV_MOST_TABLE_COLUMNS = 4096 };

#define CLV_NO_COLUMN SIZE_MAX

typedef struct {
    char *line;   /* a copy, cut into the words */
    char **words; /* null if there is no such line */
    size_t count;
} clv_name_list;

typedef struct {
    const char *file;
    clv_name_list names, units;
    size_t columns, rows, capacity;
    double *cells; /* row by row; NAN where the file says so */
} clv_table;

/* Reads up to the end, or to the 'units:' line of another table. False if there are no more rows.
 * The last heading with a word per column names them; without one they are called 1, 2, ... */
bool clv_table_read(clv_text *text, clv_table *table);
void clv_table_free(clv_table *table);

double clv_table_cell(const clv_table *table, size_t row, size_t column);

/* Null if it is not known. */
const char *clv_table_unit(const clv_table *table, size_t column);

/* The column called `prefix`, `name` and `suffix` joined, or failing that in another case of
 * letters, or CLV_NO_COLUMN. */
size_t clv_table_find(const clv_table *table, const char *prefix, const char *name,
                      const char *suffix);

/* By name or by number from 1. An unknown one is an error that lists the names. */
size_t clv_table_require(const clv_table *table, const char *name, const char *option);

/* Keeps the rows that meet "a=1,b=2,b=3": for each column named, one of its values. */
void clv_table_select(clv_table *table, const char *conditions, const char *option);

/* A usage error unless the conditions have that form. */
void clv_check_conditions(const char *conditions, const char *option);

clv_name_list clv_name_list_split(const char *line, const char *separators);
void clv_name_list_free(clv_name_list *words);

#endif
