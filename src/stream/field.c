#include "stream/field.h"

#include "base/memory.h"
#include "kernels/hydro/interface.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const clv_column grid_columns[] = {
    CLV_COLUMN(clv_grid, tau, "tau", "fm", CLV_REQUIRED),
    CLV_COLUMN(clv_grid, size[CLV_X], "nx", "", CLV_REQUIRED),
    CLV_COLUMN(clv_grid, size[CLV_Y], "ny", "", CLV_REQUIRED),
    CLV_COLUMN(clv_grid, size[CLV_ETA], "neta", "", CLV_REQUIRED),
    CLV_COLUMN(clv_grid, step[CLV_X], "dx", "fm", CLV_REQUIRED),
    CLV_COLUMN(clv_grid, step[CLV_Y], "dy", "fm", CLV_REQUIRED),
    CLV_COLUMN(clv_grid, step[CLV_ETA], "deta", "", CLV_REQUIRED),
    CLV_COLUMN(clv_grid, is_cartesian, "cartesian", "", CLV_OPTIONAL),
    CLV_COLUMN(clv_grid, is_fitted[CLV_X], "fitted_x", "", CLV_OPTIONAL),
    CLV_COLUMN(clv_grid, is_fitted[CLV_Y], "fitted_y", "", CLV_OPTIONAL),
    CLV_COLUMN(clv_grid, is_fitted[CLV_ETA], "fitted_eta", "", CLV_OPTIONAL),
    CLV_COLUMN(clv_grid, is_dx_free, "free_dx", "", CLV_OPTIONAL),
    CLV_COLUMN(clv_grid, is_deta_free, "free_deta", "", CLV_OPTIONAL),
    {0}};

static const clv_column field_columns[] = {CLV_FLUID_COLUMNS(clv_cell)
                                               CLV_DIFFUSION_COLUMNS(clv_cell){0}};

const clv_schema clv_grid_schema = {"grid", sizeof(clv_grid), grid_columns};
const clv_schema clv_field_schema = {"field", sizeof(clv_cell), field_columns};

size_t clv_grid_cells(const clv_grid *grid)
{
    return (size_t)grid->size[CLV_X] * (size_t)grid->size[CLV_Y] * (size_t)grid->size[CLV_ETA];
}

double clv_grid_coordinate(const clv_grid *grid, clv_axis axis, int32_t index)
{
    return (index - 0.5 * (grid->size[axis] - 1)) * grid->step[axis];
}

bool clv_grid_is_boost_invariant(const clv_grid *grid)
{
    return !grid->is_cartesian && grid->size[CLV_ETA] == 1;
}

void clv_grid_position(const clv_grid *grid, size_t cell, double position[CLV_AXES])
{
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++) {
        position[axis] =
            clv_grid_coordinate(grid, axis, (int32_t)(cell % (size_t)grid->size[axis]));
        cell /= (size_t)grid->size[axis];
    }
}

double clv_grid_cell_volume(const clv_grid *grid)
{
    const double length = clv_grid_is_boost_invariant(grid) ? 1 : grid->step[CLV_ETA];
    return grid->step[CLV_X] * grid->step[CLV_Y] * length * (grid->is_cartesian ? 1 : grid->tau);
}

bool clv_grid_is_within_limits(const clv_grid *grid)
{
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
        if (grid->size[axis] < 1 || grid->size[axis] > CLV_LONGEST_AXIS)
            return false;
    return clv_grid_cells(grid) <= CLV_MOST_CELLS;
}

clv_field clv_field_create(const clv_grid *grid)
{
    if (!clv_grid_is_within_limits(grid))
        clv_fail("a grid of %d x %d x %d cells is over the limit of %d along an axis and %d in "
                 "all; use fewer or larger cells",
                 grid->size[CLV_X], grid->size[CLV_Y], grid->size[CLV_ETA], CLV_LONGEST_AXIS,
                 CLV_MOST_CELLS);
    return (clv_field){*grid, clv_allocate(clv_grid_cells(grid), sizeof(clv_cell))};
}

static clv_cell *cell_at(const clv_field *field, const int32_t common[CLV_AXES], int32_t y,
                         int32_t eta)
{
    const int32_t *size = field->grid.size;
    const size_t row = (size_t)(eta + (size[CLV_ETA] - common[CLV_ETA]) / 2) * (size_t)size[CLV_Y] +
                       (size_t)(y + (size[CLV_Y] - common[CLV_Y]) / 2);
    return &field->cells[row * (size_t)size[CLV_X] + (size_t)(size[CLV_X] - common[CLV_X]) / 2];
}

