#include "hepdata/build.h"

#include "base/memory.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_ERRORS = 2000 };

static clv_hepdata_header header_of(const char *name, const char *unit)
{
    return (clv_hepdata_header){clv_format("%s", name), clv_format("%s", unit)};
}

clv_hepdata_block *clv_hepdata_add_block(clv_hepdata *data, const char *name, const char *unit)
{
    data->blocks =
        clv_reserve(data->blocks, &data->capacity, data->count + 1, sizeof *data->blocks);
    data->blocks[data->count] =
        (clv_hepdata_block){.header = header_of(name, unit), .qualifiers = clv_format("%s", "")};
    return &data->blocks[data->count++];
}

void clv_hepdata_add_qualifier(clv_hepdata_block *block, const char *name, const char *value)
{
    char *before = block->qualifiers;
    block->qualifiers = clv_format("%s%s%s = %s", before, before[0] ? "; " : "", name, value);
    free(before);
}

clv_hepdata_axis *clv_hepdata_add_axis(clv_hepdata_block *block, const char *name, const char *unit)
{
    block->axes =
        clv_reserve(block->axes, &block->axis_capacity, block->axis_count + 1, sizeof *block->axes);
    block->axes[block->axis_count] = (clv_hepdata_axis){.header = header_of(name, unit)};
    return &block->axes[block->axis_count++];
}

void clv_hepdata_add_error(clv_hepdata_block *block, const char *label, clv_hepdata_place place)
{
    if (block->error_count == MOST_ERRORS)
        clv_fail("%s: line %zu: over %d kinds of error; combine some", place.file, place.line,
                 MOST_ERRORS);
    block->errors = clv_reserve(block->errors, &block->error_capacity, block->error_count + 1,
                                sizeof *block->errors);
    block->errors[block->error_count++] = (clv_hepdata_error){
        clv_format("%s", label), clv_allocate(block->point_capacity, sizeof(clv_hepdata_shift))};
}

static bool is_missing(const char *text)
{
    return !text || !text[0] || strcmp(text, "-") == 0 || strcasecmp(text, "nan") == 0 ||
           strcasecmp(text, ".nan") == 0;
}

static bool is_limit(const char *text)
{
    return text[0] == '<' || text[0] == '>';
}

bool clv_hepdata_is_value(const char *text)
{
    double value = 0;
    return is_missing(text) || is_limit(text) || clv_parse_real(text, &value);
}

/* NAN if it is missing. */
static double number_in(const char *text, clv_hepdata_place place)
{
    double value = NAN;
    if (!is_missing(text) && !clv_parse_real(text, &value))
        clv_fail("%s: line %zu: '%.60s' is not a number; correct it, or write - for none",
                 place.file, place.line, text);
    return value;
}

/* All arrays of a block have its capacity. */
static void *grown(void *items, size_t capacity, size_t needed, size_t size)
{
    void *larger = clv_allocate(needed, size);
    if (capacity > 0)
        memcpy(larger, items, capacity * size);
    free(items);
    return larger;
}

static void make_room_for_point(clv_hepdata_block *block)
{
    const size_t count = block->point_count, capacity = 2 * count + 1;
    if (count < block->point_capacity)
        return;
    block->values = grown(block->values, count, capacity, sizeof *block->values);
    for (size_t i = 0; i < block->axis_count; i++)
        block->axes[i].bins = grown(block->axes[i].bins, count, capacity, sizeof(clv_hepdata_bin));
    for (size_t i = 0; i < block->error_count; i++)
        block->errors[i].shifts =
            grown(block->errors[i].shifts, count, capacity, sizeof(clv_hepdata_shift));
    block->point_capacity = capacity;
}

void clv_hepdata_add_point(clv_hepdata_block *block, const char *value, clv_hepdata_place place)
{
    make_room_for_point(block);
    if (is_limit(value))
        clv_warn("%s: line %zu: '%.60s' is a limit and no measured value, so it is left out",
                 place.file, place.line, value);
    block->values[block->point_count++] = is_limit(value) ? NAN : number_in(value, place);
}

/* The number that makes up the first `length` characters, with blanks or a % after it. */
static bool parse_start(const char *text, size_t length, double *value)
{
    while (length > 0 && strchr(" %", text[length - 1]))
        length--;
    char *start = clv_format("%.*s", (int)length, text);
    const bool is_number = clv_parse_real(start + strspn(start, " "), value);
    free(start);
    return is_number;
}

/* A range is tried before a number, since 0-100 is also Fortran's way to write 0e-100. */
static bool parse_range(const char *text, clv_hepdata_bin *bin)
{
    for (size_t i = 1; text[0] && text[i]; i++) {
        const size_t mark = strncasecmp(text + i, "to", 2) == 0 ? 2 : text[i] == '-';
        double low = 0, high = 0;
        if (mark > 0 && parse_start(text, i, &low) &&
            parse_start(text + i + mark, strlen(text + i + mark), &high)) {
            *bin = (clv_hepdata_bin){NAN, low, high, NULL};
            return true;
        }
    }
    return false;
}

/* The first and last bins may be open. */
static double edge_in(const char *text, clv_hepdata_place place)
{
    if (text && strncasecmp(text + strspn(text, "+-."), "inf", 3) == 0)
        return text[0] == '-' ? -INFINITY : INFINITY;
    return number_in(text, place);
}

void clv_hepdata_set_bin(clv_hepdata_block *block, size_t axis, const char *centre, const char *low,
                         const char *high, clv_hepdata_place place)
{
    clv_hepdata_bin *bin = &block->axes[axis].bins[block->point_count - 1];
    *bin = (clv_hepdata_bin){NAN, edge_in(low, place), edge_in(high, place), NULL};
    const bool is_read = is_missing(centre) || parse_range(centre, bin) ||
                         parse_start(centre, strlen(centre), &bin->centre);
    if (!is_read)
        bin->centre = NAN;
    if (isnan(bin->centre))
        bin->centre = bin->low / 2 + bin->high / 2;
    if (!is_read && isnan(bin->centre))
        bin->word = clv_format("%s", centre);
}

double clv_hepdata_parse_shift(const clv_hepdata_block *block, const char *text,
                               clv_hepdata_place place)
{
    const double value = block->values[block->point_count - 1];
    if (is_missing(text) || isnan(value))
        return 0;
    double percent = 0;
    if (text[strlen(text) - 1] == '%' && parse_start(text, strlen(text), &percent))
        return percent / 100 * fabs(value);
    return number_in(text, place);
}
