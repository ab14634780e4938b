#include "sample/rescaled.h"

/* Fills all bands of the species that `band` of the table belongs to, and returns their number. */
static size_t find_source_bands(const clv_hadrons *hadrons, const clv_thermal_table *table,
                                const clv_rescaling *rescaling, const clv_band *band,
                                clv_band bands[CLV_MOST_BANDS])
{
    const size_t count = band->span > 0 ? CLV_MOST_BANDS : 1;
    const double mu = clv_source_mu(&table->gas, rescaling, band->species);
    while (band > table->bands && band[-1].species == band->species)
        band--;
    for (size_t i = 0; i < count; i++)
        bands[i] = clv_band_in_gas(&band[i], hadrons, rescaling->temperature, mu);
    return count;
}

/* The yield is settled, so this draws again until a hadron is accepted. */
void clv_draw_from_source(const clv_hadrons *hadrons, const clv_thermal_table *table,
                          const clv_rescaling *rescaling, const clv_band *tried, float *mass,
                          float *k, clv_rng *rng)
{
    clv_band bands[CLV_MOST_BANDS];
    const size_t count = find_source_bands(hadrons, table, rescaling, tried, bands);
    clv_alias_cell cells[2 * CLV_MOST_BANDS];
    for (size_t i = 0; i < count; i++)
        clv_weigh_terms(&bands[i], 1 / bands[0].scale, cells + 2 * i); /* so as not to underflow */
    clv_alias_build(cells, 2 * count);
    for (;;) {
        const size_t term = clv_alias_pick(cells, 2 * count, clv_random_bits(rng));
        const clv_band *band = &bands[term / 2];
        const clv_thermal_hadron hadron =
            band->span > 0 ? clv_draw_mass(band, hadrons, rng) : band->hadron;
        float u[4];
        for (size_t i = 0; i < 4; i++)
            u[i] = (float)clv_uniform(rng);
        const clv_thermal_momentum momentum = clv_thermal_momentum_of(
            hadron, clv_term_temperature(band, term), u[0], u[1], u[2], u[3]);
        if (clv_uniform(rng) < momentum.share) {
            *mass = hadron.mass;
            *k = momentum.k;
            return;
        }
    }
}
