/* Simple distributions that lie above that of a hadron in a gas at rest; see clv-particlization(7),
 * "Thermal momenta".
 *
 * A band is a species at its pole mass, or within a narrow range of masses if it is broad. With
 * K = E - m and x = K/T, its hadrons per unit of K are at most
 *
 *     scale shell(K) (exp(-x) + bose exp(-2 x)).
 *
 * The shell is a quadratic polynomial above k E, so each of the two terms is a sum of three gamma
 * distributions. */
#ifndef CLV_SAMPLE_BANDS_H
#define CLV_SAMPLE_BANDS_H

#include "base/elementary.h"
#include "base/rng.h"
#include "hadrons/hadrons.h"

enum { CLV_MOST_BANDS = 20 }; /* of one species */

/* A hadron before its momentum is drawn. */
typedef struct {
    float mass;     /* GeV */
    float fugacity; /* exp((mu - m)/T), with a minus sign for bosons */
    float bose;
    float shell[3]; /* the coefficients of 1, K and K^2 */
    float level;    /* the weight of this mass over its bound in the band; 1 at a pole mass */
    float gas_temperature;
} clv_thermal_hadron;

typedef struct {
    clv_thermal_hadron hadron; /* at the band's lightest mass */
    size_t species;
    double span;    /* of the masses, in GeV; 0 for a pole mass */
    double highest; /* bounds the spectral function times exp(-(m - lightest)/T) */
    double scale;   /* in 1/(GeV fm)^3 */
} clv_band;

/* Fills the bands of a species in a gas of this temperature and chemical potential, in GeV, and
 * returns their number. */
size_t clv_make_bands(const clv_hadrons *hadrons, size_t species, double temperature, double mu,
                      clv_band bands[CLV_MOST_BANDS]);

/* The same range of masses in another gas. This is several times faster than making it anew. */
clv_band clv_band_in_gas(const clv_band *band, const clv_hadrons *hadrons, double temperature,
                         double mu);

/* The integral of scale shell(K) exp(-K / temperature), in 1/fm^3. */
double clv_band_density(const clv_band *band, double temperature);

/* For a band with a span. Draws a mass evenly within it. */
clv_thermal_hadron clv_draw_mass(const clv_band *band, const clv_hadrons *hadrons, clv_rng *rng);

typedef struct {
    float kinetic, k; /* GeV */
    float quantum;    /* 1 -+ f0 */
    float share;      /* the true distribution over the band's bound, from 0 to 1 */
} clv_thermal_momentum;

/* Draws K from shell(K) exp(-K / temperature) with four uniform numbers. The first picks one of the
 * three gamma distributions, and the one of shape n is a sum of n exponential ones. */
static inline clv_thermal_momentum clv_thermal_momentum_of(clv_thermal_hadron hadron,
                                                           float temperature, float pick, float u1,
                                                           float u2, float u3)
{
    const float up_to_shape_1 = hadron.shell[0];
    const float up_to_shape_2 = up_to_shape_1 + hadron.shell[1] * temperature;
    const float place = pick * (up_to_shape_2 + 2 * hadron.shell[2] * temperature * temperature);
    const float product = u1 * (place > up_to_shape_1 ? u2 : 1) * (place > up_to_shape_2 ? u3 : 1);
    const float kinetic = -temperature * clv_logf(product);
    const float k = sqrtf(kinetic * (kinetic + 2 * hadron.mass));

    const float x = kinetic / hadron.gas_temperature;
    const float boltzmann = clv_expf(x < 60 ? -x : -60);
    const float quantum = 1 / (1 + hadron.fugacity * boltzmann);
    const float shell = hadron.shell[0] + kinetic * (hadron.shell[1] + kinetic * hadron.shell[2]);
    return (clv_thermal_momentum){kinetic, k, quantum,
                                  hadron.level * k * (hadron.mass + kinetic) * quantum /
                                      (shell * (1 + hadron.bose * boltzmann))};
}

#endif
