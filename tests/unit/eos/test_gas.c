#include "support.h"

#include "base/memory.h"
#include "base/units.h"
#include "eos/gas.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_sf_zeta.h>
#include <math.h>

typedef struct {
    double temperature, mu, mass;
    bool is_fermion;
} conditions;

static const conditions cases[] = {{0.150, 0, 0.138, false},     {0.100, 0.066, 0.135, false},
                                   {0.020, 0.134, 0.135, false}, {0.100, 0.3, 0.938, true},
                                   {0.150, 0.9, 0.938, true},    {0.180, -0.2, 2.2, true}};

static clv_gas gas_of_state(double temperature, double mu, double mass, bool is_fermion)
{
    const clv_species species = {
        .pdg = 1, .mass = mass, .degeneracy = 1, .baryon_number = is_fermion};
    return clv_gas_of_species(&species, temperature, mu);
}

/* By direct quadrature over the momentum. */
static clv_gas integrate(const conditions *at)
{
    enum { POINTS = 1024 };
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(POINTS);
    const double sign = at->is_fermion ? 1 : -1;
    clv_gas sum = {0};
    for (size_t i = 0; i < POINTS; i++) {
        double p = 0, weight = 0;
        gsl_integration_glfixed_point(0, at->mass + 50 * at->temperature, i, &p, &weight, rule);
        const double energy = hypot(p, at->mass);
        const double f = 1 / (exp((energy - at->mu) / at->temperature) + sign);
        const double dn = weight * p * p * f / (2 * M_PI * M_PI * CLV_HBARC3);
        sum.density += dn;
        sum.e += dn * energy;
        sum.pressure += dn * p * p / (3 * energy);
        sum.number_number += dn * (1 - sign * f);
        sum.number_energy += dn * (1 - sign * f) * energy;
        sum.energy_energy += dn * (1 - sign * f) * energy * energy;
    }
    gsl_integration_glfixed_table_free(rule);
    return sum;
}

static void series_matches_quadrature(void **state)
{
    (void)state;
    for (const conditions *at = cases; at < cases + CLV_COUNT(cases); at++) {
        const clv_gas gas = gas_of_state(at->temperature, at->mu, at->mass, at->is_fermion);
        const clv_gas expected = integrate(at);
        assert_near(gas.density, expected.density, 1e-9);
        assert_near(gas.e, expected.e, 1e-9);
        assert_near(gas.pressure, expected.pressure, 1e-9);
        assert_near(gas.number_number, expected.number_number, 1e-7);
        assert_near(gas.number_energy, expected.number_energy, 1e-7);
        assert_near(gas.energy_energy, expected.energy_energy, 1e-7);
    }
}

static void light_gas_is_radiation(void **state)
{
    (void)state;
    const clv_gas bosons = gas_of_state(1, 0, 1e-4, false);
    assert_near(bosons.density * CLV_HBARC3, gsl_sf_zeta_int(3) / (M_PI * M_PI), 1e-6);
    assert_near(bosons.e * CLV_HBARC3, M_PI * M_PI / 30, 1e-6);
    assert_near(gas_of_state(1, 0, 1e-4, true).pressure, 7.0 / 8 * bosons.e / 3, 1e-6);
}

static void species_bring_their_spin_and_statistics(void **state)
{
    (void)state;
    const clv_species delta = {.pdg = 2224, .mass = 1.232, .degeneracy = 4, .baryon_number = 1};
    assert_near(clv_gas_of_species(&delta, 0.15, 1).density,
                4 * integrate(&(conditions){0.15, 1, 1.232, true}).density, 1e-9);
    const clv_species photon = {.pdg = CLV_PHOTON, .degeneracy = 2};
    assert_true(clv_gas_of_species(&photon, 0.15, 0).e == 0);
}

static void condensation_is_refused(void **state)
{
    (void)state;
    assert_fails_with(gas_of_state(0.1, 0.14, 0.135, false), "mu below the mass");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(series_matches_quadrature),
                                       cmocka_unit_test(light_gas_is_radiation),
                                       cmocka_unit_test(species_bring_their_spin_and_statistics),
                                       cmocka_unit_test(condensation_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
