/* Options that list species by their PDG codes. */
#ifndef CLV_TOOLS_COMMON_PDG_OPTIONS_H
#define CLV_TOOLS_COMMON_PDG_OPTIONS_H

#include "base/option.h"
#include "hadrons/hadrons.h"

/* A usage error unless every value of the option could be a PDG code. */
void clv_check_pdg_codes(const clv_list *codes, const char *option);

/* A usage error if the option names a species twice. */
void clv_refuse_repeated_codes(const clv_list *codes, const char *option);

/* The index of a species that an option names; a usage error if the table lacks it. */
size_t clv_named_species(const clv_hadrons *hadrons, double code, const char *option);

/* Marks the species that --stable names, and their antiparticles. */
void clv_mark_stable(const clv_hadrons *hadrons, const clv_list *codes, bool *is_stable);

#endif
