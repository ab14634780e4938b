#include "support.h"

#include "base/memory.h"
#include "base/random.h"
#include "initial/models/smear.h"
#include "initial/readers/ampt.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

static const clv_smearing smearing = {.k_factor = 1.4, .sigma_r = 0.6, .sigma_eta = 0.5};
static const clv_grid request = {.tau = 0.2, .step = {0.4, 0.3, 0.35}};
static clv_hadrons *hadrons;
static clv_eos *eos;

static int create_eos(void **state)
{
    hadrons = clv_hadrons_load(NULL);
    eos = clv_eos_create("s95p-pce150", hadrons);
    return 0;
}

static int free_eos(void **state)
{
    clv_eos_free(eos);
    clv_hadrons_free(hadrons);
    return 0;
}

static clv_field smear(int width, bool keeps_stress, const clv_placed_parton *partons, size_t count)
{
    clv_device *device = clv_device_open(&(clv_device_request){.width = width});
    clv_smearing chosen = smearing;
    chosen.keeps_stress = keeps_stress;
    clv_smearer *smearer = clv_smearer_create(device, &chosen);
    const clv_field field = clv_smear(smearer, partons, count, &request, eos);
    clv_smearer_free(smearer);
    clv_device_close(device);
    return field;
}

static void stress_of(const clv_field *field, size_t cell, double at[CLV_AXES], double stress[4][4])
{
    const clv_fluid *fluid = &field->cells[cell].fluid;
    clv_grid_position(&field->grid, cell, at);
    clv_fluid_stress_tensor(fluid, clv_eos_at_energy(eos, fluid->e).pressure, stress);
}

/* T^{mu nu} by the formula of [Pang2012], one parton at a time. */
static void direct_sum(const clv_placed_parton *partons, size_t count, const double at[CLV_AXES],
                       double sum[4][4])
{
    for (const clv_placed_parton *p = partons; p < partons + count; p++) {
        const double weight = smearing.k_factor / request.tau *
                              gsl_ran_gaussian_pdf(p->x - at[CLV_X], smearing.sigma_r) *
                              gsl_ran_gaussian_pdf(p->y - at[CLV_Y], smearing.sigma_r) *
                              gsl_ran_gaussian_pdf(p->eta - at[CLV_ETA], smearing.sigma_eta);
        const double momentum[4] = {p->mt * cosh(p->rapidity - at[CLV_ETA]), p->px, p->py,
                                    p->mt * sinh(p->rapidity - at[CLV_ETA])};
        for (int mu = 0; mu < 4; mu++)
            for (int nu = 0; nu < 4; nu++)
                sum[mu][nu] += weight * momentum[mu] * momentum[nu] / momentum[0];
    }
}

static void the_kernel_equals_the_direct_sum(void **state)
{
    enum { PARTONS = 12 };
    gsl_rng *random = clv_random_create();
    clv_placed_parton partons[PARTONS];
    for (size_t i = 0; i < PARTONS; i++) {
        const double eta = gsl_ran_flat(random, -1, 2), angle = gsl_ran_flat(random, 0, 2 * M_PI);
        partons[i] = (clv_placed_parton){gsl_ran_flat(random, -1, 3),
                                         gsl_ran_flat(random, -2, 0),
                                         eta,
                                         0.8 * cos(angle),
                                         0.8 * sin(angle),
                                         1,
                                         eta + gsl_ran_flat(random, -0.3, 0.3)};
    }
    for (int width = -1; width <= 0; width++) { /* the device's own, and a GPU's */
        const bool keeps_stress = width < 0;
        const clv_field field = smear(width, keeps_stress, partons, PARTONS);
        for (size_t cell = 0; cell < clv_grid_cells(&field.grid); cell++) {
            double at[CLV_AXES], stress[4][4], expected[4][4] = {{0}};
            stress_of(&field, cell, at, stress);
            direct_sum(partons, PARTONS, at, expected);
            for (int mu = 0; mu < (keeps_stress ? 4 : 1); mu++)
                for (int nu = 0; nu < 4; nu++) /* each tail is cut off below 6e-4 GeV/fm^3 */
                    assert_within(stress[mu][nu], expected[mu][nu], 3e-3 + 1e-4 * expected[0][0]);
        }
        free(field.cells);
    }
    gsl_rng_free(random);
}

