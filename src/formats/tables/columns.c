#include "formats/tables/columns.h"

#include "base/memory.h"
#include "formats/row.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The next value of a column. Without data, every row has `constant`. */
typedef struct {
    const unsigned char *data;
    uint32_t type;
    int64_t constant;
} cursor;

static size_t index_of(const clv_columns *columns, const char *name)
{
    size_t index = 0;
    while (index < columns->count && strcmp(columns->items[index].name, name) != 0)
        index++;
    return index;
}

void clv_columns_add(clv_columns *columns, const char *name, const char *unit)
{
    if (index_of(columns, name) < columns->count)
        return;
    if (columns->count == CLV_MOST_COLUMNS)
        clv_fail("a table has over %d columns; choose one event with --event", CLV_MOST_COLUMNS);
    columns->items =
        clv_reserve(columns->items, &columns->capacity, columns->count + 1, sizeof *columns->items);
    clv_column_header *column = &columns->items[columns->count++];
    snprintf(column->name, sizeof column->name, "%s", name);
    snprintf(column->unit, sizeof column->unit, "%s", unit);
}

void clv_columns_add_schema(clv_columns *columns, const clv_schema *schema, bool has_extra)
{
    for (const clv_column *column = schema->columns; column->name; column++)
        if (column->presence != CLV_EXTRA || has_extra)
            clv_columns_add(columns, column->name, column->unit);
}

void clv_columns_add_record(clv_columns *columns, const clv_record *record)
{
    for (size_t i = 0; i < clv_record_column_count(record); i++) {
        const unsigned char *data = NULL;
        const clv_column_header column = clv_record_column(record, i, &data);
        if (column.type == CLV_TEXT || clv_type_size(column.type) > 0)
            clv_columns_add(columns, column.name, column.unit);
    }
}

void clv_columns_print_head(const clv_columns *columns, clv_output *output)
{
    clv_row row = {.output = output};
    clv_output_print(output, "# units: ");
    for (size_t i = 0; i < columns->count; i++)
        clv_row_text(&row, columns->items[i].unit[0] ? columns->items[i].unit : "1");
    clv_row_end(&row);
    clv_output_print(output, "# ");
    for (size_t i = 0; i < columns->count; i++)
        clv_row_text(&row, columns->items[i].name);
    clv_row_end(&row);
}

static void print_next(cursor *column, clv_row *row)
{
    union {
        float float32;
        double float64;
        int32_t int32;
        int64_t int64;
    } value = {.int64 = column->constant};
    if (column->type == CLV_TEXT) {
        clv_row_text(row, (const char *)column->data);
        column->data += strlen((const char *)column->data) + 1;
        return;
    }
    if (column->data) {
        memcpy(&value, column->data, clv_type_size(column->type));
        column->data += clv_type_size(column->type);
    }
    if (column->type == CLV_FLOAT32)
        clv_row_float(row, value.float32);
    else if (column->type == CLV_FLOAT64)
        clv_row_double(row, value.float64);
    else
        clv_row_integer(row, column->type == CLV_INT32 ? value.int32 : value.int64);
}

void clv_columns_print_rows(const clv_columns *columns, const clv_record *record, int64_t event,
                            clv_output *output)
{
    /* The spare cursor at the end takes the columns that are not printed. */
    cursor *cursors = clv_allocate(columns->count + 1, sizeof *cursors);
    cursors[index_of(columns, "event")].constant = event;
    for (size_t i = 0; i < clv_record_column_count(record); i++) {
        const unsigned char *data = NULL;
        const clv_column_header column = clv_record_column(record, i, &data);
        cursors[index_of(columns, column.name)] = (cursor){data, column.type, 0};
    }
    clv_row row = {.output = output};
    for (size_t i = 0; i < clv_record_rows(record); i++) {
        for (size_t j = 0; j < columns->count; j++)
            print_next(&cursors[j], &row);
        clv_row_end(&row);
    }
    free(cursors);
}

void clv_columns_free(clv_columns *columns)
{
    free(columns->items);
    *columns = (clv_columns){0};
}
