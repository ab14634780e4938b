#include "hydro/solver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static clv_equations equations_for(const clv_model *model, const clv_grid *grid, bool has_baryons)
{
    const clv_transport *transport = &model->transport;
    has_baryons |= model->expects_baryons;
    const bool bulk = !clv_viscosity_is_zero(&transport->bulk);
    const bool dense = has_baryons && clv_eos_is_dense(model->eos);
    const bool diffusion = dense && transport->diffusion > 0;
    const bool shear = bulk || diffusion || !clv_viscosity_is_zero(&transport->shear);
    clv_thermo edges[2];
    return (clv_equations){.shear = shear,
                           .bulk = bulk,
                           .nonlinear = shear && clv_transport_is_nonlinear(transport),
                           .mixed_phase = clv_eos_next_transition(model->eos, 0, edges),
                           .baryons = has_baryons,
                           .dense = dense,
                           .diffusion = diffusion,
                           .varies_in_eta = grid->size[CLV_ETA] > 1,
                           .theta = model->theta};
}

static bool are_equal(clv_fluid a, const clv_fluid *b)
{
/* NOLINTNEXTLINE(bugprone-macro-parentheses): each row adds a term */
#define AND_EQUAL(arg, name, part, parity, member, column, unit, presence) &&a.member == b->member
    return true CLV_PRIMITIVE_VARIABLES(AND_EQUAL, );
}

static bool is_own_mirror_image(const clv_field *field)
{
    const size_t planes = (size_t)field->grid.size[CLV_ETA];
    const size_t in_plane = clv_grid_cells(&field->grid) / planes;
    if (planes % 2 == 0 || planes == 1 || field->grid.is_cartesian)
        return false;
    for (size_t eta = 0; 2 * eta < planes; eta++) {
        const clv_cell *below = field->cells + eta * in_plane;
        const clv_cell *above = field->cells + (planes - 1 - eta) * in_plane;
        for (size_t i = 0; i < in_plane; i++)
            if (!are_equal(clv_fluid_mirrored(above[i].fluid), &below[i].fluid))
                return false;
    }
    return true;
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
    const clv_layout layout = clv_layout_for(equations);
    const double state = variable * (double)layout.variables;
    /* With the predictions, what the surface finder keeps, and about one float for the surveys. */
    const double total = state + variable * (double)(layout.predicted + layout.kept + 1);
    if (total > (double)device->memory || state > (double)device->largest_buffer)
        return clv_format(
            "a grid of %d x %d x %d cells needs %.0f MB on the device, in buffers of %.0f MB, but "
            "%s has %.0f MB and allows %.0f MB; use fewer cells or another --device",
            grid->size[CLV_X], grid->size[CLV_Y], grid->size[CLV_ETA], total / 1e6, state / 1e6,
            device->name, (double)device->memory / 1e6, (double)device->largest_buffer / 1e6);
    /* A stencil reaches across two planes, with offsets of 32 bits. */
    if (2 * plane * (double)layout.variables > INT32_MAX)
        return clv_format(
            "%d x %d cells in the transverse plane are over the limit of about 5e7; use fewer",
            grid->size[CLV_X], grid->size[CLV_Y]);
    return NULL;
}

