/* The hadrons that a transport code knows, and its codes for them: share/smash.txt and
 * share/urqmd.txt. */
#ifndef CLV_HADRONS_AFTERBURNER_H
#define CLV_HADRONS_AFTERBURNER_H

#include "hadrons/hadrons.h"

typedef struct clv_afterburner clv_afterburner;

/* Null unless the name is "smash" or "urqmd". */
clv_afterburner *clv_afterburner_load(const char *name);
void clv_afterburner_free(clv_afterburner *afterburner);

/* Whether it accepts this code of its own as input. */
bool clv_afterburner_knows(const clv_afterburner *afterburner, int32_t code);

/* The species that it knows, under its codes. Decays into others are dropped. */
clv_hadrons *clv_afterburner_restrict(const clv_afterburner *afterburner,
                                      const clv_hadrons *hadrons);

/* The standard code of a particle in UrQMD's output, or 0. */
int32_t clv_urqmd_pdg(const clv_afterburner *urqmd, int32_t ityp, int32_t twice_i3);

#endif
