#include "tools/eos/states.h"

#include "eos/charged_gas.h"

#include <math.h>

/* The temperatures that are printed by default. */
enum { MOST_MEV = 2000, LEAST_MEV = 5 };

static const double near_vacuum = 1e-9; /* GeV/fm^3; every table ends before the vacuum */

typedef struct {
    clv_output *output;
    const clv_eos *eos;
    const eos_points *points;
    const eos_selection *chosen;
    size_t extrapolated_states; /* among those printed */
    size_t too_dense_states;    /* left out of the default temperatures */
} printer;

static void print_heading(const printer *table)
{
    const eos_selection *chosen = table->chosen;
    const bool has_baryons = eos_wants_baryons(table->points);
    clv_output_print(table->output, "# units: GeV GeV/fm^3 GeV/fm^3 1/fm^3 1");
    for (size_t i = 0; i < chosen->count; i++)
        clv_output_print(table->output, " GeV");
    clv_output_print(table->output, "%s\n# T e P s cs2", has_baryons ? " GeV 1/fm^3" : "");
    for (size_t i = 0; i < chosen->count; i++)
        clv_output_print(table->output, " mu_%d", chosen->hadrons->species[chosen->indices[i]].pdg);
    clv_output_print(table->output, "%s\n", has_baryons ? " mu_b n" : "");
}

static void print_state(printer *table, clv_thermo state)
{
    const eos_selection *chosen = table->chosen;
    const clv_range covered = clv_eos_tabulated_temperatures(table->eos);
    table->extrapolated_states += state.e > near_vacuum && (state.temperature < covered.low ||
                                                            state.temperature > covered.high);
    double mu[CLV_MOST_SPECIES];
    clv_eos_chemical_potentials(table->eos, chosen->hadrons, state.temperature, mu);
    clv_output_print(table->output, "%.9g %.9g %.9g %.9g %.9g", state.temperature, state.e,
                     state.pressure, state.entropy, state.cs2);
    const clv_charge_potentials charges = clv_eos_charge_potentials(table->eos, &state);
    for (const size_t *i = chosen->indices; i < chosen->indices + chosen->count; i++)
        clv_output_print(table->output, " %.9g",
                         mu[*i] + clv_potential_of(&chosen->hadrons->species[*i], charges));
    if (eos_wants_baryons(table->points))
        clv_output_print(table->output, " %.9g %.9g", charges.baryon, state.baryons);
    clv_output_print(table->output, "\n");
}

/* Prints the state at each --mu-b, or at 0 without that option. */
static void print_at_temperature(printer *table, double temperature)
{
    const clv_list *potentials = &table->points->potentials;
    if (potentials->count == 0)
        print_state(table, clv_eos_at_temperature(table->eos, temperature));
    for (size_t i = 0; i < potentials->count; i++) {
        clv_thermo state;
        if (clv_eos_at_potential(table->eos, temperature, potentials->values[i], &state))
            print_state(table, state);
        else if (table->points->temperatures.count == 0)
            table->too_dense_states++;
        else
            clv_fail("--mu-b %g is beyond the table, which at T = %g GeV ends at mu_B = %.4g GeV; "
                     "give a smaller value",
                     potentials->values[i], temperature,
                     clv_eos_charge_potentials(table->eos, &state).baryon);
    }
}

/* Prints the state at each --density, or at 0 without that option. */
static void print_at_energy(printer *table, double e)
{
    const clv_list *densities = &table->points->densities;
    if (densities->count == 0)
        print_state(table, clv_eos_at_energy(table->eos, e));
    for (size_t i = 0; i < densities->count; i++) {
        const double n = densities->values[i], largest = clv_eos_largest_density(table->eos, e);
        if (fabs(n) > largest)
            clv_fail("--density %g is beyond the table, which at e = %g GeV/fm^3 ends at n = %.4g "
                     "/fm^3; give a smaller value",
                     n, e, largest);
        print_state(table, clv_eos_at(table->eos, e, n));
    }
}

/* Prints a state at each MeV, and at both edges of every mixed phase. */
static void print_whole_range(printer *table)
{
    clv_thermo edges[2] = {{0}};
    bool has_transition = clv_eos_next_transition(table->eos, 0, edges);
    for (int mev = LEAST_MEV; mev <= MOST_MEV; mev++) {
        const double temperature = mev / 1000.0;
        bool is_printed = false;
        while (has_transition && edges[0].temperature <= temperature) {
            print_state(table, edges[0]);
            print_state(table, edges[1]);
            is_printed = edges[0].temperature == temperature;
            has_transition = clv_eos_next_transition(table->eos, edges[1].e, edges);
        }
        if (!is_printed)
            print_at_temperature(table, temperature);
    }
}

/* Says what the printed numbers alone do not show. */
static void warn_of_limits(const printer *table, const char *name)
{
    const clv_range covered = clv_eos_tabulated_temperatures(table->eos);
    if (table->extrapolated_states > 0)
        clv_warn("%s covers T = %.4g to %.4g GeV; the states printed beyond that, %zu in all, are "
                 "extrapolated at constant P/e",
                 name, covered.low, covered.high, table->extrapolated_states);
    if (table->too_dense_states > 0)
        clv_warn("left out %zu states whose mu_B is beyond the table of %s",
                 table->too_dense_states, name);
}

void eos_print_states(clv_output *output, const clv_eos *eos, const char *name,
                      const eos_points *points, const eos_selection *chosen)
{
    printer table = {.output = output, .eos = eos, .points = points, .chosen = chosen};
    print_heading(&table);
    for (size_t i = 0; i < points->temperatures.count; i++)
        print_at_temperature(&table, points->temperatures.values[i]);
    for (size_t i = 0; i < points->energies.count; i++)
        print_at_energy(&table, points->energies.values[i]);
    for (size_t i = 0; i < points->entropies.count; i++)
        print_state(&table, clv_eos_at_entropy(eos, points->entropies.values[i]));
    if (!points->temperatures.count && !points->energies.count && !points->entropies.count)
        print_whole_range(&table);
    warn_of_limits(&table, name);
}