void clv_solver_check_size(const clv_device *device, const clv_model *model, const clv_grid *grid)
{
    const clv_equations equations = equations_for(model, grid, clv_eos_is_dense(model->eos));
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

int32_t clv_solver_first_plane(const clv_solver *solver)
{
    return solver->lattice.is_mirrored ? solver->grid.size[CLV_ETA] / 2 : 0;
}

void clv_solver_upload(const clv_solver *solver, const clv_field *field)
{
    const clv_plane_layout *layout = &solver->plane;
    const size_t bytes = layout->bytes, first = (size_t)clv_solver_first_plane(solver);
    const double jacobian = field->grid.is_cartesian ? 1 : field->grid.tau;
    float *plane = clv_allocate(bytes, 1);
    for (size_t eta = 0; eta < (size_t)solver->lattice.size[CLV_ETA]; eta++) {
        clv_plane_pack(layout, field->cells + (first + eta) * layout->nx * layout->ny, jacobian,
                       plane);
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
    for (int32_t eta = 0; eta < solver->grid.size[CLV_ETA]; eta++) {
        const int32_t index = eta - clv_solver_first_plane(solver);
        clv_buffer_read(solver->device, solver->state, (size_t)abs(index) * layout->bytes,
                        layout->bytes, plane);
        for (size_t y = 0; y < layout->ny; y++)
            for (size_t x = 0; x < layout->nx; x++, cell++) {
                const clv_fluid fluid = clv_plane_fluid(layout, plane, x, y);
                cell->fluid = index < 0 ? clv_fluid_mirrored(fluid) : fluid;
            }
    }
    free(plane);
}

size_t clv_solver_reals(const clv_solver *solver)
{
    return solver->blocks * solver->block_size / solver->device->width;
}

cl_mem clv_solver_take_buffer(const clv_solver *solver, size_t variables)
{
    const size_t size = solver->blocks * solver->block_size * variables * sizeof(float);
    /* On a CPU, memory that is never touched is free, so later grids can be provided for. */
    const size_t room = solver->grid.is_dx_free && solver->device->is_cpu ? size / 2 : 0;
    return clv_pool_take(&solver->kernels->pool, solver->device, size, room);
}

cl_mem clv_solver_replace_grid(clv_solver *solver, const clv_grid *grid)
{
    /* What is not needed goes first, so that memory peaks lower. Any allocation may yet fail. */
    clv_pool_give(&solver->kernels->pool, solver->predicted);
    clv_buffer_free(solver->is_active);
    solver->predicted = solver->is_active = NULL;
    solver->grid = *grid;
    const int32_t planes = grid->size[CLV_ETA] - clv_solver_first_plane(solver);
    solver->lattice = (clv_lattice){{grid->size[CLV_X], grid->size[CLV_Y], planes},
                                    (int)blocks_in_row(solver->device, grid),
                                    solver->lattice.is_mirrored};
    solver->plane =
        clv_plane_layout_of(&solver->layout, &solver->tables, solver->lattice, solver->block_size);
    solver->rows = (size_t)grid->size[CLV_Y] * (size_t)planes;
    solver->blocks = solver->rows * (size_t)solver->lattice.blocks;

    cl_mem old_state = solver->state;
    solver->state = clv_solver_take_buffer(solver, solver->layout.variables);
    return old_state;
}

void clv_solver_activate(clv_solver *solver)
{
    solver->predicted = clv_solver_take_buffer(solver, solver->layout.predicted);
    solver->is_active = clv_buffer_create(solver->device, solver->blocks, NULL);
    clv_buffer_fill(solver->device, solver->is_active, 1, solver->blocks);
}

clv_solver *clv_solver_create(clv_kernels *kernels, const clv_model *model, clv_field *field,
                              clv_initial_stress initial_stress, bool may_mirror)
{
    clv_solver *solver = clv_allocate(1, sizeof *solver);
    solver->kernels = kernels;
    solver->device = kernels->device;
    const clv_field_parts parts = clv_field_parts_of(field);
    solver->equations = equations_for(model, &field->grid, parts.baryons || parts.diffusion);
    solver->layout = clv_layout_for(&solver->equations);
    solver->couplings = clv_transport_couplings(&model->transport);
    solver->block_size = CLV_BLOCK_SIZE(solver->device->width);
    solver->eos = model->eos;
    solver->tables = clv_tables_create(model->eos, &model->transport, &solver->equations);
    solver->device_tables =
        clv_buffer_create(solver->device, solver->tables.bytes, solver->tables.rows);

    clv_kernels_compile(kernels, &solver->equations);
    clv_set_initial_stresses(field, initial_stress, &solver->equations, &solver->tables,
                             &solver->couplings);
    solver->first_grid = field->grid;
    solver->lattice.is_mirrored = may_mirror && is_own_mirror_image(field);
    clv_solver_replace_grid(solver, &field->grid);
    clv_solver_activate(solver);
    clv_solver_upload(solver, field);
    return solver;
}

void clv_solver_free(clv_solver *solver)
{
    clv_pool_give(&solver->kernels->pool, solver->state);
    clv_pool_give(&solver->kernels->pool, solver->predicted);
    clv_buffer_free(solver->is_active);
    clv_buffer_free(solver->device_tables);
    free(solver->tables.rows);
    free(solver);
}
