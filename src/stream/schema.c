/* Between arrays of structs and the columns of a record. */
#include "stream/record.h"

#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Rows are handled in blocks, which stay in the cache from one column to the next. */
enum { BLOCK = 256, MERGED_ROWS = 16 };

static size_t rows_in_block(size_t first, size_t count)
{
    return count - first < BLOCK ? count - first : BLOCK;
}

/* The two fixed sizes let the compiler turn each copy into one move. */
static void copy_strided(unsigned char *to, size_t to_stride, const unsigned char *from,
                         size_t from_stride, size_t count, size_t size)
{
    if (size == 4)
#pragma GCC unroll 8
        for (size_t i = 0; i < count; i++)
            memcpy(to + i * to_stride, from + i * from_stride, 4);
    for (size_t i = 0; size == 8 && i < count; i++)
        memcpy(to + i * to_stride, from + i * from_stride, 8);
}

static unsigned char *extend(clv_record *record, size_t size)
{
    record->payload = clv_reserve(record->payload, &record->capacity, record->size + size, 1);
    record->size += size;
    return record->payload + record->size - size;
}

/* The bitwise or of MERGED_ROWS rows with as many others. The inner loop has a fixed length, so
 * that compilers turn it into vector code. */
static void merge_rows(unsigned char *restrict merged, const unsigned char *restrict rows,
                       size_t row_size)
{
#pragma GCC unroll 4
    for (size_t first = 0; first < MERGED_ROWS * row_size; first += MERGED_ROWS)
        for (size_t i = 0; i < MERGED_ROWS; i++)
            merged[first + i] |= rows[first + i];
}

static bool is_zero(const clv_column *column, const unsigned char *merged, size_t stride)
{
    static const unsigned char zero[sizeof(int64_t)];
    for (size_t i = 0; i < MERGED_ROWS; i++)
        if (memcmp(merged + i * stride + column->offset, zero, clv_type_size(column->type)) != 0)
            return false;
    return true;
}

/* An optional column of zeros is left out. All rows are first merged into a few, in one pass
 * whose cost does not depend on the number of columns. */
static void choose_columns(const clv_schema *schema, const unsigned char *rows, size_t count,
                           bool is_stored[CLV_MOST_COLUMNS])
{
    const size_t stride = schema->row_size;
    unsigned char *merged = clv_allocate(MERGED_ROWS, stride);
    size_t first = 0;
    for (; first + MERGED_ROWS <= count; first += MERGED_ROWS)
        merge_rows(merged, rows + first * stride, stride);
    for (size_t i = first * stride; i < count * stride; i++)
        merged[i - first * stride] |= rows[i];
    for (size_t i = 0; schema->columns[i].name; i++) {
        const clv_column *column = &schema->columns[i];
        is_stored[i] = column->presence == CLV_REQUIRED || column->type == CLV_TEXT ||
                       !is_zero(column, merged, stride);
    }
    free(merged);
}

static void append_strings(clv_record *record, const unsigned char *first, size_t stride,
                           size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *text = NULL;
        memcpy(&text, first + i * stride, sizeof text);
        const size_t size = text ? strlen(text) + 1 : 1;
        memcpy(extend(record, size), text ? text : "", size);
    }
}

/* Numbers only get their room here. */
static clv_column_header append_column(clv_record *record, const clv_column *column,
                                       const unsigned char *rows, size_t stride, size_t count)
{
    const size_t start = record->size;
    const size_t size = clv_type_size(column->type);
    const unsigned char *first = count > 0 ? rows + column->offset : NULL; /* rows may be null */
    if (column->type == CLV_TEXT)
        append_strings(record, first, stride, count);
    else
        extend(record, count * size);

    clv_column_header header = {.type = column->type, .size = record->size - start};
    snprintf(header.name, sizeof header.name, "%s", column->name);
    snprintf(header.unit, sizeof header.unit, "%s", column->unit);
    return header;
}

static void fill_numbers(unsigned char *to, const clv_column *column, const clv_schema *schema,
                         const unsigned char *rows, size_t count)
{
    const size_t size = clv_type_size(column->type);
    copy_strided(to, size, rows + column->offset, schema->row_size, count, size);
    if (clv_first_non_finite(to, column->type, count) < count)
        clv_fail("column '%s' of a '%s' record came out infinite or NaN; check the input and the "
                 "options for extreme values",
                 column->name, schema->type);
}

