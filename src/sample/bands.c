#include "sample/bands.h"

#include "cooper_frye/statistics.h"
#include "hadrons/widths.h"

/* The highest weight of the masses in a band is sought in this many steps. The margin covers what
 * lies between them. */
enum { STEPS = 6 };
static const double margin = 1.03;

/* Since k is a concave function of K, it lies below its tangent, which is taken at K = T. Both k
 * and E grow with the mass, so those of the band's heaviest mass bound the others. */
static clv_band band_between(const clv_species *species, double lightest, double heaviest,
                             double temperature, double mu)
{
    const double k = sqrt(temperature * (temperature + 2 * heaviest));
    const double intercept = temperature * heaviest / k;
    const double slope = (temperature + heaviest) / k;
    const double z = exp((mu - lightest) / temperature);
    const bool is_fermion = clv_species_is_fermion(species);
    return (clv_band){.hadron = {.mass = (float)lightest,
                                 .fugacity = (float)(is_fermion ? z : -z),
                                 .bose = (float)(is_fermion ? 0 : z / (1 - z)),
                                 .shell = {(float)(intercept * heaviest),
                                           (float)(intercept + slope * heaviest), (float)slope},
                                 .level = 1,
                                 .gas_temperature = (float)temperature},
                      .span = heaviest - lightest,
                      .scale = 4 * M_PI * clv_states_per_phase_space(species) * z};
}

/* The steps are finest at the threshold, where the spectral function rises as a square root. */
static double mass_at(const clv_species *species, size_t step)
{
    const double root = (double)step / (CLV_MOST_BANDS * STEPS);
    const double lightest = clv_lightest_mass(species), heaviest = clv_heaviest_mass(species);
    return fmin(lightest + (heaviest - lightest) * root * root, heaviest);
}

static clv_band broad_band(const clv_species *species, size_t index, double temperature, double mu)
{
    const double lightest = mass_at(species, index * STEPS);
    clv_band band =
        band_between(species, lightest, mass_at(species, (index + 1) * STEPS), temperature, mu);
    for (size_t step = 0; step <= STEPS; step++) {
        const double mass = mass_at(species, index * STEPS + step);
        band.highest = fmax(band.highest, margin * clv_spectral_function(species, mass) *
                                              exp((lightest - mass) / temperature));
    }
    band.scale *= band.highest * band.span;
    return band;
}

size_t clv_make_bands(const clv_hadrons *hadrons, size_t species, double temperature, double mu,
                      clv_band bands[CLV_MOST_BANDS])
{
    const clv_species *listed = &hadrons->species[species];
    if (!clv_species_is_hadron(listed))
        return 0;
    const size_t count = clv_species_is_broad(listed) ? CLV_MOST_BANDS : 1;
    for (size_t i = 0; i < count; i++) {
        bands[i] = count > 1 ? broad_band(listed, i, temperature, mu)
                             : band_between(listed, listed->mass, listed->mass, temperature, mu);
        bands[i].species = species;
    }
    return count;
}

/* In a hotter gas the weight falls more slowly across the band, which raises its bound. */
clv_band clv_band_in_gas(const clv_band *band, const clv_hadrons *hadrons, double temperature,
                         double mu)
{
    const double lightest = band->hadron.mass;
    clv_band moved = band_between(&hadrons->species[band->species], lightest, lightest + band->span,
                                  temperature, mu);
    moved.species = band->species;
    if (band->span > 0) {
        const double rise = band->span * (1 / band->hadron.gas_temperature - 1 / temperature);
        moved.highest = band->highest * (rise > 0 ? exp(rise) : 1);
        moved.scale *= moved.highest * moved.span;
    }
    return moved;
}

double clv_band_density(const clv_band *band, double temperature)
{
    const float *shell = band->hadron.shell;
    return band->scale * temperature *
           (shell[0] + temperature * (shell[1] + 2 * temperature * shell[2]));
}

clv_thermal_hadron clv_draw_mass(const clv_band *band, const clv_hadrons *hadrons, clv_rng *rng)
{
    clv_thermal_hadron hadron = band->hadron;
    const float above = (float)(band->span * clv_uniform(rng));
    const float decline = expf(-above / hadron.gas_temperature);
    hadron.mass += above;
    hadron.fugacity *= decline;
    hadron.level = (float)(clv_spectral_function(&hadrons->species[band->species], hadron.mass) *
                           decline / band->highest);
    return hadron;
}
