#include "hydro/elements.h"

#include "base/memory.h"
#include "hydro/thermal_gradients.h"

#include <stdlib.h>
#include <string.h>

clv_element *clv_surface_append(clv_surface *surface, size_t count)
{
    surface->elements = clv_reserve(surface->elements, &surface->capacity, surface->count + count,
                                    sizeof(clv_element));
    if (surface->gradients_eos) {
        surface->gradients = clv_reserve(surface->gradients, &surface->gradient_capacity,
                                         surface->count + count, sizeof(clv_gradients));
        memset(surface->gradients + surface->count, 0, count * sizeof(clv_gradients));
    }
    surface->count += count;
    return &surface->elements[surface->count - count];
}

/* Moves the first `packed` of `count` rows into the records. */
static void pack_rows(clv_context *records, const clv_schema *schema, void *rows, size_t count,
                      size_t packed)
{
    clv_writer *writer = clv_writer_open_records(records);
    clv_write_rows(writer, schema, rows, packed);
    clv_writer_close(writer);
    memmove(rows, (char *)rows + packed * schema->row_size, (count - packed) * schema->row_size);
}

void clv_surface_pack(clv_surface *surface)
{
    const size_t count = surface->count, packed = count - count % CLV_ROWS_PER_RECORD;
    if (packed == 0)
        return;
    pack_rows(&surface->packed, &clv_surface_schema, surface->elements, count, packed);
    if (surface->gradients)
        pack_rows(&surface->packed_gradients, &clv_gradients_schema, surface->gradients, count,
                  packed);
    surface->count -= packed;
}

static void write_table(clv_writer *writer, const clv_context *packed, const clv_schema *schema,
                        const void *rows, size_t count)
{
    for (size_t i = 0; i < packed->count; i++)
        clv_write_record(writer, &packed->records[i]);
    clv_write_rows(writer, schema, rows, count);
}

void clv_surface_write(clv_writer *writer, const clv_surface *surface)
{
    write_table(writer, &surface->packed, &clv_surface_schema, surface->elements, surface->count);
    if (surface->gradients)
        write_table(writer, &surface->packed_gradients, &clv_gradients_schema, surface->gradients,
                    surface->count);
}

void clv_surface_free(clv_surface *surface)
{
    free(surface->elements);
    free(surface->gradients);
    clv_context_clear(&surface->packed);
    clv_context_clear(&surface->packed_gradients);
}

float clv_extent_in_eta(const clv_grid *grid)
{
    return clv_grid_is_boost_invariant(grid) ? 0 : (float)grid->step[CLV_ETA];
}

void clv_add_mirror_images(clv_surface *surface, size_t count)
{
    clv_element *images = clv_surface_append(surface, count);
    for (clv_element *image = images; image < images + count; image++) {
        *image = *(image - count);
        image->eta *= -1;
        image->dsigma[1 + CLV_ETA] *= -1;
        image->fluid = clv_fluid_mirrored(image->fluid);
    }
    for (size_t i = surface->count - count; surface->gradients && i < surface->count; i++)
        surface->gradients[i] = clv_gradients_mirrored(surface->gradients[i - count]);
}

void clv_add_corona(clv_surface *surface, const clv_field *field, const clv_eos *eos,
                    double e_freeze)
{
    const clv_grid *grid = &field->grid;
    const double e_coldest = clv_eos_at_temperature(eos, CLV_COLDEST_CORONA).e;
    for (size_t i = 0; i < clv_grid_cells(grid); i++) {
        const clv_fluid *fluid = &field->cells[i].fluid;
        if (fluid->e < e_coldest || fluid->e >= (float)e_freeze)
            continue;
        double position[CLV_AXES];
        clv_grid_position(grid, i, position);
        const clv_thermo state = clv_eos_at(eos, fluid->e, fluid->baryons);
        *clv_surface_append(surface, 1) =
            (clv_element){.tau = (float)grid->tau,
                          .x = (float)position[CLV_X],
                          .y = (float)position[CLV_Y],
                          .eta = (float)position[CLV_ETA],
                          .dsigma = {(float)clv_grid_cell_volume(grid)},
                          .temperature = (float)state.temperature,
                          .pressure = (float)state.pressure,
                          .fluid = *fluid,
                          .deta = clv_extent_in_eta(grid)};
    }
}
