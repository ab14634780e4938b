#include "tools/hdf5.h"

#ifdef CLV_HAS_HDF5
#include "tools/cat/hdf5_tables.h"

#include "base/memory.h"

#include <stdlib.h>

/* A table of up to this many rows is written at once. A longer one needs datasets that can grow,
 * whose index and last chunk would dwarf a short table. */
enum { MOST_HELD_ROWS = 1 << 16 };

typedef struct {
    clv_column_header header;
    hid_t dataset;        /* 0 until rows have to be written */
    unsigned char *bytes; /* the held rows, as in a record */
    size_t size, capacity, rows;
} held_column;

struct cat_hdf5_table {
    char type[CLV_TYPE_NAME_SIZE];
    hid_t group;
    held_column *columns;
    size_t count, capacity;
    size_t written_rows, held_rows;
};

/* HDF5 would take a slash for a path. */
static void make_plain(char *name)
{
    while ((name = strchr(name, '/')))
        *name = '_';
}

static cat_hdf5_table *table_of(cat_hdf5_tables *tables, const char *type)
{
    cat_hdf5_table table = {0};
    snprintf(table.type, sizeof table.type, "%s", type);
    make_plain(table.type);
    for (size_t i = 0; i < tables->count; i++)
        if (strcmp(tables->tables[i].type, table.type) == 0)
            return &tables->tables[i];
    table.group = cat_hdf5_group(tables->file, tables->parent, table.type);
    tables->tables =
        clv_reserve(tables->tables, &tables->capacity, tables->count + 1, sizeof table);
    tables->tables[tables->count] = table;
    return &tables->tables[tables->count++];
}

static held_column *column_of(cat_hdf5_table *table, clv_column_header header)
{
    make_plain(header.name);
    for (size_t i = 0; i < table->count; i++)
        if (strcmp(table->columns[i].header.name, header.name) == 0)
            return &table->columns[i];
    table->columns =
        clv_reserve(table->columns, &table->capacity, table->count + 1, sizeof(held_column));
    table->columns[table->count] = (held_column){.header = header};
    return &table->columns[table->count++];
}

static unsigned char *extend(held_column *column, size_t rows, size_t size)
{
    column->bytes = clv_reserve(column->bytes, &column->capacity, column->size + size + 1, 1);
    column->rows += rows;
    column->size += size;
    return column->bytes + column->size - size;
}

/* An empty text is one zero byte. */
static void pad_with_zeros(held_column *column, size_t rows)
{
    const size_t missing = rows - column->rows;
    const uint32_t type = column->header.type;
    const size_t size = missing * (type == CLV_TEXT ? 1 : clv_type_size(type));
    memset(extend(column, missing, size), 0, size);
}

/* HDF5 takes texts as an array of pointers; to be freed. */
static const char **point_to_texts(const held_column *column)
{
    const char **texts = clv_allocate(column->rows, sizeof *texts);
    const char *text = (const char *)column->bytes;
    for (size_t i = 0; i < column->rows; text += strlen(text) + 1)
        texts[i++] = text;
    return texts;
}

static void append(const cat_hdf5 *file, const held_column *column, hsize_t first,
                   const void *values)
{
    const hsize_t count = column->rows, total = first + count;
    cat_hdf5_check(file, H5Dset_extent(column->dataset, &total));
    const hid_t from = H5Screate_simple(1, &count, NULL), to = H5Dget_space(column->dataset);
    cat_hdf5_check(file, H5Sselect_hyperslab(to, H5S_SELECT_SET, &first, NULL, &count, NULL));
    cat_hdf5_check(file, H5Dwrite(column->dataset, cat_hdf5_type(file, column->header.type), from,
                                  to, H5P_DEFAULT, values));
    H5Sclose(from);
    H5Sclose(to);
}

static void write_held_rows(const cat_hdf5 *file, cat_hdf5_table *table, bool is_end)
{
    const cat_hdf5_shape shape = {1, {table->held_rows}, !is_end || table->written_rows > 0};
    for (size_t i = 0; i < table->count; i++) {
        held_column *column = &table->columns[i];
        const clv_column named = {column->header.name, column->header.unit,
                                  .type = column->header.type};
        pad_with_zeros(column, table->held_rows);
        const char **texts = named.type == CLV_TEXT ? point_to_texts(column) : NULL;
        const void *values = texts ? (const void *)texts : column->bytes;
        if (shape.can_grow && !column->dataset)
            column->dataset = cat_hdf5_dataset(file, table->group, &named, shape);
        if (shape.can_grow)
            append(file, column, table->written_rows, values);
        else
            cat_hdf5_array(file, table->group, &named, shape, values);
        free(texts);
        column->size = column->rows = 0;
    }
    table->written_rows += table->held_rows;
    table->held_rows = 0;
}

void cat_hdf5_tables_expect(cat_hdf5_tables *tables, const clv_schema *schema, bool has_extra)
{
    cat_hdf5_table *table = table_of(tables, schema->type);
    for (const clv_column *column = schema->columns; column->name; column++) {
        if (column->presence == CLV_EXTRA && !has_extra)
            continue;
        clv_column_header header = {.type = column->type};
        snprintf(header.name, sizeof header.name, "%s", column->name);
        snprintf(header.unit, sizeof header.unit, "%s", column->unit);
        column_of(table, header);
    }
}

void cat_hdf5_tables_take(cat_hdf5_tables *tables, const clv_record *record)
{
    cat_hdf5_table *table = table_of(tables, record->type);
    if (table->held_rows >= MOST_HELD_ROWS)
        write_held_rows(tables->file, table, false);
    for (size_t i = 0; i < clv_record_column_count(record); i++) {
        const unsigned char *data = NULL;
        const clv_column_header header = clv_record_column(record, i, &data);
        if (header.type != CLV_TEXT && clv_type_size(header.type) == 0) {
            tables->has_skipped_column = true;
            continue;
        }
        held_column *column = column_of(table, header);
        if (column->rows > table->held_rows || column->header.type != header.type ||
            strcmp(column->header.unit, header.unit) != 0)
            clv_record_fail(record, "column '%s' comes twice, or changes its type or unit",
                            header.name);
        pad_with_zeros(column, table->held_rows);
        memcpy(extend(column, clv_record_rows(record), header.size), data, header.size);
    }
    table->held_rows += clv_record_rows(record);
}

void cat_hdf5_tables_finish(cat_hdf5_tables *tables)
{
    for (size_t i = 0; i < tables->count; i++) {
        cat_hdf5_table *table = &tables->tables[i];
        write_held_rows(tables->file, table, true);
        for (size_t j = 0; j < table->count; j++) {
            if (table->columns[j].dataset)
                cat_hdf5_release(tables->file, table->columns[j].dataset);
            free(table->columns[j].bytes);
        }
        cat_hdf5_release(tables->file, table->group);
        free(table->columns);
    }
    free(tables->tables);
    tables->tables = NULL;
    tables->count = tables->capacity = 0;
}

#endif
