/* Rows of numbers as text, with just the digits that make each read back exactly. */
#ifndef CLV_FORMATS_ROW_H
#define CLV_FORMATS_ROW_H

#include "base/output.h"

#include <stdint.h>

enum { CLV_NUMBER_SIZE = 32 };

/* Zero-initialise, and set the output. Values are separated by single blanks. */
typedef struct {
    clv_output *output;
    size_t length;
    bool has_value;
    char text[512];
} clv_row;

void clv_row_integer(clv_row *row, int64_t value);
void clv_row_float(clv_row *row, float value);
void clv_row_double(clv_row *row, double value);

/* To 12 digits, for a value computed from single-precision ones. */
void clv_row_derived(clv_row *row, double value);

/* In double quotes unless it is one plain word. */
void clv_row_text(clv_row *row, const char *value);

void clv_row_end(clv_row *row);

/* Writes the shortest decimal that rounds to the value, and returns its length. */
size_t clv_format_float(char text[CLV_NUMBER_SIZE], float value);

/* That decimal, as another program will read it: 0.138 for 0.138f. */
double clv_float_as_printed(float value);

#endif
