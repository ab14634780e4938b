#include "hadrons/widths.h"

#include "base/memory.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_integration.h>
#include <math.h>
#include <stdlib.h>

enum { POINTS_PER_SIDE = 32, POINTS = 2 * POINTS_PER_SIDE };

static const double narrowest = 0.001; /* GeV */
static const double widths_kept = 4;
static const double usual_temperature = 0.14; /* GeV */

/* A Breit-Wigner function whose width vanishes at the lightest mass. It is not normalised. */
static double line_shape(const clv_species *species, double mass)
{
    const double lightest = species->spectral.lightest, offset = mass - species->mass;
    const double width = species->width * sqrt((mass - lightest) / (species->mass - lightest));
    return width / (offset * offset + width * width / 4);
}

double clv_spectral_function(const clv_species *species, double mass)
{
    const bool is_inside = mass > species->spectral.lightest && mass <= species->spectral.heaviest;
    return is_inside ? species->spectral.norm * line_shape(species, mass) : 0;
}

typedef struct {
    double mass[POINTS], weight[POINTS];
} fine_rule;

/* Gauss-Legendre points on either side of the pole, weighted with the line shape. Below the pole
 * the variable is the square root of m - lightest, in which the shape is smooth. */
static fine_rule discretize(const clv_species *species)
{
    const double below = species->mass - species->spectral.lightest;
    const double above = species->spectral.heaviest - species->mass;
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(POINTS_PER_SIDE);
    fine_rule rule;
    for (size_t i = 0; i < POINTS_PER_SIDE; i++) {
        double x = 0, dx = 0;
        gsl_integration_glfixed_point(0, 1, i, &x, &dx, table);
        rule.mass[i] = species->spectral.lightest + below * x * x;
        rule.weight[i] = 2 * below * x * dx;
        rule.mass[POINTS_PER_SIDE + i] = species->mass + above * x;
        rule.weight[POINTS_PER_SIDE + i] = above * dx;
    }
    gsl_integration_glfixed_table_free(table);
    for (size_t i = 0; i < POINTS; i++)
        rule.weight[i] *= line_shape(species, rule.mass[i]);
    return rule;
}

/* Fills the tridiagonal matrix of the recurrence of the polynomials that are orthonormal under the
 * measure, by Stieltjes' procedure. Returns the total weight. */
static double fill_jacobi_matrix(const fine_rule *measure, gsl_matrix *jacobi)
{
    double total = 0, previous[POINTS] = {0}, current[POINTS], coupling = 0;
    for (size_t i = 0; i < POINTS; i++)
        total += measure->weight[i];
    for (size_t i = 0; i < POINTS; i++)
        current[i] = sqrt(measure->weight[i] / total);
    for (size_t k = 0; k < jacobi->size1; k++) {
        double mean = 0, square = 0;
        for (size_t i = 0; i < POINTS; i++)
            mean += measure->mass[i] * current[i] * current[i];
        gsl_matrix_set(jacobi, k, k, mean);
        if (k > 0)
            gsl_matrix_set(jacobi, k, k - 1, coupling);
        for (size_t i = 0; i < POINTS; i++) {
            const double next = (measure->mass[i] - mean) * current[i] - coupling * previous[i];
            previous[i] = current[i];
            current[i] = next;
            square += next * next;
        }
        coupling = sqrt(square);
        for (size_t i = 0; i < POINTS; i++)
            current[i] /= coupling;
    }
    return total;
}

/* The Gauss rule for the spectral function times the Boltzmann factor [Golub2013]. That factor is
 * divided out of the weights again, since it is part of what the caller integrates. */
clv_mass_rule clv_mass_rule_at(const clv_species *species, double temperature, size_t count)
{
    if (!clv_species_is_broad(species))
        return (clv_mass_rule){1, {species->mass}, {1}};
    const double lightest = species->spectral.lightest;
    fine_rule measure = discretize(species);
    for (size_t i = 0; i < POINTS; i++)
        measure.weight[i] *= exp((lightest - measure.mass[i]) / temperature);

    clv_mass_rule rule = {.count = count};
    double matrices[2][CLV_MOST_MASSES * CLV_MOST_MASSES] = {0};
    gsl_matrix_view jacobi = gsl_matrix_view_array(matrices[0], count, count);
    gsl_matrix_view vectors = gsl_matrix_view_array(matrices[1], count, count);
    gsl_vector_view masses = gsl_vector_view_array(rule.mass, count);
    const double total = species->spectral.norm * fill_jacobi_matrix(&measure, &jacobi.matrix);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(count);
    gsl_eigen_symmv(&jacobi.matrix, &masses.vector, &vectors.matrix, workspace);
    gsl_eigen_symmv_free(workspace);
    gsl_eigen_symmv_sort(&masses.vector, &vectors.matrix, GSL_EIGEN_SORT_VAL_ASC);
    for (size_t k = 0; k < count; k++) {
        const double first = gsl_matrix_get(&vectors.matrix, 0, k);
        rule.weight[k] = total * first * first * exp((rule.mass[k] - lightest) / temperature);
    }
    return rule;
}

