/* The effect of every decay on the waves of waves.h, which does not depend on the temperature.
 *
 * A state is a species at one mass. A broad resonance has the masses of its rule
 * (hadrons/widths.h), and any other species only its pole mass. Channels and the masses of
 * daughters are chosen as in decays/table.h. */
#ifndef CLV_SPECTRA_DECAY_LINKS_H
#define CLV_SPECTRA_DECAY_LINKS_H

#include "hadrons/hadrons.h"
#include "spectra/waves.h"

/* All the channels that lead from one state straight to another. */
typedef struct {
    size_t parent, daughter;
    double factors[CLV_WAVES]; /* from the parent's amplitude of each wave to the daughter's */
} clv_decay_link;

/* Release both arrays with free(). */
typedef struct {
    size_t *first_state;   /* per species, and then the number of states */
    clv_decay_link *links; /* heaviest parent first, so that one pass follows every chain */
    size_t count, capacity;
} clv_decay_links;

clv_decay_links clv_decay_links_of(const clv_hadrons *hadrons);

#endif
