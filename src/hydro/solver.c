#include "hydro/solver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static clv_equations equations_for(const clv_model *model, const clv_grid *grid, bool has_baryons)
{
    const clv_transport *transport = &model->transport;
    const bool bulk = !clv_viscosity_is_zero(&transport->bulk);
    const bool shear = bulk || !clv_viscosity_is_zero(&transport->shear);
    clv_thermo edges[2];
    return (clv_equations){.shear = shear,
                           .bulk = bulk,
                           .nonlinear = shear && clv_transport_is_nonlinear(transport),
                           .mixed_phase = clv_eos_next_transition(model->eos, 0, edges),
                           .baryons = has_baryons,
                           .varies_in_eta = grid->size[CLV_ETA] > 1,
                           .theta = model->theta};
}

static bool has_baryons(const clv_field *field)
{
    const size_t cells = clv_grid_cells(&field->grid);
    for (size_t i = 0; i < cells; i++)
        if (field->cells[i].fluid.baryons != 0)
            return true;
    return false;
}

static size_t blocks_in_row(const clv_device *device, const clv_grid *grid)
{
    const size_t block_size = CLV_BLOCK_SIZE(device->width);
    return ((size_t)grid->size[CLV_X] + block_size - 1) / block_size;
}

/* Returns why the grid does not fit, or null. */
static char *diagnose_size(const clv_device *device, const clv_equations *equations,
                           const clv_grid *grid)
{
    const double plane =
        (double)(blocks_in_row(device, grid) * CLV_BLOCK_SIZE(device->width)) * grid->size[CLV_Y];
    const double variable = plane * grid->size[CLV_ETA] * sizeof(float);
    const double state = variable * (double)clv_variable_count(equations);
    /* With the predictions, what the surface finder keeps, and about one float for the surveys. */
    const size_t primitives = clv_primitive_count(equations);
    const double total =
        state + variable * (double)(CLV_PREDICTED(primitives) + CLV_KEPT(primitives) + 1);
    if (total > (double)device->memory || state > (double)device->largest_buffer)
        return clv_format(
            "a grid of %d x %d x %d cells needs %.0f MB on the device, in buffers of %.0f MB, but "
            "%s has %.0f MB and allows %.0f MB; use fewer cells or another --device",
            grid->size[CLV_X], grid->size[CLV_Y], grid->size[CLV_ETA], total / 1e6, state / 1e6,
            device->name, (double)device->memory / 1e6, (double)device->largest_buffer / 1e6);
    /* A stencil reaches across two planes, with offsets of 32 bits. */
    if (2 * plane * (double)clv_variable_count(equations) > INT32_MAX)
        return clv_format(
            "%d x %d cells in the transverse plane are over the limit of about 5e7; use fewer",
            grid->size[CLV_X], grid->size[CLV_Y]);
    return NULL;
}

void clv_solver_check_size(const clv_device *device, const clv_model *model, const clv_grid *grid)
{
    const clv_equations equations = equations_for(model, grid, false);
    char *conflict = diagnose_size(device, &equations, grid);
    if (conflict)
        clv_fail_and_free(CLV_EXIT_FAILURE, conflict);
}

bool clv_solver_can_hold(const clv_solver *solver, const clv_grid *grid)
{
    char *conflict = diagnose_size(solver->device, &solver->equations, grid);
    const bool fits = !conflict;
    free(conflict);
    return fits && clv_grid_is_within_limits(grid);
}

void clv_solver_upload(const clv_solver *solver, const clv_field *field)
{
    const clv_plane_layout *layout = &solver->plane;
    const size_t bytes = layout->bytes;
    const double jacobian = field->grid.is_cartesian ? 1 : field->grid.tau;
    float *plane = clv_allocate(bytes, 1);
    for (size_t eta = 0; eta < (size_t)solver->lattice.size[CLV_ETA]; eta++) {
        clv_plane_pack(layout, field->cells + eta * layout->nx * layout->ny, jacobian, plane);
        clv_buffer_write(solver->device, solver->state, eta * bytes, bytes, plane);
    }
    free(plane);
}

