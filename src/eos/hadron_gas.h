/* The hadron resonance gas in chemical equilibrium: an ideal gas of all the species of a table,
 * with their spectral functions if it has them. */
#ifndef CLV_EOS_HADRON_GAS_H
#define CLV_EOS_HADRON_GAS_H

#include "eos/nodes.h"
#include "hadrons/hadrons.h"

clv_node clv_hadron_gas(const clv_hadrons *hadrons, double temperature);

/* Adds nodes at falling temperatures, from `hottest` to `coldest` (GeV) or to near the vacuum. */
void clv_add_hadron_gas(clv_nodes *nodes, const clv_hadrons *hadrons, double hottest,
                        double coldest);

#endif
