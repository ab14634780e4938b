/* A table of numbers, with named columns. */
#ifndef CLV_PLOT_TABLE_TABLE_H
#define CLV_PLOT_TABLE_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CLV_NO_COLUMN SIZE_MAX

typedef enum { CLV_BOTH_SIDES, CLV_BELOW, CLV_ABOVE } clv_error_side;

typedef struct {
    char *name, *unit; /* the unit is null if it is not known */
    bool is_hidden;    /* it gets no panel unless it is asked for: words, or the edges of bins */
    bool has_words, is_selected; /* the second: rows have been chosen by it */
    bool is_key;                 /* it tells curves apart, unless it is the horizontal axis */
    bool is_error;
    size_t owner; /* the column that an error is drawn with, or CLV_NO_COLUMN */
    clv_error_side side;
    double fraction; /* of the owner's value that 1 stands for; 0 unless the error is relative */
} clv_table_column;

/* Zero-initialise, and set the file. */
typedef struct {
    const char *file;
    clv_table_column *columns;
    size_t column_count, column_capacity;
    double *cells; /* row by row; NAN where the file has no value */
    size_t *words; /* like the cells: where each word starts in `text`; null without words */
    char *text;
    size_t rows, capacity, word_capacity, text_size, text_capacity;
    bool is_per_eta; /* clv-flow has cut in eta, so its densities "per y" are per unit of eta */
} clv_table;

/* Copies the texts; an empty unit is unknown. The column is valid until the next is added. */
clv_table_column *clv_table_add_column(clv_table *table, const char *name, const char *unit);

/* Returns the cells to fill in, once all columns are there. */
double *clv_table_add_row(clv_table *table);
void clv_table_free(clv_table *table);

/* Sets a word of the last row. A column that has words needs one in every row. */
void clv_table_set_word(clv_table *table, size_t column, const char *word);

double clv_table_cell(const clv_table *table, size_t row, size_t column);

/* Empty in a column of numbers. */
const char *clv_table_word(const clv_table *table, size_t row, size_t column);

/* "1 eta, 2 v2", for messages. To be freed. */
char *clv_table_list_columns(const clv_table *table);

/* The column called `name` and `suffix` joined. Failing that, the first that is so in another case
 * of letters or without marks of typesetting, or the only one with another name for the same
 * quantity, or CLV_NO_COLUMN. */
size_t clv_table_find(const clv_table *table, const char *name, const char *suffix);

/* By name or by number from 1. The second fails for an unknown one, and lists the names. */
size_t clv_table_choose(const clv_table *table, const char *name);
size_t clv_table_require(const clv_table *table, const char *name, const char *option);

/* Keeps the rows that meet "a=word,b=2,b=3": for each column named, one of its values. */
void clv_table_select(clv_table *table, const char *conditions, const char *option);

/* A usage error unless the conditions have that form. */
void clv_check_conditions(const char *conditions, const char *option);

#endif
