#include "tools/eos/species.h"

#include "hadrons/widths.h"

/* The name is a comment, so that every column is a number. */
void eos_print_species(clv_output *output, const eos_selection *chosen, bool has_widths)
{
    clv_output_comment(output, "units: 1 GeV GeV 1 1 1 e 1%s", has_widths ? " GeV GeV" : "");
    clv_output_comment(output, "pdg mass width degeneracy baryon strangeness charge channels%s",
                       has_widths ? " mass_min mass_max" : "");
    for (size_t i = 0; i < chosen->count; i++) {
        const clv_species *species = &chosen->hadrons->species[chosen->indices[i]];
        clv_output_print(output, "%d %.9g %.9g %d %d %d %d %zu ", species->pdg, species->mass,
                         species->width, species->degeneracy, species->baryon_number,
                         species->strangeness, species->charge, species->channel_count);
        if (has_widths)
            clv_output_print(output, "%.9g %.9g ", clv_lightest_mass(species),
                             clv_heaviest_mass(species));
        clv_output_comment(output, "%s", species->name);
    }
}

void eos_print_decays(clv_output *output, const eos_selection *chosen)
{
    const clv_hadrons *hadrons = chosen->hadrons;
    clv_output_comment(output, "units: 1 1 1 1 1 1");
    clv_output_comment(output, "pdg branching daughter1 daughter2 daughter3 daughter4");
    for (size_t i = 0; i < chosen->count; i++) {
        const clv_species *species = &hadrons->species[chosen->indices[i]];
        for (size_t j = 0; j < species->channel_count; j++) {
            const clv_channel *channel = &hadrons->channels[species->first_channel + j];
            clv_output_print(output, "%d %.9g", species->pdg, channel->branching);
            for (size_t k = 0; k < CLV_MOST_DAUGHTERS; k++)
                clv_output_print(
                    output, " %d",
                    k < channel->daughter_count ? hadrons->species[channel->daughters[k]].pdg : 0);
            clv_output_print(output, "\n");
        }
    }
}
