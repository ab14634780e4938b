/* Moving a fluid that is known everywhere to other cells. */
#include "support.h"

#include "hydro/balance.h"
#include "hydro/diagnosis.h"
#include "hydro/remap.h"
#include "hydro_fixture.h"

#include <math.h>
#include <stdlib.h>

static clv_model model = {.theta = 1.8};

/* With `shift` 0 it is its own mirror image. */
static clv_fluid lump(const clv_grid *grid, size_t cell, double shift)
{
    double at[CLV_AXES];
    clv_grid_position(grid, cell, at);
    const double eta = at[CLV_ETA] - shift;
    const double e = 8 * exp(-pow(at[CLV_X] - 0.4, 2) / 2 - pow(at[CLV_Y], 2) / 3 - eta * eta);
    return (clv_fluid){.e = (float)e,
                       .u = {(float)(0.1 * at[CLV_X]), 0.2F, (float)(0.1 * eta)},
                       .baryons = (float)(0.1 * e)};
}

static void check_remap(double shift, const clv_grid *goal)
{
    clv_field field = clv_field_create(&(clv_grid){1, {61, 71, 41}, {0.2, 0.2, 0.2}});
    for (size_t i = 0; i < clv_grid_cells(&field.grid); i++)
        field.cells[i].fluid = lump(&field.grid, i, shift);
    const clv_totals before = clv_field_totals(&field, model.eos, 0, INFINITY);
    clv_solver *solver = clv_solver_create(&kernels, &model, &field, CLV_STRESS_ZERO, true);
    assert_int_equal(solver->lattice.is_mirrored, shift == 0);
    clv_solver_remap(solver, goal);
    free(field.cells);
    field = clv_field_create(goal);
    clv_solver_download(solver, &field);

    const clv_totals after = clv_field_totals(&field, model.eos, 0, INFINITY);
    for (size_t mu = 0; mu < 4; mu++)
        assert_within(after.momentum[mu], before.momentum[mu], 3e-6 * before.momentum[0]);
    assert_near(after.baryons, before.baryons, 3e-6);
    /* Plain means over the wider cells would lower the peak by 0.5 %, and add 0.14 % of entropy. */
    assert_near(after.entropy, before.entropy, 4e-4);
    for (size_t i = 0; i < clv_grid_cells(goal); i++)
        assert_within(field.cells[i].fluid.e, lump(goal, i, shift).e, 0.002 * 8);
    clv_solver_free(solver);
    free(field.cells);
}

static void wider_cells_conserve_the_fluid_and_its_shape(void **state)
{
    (void)state;
    const clv_grid goal = {1, {48, 50, 33}, {0.29, 0.29, 0.27}};
    check_remap(0.3, &goal);
    check_remap(0, &goal);
}

static void finer_cells_do_too(void **state)
{
    (void)state;
    check_remap(0, &(clv_grid){1, {96, 110, 59}, {0.13, 0.13, 0.14}});
}

/* Where the fluid ends along eta, the first pass can leave cells with a tiny negative energy. */
static void a_negative_energy_beside_the_fluid_stays_finite(void **state)
{
    (void)state;
    clv_field field = clv_field_create(&(clv_grid){1, {4, 8, 2}, {0.2, 0.2, 0.2}});
    for (size_t i = 0; i < clv_grid_cells(&field.grid); i++)
        field.cells[i].fluid = (clv_fluid){.e = 1, .baryons = 0.1F};
    clv_solver *solver = clv_solver_create(&kernels, &model, &field, CLV_STRESS_ZERO, false);
    const size_t energy = solver->layout.predicted * solver->block_size; /* of a row's first cell */
    for (size_t row = 0; row < solver->rows; row++)
        clv_buffer_write(solver->device, solver->state,
                         (row * solver->plane.row_floats + energy) * sizeof(float), sizeof(float),
                         &(float){-CLV_VACUUM});
    clv_solver_remap(solver, &(clv_grid){1, {4, 8, 2}, {0.2, 0.15, 0.2}});
    clv_solver_download(solver, &field);
    assert_null(clv_diagnose_field(&field));
    clv_solver_free(solver);
    free(field.cells);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wider_cells_conserve_the_fluid_and_its_shape),
        cmocka_unit_test(finer_cells_do_too),
        cmocka_unit_test(a_negative_energy_beside_the_fluid_stays_finite),
    };
    model.eos = open_hydro("ideal");
    return cmocka_run_group_tests(tests, NULL, close_hydro);
}
