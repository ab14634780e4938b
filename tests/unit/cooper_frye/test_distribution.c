#include "support.h"

#include "cooper_frye/gas_grid.h"
#include "matter.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    double e, pressure;
    double numbers[CLV_MOST_SPECIES]; /* after decays */
} bulk_changes;

/* What delta f alone adds for Pi = 1, by the midpoint rule in |k|. */
static bulk_changes integrate_bulk_delta_f(double temperature)
{
    const double step = 0.002;
    clv_distribution gas = distribution_at(temperature);
    bulk_changes sums = {0};
    for (size_t i = 0; i < matter.listed->species_count; i++) {
        const clv_species *species = &matter.listed->species[i];
        const double sign = species->baryon_number != 0 ? 1 : -1;
        for (int node = 0; species->pdg != CLV_PHOTON && node < 3000; node++) {
            const double k = (node + 0.5) * step;
            const double energy = hypot(k, species->mass);
            const double f0 = 1 / (exp((energy - gas.mu[i]) / gas.temperature) + sign);
            const double change = species->degeneracy * k * k * step / (2 * M_PI * M_PI) /
                                  pow(0.197327, 3) * f0 * (1 - sign * f0) *
                                  clv_bulk_delta_f(&gas, i, energy, k);
            sums.e += change * energy;
            sums.pressure += change * k * k / (3 * energy);
            sums.numbers[i] += change;
        }
    }
    decay_numbers(matter.listed, sums.numbers);
    clv_distribution_free(&gas);
    return sums;
}

static void bulk_delta_f_adds_to_the_pressure_and_not_to_e(void **state)
{
    const double temperatures[] = {0.05, 0.12, 0.16};
    for (size_t i = 0; i < 3; i++) {
        const bulk_changes changes = integrate_bulk_delta_f(temperatures[i]);
        assert_within(changes.e, 0, 1e-4);
        assert_within(changes.pressure, 1, 1e-4);
    }
}

/* The largest relative change of a final yield, for a bulk pressure as large as the pressure. */
static double largest_change_of_yields(double temperature)
{
    const bulk_changes changes = integrate_bulk_delta_f(temperature);
    const double pressure = clv_eos_at_temperature(matter.eos, temperature).pressure;
    double *densities = final_densities(matter.listed, temperature);
    double largest = 0;
    for (size_t i = 0; i < matter.listed->species_count; i++)
        if (densities[i] > 0 && matter.listed->species[i].pdg != CLV_PHOTON)
            largest = fmax(largest, fabs(changes.numbers[i]) * pressure / densities[i]);
    free(densities);
    return largest;
}

static void bulk_delta_f_keeps_the_yields_only_below_chemical_freeze_out(void **state)
{
    assert_within(largest_change_of_yields(0.1), 0, 1e-4);
    assert_within(largest_change_of_yields(0.149), 0, 1e-4);
    assert_true(largest_change_of_yields(0.15 - 1e-8) > 0.1);
}

/* An adiabatic expansion dilutes e by e + P and each conserved number by itself. The equation of
 * state finds its speed of sound in another way, from its table of P(e). */
static void the_bulk_coefficients_give_the_speed_of_sound(void **state)
{
    const double temperatures[] = {0.1, 0.137, 0.16};
    for (size_t t = 0; t < 3; t++) {
        clv_distribution gas = distribution_at(temperatures[t]);
        const clv_thermo fluid = clv_eos_at_temperature(matter.eos, temperatures[t]);
        double cs2 = gas.linear.slope;
        for (size_t i = 0; i < matter.listed->species_count; i++)
            cs2 += gas.linear.offsets[i] * gas.densities[i] / (fluid.e + fluid.pressure);
        assert_near(cs2, fluid.cs2, 1e-4);
        clv_distribution_free(&gas);
    }
}

static void the_grid_has_a_node_at_the_usual_temperature(void **state)
{
    const clv_element elements[] = {box_element(0.06, 1), box_element(0.137, 1),
                                    box_element(0.137, 1), box_element(0.137, 1)};
    clv_emitting_surface surface = surface_of(elements, 4);
    const clv_gas_grid grid = clv_gas_grid_for(&surface, 0.03);
    clv_gas_shares usual, cold;
    clv_share_among_gases(&grid, &surface.emitters[1], &usual);
    assert_true(usual.count == 1 && usual.nodes[0] < grid.node_count);
    assert_near(clv_node_gas(&grid, usual.nodes[0]).temperature, 0.137, 1e-7);
    clv_share_among_gases(&grid, &surface.emitters[0], &cold);
    assert_near(clv_node_gas(&grid, cold.nodes[0]).temperature * exp(0.03 * cold.weights[1]),
                surface.emitters[0].temperature, 1e-12);
    free(surface.emitters);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bulk_delta_f_adds_to_the_pressure_and_not_to_e),
        cmocka_unit_test(bulk_delta_f_keeps_the_yields_only_below_chemical_freeze_out),
        cmocka_unit_test(the_bulk_coefficients_give_the_speed_of_sound),
        cmocka_unit_test(the_grid_has_a_node_at_the_usual_temperature)};
    return cmocka_run_group_tests(tests, create_matter, free_matter);
}
