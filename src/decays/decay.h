/* The decays of sampled resonances, carried out at once and without rescattering. */
#ifndef CLV_DECAYS_DECAY_H
#define CLV_DECAYS_DECAY_H

#include "decays/vector.h"
#include "hadrons/hadrons.h"

/* The channel is chosen first and a Breit-Wigner mass above its threshold second, so that widths
 * never change the branchings. */
typedef struct {
    const clv_species *species;
    const clv_channel *channel; /* null if it is stable */
    double mass;
    clv_vector momentum;
} clv_hadron;

typedef struct {
    const clv_hadrons *channels; /* all open at the pole masses */
    double *lightest;            /* from clv_lightest_masses; null keeps all at their pole masses */
} clv_decay_table;

/* Zero-initialise, and free() the items. */
typedef struct {
    clv_hadron *items;
    size_t count, capacity;
} clv_hadron_list;

/* For clv_decay_table.lightest: the lowest threshold of each species in a table that has all its
 * decays, or its pole mass if it has none. To be freed. */
double *clv_lightest_masses(const clv_hadrons *hadrons);

/* Draws a hadron's decay channel and its mass. The mass stays below `heaviest`, in GeV, which must
 * not be below the pole mass. The momentum is left at 0. */
clv_hadron clv_hadron_create(const clv_decay_table *table, size_t species, double heaviest,
                             clv_rng *rng);

/* Replaces each unstable hadron by its daughters, until none is left. */
void clv_decay_all(const clv_decay_table *table, clv_hadron_list *hadrons, clv_rng *rng);

#endif