void clv_record_encode(clv_record *record, const clv_schema *schema, const void *rows, size_t count)
{
    const clv_column *stored[CLV_MOST_COLUMNS];
    clv_table_header table = {.rows = count};
    bool is_stored[CLV_MOST_COLUMNS] = {0};
    choose_columns(schema, rows, count, is_stored);
    for (size_t i = 0; schema->columns[i].name; i++)
        if (is_stored[i])
            stored[table.column_count++] = &schema->columns[i];

    memset(record->type, 0, sizeof record->type);
    snprintf(record->type, sizeof record->type, "%s", schema->type);
    record->size = 0;
    memcpy(extend(record, sizeof table + table.column_count * sizeof(clv_column_header)), &table,
           sizeof table);
    size_t starts[CLV_MOST_COLUMNS];
    for (size_t i = 0; i < table.column_count; i++) {
        starts[i] = record->size;
        const clv_column_header header =
            append_column(record, stored[i], rows, schema->row_size, count);
        memcpy(record->payload + sizeof table + i * sizeof header, &header, sizeof header);
    }
    for (size_t first = 0; first < count; first += BLOCK)
        for (size_t i = 0; i < table.column_count; i++)
            fill_numbers(record->payload + starts[i] + first * clv_type_size(stored[i]->type),
                         stored[i], schema, (const unsigned char *)rows + first * schema->row_size,
                         rows_in_block(first, count));
}

const clv_column *clv_schema_column(const clv_schema *schema, const char *name)
{
    for (const clv_column *column = schema->columns; column->name; column++)
        if (strcmp(column->name, name) == 0)
            return column;
    return NULL;
}

const unsigned char *clv_record_find_column(const clv_record *record, const char *name,
                                            clv_column_header *header)
{
    for (size_t i = 0; i < clv_record_column_count(record); i++) {
        const unsigned char *data = NULL;
        *header = clv_record_column(record, i, &data);
        if (strcmp(header->name, name) == 0)
            return data;
    }
    return NULL;
}

const unsigned char *clv_record_data(const clv_record *record, const clv_column *column)
{
    clv_column_header header;
    const unsigned char *data = clv_record_find_column(record, column->name, &header);
    if (!data && column->presence == CLV_REQUIRED)
        clv_record_fail(record, "column '%s' is missing", column->name);
    if (data && (header.type != column->type || strcmp(header.unit, column->unit) != 0))
        clv_record_fail(record, "column '%s' has type %u and unit '%s', not %u and '%s'",
                        header.name, header.type, header.unit, column->type, column->unit);
    return data;
}

static void point_at_strings(unsigned char *first, size_t stride, const char *text, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *value = text ? text : "";
        memcpy(first + i * stride, &value, sizeof value);
        if (text)
            text += strlen(text) + 1;
    }
}

void clv_record_decode(const clv_record *record, const clv_schema *schema, void *rows)
{
    const size_t count = clv_record_rows(record);
    const clv_column *columns = schema->columns;
    const size_t stride = schema->row_size;
    const unsigned char *data[CLV_MOST_COLUMNS] = {0};
    for (size_t i = 0; columns[i].name; i++)
        data[i] = clv_record_data(record, &columns[i]);
    for (size_t first = 0; first < count; first += BLOCK) {
        unsigned char *block = (unsigned char *)rows + first * stride;
        memset(block, 0, rows_in_block(first, count) * stride);
        for (size_t i = 0; columns[i].name; i++) {
            const size_t size = clv_type_size(columns[i].type);
            if (data[i])
                copy_strided(block + columns[i].offset, stride, data[i] + first * size, size,
                             rows_in_block(first, count), size);
        }
    }
    for (size_t i = 0; columns[i].name; i++)
        if (columns[i].type == CLV_TEXT)
            point_at_strings((unsigned char *)rows + columns[i].offset, stride,
                             (const char *)data[i], count);
}

void *clv_record_decode_new(const clv_record *record, const clv_schema *schema)
{
    void *rows = clv_allocate(clv_record_rows(record), schema->row_size);
    clv_record_decode(record, schema, rows);
    return rows;
}

void clv_record_decode_one(const clv_record *record, const clv_schema *schema, void *row)
{
    if (clv_record_rows(record) != 1)
        clv_record_fail(record, "it has %zu rows, not one", clv_record_rows(record));
    clv_record_decode(record, schema, row);
}