clv_mass_rule clv_mass_rule_of(const clv_species *species)
{
    return clv_species_is_broad(species) ? species->spectral.rule
                                         : (clv_mass_rule){1, {species->mass}, {1}};
}

double clv_highest_mu(const clv_species *species)
{
    return clv_species_is_broad(species) ? species->spectral.rule.mass[0] : species->mass;
}

void clv_species_set_mass_range(clv_species *species, double lightest, double heaviest)
{
    species->spectral = (clv_spectral){.lightest = lightest, .heaviest = heaviest};
    const fine_rule shape = discretize(species);
    double area = 0;
    for (size_t i = 0; i < POINTS; i++)
        area += shape.weight[i];
    species->spectral.norm = 1 / area;
    species->spectral.rule = clv_mass_rule_at(species, usual_temperature, CLV_MOST_MASSES);
}

double clv_lightest_mass(const clv_species *species)
{
    return clv_species_is_broad(species) ? species->spectral.lightest : species->mass;
}

double clv_heaviest_mass(const clv_species *species)
{
    return clv_species_is_broad(species) ? species->spectral.heaviest : species->mass;
}

double clv_channel_threshold(const clv_hadrons *hadrons, const clv_channel *channel)
{
    double threshold = 0;
    for (size_t i = 0; i < channel->daughter_count; i++)
        threshold += clv_lightest_mass(&hadrons->species[channel->daughters[i]]);
    return threshold;
}

/* The integral of the distribution is an arc tangent. */
double clv_breit_wigner_quantile(const clv_species *species, double lightest, double heaviest,
                                 double share)
{
    const double half_width = species->width / 2;
    const double low = atan((lightest - species->mass) / half_width);
    const double high = atan((heaviest - species->mass) / half_width);
    return species->mass + half_width * tan(low + share * (high - low));
}

bool clv_hadrons_have_widths(const clv_hadrons *hadrons)
{
    for (size_t i = 0; i < hadrons->species_count; i++)
        if (clv_species_is_broad(&hadrons->species[i]))
            return true;
    return false;
}

/* Rounded up to 10 MeV, as in Duke's model. That opens a channel for all charges of its daughters,
 * and for an afterburner whose masses differ a little from ours. */
static double rounded_lightest_mass(const clv_species *species)
{
    const double step = 0.01; /* GeV */
    return step * ceil(clv_lightest_mass(species) / step - 1e-9);
}

/* Radiative channels are too rare to shape the spectral function, and do not count. */
static double lowest_threshold(const clv_hadrons *hadrons, const clv_species *species)
{
    double lowest = INFINITY;
    for (size_t i = 0; i < species->channel_count; i++) {
        const clv_channel *channel = &hadrons->channels[species->first_channel + i];
        double threshold = 0;
        for (size_t j = 0; j < channel->daughter_count; j++) {
            const clv_species *daughter = &hadrons->species[channel->daughters[j]];
            threshold += daughter->pdg == CLV_PHOTON ? INFINITY : rounded_lightest_mass(daughter);
        }
        lowest = fmin(lowest, threshold);
    }
    return lowest;
}

/* The mean over the channels of the sum of the daughters' `masses`. */
static double mean_threshold(const clv_hadrons *hadrons, const clv_species *species,
                             const double *masses)
{
    double mean = 0;
    for (size_t i = 0; i < species->channel_count; i++) {
        const clv_channel *channel = &hadrons->channels[species->first_channel + i];
        for (size_t j = 0; j < channel->daughter_count; j++)
            mean += channel->branching * masses[channel->daughters[j]];
    }
    return mean;
}

void clv_hadrons_add_widths(clv_hadrons *hadrons, bool is_frozen)
{
    /* A species that lives for 10 fm or more may be conserved in partial equilibrium. */
    const double widest_conserved = 0.02; /* GeV */
    double *highest_mu = clv_allocate(hadrons->species_count, sizeof *highest_mu);
    for (size_t i = 0; i < hadrons->species_count; i++) {
        clv_species *species = &hadrons->species[i];
        const double reach = widths_kept * species->width;
        const double products = mean_threshold(hadrons, species, highest_mu);
        double lightest = fmax(lowest_threshold(hadrons, species), species->mass - reach);
        if (is_frozen)
            lightest = fmax(lightest, products);
        species->spectral = (clv_spectral){0};
        if (species->width > narrowest && lightest < species->mass - narrowest)
            clv_species_set_mass_range(species, lightest, species->mass + reach);
        const bool may_be_conserved =
            species->channel_count == 0 || species->width < widest_conserved;
        highest_mu[i] = may_be_conserved ? clv_highest_mu(species) : products;
    }
    free(highest_mu);
}
