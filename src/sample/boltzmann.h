/* The relativistic Boltzmann gas, of which the sampler builds all its distributions. */
#ifndef CLV_SAMPLE_BOLTZMANN_H
#define CLV_SAMPLE_BOLTZMANN_H

#include "base/rng.h"
#include "hadrons/hadrons.h"

/* In 1/fm^3, with the degeneracy. */
double clv_boltzmann_density(const clv_species *species, double temperature, double mu);

/* Draws E - m, in GeV, for momenta that follow k^2 exp(-E/T) dk. */
double clv_boltzmann_kinetic_energy(double mass, double temperature, clv_rng *rng);

#endif
