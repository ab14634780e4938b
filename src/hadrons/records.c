/* The hadron table in a stream: a 'hadrons' and a 'decays' record. */
#include "hadrons/draft.h"

#include "base/memory.h"
#include "hadrons/widths.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    clv_species species;
    const char *name;
} species_row;

static const clv_column species_columns[] = {
    CLV_COLUMN(species_row, species.pdg, "pdg", "", CLV_REQUIRED),
    CLV_COLUMN(species_row, name, "name", "", CLV_REQUIRED),
    CLV_COLUMN(species_row, species.mass, "mass", "GeV", CLV_REQUIRED),
    CLV_COLUMN(species_row, species.width, "width", "GeV", CLV_REQUIRED),
    CLV_COLUMN(species_row, species.degeneracy, "degeneracy", "", CLV_REQUIRED),
    CLV_COLUMN(species_row, species.baryon_number, "baryon", "", CLV_REQUIRED),
    CLV_COLUMN(species_row, species.strangeness, "strangeness", "", CLV_REQUIRED),
    CLV_COLUMN(species_row, species.charge, "charge", "e", CLV_REQUIRED),
    CLV_COLUMN(species_row, species.spectral.lightest, "mass_min", "GeV", CLV_OPTIONAL),
    CLV_COLUMN(species_row, species.spectral.heaviest, "mass_max", "GeV", CLV_OPTIONAL),
    {0}};

static const clv_column channel_columns[] = {
    CLV_COLUMN(clv_draft_channel, parent, "pdg", "", CLV_REQUIRED),
    CLV_COLUMN(clv_draft_channel, branching, "branching", "", CLV_REQUIRED),
    CLV_COLUMN(clv_draft_channel, daughters[0], "daughter1", "", CLV_REQUIRED),
    CLV_COLUMN(clv_draft_channel, daughters[1], "daughter2", "", CLV_REQUIRED),
    CLV_COLUMN(clv_draft_channel, daughters[2], "daughter3", "", CLV_REQUIRED),
    CLV_COLUMN(clv_draft_channel, daughters[3], "daughter4", "", CLV_REQUIRED),
    {0}};

static const clv_schema species_schema = {"hadrons", sizeof(species_row), species_columns};
static const clv_schema channel_schema = {"decays", sizeof(clv_draft_channel), channel_columns};

void clv_hadrons_write(clv_writer *writer, const clv_hadrons *hadrons)
{
    species_row *rows = clv_allocate(hadrons->species_count, sizeof *rows);
    clv_draft_channel *decays = clv_allocate(hadrons->channel_count, sizeof *decays);
    for (size_t i = 0; i < hadrons->species_count; i++) {
        const clv_species *species = &hadrons->species[i];
        rows[i] = (species_row){*species, species->name};
        for (size_t j = 0; j < species->channel_count; j++) {
            const clv_channel *channel = &hadrons->channels[species->first_channel + j];
            clv_draft_channel *row = &decays[species->first_channel + j];
            *row = (clv_draft_channel){.parent = species->pdg, .branching = channel->branching};
            for (size_t k = 0; k < channel->daughter_count; k++)
                row->daughters[k] = hadrons->species[channel->daughters[k]].pdg;
        }
    }
    clv_write_rows(writer, &species_schema, rows, hadrons->species_count);
    clv_write_rows(writer, &channel_schema, decays, hadrons->channel_count);
    free(rows);
    free(decays);
}

static void restore_spectral_function(clv_species *species, const char *source)
{
    const double lightest = species->spectral.lightest, heaviest = species->spectral.heaviest;
    const double heaviest_allowed = 50; /* GeV */
    species->spectral = (clv_spectral){0};
    if (!(heaviest > 0))
        return;
    if (!(lightest > 0 && lightest < species->mass && species->mass < heaviest &&
          heaviest < heaviest_allowed && species->width > 0))
        clv_fail("%s: species %d has the width %g GeV and masses from %g to %g GeV, which are no "
                 "spectral function around %g GeV; write the stream again",
                 source, species->pdg, species->width, lightest, heaviest, species->mass);
    clv_species_set_mass_range(species, lightest, heaviest);
}

clv_hadrons *clv_hadrons_read(const clv_context *context)
{
    const clv_record *species_record = clv_context_require(context, &species_schema);
    const clv_record *channel_record = clv_context_require(context, &channel_schema);
    species_row *rows = clv_record_decode_new(species_record, &species_schema);
    clv_draft_channel *decays = clv_record_decode_new(channel_record, &channel_schema);

    clv_draft draft = {.name = context->name};
    for (size_t i = 0; i < clv_record_rows(species_record); i++) {
        snprintf(rows[i].species.name, sizeof rows[i].species.name, "%s", rows[i].name);
        restore_spectral_function(&rows[i].species, context->name);
        clv_draft_add_species(&draft, &rows[i].species);
    }
    for (size_t i = 0; i < clv_record_rows(channel_record); i++)
        clv_draft_add_channel(&draft, &decays[i]);
    free(rows);
    free(decays);
    return clv_draft_finish(&draft);
}
