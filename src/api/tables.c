#include "api/tables.h"

#include "base/memory.h"
#include "hydro/balance.h"
#include "stream/numbers.h"
#include "stream/particles.h"
#include "stream/surface.h"

#include <stdlib.h>
#include <string.h>

/* The tables that a program can set, in the order in which an event holds them. */
static const struct {
    const clv_schema *schema;
    bool has_one_row;
} settable[] = {{&clv_event_schema, true},    {&clv_grid_schema, true},
                {&clv_field_schema, false},   {&clv_surface_schema, false},
                {&clv_sampling_schema, true}, {&clv_particles_schema, false},
                {&clv_balance_schema, true}};

/* Its index in that list, or the length of the list for any other table. */
static size_t rank_of(const char *table)
{
    size_t rank = 0;
    while (rank < CLV_COUNT(settable) && strcmp(settable[rank].schema->type, table) != 0)
        rank++;
    return rank;
}

static const clv_schema *schema_of(const char *table)
{
    return rank_of(table) < CLV_COUNT(settable) ? settable[rank_of(table)].schema : NULL;
}

static bool belongs_to(const clv_record *record, const char *table)
{
    return strcmp(record->type, table) == 0;
}

size_t clv_count_table_rows(const clv_context *records, const char *table)
{
    size_t rows = 0;
    for (size_t i = 0; i < records->count; i++)
        if (belongs_to(&records->records[i], table))
            rows += clv_record_rows(&records->records[i]);
    return rows;
}

static bool is_stored(const clv_context *records, const char *table, const char *column)
{
    clv_column_header header;
    for (size_t i = 0; i < records->count; i++)
        if (belongs_to(&records->records[i], table) &&
            clv_record_find_column(&records->records[i], column, &header))
            return true;
    return false;
}

static _Noreturn void fail_unknown_column(const char *table, const char *column)
{
    clv_fail_usage("the event has no table '%s' with a column '%s'; clv(5) lists them", table,
                   column);
}

static void check_length(const clv_context *records, const char *table, size_t rows)
{
    if (rows != clv_count_table_rows(records, table))
        clv_fail_usage("the table '%s' has %zu rows, but the array has %zu; clv_data_rows gives "
                       "the length",
                       table, clv_count_table_rows(records, table), rows);
}

/* A record leaves out a column that is zero throughout. */
static void get_from_record(const clv_record *record, const char *column, double *values)
{
    clv_column_header header;
    const unsigned char *data = clv_record_find_column(record, column, &header);
    if (data && clv_type_size(header.type) == 0)
        clv_fail_usage("the column '%s' of the table '%s' holds no numbers; clv-cat prints it",
                       column, record->type);
    for (size_t row = 0, rows = clv_record_rows(record); row < rows; row++)
        values[row] = data ? clv_number_at(data, header.type, row) : 0;
}

void clv_get_column(const clv_context *records, const char *table, const char *column,
                    double *values, size_t rows)
{
    const clv_schema *schema = schema_of(table);
    if (!(schema && clv_schema_column(schema, column)) && !is_stored(records, table, column))
        fail_unknown_column(table, column);
    check_length(records, table, rows);
    for (size_t i = 0; i < records->count && rows > 0; i++)
        if (belongs_to(&records->records[i], table)) {
            get_from_record(&records->records[i], column, values);
            values += clv_record_rows(&records->records[i]);
        }
}

/* The schema's columns that are stored or about to be, so that a column which was never set stays
 * recognisably absent. To be freed. */
static clv_column *columns_in_use(const clv_context *records, const clv_schema *schema,
                                  const clv_column *added)
{
    clv_column *columns = clv_allocate(CLV_MOST_COLUMNS + 1, sizeof *columns), *next = columns;
    for (const clv_column *column = schema->columns; column->name; column++)
        if (column == added || is_stored(records, schema->type, column->name))
            *next++ = *column;
    return columns;
}