/* Cartesian (E, px, py, pz). */
static void total_momentum(const clv_field *field, double total[4])
{
    const double volume = clv_grid_cell_volume(&field->grid);
    for (size_t cell = 0; cell < clv_grid_cells(&field->grid); cell++) {
        if (field->cells[cell].fluid.e == 0)
            continue;
        double at[CLV_AXES], t[4][4];
        stress_of(field, cell, at, t);
        total[0] += volume * (t[0][0] * cosh(at[CLV_ETA]) + t[0][3] * sinh(at[CLV_ETA]));
        total[1] += volume * t[0][1];
        total[2] += volume * t[0][2];
        total[3] += volume * (t[0][0] * sinh(at[CLV_ETA]) + t[0][3] * cosh(at[CLV_ETA]));
    }
}

static void check_conservation(const char *path)
{
    clv_ampt_file *file = clv_ampt_open(clv_text_open(path));
    clv_ampt_event event = {0};
    assert_true(clv_ampt_next(file, NULL, request.tau, &event));
    clv_placed_parton *placed = clv_allocate(event.count, sizeof *placed);
    double expected[4] = {0}, total[4] = {0}, sum_pt = 0;
    for (size_t i = 0; i < event.count; i++) {
        const clv_parton *p = &event.partons[i];
        assert_true(clv_parton_place(p, request.tau, &placed[i]));
        const double momentum[4] = {clv_parton_energy(p), p->px, p->py, p->pz};
        for (int mu = 0; mu < 4; mu++)
            expected[mu] += smearing.k_factor * momentum[mu];
        sum_pt += hypot(p->px, p->py);
    }
    const clv_field field = smear(-1, false, placed, event.count);
    total_momentum(&field, total);
    for (int mu = 0; mu < 4; mu++)
        assert_within(total[mu], expected[mu], 1e-3 * (mu % 3 ? sum_pt : expected[0]));
    free(field.cells);
    free(placed);
    free(event.partons);
    clv_ampt_close(file);
}

static void a_real_list_keeps_its_four_momentum(void **state)
{
    check_conservation("tests/data/initial/P0-thinned.txt.gz");
}

static void partons_where_they_form_keep_their_four_momentum(void **state)
{
    check_conservation(shared_data("ampt/one-small-event/parton-initial-afterPropagation.dat"));
}

static void partons_reach_tau0_on_straight_lines(void **state)
{
    /* From the origin with E = 13, so that tau = 5 t/13, x = 3 t/13 and y = -4 t/13. */
    static const double times[] = {0.13, 1.3, 13};
    clv_placed_parton placed;
    for (size_t i = 0; i < 3; i++) {
        const double s = times[i] / 13;
        assert_true(clv_parton_place(&(clv_parton){13 * s, 1 + 3 * s, -4 * s, 12 * s, 3, -4, 12},
                                     0.5, &placed));
        assert_near(placed.x, 1.3, 1e-12);
        assert_near(placed.y, -0.4, 1e-12);
        assert_near(placed.eta, log(5), 1e-12);
    }
    /* Outside the light cone, moving sideways: it arrives at t = 0.5. */
    assert_true(clv_parton_place(&(clv_parton){.t = 0.1, .z = -0.4, .px = 2}, 0.3, &placed));
    assert_near(placed.x, 0.4, 1e-12);
    assert_near(placed.eta, -log(3), 1e-12);
    /* Rounded to t = z. */
    assert_true(clv_parton_place(&(clv_parton){90, 0, 0, 90, 0, 0, sinh(6), 1, .is_rounded = true},
                                 0.2, &placed));
    assert_near(placed.eta, 6, 1e-12);
    assert_false(clv_parton_place(&(clv_parton){.t = 1, .pz = 3}, 0.2, &placed));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_kernel_equals_the_direct_sum),
        cmocka_unit_test(a_real_list_keeps_its_four_momentum),
        cmocka_unit_test(partons_where_they_form_keep_their_four_momentum),
        cmocka_unit_test(partons_reach_tau0_on_straight_lines)};
    return cmocka_run_group_tests(tests, create_eos, free_eos);
}
