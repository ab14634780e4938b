/* The ideal gas of all hadrons of a table, with zero widths. */
#ifndef CLV_EOS_HADRON_GAS_H
#define CLV_EOS_HADRON_GAS_H

#include "eos/nodes.h"

/* In chemical equilibrium. */
clv_node clv_hadron_gas(const clv_hadrons *hadrons, double temperature);

/* Adds the equilibrium nodes from `hottest` down to `coldest` or near-vacuum, in that order. */
void clv_cool_hadron_gas(clv_nodes *nodes, const clv_hadrons *hadrons, double hottest,
                         double coldest);

/* Goes on from the last node, an equilibrium one, in partial chemical equilibrium: the numbers
 * after decays of the species that live longer than `lifetime`, in fm, are conserved. */
void clv_cool_frozen_gas(clv_nodes *nodes, clv_potentials *potentials, const clv_hadrons *hadrons,
                         double lifetime);

#endif
