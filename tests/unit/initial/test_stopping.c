#include "support.h"

#include "base/units.h"
#include "initial/models/stopping.h"

#include <math.h>
#include <stdlib.h>

static const double thicknesses[CLV_SIDES] = {2, 0.7}; /* 1/fm^2 */
static const double tau = 1.8, sqrt_s = 19.6;

/* One point of the plane. */
static clv_field column_of(const clv_eos *eos, double flow_share, double deta, int32_t slices)
{
    const clv_stopping model = {sqrt_s, {.flat = 1.3, .sigma = 0.3}, 1.5, 1.2, 0.2, flow_share};
    const clv_grid plane = {.tau = tau, .size = {1, 1, 1}, .step = {1, 1, deta}};
    double values[] = {thicknesses[CLV_PROJECTILE], thicknesses[CLV_TARGET]};
    const clv_profile sides[] = {{plane, &values[0]}, {plane, &values[1]}};
    clv_grid request = plane;
    request.size[CLV_ETA] = slices;
    return clv_stopping_field(&model, sides, &request, eos);
}

static void the_fluid_has_what_the_participants_bring(void **unused)
{
    (void)unused;
    clv_hadrons *hadrons = clv_hadrons_load(NULL);
    clv_eos *eos = clv_eos_create("hotqcd-dense", hadrons);
    const double beam_momentum = sqrt(sqrt_s * sqrt_s / 4 - CLV_PROTON_MASS * CLV_PROTON_MASS);
    for (int i = 0; i < 4; i++) {
        const double flow_share = i / 3.0, deta = i % 2 ? 0.2 : 0.05;
        const clv_field field = column_of(eos, flow_share, deta, 0);
        double energy = 0, momentum = 0, baryons = 0;
        for (int32_t k = 0; k < field.grid.size[CLV_ETA]; k++) {
            const clv_fluid *fluid = &field.cells[k].fluid;
            const double eta = clv_grid_coordinate(&field.grid, CLV_ETA, k);
            double stress[4][4], u[4];
            clv_fluid_velocity(fluid, u);
            clv_fluid_stress_tensor(fluid, clv_eos_at(eos, fluid->e, fluid->baryons).pressure,
                                    stress);
            energy += tau * deta * (stress[0][0] * cosh(eta) + stress[0][3] * sinh(eta));
            momentum += tau * deta * (stress[0][0] * sinh(eta) + stress[0][3] * cosh(eta));
            baryons += tau * deta * fluid->baryons * u[0];
        }
        assert_near(energy, (2 + 0.7) * sqrt_s / 2, 1e-3);
        assert_near(momentum, (2 - 0.7) * beam_momentum, 2e-3);
        assert_near(baryons, 2 + 0.7, 1e-6);
        free(field.cells);
    }
    clv_eos_free(eos);
    clv_hadrons_free(hadrons);
}

/* The closed forms of the two norms, which the model finds as sums, on cells of its own choice. */
static void the_middle_slice_has_the_closed_form(void **unused)
{
    (void)unused;
    const double mass = 23.2231, integral = 5.26214; /* M and I of clv-initial-states(7) */
    const double shape = exp(-pow(1.5 / 1.2, 2)) / (sqrt(M_PI) / 2 * (1.2 + 0.2));
    const clv_field field = column_of(NULL, 0, 0.3, 1); /* at rest, so no eos is needed */
    assert_near(field.cells[0].fluid.e, mass / (tau * integral), 1e-4);
    assert_near(field.cells[0].fluid.baryons, (2 + 0.7) * shape / tau, 1e-4);
    free(field.cells);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_fluid_has_what_the_participants_bring),
                                       cmocka_unit_test(the_middle_slice_has_the_closed_form)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
