#include "hydro/medium.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    float tau, x, y, eta, temperature;
    clv_fluid fluid;
} medium_cell;

static const clv_column medium_columns[] = {
    CLV_COLUMN(medium_cell, tau, "tau", "fm", CLV_REQUIRED),
    CLV_COLUMN(medium_cell, x, "x", "fm", CLV_REQUIRED),
    CLV_COLUMN(medium_cell, y, "y", "fm", CLV_REQUIRED),
    CLV_COLUMN(medium_cell, eta, "eta", "", CLV_REQUIRED),
    CLV_COLUMN(medium_cell, temperature, "T", "GeV", CLV_REQUIRED),
    CLV_FLUID_COLUMNS(medium_cell){0}};

static int32_t first_kept(const clv_grid *grid, clv_axis axis, int32_t stride)
{
    return grid->size[axis] / 2 % stride;
}

void clv_medium_write(clv_writer *writer, const clv_field *field, const clv_eos *eos,
                      int32_t stride, double coldest, double e_freeze)
{
    /* Every column is stored, so that the records of all times make one table. */
    clv_column columns[CLV_COUNT(medium_columns)];
    for (size_t i = 0; i < CLV_COUNT(columns); i++) {
        columns[i] = medium_columns[i];
        columns[i].presence = CLV_REQUIRED;
    }
    const clv_grid *grid = &field->grid;
    const double e_coldest = isnan(coldest) ? e_freeze : clv_eos_at_temperature(eos, coldest).e;
    medium_cell *rows = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (int32_t k = first_kept(grid, CLV_ETA, stride); k < grid->size[CLV_ETA]; k += stride)
        for (int32_t j = first_kept(grid, CLV_Y, stride); j < grid->size[CLV_Y]; j += stride)
            for (int32_t i = first_kept(grid, CLV_X, stride); i < grid->size[CLV_X]; i += stride) {
                const clv_fluid *fluid =
                    &field->cells[(k * grid->size[CLV_Y] + j) * grid->size[CLV_X] + i].fluid;
                if (fluid->e < e_coldest)
                    continue;
                /* At the same e, matter with net baryons is colder. */
                const double temperature = clv_eos_at(eos, fluid->e, fluid->baryons).temperature;
                if (fluid->baryons != 0 && temperature < coldest)
                    continue;
                rows = clv_reserve(rows, &capacity, count + 1, sizeof *rows);
                rows[count++] = (medium_cell){(float)grid->tau,
                                              (float)clv_grid_coordinate(grid, CLV_X, i),
                                              (float)clv_grid_coordinate(grid, CLV_Y, j),
                                              (float)clv_grid_coordinate(grid, CLV_ETA, k),
                                              (float)temperature,
                                              *fluid};
            }
    clv_write_rows(writer, &(clv_schema){"medium", sizeof *rows, columns}, rows, count);
    free(rows);
}
