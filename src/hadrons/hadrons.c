#include "hadrons/hadrons.h"

#include "hadrons/readers.h"

#include <stdlib.h>

clv_hadrons *clv_hadrons_load(const char *path)
{
    clv_text *text = path ? clv_text_open(path) : clv_text_open_embedded("share/hadrons.txt");
    clv_text_skip_titles(text);
    clv_hadrons *hadrons = clv_hadrons_read_pdg05(text);
    clv_text_close(text);
    return hadrons;
}

void clv_hadrons_free(clv_hadrons *hadrons)
{
    if (!hadrons)
        return;
    free(hadrons->species);
    free(hadrons->channels);
    free(hadrons);
}

const clv_species *clv_hadrons_find(const clv_hadrons *hadrons, int32_t pdg)
{
    for (size_t i = 0; i < hadrons->species_count; i++)
        if (hadrons->species[i].pdg == pdg)
            return &hadrons->species[i];
    return NULL;
}

bool clv_species_is_fermion(const clv_species *species)
{
    return species->baryon_number % 2 != 0;
}
