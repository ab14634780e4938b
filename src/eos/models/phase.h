/* Computes a phase in equilibrium from its trace anomaly I, by the integral method: P/T^4 is the
 * integral of I dT/T [Boyd1996]. */
#ifndef CLV_EOS_MODELS_PHASE_H
#define CLV_EOS_MODELS_PHASE_H

#include "eos/models/fits.h"
#include "eos/nodes.h"
#include "hadrons/hadrons.h"

enum { CLV_MOST_MATCHED = 5 }; /* the value and four derivatives */

/* For a plain fit, set `anomaly` and leave the rest zero. */
typedef struct {
    clv_fit *anomaly;
    /* A correction to I that falls to zero over `width` above the temperature `join`, both in GeV.
     * With x = (T - join)/width, it is (1 - x)^order times the polynomial `excess` in x. */
    double join, width;
    int order;
    double excess[CLV_MOST_MATCHED];
} clv_phase;

/* The fit, with the correction that makes e and cs2 continuous with the state `below`. */
clv_phase clv_phase_joined(clv_fit *anomaly, const clv_thermo *below, double width);

/* The fit, with the correction that also matches four derivatives of I to those of the hadron gas
 * [Bernhard2019]. */
clv_phase clv_phase_joined_smoothly(clv_fit *anomaly, const clv_hadrons *hadrons, double join,
                                    double width);

/* The state at a temperature where P/T^4 = p. */
clv_node clv_phase_node(const clv_phase *phase, double temperature, double p);

/* Adds the nodes after the last one, up to the temperature `hottest`. */
void clv_add_phase(clv_nodes *nodes, const clv_phase *phase, double hottest);

#endif
