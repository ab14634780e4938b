/* Output that appears under its name only when it is whole. */
#ifndef CLV_BASE_OUTPUT_H
#define CLV_BASE_OUTPUT_H

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct clv_output clv_output;

/* Null or "-" is standard output. A name that ends in .gz is compressed. A file is written under
 * a temporary name until it is closed. */
clv_output *clv_output_open(const char *path);

/* For a file in a private folder, which needs no temporary name. Any thread may call it. */
clv_output *clv_output_open_scratch(const char *path);

/* Flushes, checks, and gives the file its name. The output is freed even if that fails. */
void clv_output_close(clv_output *output);

/* The temporary name, for a library that writes the file by itself. Null for a pipe, a device, or
 * output that is compressed. */
const char *clv_output_plain_file(const clv_output *output);

/* Frees the output and removes what was written of a file. It cannot fail. */
void clv_output_discard(clv_output *output);

bool clv_output_is_terminal(const char *path);
void clv_output_write(clv_output *output, const void *bytes, size_t size);
void clv_output_print(clv_output *output, const char *format, ...) CLV_PRINTF(2);

/* A '#' line. Control characters are masked, so that a file name cannot start a row of data. */
void clv_output_comment(clv_output *output, const char *format, ...) CLV_PRINTF(2);

/* Hands what has been written to the next tool of a pipe. */
void clv_output_flush(clv_output *output);

#endif