void clv_field_resize(clv_field *field, const int32_t size[CLV_AXES])
{
    clv_grid grid = field->grid;
    if (memcmp(grid.size, size, sizeof grid.size) == 0)
        return;
    int32_t common[CLV_AXES];
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++) {
        common[axis] = size[axis] < grid.size[axis] ? size[axis] : grid.size[axis];
        grid.size[axis] = size[axis];
    }
    const clv_field resized = clv_field_create(&grid);
    for (int32_t eta = 0; eta < common[CLV_ETA]; eta++)
        for (int32_t y = 0; y < common[CLV_Y]; y++)
            memcpy(cell_at(&resized, common, y, eta), cell_at(field, common, y, eta),
                   (size_t)common[CLV_X] * sizeof(clv_cell));
    free(field->cells);
    *field = resized;
}

void clv_field_copy_slice(const clv_field *field, int32_t slice, const clv_field *plane)
{
    const int32_t *from = field->grid.size, *to = plane->grid.size;
    const int32_t nx = from[CLV_X] < to[CLV_X] ? from[CLV_X] : to[CLV_X];
    const int32_t ny = from[CLV_Y] < to[CLV_Y] ? from[CLV_Y] : to[CLV_Y];
    for (int32_t y = 0; y < ny; y++)
        memcpy(cell_at(plane, (int32_t[]){nx, ny, 1}, y, 0),
               cell_at(field, (int32_t[]){nx, ny, from[CLV_ETA]}, y, slice),
               (size_t)nx * sizeof(clv_cell));
}

void clv_field_write(clv_writer *writer, const clv_field *field)
{
    clv_write_rows(writer, &clv_grid_schema, &field->grid, 1);
    clv_write_rows(writer, &clv_field_schema, field->cells, clv_grid_cells(&field->grid));
}

clv_grid clv_grid_read(const clv_record *grid_record)
{
    clv_grid grid;
    clv_record_decode_one(grid_record, &clv_grid_schema, &grid);
    if (!clv_grid_is_within_limits(&grid))
        clv_record_fail(grid_record, "%d x %d x %d cells are outside the limits", grid.size[CLV_X],
                        grid.size[CLV_Y], grid.size[CLV_ETA]);
    if (grid.step[CLV_X] <= 0 || grid.step[CLV_Y] <= 0 || grid.step[CLV_ETA] <= 0 ||
        (grid.tau <= 0 && !grid.is_cartesian))
        clv_record_fail(grid_record, "tau and the cell sizes must be positive");
    return grid;
}

static void check_energy_densities(const clv_record *record, const unsigned char *e, size_t filled)
{
    const size_t rows = clv_record_rows(record);
    for (size_t i = 0; i < rows; i++) {
        float value = 0;
        memcpy(&value, e + i * sizeof value, sizeof value);
        if (value < 0)
            clv_record_fail(record, "cell %zu has a negative energy density", filled + i);
    }
}

const clv_record *clv_field_next_record(clv_reader *reader, const clv_grid *grid, size_t filled,
                                        const unsigned char **e)
{
    const size_t cells = clv_grid_cells(grid);
    const clv_record *record = NULL;
    do {
        record = clv_reader_next_record(reader);
        if (!record || clv_record_is(record, &clv_grid_schema))
            clv_fail("%s: a field ends after %zu of its %zu cells; the program that wrote it does "
                     "not follow clv(5)",
                     clv_reader_place(reader), filled, cells);
    } while (!clv_record_is(record, &clv_field_schema));
    if (clv_record_rows(record) > cells - filled)
        clv_record_fail(record, "it holds more cells than the grid's %zu", cells);
    *e = clv_record_data(record, clv_schema_column(&clv_field_schema, "e"));
    check_energy_densities(record, *e, filled);
    return record;
}

clv_field clv_field_read(clv_reader *reader, const clv_record *grid_record)
{
    const clv_grid grid = clv_grid_read(grid_record);
    const clv_field field = clv_field_create(&grid);
    for (size_t filled = 0; filled < clv_grid_cells(&grid);) {
        const unsigned char *e = NULL;
        const clv_record *record = clv_field_next_record(reader, &grid, filled, &e);
        clv_record_decode(record, &clv_field_schema, field.cells + filled);
        filled += clv_record_rows(record);
    }
    return field;
}

double clv_share_of_baryons_in_vacuum(const clv_field *field)
{
    double all = 0, in_vacuum = 0;
    for (size_t i = 0, cells = clv_grid_cells(&field->grid); i < cells; i++) {
        const clv_fluid *fluid = &field->cells[i].fluid;
        all += fabsf(fluid->baryons);
        in_vacuum += fluid->e < CLV_NEAR_VACUUM ? fabsf(fluid->baryons) : 0;
    }
    return all > 0 ? in_vacuum / all : 0;
}
