/* The tables of clv-eos that list hadrons and their decays. */
#ifndef CLV_TOOLS_EOS_SPECIES_H
#define CLV_TOOLS_EOS_SPECIES_H

#include "base/output.h"
#include "hadrons/hadrons.h"

/* Indices into the hadron table. */
typedef struct {
    const clv_hadrons *hadrons;
    size_t count;
    size_t indices[CLV_MOST_SPECIES];
} eos_selection;

void eos_print_species(clv_output *output, const eos_selection *chosen, bool has_widths);
void eos_print_decays(clv_output *output, const eos_selection *chosen);

#endif
