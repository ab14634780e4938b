/* The hadrons that SMASH [Weil2016] and UrQMD [Bass1998] know, and their particle codes, from
 * share/smash.txt and share/urqmd.txt. */
#ifndef CLV_HADRONS_AFTERBURNER_H
#define CLV_HADRONS_AFTERBURNER_H

#include "hadrons/hadrons.h"

typedef struct clv_afterburner clv_afterburner;

/* Returns null unless the name is "smash", "urqmd" or "duke". The last two are both UrQMD: with its
 * original converter osc2u, or with that of Duke's urqmd-afterburner, which takes standard codes.
 */
clv_afterburner *clv_afterburner_load(const char *name);
void clv_afterburner_free(clv_afterburner *afterburner);

/* Translates a code of the afterburner's input into that of share/hadrons.txt. Returns 0 if the
 * afterburner does not know it. */
int32_t clv_afterburner_pdg(const clv_afterburner *afterburner, int32_t code);

/* The reverse. */
int32_t clv_afterburner_code(const clv_afterburner *afterburner, int32_t pdg);

/* The mass in GeV below which the afterburner finds no decay for this code of its input, and stops.
 * It is 0 if there is no such mass. */
double clv_afterburner_threshold(const clv_afterburner *afterburner, int32_t code);

/* Whether the table numbers its mesons as UrQMD's original converter does. */
bool clv_hadrons_have_urqmd_codes(const clv_hadrons *hadrons);

/* Returns a table of the species that the afterburner knows, under its codes. Decays into other
 * species are dropped. */
clv_hadrons *clv_afterburner_restrict(const clv_afterburner *afterburner,
                                      const clv_hadrons *hadrons);

/* The standard code of a particle in UrQMD's output, or 0. */
int32_t clv_urqmd_pdg(const clv_afterburner *urqmd, int32_t ityp, int32_t twice_i3);

/* What a converter for UrQMD makes of a code. */
typedef struct {
    int32_t code, ityp, twice_i3;
} clv_conversion;

/* The positive codes that some converter may know, each with an ityp of 0; to be freed. */
clv_conversion *clv_urqmd_candidate_codes(size_t *count);

/* UrQMD with the converter that has made these conversions. */
clv_afterburner *clv_urqmd_with_conversions(const clv_conversion *conversions, size_t count);

/* The afterburner for which a stage with these settings has kept the resonances, or null. */
const char *clv_awaited_afterburner(const clv_settings *stage);

#endif
