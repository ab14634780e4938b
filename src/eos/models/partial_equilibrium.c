/* The gas expands adiabatically in steps of ln s. At each step, Newton's method finds the T and
 * the chemical potentials at which every conserved species has its yield per entropy.
 *
 * A vector of densities holds those of the conserved species after decays, and then e. Their
 * Lagrange multipliers are the mu/T of those species, and then -1/T. In the grand-canonical
 * ensemble the covariance matrix of the densities is their derivative with respect to the
 * multipliers, so it gives both Newton's steps and the slopes along the adiabat. */
#include "eos/models/partial_equilibrium.h"

#include "base/memory.h"
#include "base/units.h"
#include "eos/cholesky.h"
#include "eos/gas.h"
#include "hadrons/widths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DENSITIES = CLV_MOST_CONSERVED + 1, MOST_ITERATIONS = 50 };

static const double step_in_log_s = 0.14;
static const double log_of_negligible = -22;    /* ln of a ratio of densities, about 3e-10 */
static const double lowest_temperature = 0.001; /* GeV */
static const double tolerance = 1e-6;           /* on the logarithms of the densities */

typedef struct {
    double at[MOST_DENSITIES];
} vector;

/* The conserved species that one hadron decays into in the end, and their mean numbers. */
typedef struct {
    size_t count;
    uint8_t indices[CLV_MOST_CONSERVED]; /* among the conserved species */
    double numbers[CLV_MOST_CONSERVED];
} products;

typedef struct {
    const clv_hadrons *hadrons;
    size_t conserved_count;               /* also the index of e and of -1/T in a vector */
    size_t conserved[CLV_MOST_CONSERVED]; /* indices into the hadron table */
    products *products;                   /* of each species */
    vector multipliers, densities;
    clv_thermo state;
    clv_symmetric_matrix covariance;
} mixture;

static bool is_long_lived(const clv_species *species, double lifetime)
{
    return species->pdg != CLV_PHOTON &&
           (species->channel_count == 0 || species->width * lifetime < CLV_HBARC);
}

static void add_conserved(mixture *gas, const bool *is_conserved, size_t index)
{
    if (gas->conserved_count == CLV_MOST_CONSERVED)
        clv_fail("the hadron table has over %d long-lived species, too many for partial chemical "
                 "equilibrium; give its resonances widths and decays",
                 CLV_MOST_CONSERVED);
    double numbers[CLV_MOST_SPECIES] = {0};
    numbers[index] = 1;
    clv_sum_over_decays(gas->hadrons, is_conserved, numbers);
    for (size_t i = 0; i < gas->hadrons->species_count; i++)
        if (numbers[i] > 0) {
            products *yield = &gas->products[i];
            yield->indices[yield->count] = (uint8_t)gas->conserved_count;
            yield->numbers[yield->count++] = numbers[i];
        }
    gas->conserved[gas->conserved_count++] = index;
}

static mixture mixture_create(const clv_hadrons *hadrons, double lifetime)
{
    mixture gas = {.hadrons = hadrons,
                   .products = clv_allocate(hadrons->species_count, sizeof(products))};
    bool is_conserved[CLV_MOST_SPECIES] = {0};
    for (size_t i = 0; i < hadrons->species_count; i++)
        is_conserved[i] = is_long_lived(&hadrons->species[i], lifetime);
    for (size_t i = 0; i < hadrons->species_count; i++)
        if (is_conserved[i])
            add_conserved(&gas, is_conserved, i);
    const size_t size = gas.conserved_count + 1;
    gas.covariance = (clv_symmetric_matrix){clv_allocate(size * size, sizeof(double)), size};
    return gas;
}

/* A resonance is in relative equilibrium with its decay products, so its chemical potential is the
 * mean sum of theirs [Bebie1992]. */
static double mu_over_t(const products *yield, const vector *multipliers)
{
    double sum = 0;
    for (size_t j = 0; j < yield->count; j++)
        sum += yield->numbers[j] * multipliers->at[yield->indices[j]];
    return sum;
}

