/* The spectral functions of resonances, in the form of Duke's model [Bernhard2019].
 *
 * With widths, a resonance is a mixture of masses: every thermal integral, and so its density, is
 * the mean over the spectral function of the integral at a fixed mass. The hadron table says
 * whether that is so, and a stream carries it. Without widths all species are at their pole masses,
 * and the mass rules below have that one mass. */
#ifndef CLV_HADRONS_WIDTHS_H
#define CLV_HADRONS_WIDTHS_H

#include "hadrons/hadrons.h"

/* Gives a spectral function to each species that decays and is wider than 1 MeV. It reaches four
 * widths from the pole, but not below the lowest hadronic threshold. So at each of its masses some
 * channel is open, if the daughters may take their own lightest masses.
 *
 * `is_frozen` is for partial chemical equilibrium. There the chemical potential of a resonance
 * approaches the mean total mass of its final decay products, so the function starts above that. */
void clv_hadrons_add_widths(clv_hadrons *hadrons, bool is_frozen);
bool clv_hadrons_have_widths(const clv_hadrons *hadrons);

/* Sets the range of one spectral function, in GeV, which must have the pole inside it. */
void clv_species_set_mass_range(clv_species *species, double lightest, double heaviest);

static inline bool clv_species_is_broad(const clv_species *species)
{
    return species->spectral.heaviest > 0;
}

/* In GeV. Both are the pole mass unless the species is broad. */
double clv_lightest_mass(const clv_species *species);
double clv_heaviest_mass(const clv_species *species);

/* In GeV: the sum of the daughters' lightest masses. */
double clv_channel_threshold(const clv_hadrons *hadrons, const clv_channel *channel);

/* The mass below which lies this share of a non-relativistic Breit-Wigner distribution that is cut
 * to the given range. All masses are in GeV. */
double clv_breit_wigner_quantile(const clv_species *species, double lightest, double heaviest,
                                 double share);

/* Of a broad species, in 1/GeV. Its integral over the mass is 1. */
double clv_spectral_function(const clv_species *species, double mass);

/* The rule with which the equation of state is made. From T = 0.1 to 0.2 GeV it gives densities and
 * their moments to 1e-4. */
clv_mass_rule clv_mass_rule_of(const clv_species *species);

/* In GeV: the lightest mass of that rule, which the chemical potential must stay below. */
double clv_highest_mu(const clv_species *species);

/* A rule of `count` masses, up to CLV_MOST_MASSES. It is exact for a polynomial of degree
 * 2 count - 1 times exp(-m/temperature), so two or three masses do for many purposes. It takes some
 * microseconds to make. */
clv_mass_rule clv_mass_rule_at(const clv_species *species, double temperature, size_t count);

#endif
