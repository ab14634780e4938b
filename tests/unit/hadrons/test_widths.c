#include "support.h"

#include "eos/gas.h"
#include "eos/hadron_gas.h"
#include "hadrons/widths.h"

#include <gsl/gsl_integration.h>
#include <math.h>

typedef struct {
    const clv_species *species;
    double temperature; /* 0 for the spectral function alone */
} integrand;

static double at_mass(double mass, void *parameters)
{
    const integrand *of = parameters;
    clv_species fixed = *of->species;
    fixed.spectral = (clv_spectral){0};
    fixed.mass = mass;
    const double e = of->temperature > 0 ? clv_gas_of_species(&fixed, of->temperature, 0).e : 1;
    return e * clv_spectral_function(of->species, mass);
}

static double integrate_adaptively(const clv_species *species, double temperature)
{
    enum { INTERVALS = 100 };
    gsl_integration_workspace *workspace = gsl_integration_workspace_alloc(INTERVALS);
    double result = 0, error = 0;
    gsl_integration_qags(&(gsl_function){at_mass, &(integrand){species, temperature}},
                         clv_lightest_mass(species), clv_heaviest_mass(species), 0, 1e-7, INTERVALS,
                         workspace, &result, &error);
    gsl_integration_workspace_free(workspace);
    return result;
}

static void mass_rules_match_adaptive_quadrature(void **state)
{
    (void)state;
    clv_hadrons *hadrons = clv_hadrons_load("frzout");
    clv_hadrons_add_widths(hadrons, false);
    for (size_t i = 0; i < hadrons->species_count; i++) {
        const clv_species *species = &hadrons->species[i];
        assert_true(clv_species_is_broad(species) == (species->width > 0.001));
        if (!clv_species_is_broad(species) || species->pdg < 0)
            continue;
        assert_near(integrate_adaptively(species, 0), 1, 1e-5);
        assert_near(clv_gas_of_species(species, 0.1, 0).e, integrate_adaptively(species, 0.1),
                    1e-4);
        assert_near(clv_gas_of_species(species, 0.2, 0).e, integrate_adaptively(species, 0.2),
                    1e-4);
        clv_species coarse = *species;
        coarse.spectral.rule = clv_mass_rule_at(species, 0.15, 2);
        assert_near(clv_gas_of_species(&coarse, 0.15, 0).e, integrate_adaptively(species, 0.15),
                    2e-3);
    }
    clv_hadrons_free(hadrons);
}

static double density(const clv_hadrons *hadrons, int32_t pdg)
{
    return clv_gas_of_species(clv_hadrons_find(hadrons, pdg), 0.151, 0).density;
}

/* The values are frzout's, at 151 MeV. It has the masses of 2017. */
static void gas_is_that_of_frzout(void **state)
{
    (void)state;
    clv_hadrons *hadrons = clv_hadrons_load("frzout");
    assert_near(clv_hadron_gas(hadrons, 0.151).state.e, 0.254803, 0.005);
    clv_hadrons_add_widths(hadrons, false);
    assert_near(density(hadrons, CLV_SIGMA_MESON), 0.00749, 0.005);
    assert_near(density(hadrons, 113), 0.009127, 0.005);
    assert_near(density(hadrons, 2224), 0.000858, 0.005);
    const clv_thermo gas = clv_hadron_gas(hadrons, 0.151).state;
    assert_near(gas.e, 0.265117, 0.005);
    assert_near(gas.pressure, 0.045550, 0.005);
    clv_hadrons_free(hadrons);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(mass_rules_match_adaptive_quadrature),
                                       cmocka_unit_test(gas_is_that_of_frzout)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
