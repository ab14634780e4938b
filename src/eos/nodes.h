/* What every source of an equation of state produces: states along its adiabat. */
#ifndef CLV_EOS_NODES_H
#define CLV_EOS_NODES_H

#include "eos/eos.h"
#include "eos/potentials.h"

typedef struct {
    clv_thermo state;
    double temperature_slope; /* dT/de, fm^3 */
} clv_node;

/* In rising order of e. At a kink the same state comes twice, with the slopes of either side.
 * Zero-initialise for an empty list. */
typedef struct {
    clv_node *items;
    size_t count, capacity;
} clv_nodes;

void clv_nodes_add(clv_nodes *nodes, clv_node node);
void clv_nodes_reverse(clv_nodes *nodes);
clv_node clv_nodes_last(const clv_nodes *nodes);

/* Adds a mixed phase, from the last node to the state of `hot`, and then `hot` itself. */
void clv_nodes_add_transition(clv_nodes *nodes, clv_node hot);

/* The rule of stable, causal matter that a state breaks, or null. `previous` may be null. */
const char *clv_state_fault(const clv_thermo *previous, const clv_thermo *state);

/* Fails, naming `source`, unless the matter is stable and causal. */
void clv_nodes_check(const clv_nodes *nodes, const char *source);

/* Checks the nodes, and takes over both them and the potentials. */
clv_eos *clv_eos_from_nodes(clv_nodes nodes, clv_potentials potentials, const char *source);

const clv_nodes *clv_eos_nodes(const clv_eos *eos);
const clv_potentials *clv_eos_potentials(const clv_eos *eos);

#endif
