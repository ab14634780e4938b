/* A phase in equilibrium, from its trace anomaly by the integral method. */
#ifndef CLV_EOS_PHASE_H
#define CLV_EOS_PHASE_H

#include "eos/fits.h"
#include "eos/nodes.h"

/* Zero-initialise all but the fit. */
typedef struct {
    clv_fit *anomaly;
    /* Added to the fit, and fading from `join` over `width`, both in GeV. */
    double join, width, excess, excess_log_slope;
} clv_phase;

/* The fit, bent so that e and cs2 go on continuously from the state `below`. */
clv_phase clv_phase_joined(clv_fit *anomaly, const clv_thermo *below, double width);

/* p is P/T^4. */
clv_node clv_phase_node(const clv_phase *phase, double temperature, double p);

/* Adds the nodes after the last one, up to the temperature `hottest`. */
void clv_heat_phase(clv_nodes *nodes, const clv_phase *phase, double hottest);

#endif
