#include "base/number.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 127 };

static bool parse_c_real(const char *text, double *value, char **end)
{
    *value = strtod(text, end);
    return *end != text && **end == '\0' && isfinite(*value);
}

/* Fortran drops the letter from a three-digit exponent. */
static bool is_bare_exponent(const char *text, const char *exponent)
{
    return strchr(text, '.') && strchr("+-", exponent[0]) && strlen(exponent) == 4;
}

bool clv_parse_real(const char *text, double *value)
{
    const size_t length = strlen(text);
    if (length > LONGEST_NUMBER || strspn(text, "0123456789+-.eEdD") != length)
        return false;
    char *end = NULL;
    if (parse_c_real(text, value, &end))
        return true;
    const bool has_d = *end == 'd' || *end == 'D';
    if (end == text || !(has_d || is_bare_exponent(text, end)))
        return false;
    char in_c[LONGEST_NUMBER + 2];
    snprintf(in_c, sizeof in_c, "%.*se%s", (int)(end - text), text, has_d ? end + 1 : end);
    return parse_c_real(in_c, value, &end);
}

bool clv_parse_integer(const char *text, int64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (end != text && *end == '\0')
        return errno == 0;
    double real = 0;
    if (!clv_parse_real(text, &real) || real != floor(real) || fabs(real) > 0x1p53)
        return false;
    *value = (int64_t)real;
    return true;
}
