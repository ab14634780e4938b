#include "support.h"

#include "base/memory.h"
#include "cooper_frye/forms/form.h"
#include "hadrons/widths.h"
#include "matter.h"
#include "sample/rescaled.h"

#include <stdlib.h>

static clv_hadrons *table_with_widths(void)
{
    clv_hadrons *hadrons = clv_hadrons_load(NULL);
    clv_hadrons_add_widths(hadrons, true);
    return hadrons;
}

enum { DRAWS = 100000, BINS = 1000 };

/* Kolmogorov's bound at 0.1 %. */
static void assert_same_distribution(const double drawn[BINS], const double exact[BINS])
{
    double norm = 0;
    for (size_t i = 0; i < BINS; i++)
        norm += exact[i];
    double difference = 0;
    for (size_t i = 0; i < BINS; i++) {
        difference += drawn[i] / DRAWS - exact[i] / norm;
        assert_within(difference, 0, 1.95 / sqrt(DRAWS));
    }
}

/* Against the midpoint rule over the mass and the momentum. The source is at 0.15 GeV, whatever the
 * temperature that its bands were made at. */
static void assert_thermal(const clv_hadrons *hadrons, int32_t pdg, double mu, double made_at)
{
    const double temperature = 0.15, k_step = 4.0 / BINS;
    const clv_species *species = clv_hadrons_find(hadrons, pdg);
    const size_t index = (size_t)(species - hadrons->species);
    const double lightest = clv_lightest_mass(species);
    const double m_step = (clv_heaviest_mass(species) - lightest) / BINS;
    double exact_k[BINS] = {0}, exact_m[BINS] = {0}, drawn_k[BINS] = {0}, drawn_m[BINS] = {0};
    for (int i = 0; i < (m_step > 0 ? BINS : 1); i++)
        for (int j = 0; j < BINS; j++) {
            const double mass = lightest + (i + 0.5) * m_step, k = (j + 0.5) * k_step;
            const double weight = (m_step > 0 ? clv_spectral_function(species, mass) : 1) * k * k /
                                  (exp((sqrt(mass * mass + k * k) - mu) / temperature) +
                                   (species->baryon_number != 0 ? 1 : -1));
            exact_m[i] += weight;
            exact_k[j] += weight;
        }

    double potentials[CLV_MOST_SPECIES] = {0}, offsets[CLV_MOST_SPECIES] = {0};
    potentials[index] = mu * made_at / temperature;
    clv_band bands[CLV_MOST_BANDS];
    const clv_thermal_table table = {
        .gas = {.temperature = made_at, .mu = potentials, .linear = {.offsets = offsets}},
        .bands = bands,
        .band_count = clv_make_bands(hadrons, index, made_at, potentials[index], bands)};
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, pdg);
    for (size_t i = 0; i < DRAWS; i++) {
        float mass = 0, k = 0;
        clv_draw_from_source(hadrons, &table, &(clv_rescaling){.temperature = temperature},
                             &bands[i % table.band_count], &mass, &k, &rng);
        drawn_k[(size_t)fmin(k / k_step, BINS - 1)]++;
        drawn_m[m_step > 0 ? (size_t)fmin((mass - lightest) / m_step, BINS - 1) : 0]++;
    }
    assert_same_distribution(drawn_k, exact_k);
    assert_same_distribution(drawn_m, exact_m);
}

static void momenta_follow_bose_and_fermi(void **state)
{
    assert_thermal(matter.listed, 211, 0.13, 0.15);
    assert_thermal(matter.listed, 321, 0, 0.12);
    assert_thermal(matter.listed, 2212, 0.9, 0.15);
}

static void masses_follow_the_spectral_function_with_thermal_weights(void **state)
{
    clv_hadrons *hadrons = table_with_widths();
    assert_thermal(hadrons, 113, 0.1, 0.05);
    assert_thermal(hadrons, 113, 0.1, 0.15);
    assert_thermal(hadrons, 113, 0.1, 0.2);
    clv_hadrons_free(hadrons);
}

/* At random masses and energies, which lie between the nodes that the bounds were found on. */
static void assert_bounds(const clv_particlization *model, double temperature, clv_rng *rng)
{
    clv_distribution gas = clv_distribution_of(model, (clv_gas_state){temperature}, CLV_WITH_BULK);
    for (size_t i = 0; i < model->listed->species_count; i++) {
        clv_band bands[CLV_MOST_BANDS];
        const size_t count = clv_make_bands(model->listed, i, temperature, gas.mu[i], bands);
        double *shear = clv_envelope_heights(&gas, bands, count, CLV_SHEAR_ENVELOPE);
        double *bulk = clv_envelope_heights(&gas, bands, count, CLV_BULK_ENVELOPE);
        for (size_t draw = 0; count > 0 && draw < 400; draw++) {
            const size_t b = draw % count;
            const clv_thermal_hadron hadron =
                bands[b].span > 0 ? clv_draw_mass(&bands[b], model->listed, rng) : bands[b].hadron;
            const double root = clv_uniform_between(rng, 0, 6);
            const clv_thermal_momentum p = clv_thermal_momentum_of(hadron, (float)temperature, 0,
                                                                   (float)exp(-root * root), 1, 1);
            assert_true(p.share <= 1 + 1e-6);

            const double energy = hadron.mass + p.kinetic;
            const double sign = model->listed->species[i].baryon_number != 0 ? 1 : -1;
            const double f0 = 1 / (exp((energy - gas.mu[i]) / temperature) + sign);
            const double envelope =
                exp((gas.mu[i] - hadron.mass - p.kinetic / CLV_ENVELOPE_T_RATIO) / temperature);
            const double ratio = f0 * (1 - sign * f0) / envelope;
            assert_true(ratio * p.k * p.k * clv_shear_factor(&gas, energy) <= shear[b]);
            assert_true(ratio * fabs(clv_bulk_delta_f(&gas, i, energy, p.k)) <= bulk[b]);
        }
        free(shear);
        free(bulk);
    }
    clv_distribution_free(&gas);
}

/* At 30 MeV the pions are near condensation. */
static void the_bounds_lie_above_f0_and_delta_f(void **state)
{
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, 0);
    clv_hadrons *broad = table_with_widths();
    for (size_t form = 0; clv_delta_f_names[form]; form++) {
        clv_particlization model = model_with(matter.stable);
        model.delta_f = clv_delta_f_forms[form];
        if (clv_model_rescales(&model))
            continue;
        assert_bounds(&model, 0.03, &rng);
        assert_bounds(&model, 0.165, &rng);
        model.listed = broad;
        assert_bounds(&model, 0.137, &rng);
    }
    clv_hadrons_free(broad);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(momenta_follow_bose_and_fermi),
        cmocka_unit_test(masses_follow_the_spectral_function_with_thermal_weights),
        cmocka_unit_test(the_bounds_lie_above_f0_and_delta_f)};
    return cmocka_run_group_tests(tests, create_matter, free_matter);
}
