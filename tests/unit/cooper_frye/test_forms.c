/* The coefficients of the forms of delta f. test_stress_tensor.c checks the hadrons they give. */
#include "support.h"

#include "base/memory.h"
#include "cooper_frye/forms/form.h"
#include "hadrons/widths.h"
#include "matter.h"

#include <math.h>
#include <stdlib.h>

static clv_distribution gas_of(const clv_delta_f_form *form, double temperature)
{
    const clv_particlization model = {matter.eos, matter.listed, matter.stable, form};
    return clv_distribution_of(&model, (clv_gas_state){temperature}, CLV_WITH_BULK);
}

static clv_rescaling rescaling_at(const clv_distribution *gas, double bulk_over_pressure)
{
    const clv_emitter emitter = {.bulk = (float)(bulk_over_pressure * gas->pressure)};
    clv_rescaling rescaling;
    assert_true(clv_rescale(gas, &emitter, &rescaling));
    return rescaling;
}

/* The values are those of frzout [Bernhard2019] at 151 MeV. Its table has the masses of 2017, so
 * the two gases differ by a few per mille. */
static void ptb_has_the_coefficients_of_frzout(void **state)
{
    const double temperature = 0.151;
    const struct {
        bool has_widths;
        double e, bulk, yield, stretch;
    } checks[] = {{false, 0.254803, -0.1, 1.0636, 0.8822},
                  {true, 0.265117, -0.3, 1.1824, 0.6815},
                  {true, 0.265117, -0.1, 1.0629, 0.8829},
                  {true, 0.265117, 0.1, 0.9347, 1.1328}};
    clv_hadrons *hadrons = clv_hadrons_load("frzout");
    clv_eos *eos = clv_eos_create("wb2014", hadrons); /* it only sets the unit of S */
    for (size_t i = 0; i < CLV_COUNT(checks); i++) {
        if (checks[i].has_widths && !clv_hadrons_have_widths(hadrons))
            clv_hadrons_add_widths(hadrons, false);
        const clv_particlization model = {eos, hadrons, hadrons, &clv_ptb_form};
        clv_distribution gas =
            clv_distribution_of(&model, (clv_gas_state){temperature}, CLV_WITH_BULK);
        const clv_rescaling rescaling = rescaling_at(&gas, checks[i].bulk);
        const clv_thermo fluid = clv_eos_at_temperature(eos, temperature);
        const double beta_pi =
            temperature * temperature * (fluid.e + fluid.pressure) / rescaling.strain;
        assert_near(gas.e, checks[i].e, 4e-3);
        assert_within(rescaling.yield, checks[i].yield, 5e-4);
        assert_within(rescaling.stretch, checks[i].stretch, 5e-4);
        if (checks[i].has_widths)
            assert_near(beta_pi, 0.039361, 2e-3);
        clv_distribution_free(&gas);
    }
    clv_eos_free(eos);
    clv_hadrons_free(hadrons);
}

static void ptb_clamps_the_bulk_pressure(void **state)
{
    clv_distribution gas = gas_of(&clv_ptb_form, 0.155);
    assert_false(rescaling_at(&gas, -0.99).is_clamped || rescaling_at(&gas, 0.6).is_clamped);
    assert_true(rescaling_at(&gas, -1.01).is_clamped && rescaling_at(&gas, 0.8).is_clamped);
    assert_within(rescaling_at(&gas, -5).stretch, 0, 0);
    assert_within(rescaling_at(&gas, 5).stretch, 3, 0);
    clv_distribution_free(&gas);
}

/* What the sampler relies on, up to pions that are close to condensation. */
static void ptm_falls_back_before_its_source_ceases_to_exist(void **state)
{
    const double temperatures[] = {0.03, 0.1, 0.137, 0.16};
    for (size_t t = 0; t < CLV_COUNT(temperatures); t++) {
        clv_distribution gas = gas_of(&clv_ptm_form, temperatures[t]);
        for (int step = -200; step <= 200; step++) {
            const clv_emitter emitter = {.bulk = (float)(step * gas.pressure / 100)};
            clv_rescaling rescaling;
            const bool is_rescaled = clv_rescale(&gas, &emitter, &rescaling);
            if (step == 0 || abs(step) >= 100)
                assert_int_equal(is_rescaled, step == 0);
            for (size_t i = 0; is_rescaled && i < matter.listed->species_count; i++) {
                const clv_species *species = &matter.listed->species[i];
                assert_true(clv_rescaled_yield(&gas, &rescaling, i) >= 0);
                if (species->baryon_number == 0 && species->mass > 0)
                    assert_true(clv_source_mu(&gas, &rescaling, i) < species->mass);
            }
        }
        const clv_emitter sheared = {
            .shear = {
                [CLV_XX] = 20 / (float)temperatures[t], [CLV_YY] = -20 / (float)temperatures[t]}};
        assert_false(clv_rescale(&gas, &sheared, &(clv_rescaling){0}));
        clv_distribution_free(&gas);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ptb_has_the_coefficients_of_frzout),
        cmocka_unit_test(ptb_clamps_the_bulk_pressure),
        cmocka_unit_test(ptm_falls_back_before_its_source_ceases_to_exist)};
    return cmocka_run_group_tests(tests, create_matter, free_matter);
}