static void add_species(mixture *gas, const clv_species *species, const products *yield)
{
    const double temperature = gas->state.temperature;
    const double mu = temperature * mu_over_t(yield, &gas->multipliers);
    const clv_gas part = clv_gas_of_species(species, temperature, mu);
    gas->state.e += part.e;
    gas->state.pressure += part.pressure;
    gas->state.entropy += (part.e + part.pressure - mu * part.density) / temperature;

    double *energy_row = clv_matrix_row(gas->covariance, gas->conserved_count);
    energy_row[gas->conserved_count] += part.energy_energy;
    for (size_t j = 0; j < yield->count; j++) {
        double *row = clv_matrix_row(gas->covariance, yield->indices[j]);
        gas->densities.at[yield->indices[j]] += yield->numbers[j] * part.density;
        energy_row[yield->indices[j]] += yield->numbers[j] * part.number_energy;
        for (size_t k = 0; k <= j; k++)
            row[yield->indices[k]] += yield->numbers[j] * yield->numbers[k] * part.number_number;
    }
}

static double log_fugacity(const mixture *gas, size_t index)
{
    return mu_over_t(&gas->products[index], &gas->multipliers) +
           clv_highest_mu(&gas->hadrons->species[index]) *
               gas->multipliers.at[gas->conserved_count];
}

/* In a cold gas most resonances are too rare to count beside any of their products. */
static bool is_negligible(const mixture *gas, size_t index)
{
    const products *yield = &gas->products[index];
    const double own = log_fugacity(gas, index);
    for (size_t j = 0; j < yield->count; j++)
        if (own > log_fugacity(gas, gas->conserved[yield->indices[j]]) + log_of_negligible)
            return false;
    return yield->count > 0;
}

static _Noreturn void fail_without_solution(const mixture *gas)
{
    clv_fail("partial chemical equilibrium has no solution below T = %g GeV, as when bosons "
             "condense; lower the chemical freeze-out temperature, or check the hadron table",
             gas->state.temperature);
}

/* Computes the state and the densities from the multipliers. The covariance is left as its Cholesky
 * factor. */
static void evaluate(mixture *gas)
{
    gas->state = (clv_thermo){.temperature = -1 / gas->multipliers.at[gas->conserved_count]};
    gas->densities = (vector){0};
    memset(gas->covariance.values, 0, gas->covariance.size * gas->covariance.size * sizeof(double));
    for (size_t i = 0; i < gas->hadrons->species_count; i++)
        if (!is_negligible(gas, i))
            add_species(gas, &gas->hadrons->species[i], &gas->products[i]);
    if (!clv_cholesky_factor(gas->covariance))
        fail_without_solution(gas);
}

/* The change of the multipliers that brings about a small change of the densities. */
static vector response(const mixture *gas, vector change)
{
    clv_cholesky_solve(gas->covariance, change.at);
    return change;
}

/* T must stay positive, and every mu below its mass. */
static bool is_allowed(const mixture *gas, const vector *multipliers)
{
    const double inverse_temperature = -multipliers->at[gas->conserved_count];
    for (size_t i = 0; i < gas->hadrons->species_count; i++) {
        const clv_species *species = &gas->hadrons->species[i];
        if (species->pdg != CLV_PHOTON && !(mu_over_t(&gas->products[i], multipliers) <
                                            clv_highest_mu(species) * inverse_temperature))
            return false;
    }
    return inverse_temperature > 0;
}

/* Halves the step until it leads to allowed multipliers. */
static void take_step(mixture *gas, const vector *step)
{
    for (int halvings = 0; halvings < MOST_ITERATIONS; halvings++) {
        vector trial = gas->multipliers;
        for (size_t j = 0; j <= gas->conserved_count; j++)
            trial.at[j] += ldexp(step->at[j], -halvings);
        if (is_allowed(gas, &trial)) {
            gas->multipliers = trial;
            evaluate(gas);
            return;
        }
    }
}

