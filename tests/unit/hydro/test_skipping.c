/* A run that skips cold cells against one that updates them all, for each field in each hot cell.
 */
#include "support.h"

#include "hydro/evolution.h"
#include "hydro_fixture.h"

#include <math.h>
#include <stdlib.h>

static const double e_freeze = 0.18; /* GeV/fm^3 */

static const clv_eos *eos;

static double lump(const double position[CLV_AXES], double x, double y, double eta)
{
    const double across = pow(position[CLV_X] - x, 2) + pow(position[CLV_Y] - y, 2);
    return exp(-across / 1.2 - pow(position[CLV_ETA] - eta, 2) / 0.5);
}

static clv_field lumps(double baryons_per_gev)
{
    clv_field field = clv_field_create(&(clv_grid){0.6, {41, 27, 17}, {0.4, 0.4, 0.4}});
    for (size_t i = 0; i < clv_grid_cells(&field.grid); i++) {
        double at[CLV_AXES];
        clv_grid_position(&field.grid, i, at);
        const double e =
            4 * lump(at, 3.6, 0.2, 0.3) + 3 * lump(at, 1.7, 0.8, -0.4) + 6 * lump(at, 2.5, -0.9, 0);
        field.cells[i].fluid.e = (float)e;
        field.cells[i].fluid.baryons = (float)(baryons_per_gev * e);
    }
    return field;
}

static clv_field evolve(const clv_model *model, double baryons_per_gev, bool full_grid)
{
    const clv_run run = {.initial_stress = CLV_STRESS_ZERO,
                         .e_freeze = e_freeze,
                         .dtau = NAN,
                         .tau_end = 2.5,
                         .tau_last = NAN,
                         .full_grid = full_grid,
                         .no_surface = true};
    clv_field field = lumps(baryons_per_gev);
    clv_evolution *evolution = clv_evolution_start(&kernels, model, &run, &field);
    while (!evolution->is_over)
        clv_evolution_step(evolution, INFINITY);
    assert_true(clv_evolution_download(evolution, &field));
    assert_true(full_grid ? evolution->balance.updated == 1 : evolution->balance.updated < 0.4);
    clv_evolution_free(evolution);
    return field;
}

/* Of u as it is, of the baryon density relative to itself, and of the rest relative to e. */
static double largest_difference(const clv_fluid *a, const clv_fluid *b)
{
    double largest = fmaxf(fabsf(a->e - b->e), fabsf(a->bulk - b->bulk)) / a->e;
    if (a->baryons != 0)
        largest = fmax(largest, fabsf(b->baryons / a->baryons - 1));
    for (size_t i = 0; i < CLV_AXES; i++)
        largest = fmax(largest, fabsf(a->u[i] - b->u[i]));
    for (size_t i = 0; i < CLV_PAIRS; i++)
        largest = fmax(largest, fabsf(a->pi[i] - b->pi[i]) / a->e);
    return largest;
}

static void compare(const clv_model *model, double baryons_per_gev)
{
    clv_field full = evolve(model, baryons_per_gev, true);
    clv_field skipped = evolve(model, baryons_per_gev, false);
    size_t hot_cells = 0;
    double largest = 0;
    for (size_t i = 0; i < clv_grid_cells(&full.grid); i++) {
        const clv_fluid *a = &full.cells[i].fluid;
        const clv_fluid *b = &skipped.cells[i].fluid;
        if (a->e < e_freeze && b->e < e_freeze)
            continue;
        hot_cells++;
        largest = fmax(largest, largest_difference(a, b));
    }
    print_message("# the fields of %zu hot cells differ by at most %.2e\n", hot_cells, largest);
    assert_true(hot_cells > 200);
    assert_within(largest, 0, 1e-3);
    free(full.cells);
    free(skipped.cells);
}

static void ideal_flow_is_the_same(void **state)
{
    (void)state;
    compare(&(clv_model){.eos = eos, .theta = 1.8}, 0);
}

static void viscous_flow_with_baryons_is_the_same(void **state)
{
    (void)state;
    clv_model model = {.eos = eos,
                       .transport = {.shear = clv_viscosity_parse("0.15", "eta-over-s", NULL),
                                     .bulk = clv_viscosity_parse("0.04", "zeta-over-s", NULL),
                                     .tau_pi_factor = 5,
                                     .second_order = CLV_DNMR,
                                     .shear_limit = 0.7,
                                     .dilute_density = 0.002,
                                     .causal_below = e_freeze},
                       .theta = 1.8};
    compare(&model, 0.01);
    clv_viscosity_free(&model.transport.shear);
    clv_viscosity_free(&model.transport.bulk);
}

int main(void)
{
    eos = open_hydro("s95p-pce150");
    const struct CMUnitTest tests[] = {cmocka_unit_test(ideal_flow_is_the_same),
                                       cmocka_unit_test(viscous_flow_with_baryons_is_the_same)};
    return cmocka_run_group_tests(tests, NULL, close_hydro);
}
