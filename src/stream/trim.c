#include "stream/trim.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { VACUUM_CELLS = 4 }; /* that stay on each side */

static void include_index(int32_t *size, int32_t whole, size_t index)
{
    const int32_t needed = abs(2 * (int32_t)index + 1 - whole) + 1 + 2 * VACUUM_CELLS;
    if (needed > *size)
        *size = needed < whole ? needed : whole;
}

/* The grid of a field that is all vacuum. */
static clv_grid least_grid(const clv_grid *whole)
{
    clv_grid grid = *whole;
    for (clv_axis axis = CLV_X; axis <= CLV_Y; axis++) {
        grid.size[axis] = 0;
        include_index(&grid.size[axis], whole->size[axis], (size_t)whole->size[axis] / 2);
    }
    return grid;
}

static bool is_vacuum(const unsigned char *e)
{
    float value = 0;
    memcpy(&value, e, sizeof value);
    return value == 0;
}

/* Widens the grid to the matter among the cells from `first` to before `end` of the whole one.
 * Their energy densities lie `stride` bytes apart. */
static void include_matter(clv_grid *grid, const clv_grid *whole, size_t first, size_t end,
                           const unsigned char *e, size_t stride)
{
    const size_t nx = (size_t)whole->size[CLV_X];
    for (size_t row = first / nx; row * nx < end; row++) {
        size_t low = row * nx > first ? row * nx : first;
        size_t high = (row + 1) * nx < end ? (row + 1) * nx : end;
        while (low < high && is_vacuum(e + (low - first) * stride))
            low++;
        if (low == high)
            continue;
        while (is_vacuum(e + (high - 1 - first) * stride))
            high--;
        include_index(&grid->size[CLV_X], whole->size[CLV_X], low % nx);
        include_index(&grid->size[CLV_X], whole->size[CLV_X], (high - 1) % nx);
        include_index(&grid->size[CLV_Y], whole->size[CLV_Y], row % (size_t)whole->size[CLV_Y]);
    }
}

void clv_field_trim(clv_field *field)
{
    clv_grid grid = least_grid(&field->grid);
    include_matter(&grid, &field->grid, 0, clv_grid_cells(&field->grid),
                   (const unsigned char *)&field->cells->fluid.e, sizeof(clv_cell));
    clv_field_resize(field, grid.size);
}

/* Copies what the field covers of one column, which holds the cells from `first` to before `end` of
 * the whole grid. */
static void copy_column(clv_field *field, const clv_grid *whole, size_t first, size_t end,
                        const unsigned char *values, size_t offset)
{
    const size_t nx = (size_t)whole->size[CLV_X], ny = (size_t)whole->size[CLV_Y];
    const size_t width = (size_t)field->grid.size[CLV_X], height = (size_t)field->grid.size[CLV_Y];
    for (size_t row = first / nx; row * nx < end; row++) {
        const size_t y = row % ny - (ny - height) / 2; /* wraps round below the field */
        if (y >= height)
            continue;
        const size_t start = row * nx + (nx - width) / 2;
        clv_cell *cells = field->cells + (row / ny * height + y) * width;
        for (size_t i = start > first ? start : first; i < start + width && i < end; i++)
            memcpy((unsigned char *)&cells[i - start] + offset,
                   values + (i - first) * sizeof(float), sizeof(float));
    }
}

/* Frees the records. */
static void copy_records(clv_field *field, const clv_grid *whole, clv_record *records, size_t count)
{
    size_t first = 0;
    for (clv_record *record = records; record < records + count; record++) {
        const size_t end = first + clv_record_rows(record);
        for (const clv_column *column = clv_field_schema.columns; column->name; column++) {
            const unsigned char *values = clv_record_data(record, column);
            if (values)
                copy_column(field, whole, first, end, values, column->offset);
        }
        clv_record_free(record);
        first = end;
    }
    free(records);
}

clv_field clv_field_read_trimmed(clv_reader *reader, const clv_record *grid_record)
{
    const clv_grid whole = clv_grid_read(grid_record);
    clv_grid grid = least_grid(&whole);
    clv_record *records = NULL;
    size_t count = 0, capacity = 0;
    for (size_t filled = 0; filled < clv_grid_cells(&whole);) {
        const unsigned char *e = NULL;
        const clv_record *record = clv_field_next_record(reader, &whole, filled, &e);
        const size_t end = filled + clv_record_rows(record);
        include_matter(&grid, &whole, filled, end, e, sizeof(float));
        records = clv_reserve(records, &capacity, count + 1, sizeof *records);
        records[count++] = clv_record_copy(record);
        filled = end;
    }
    clv_field field = clv_field_create(&grid);
    copy_records(&field, &whole, records, count);
    return field;
}