/* Newton's method for the state with this entropy density and these yields per entropy. The energy
 * to aim for follows from de = T ds + sum of mu dn. */
static void expand_to(mixture *gas, double entropy, const vector *per_entropy)
{
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        vector change = {0};
        double error = fabs(log(entropy / gas->state.entropy));
        double heat = gas->state.entropy * log(entropy / gas->state.entropy);
        for (size_t j = 0; j < gas->conserved_count; j++) {
            const double shortfall = log(entropy * per_entropy->at[j] / gas->densities.at[j]);
            change.at[j] = gas->densities.at[j] * shortfall;
            heat += gas->multipliers.at[j] * change.at[j];
            error += fabs(shortfall);
        }
        if (error < tolerance * (double)(gas->conserved_count + 1))
            return;
        change.at[gas->conserved_count] = gas->state.temperature * heat;
        const vector step = response(gas, change);
        take_step(gas, &step);
    }
    fail_without_solution(gas);
}

/* Along the adiabat, each density grows with ln s at the rate n, and e at the rate e + P. */
static void add_node(const mixture *gas, clv_nodes *nodes, clv_potentials *potentials)
{
    const double temperature = gas->state.temperature;
    const double enthalpy = gas->state.e + gas->state.pressure;
    vector growth = gas->densities;
    growth.at[gas->conserved_count] = enthalpy;
    const vector rates = response(gas, growth);
    const double temperature_rate = temperature * temperature * rates.at[gas->conserved_count];

    clv_node node = {gas->state, temperature_rate / enthalpy};
    for (size_t j = 0; j <= gas->conserved_count; j++)
        node.state.cs2 += temperature * growth.at[j] * rates.at[j] / enthalpy;
    clv_nodes_add(nodes, node);
    for (size_t j = 0; j < gas->conserved_count; j++) {
        const int32_t pdg = gas->hadrons->species[gas->conserved[j]].pdg;
        const double ratio = gas->multipliers.at[j];
        clv_potentials_add(potentials,
                           (clv_potential){temperature, pdg, temperature * ratio,
                                           ratio + temperature * rates.at[j] / temperature_rate});
    }
}

/* Starts Newton's method on the parabola through the last three solutions, newest first, which
 * saves it an iteration. */
static void predict(mixture *gas, const vector solutions[3])
{
    vector step = {0};
    for (size_t j = 0; j <= gas->conserved_count; j++)
        step.at[j] = 2 * solutions[0].at[j] - 3 * solutions[1].at[j] + solutions[2].at[j];
    take_step(gas, &step);
}

void clv_add_partial_equilibrium(clv_nodes *nodes, clv_potentials *potentials,
                                 const clv_hadrons *hadrons, double lifetime)
{
    const clv_thermo start = clv_nodes_last(nodes).state;
    mixture gas = mixture_create(hadrons, lifetime);
    gas.multipliers.at[gas.conserved_count] = -1 / start.temperature;
    evaluate(&gas);
    gas.state = start; /* both nodes at chemical freeze-out agree to the last bit */
    gas.state.cs2 = 0;
    add_node(&gas, nodes, potentials);

    vector per_entropy = {0};
    for (size_t j = 0; j < gas.conserved_count; j++)
        per_entropy.at[j] = gas.densities.at[j] / start.entropy;
    vector solutions[3] = {0};
    for (int steps = 1; gas.state.temperature > lowest_temperature; steps++) {
        solutions[2] = solutions[1];
        solutions[1] = solutions[0];
        solutions[0] = gas.multipliers;
        if (steps >= 3)
            predict(&gas, solutions);
        expand_to(&gas, start.entropy * exp(-steps * step_in_log_s), &per_entropy);
        add_node(&gas, nodes, potentials);
    }
    free(gas.covariance.values);
    free(gas.products);
}
