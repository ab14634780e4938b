#include "hydro/transfer.h"

#include "hydro/cell.h"

#include <stdlib.h>
#include <string.h>

/* The host converts one plane of constant eta at a time. */
typedef struct {
    float *variables;
    size_t bytes, nx, ny, block_size, block_floats, row_floats;
} plane;

static plane create_plane(const clv_solver *solver)
{
    plane p = {.nx = (size_t)solver->lattice.size[CLV_X],
               .ny = (size_t)solver->lattice.size[CLV_Y],
               .block_size = solver->block_size,
               .block_floats = solver->block_size * clv_variable_count(&solver->equations)};
    p.row_floats = p.block_floats * (size_t)solver->lattice.blocks;
    p.bytes = p.ny * p.row_floats * sizeof(float);
    p.variables = clv_allocate(p.bytes, 1);
    return p;
}

static float *variables_of(const plane *p, size_t x, size_t y)
{
    const uint32_t column = (uint32_t)x / (uint32_t)p->block_size;
    return p->variables + y * p->row_floats + column * (p->block_floats - p->block_size) + x;
}

/* Also for the lanes that pad a row to whole blocks. */
static void fill_with_vacuum(const clv_solver *solver, const plane *p, double jacobian)
{
    for (size_t lane = 0; lane < p->block_size; lane++)
        clv_cell_pack(&solver->equations, &solver->tables, &(clv_fluid){.e = CLV_VACUUM}, jacobian,
                      p->variables + lane, p->block_size);
    for (size_t start = p->block_floats; start < p->ny * p->row_floats; start += p->block_floats)
        memcpy(p->variables + start, p->variables, p->block_floats * sizeof(float));
}

void clv_solver_upload(const clv_solver *solver, const clv_field *field)
{
    const plane p = create_plane(solver);
    const double jacobian = field->grid.is_cartesian ? 1 : field->grid.tau;
    const clv_cell *cell = field->cells;
    for (size_t eta = 0; eta < (size_t)solver->lattice.size[CLV_ETA]; eta++) {
        fill_with_vacuum(solver, &p, jacobian);
        for (size_t y = 0; y < p.ny; y++)
            for (size_t x = 0; x < p.nx; x++, cell++)
                if (cell->fluid.e > CLV_VACUUM)
                    clv_cell_pack(&solver->equations, &solver->tables, &cell->fluid, jacobian,
                                  variables_of(&p, x, y), p.block_size);
        /* Into both, since a corrector reads the predictions of skipped neighbours. */
        clv_buffer_write(solver->device, solver->state, eta * p.bytes, p.bytes, p.variables);
        clv_buffer_write(solver->device, solver->predicted, eta * p.bytes, p.bytes, p.variables);
    }
    free(p.variables);
}

void clv_solver_download(const clv_solver *solver, clv_field *field)
{
    const plane p = create_plane(solver);
    clv_cell *cell = field->cells;
    field->grid = solver->grid;
    for (size_t eta = 0; eta < (size_t)solver->lattice.size[CLV_ETA]; eta++) {
        clv_buffer_read(solver->device, solver->state, eta * p.bytes, p.bytes, p.variables);
        for (size_t y = 0; y < p.ny; y++)
            for (size_t x = 0; x < p.nx; x++, cell++)
                cell->fluid = clv_cell_unpack(&solver->equations, &solver->tables,
                                              variables_of(&p, x, y), p.block_size);
    }
    free(p.variables);
}