static void decode_table(const clv_context *records, const clv_schema *schema, unsigned char *rows)
{
    clv_column optional[CLV_MOST_COLUMNS + 1] = {0};
    for (size_t i = 0; schema->columns[i].name; i++) {
        optional[i] = schema->columns[i];
        optional[i].presence = CLV_OPTIONAL;
    }
    for (size_t i = 0; i < records->count; i++) {
        const clv_record *record = &records->records[i];
        if (!clv_record_is(record, schema))
            continue;
        clv_record_decode(record, &(clv_schema){schema->type, schema->row_size, optional}, rows);
        rows += clv_record_rows(record) * schema->row_size;
    }
}

static void move_record(clv_record *record, clv_context *to)
{
    to->records = clv_reserve(to->records, &to->capacity, to->count + 1, sizeof *record);
    to->records[to->count++] = *record;
    *record = (clv_record){0};
}

static void replace_table(clv_context *records, const clv_schema *schema, const void *rows,
                          size_t count)
{
    clv_context rebuilt = {.name = records->name};
    const size_t rank = rank_of(schema->type);
    for (size_t i = 0; i < records->count; i++)
        if (rank_of(records->records[i].type) < rank)
            move_record(&records->records[i], &rebuilt);
    clv_writer *writer = clv_writer_open_records(&rebuilt);
    clv_write_rows(writer, schema, rows, count);
    clv_writer_close(writer);
    for (size_t i = 0; i < records->count; i++)
        if (records->records[i].payload && !clv_record_is(&records->records[i], schema))
            move_record(&records->records[i], &rebuilt);
    clv_context_clear(records);
    *records = rebuilt;
}

static const clv_column *column_to_set(const clv_context *records, const char *table,
                                       const char *name, size_t rows)
{
    const clv_schema *schema = schema_of(table);
    if (!schema)
        clv_fail_usage("the table '%s' cannot be set; clv-library(7) lists those that can", table);
    if (!clv_schema_column(schema, name))
        fail_unknown_column(table, name);
    if (clv_count_table_rows(records, clv_grid_schema.type) > 1)
        clv_fail_usage("an event with several fields cannot be changed; copy the columns that "
                       "you need into a new one");
    if (settable[rank_of(table)].has_one_row && rows != 1)
        clv_fail_usage("the table '%s' has one row, not %zu", table, rows);
    if (clv_count_table_rows(records, table) > 0)
        check_length(records, table, rows);
    return clv_schema_column(schema, name);
}

void clv_set_column(clv_context *records, const char *table, const char *column,
                    const double *values, size_t rows)
{
    const clv_column *target = column_to_set(records, table, column, rows);
    const clv_schema *schema = schema_of(table);
    unsigned char *decoded = clv_allocate(rows, schema->row_size);
    clv_cleanup cleanup;
    clv_cleanup_add(&cleanup, free, decoded);
    decode_table(records, schema, decoded);
    for (size_t row = 0; row < rows; row++)
        if (!clv_store_number(decoded + row * schema->row_size + target->offset, target->type,
                              values[row]))
            clv_fail_usage("the column '%s' of the table '%s' cannot hold %g (at index %zu); give "
                           "a finite number of the type that clv(5) names",
                           column, table, values[row], row);
    clv_cleanup_cancel(&cleanup);
    clv_column *columns = columns_in_use(records, schema, target);
    replace_table(records, &(clv_schema){schema->type, schema->row_size, columns}, decoded, rows);
    free(columns);
    free(decoded);
}

void clv_check_required_columns(const clv_context *records)
{
    for (size_t i = 0; i < CLV_COUNT(settable); i++) {
        const clv_schema *schema = settable[i].schema;
        if (clv_count_table_rows(records, schema->type) == 0)
            continue;
        for (const clv_column *column = schema->columns; column->name; column++)
            if (column->presence == CLV_REQUIRED && !is_stored(records, schema->type, column->name))
                clv_fail_usage("the table '%s' lacks its column '%s'; give it with clv_data_set",
                               schema->type, column->name);
    }
}
