#include "hydro/elements.h"

#include "base/memory.h"

clv_element *clv_surface_append(clv_surface *surface, size_t count)
{
    surface->elements = clv_reserve(surface->elements, &surface->capacity, surface->count + count,
                                    sizeof(clv_element));
    surface->count += count;
    return &surface->elements[surface->count - count];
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
        const clv_thermo state = clv_eos_at_energy(eos, fluid->e);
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
