/* Numbers as people and Fortran programs write them. */
#ifndef CLV_BASE_NUMBER_H
#define CLV_BASE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* True if all of `text` is one finite decimal number; 1.5D-3 and 1.5-103 are Fortran's. */
bool clv_parse_real(const char *text, double *value);

/* True if all of `text` is one whole number; 1e3 and 1000.0 are too. */
bool clv_parse_integer(const char *text, int64_t *value);

#endif