void clv_solver_download(const clv_solver *solver, clv_field *field)
{
    const clv_plane_layout *layout = &solver->plane;
    float *plane = clv_allocate(layout->bytes, 1);
    clv_cell *cell = field->cells;
    field->grid = solver->grid;
    for (size_t eta = 0; eta < (size_t)solver->lattice.size[CLV_ETA]; eta++) {
        clv_buffer_read(solver->device, solver->state, eta * layout->bytes, layout->bytes, plane);
        for (size_t y = 0; y < layout->ny; y++)
            for (size_t x = 0; x < layout->nx; x++, cell++)
                cell->fluid = clv_plane_fluid(layout, plane, x, y);
    }
    free(plane);
}

static void load_field(clv_solver *solver, const clv_field *field)
{
    const clv_grid *grid = &field->grid;
    solver->grid = *grid;
    solver->lattice = (clv_lattice){{grid->size[CLV_X], grid->size[CLV_Y], grid->size[CLV_ETA]},
                                    (int)blocks_in_row(solver->device, grid)};
    solver->plane = clv_plane_layout_of(&solver->equations, &solver->tables, solver->lattice,
                                        solver->block_size);
    solver->rows = (size_t)grid->size[CLV_Y] * (size_t)grid->size[CLV_ETA];
    solver->blocks = solver->rows * (size_t)solver->lattice.blocks;

    const size_t size = solver->plane.bytes * (size_t)grid->size[CLV_ETA];
    solver->state = clv_buffer_create(solver->device, size, NULL);
    const size_t predicted_floats = solver->blocks * solver->block_size *
                                    CLV_PREDICTED(clv_primitive_count(&solver->equations));
    solver->predicted = clv_buffer_create(solver->device, predicted_floats * sizeof(float), NULL);
    unsigned char *all = memset(clv_allocate(solver->blocks, 1), 1, solver->blocks);
    solver->is_active = clv_buffer_create(solver->device, solver->blocks, all);
    free(all);
    clv_solver_upload(solver, field);
}

static void drop_field(clv_solver *solver)
{
    clv_buffer_free(solver->state);
    clv_buffer_free(solver->predicted);
    clv_buffer_free(solver->is_active);
    solver->state = solver->predicted = solver->is_active = NULL; /* a resize may yet fail */
}

clv_solver *clv_solver_create(clv_kernels *kernels, const clv_model *model, clv_field *field,
                              clv_initial_stress initial_stress)
{
    clv_solver *solver = clv_allocate(1, sizeof *solver);
    solver->kernels = kernels;
    solver->device = kernels->device;
    solver->equations = equations_for(model, &field->grid, has_baryons(field));
    solver->couplings = clv_transport_couplings(&model->transport);
    solver->block_size = CLV_BLOCK_SIZE(solver->device->width);
    clv_tables_fill(&solver->tables, model->eos, &model->transport);
    solver->device_tables =
        clv_buffer_create(solver->device, sizeof solver->tables, &solver->tables);

    clv_kernels_compile(kernels, &solver->equations);
    clv_set_initial_stresses(field, initial_stress, &solver->equations, &solver->tables,
                             &solver->couplings);
    solver->first_grid = field->grid;
    load_field(solver, field);
    return solver;
}

void clv_solver_resize(clv_solver *solver, const int32_t size[CLV_AXES])
{
    clv_field field = clv_field_create(&solver->grid);
    clv_solver_download(solver, &field);
    drop_field(solver);
    clv_field_resize(&field, size);
    load_field(solver, &field);
    free(field.cells);
}

void clv_solver_free(clv_solver *solver)
{
    drop_field(solver);
    clv_buffer_free(solver->device_tables);
    free(solver);
}
