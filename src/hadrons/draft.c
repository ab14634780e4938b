#include "hadrons/draft.h"

#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>

const clv_species *clv_draft_find(const clv_draft *draft, int32_t pdg)
{
    for (size_t i = 0; i < draft->species_count; i++)
        if (draft->species[i].pdg == pdg)
            return &draft->species[i];
    return NULL;
}

void clv_draft_add_species(clv_draft *draft, const clv_species *species)
{
    if (draft->species_count == CLV_MOST_SPECIES)
        clv_fail("%s: over the limit of %d species; shorten the table", draft->name,
                 CLV_MOST_SPECIES);
    if (clv_draft_find(draft, species->pdg))
        clv_fail("%s: species %d is listed twice; keep one", draft->name, species->pdg);
    const bool has_mass = species->mass > 0 || (species->pdg == CLV_PHOTON && species->mass == 0);
    if (species->pdg == 0 || species->pdg == INT32_MIN || !has_mass || species->width < 0 ||
        species->degeneracy < 1)
        clv_fail("%s: species %d has mass %g, width %g and degeneracy %d; give a non-zero code, a "
                 "positive mass and degeneracy, and a width that is not negative",
                 draft->name, species->pdg, species->mass, species->width, species->degeneracy);
    draft->species = clv_reserve(draft->species, &draft->species_capacity, draft->species_count + 1,
                                 sizeof *species);
    draft->species[draft->species_count++] = *species;
}

void clv_draft_add_channel(clv_draft *draft, const clv_draft_channel *channel)
{
    if (draft->channel_count == CLV_MOST_CHANNELS)
        clv_fail("%s: over the limit of %d decay channels; shorten the table", draft->name,
                 CLV_MOST_CHANNELS);
    if (channel->branching < 0 || !channel->daughters[0] || !channel->daughters[1])
        clv_fail("%s: a decay of %d has a negative branching or under two daughters; correct it",
                 draft->name, channel->parent);
    if (channel->branching == 0)
        return;
    draft->channels = clv_reserve(draft->channels, &draft->channel_capacity,
                                  draft->channel_count + 1, sizeof *channel);
    draft->channels[draft->channel_count++] = *channel;
}

int32_t clv_draft_anticode(const clv_draft *draft, int32_t pdg)
{
    return clv_draft_find(draft, -pdg) ? -pdg : pdg;
}

clv_species clv_antiparticle(const clv_species *species)
{
    clv_species anti = *species;
    anti.pdg = -species->pdg;
    anti.baryon_number = -species->baryon_number;
    anti.strangeness = -species->strangeness;
    anti.charge = -species->charge;
    snprintf(anti.name, sizeof anti.name, "anti-%.42s", species->name);
    return anti;
}

void clv_draft_add_antibaryons(clv_draft *draft)
{
    const size_t listed_species = draft->species_count;
    const size_t listed_channels = draft->channel_count;
    for (size_t i = 0; i < listed_species; i++) {
        const clv_species anti = clv_antiparticle(&draft->species[i]);
        if (anti.baryon_number < 0 && !clv_draft_find(draft, anti.pdg))
            clv_draft_add_species(draft, &anti);
    }

    for (size_t i = 0; i < listed_channels; i++) {
        clv_draft_channel channel = draft->channels[i];
        const clv_species *parent = clv_draft_find(draft, -channel.parent);
        if (!parent || parent < draft->species + listed_species)
            continue;
        channel.parent = parent->pdg;
        for (size_t j = 0; j < CLV_MOST_DAUGHTERS; j++)
            channel.daughters[j] = clv_draft_anticode(draft, channel.daughters[j]);
        clv_draft_add_channel(draft, &channel);
    }
}
