#include "hadrons/hadrons.h"

#include "hadrons/afterburner.h"
#include "hadrons/readers.h"

#include <stdlib.h>
#include <string.h>

/* Only a table of multiplets has bars on its first line. */
static bool has_multiplets(clv_text *text)
{
    if (!clv_text_next(text))
        return false;
    clv_text_unread(text);
    return strchr(clv_text_line(text), '|') != NULL;
}

static clv_hadrons *read_any_layout(clv_text *text)
{
    if (has_multiplets(text))
        return clv_hadrons_read_multiplets(text);
    if (clv_text_line(text)[0] && clv_is_smash_particle(text))
        return clv_hadrons_read_smash(text);
    const size_t first_line = clv_text_line_number(text);
    clv_text_skip_titles(text);
    if (strchr(clv_text_line(text), '|'))
        clv_fail(
            "%s: line %zu: expected 'name J B S | codes | mass | width'; put a # before a title",
            clv_text_name(text), first_line);
    return clv_hadrons_read_pdg05(text);
}

static clv_hadrons *read_table(const char *path)
{
    clv_text *text = path ? clv_text_open(path) : clv_text_open_embedded("share/hadrons.txt");
    clv_hadrons *hadrons = read_any_layout(text);
    clv_text_close(text);
    return hadrons;
}

clv_hadrons *clv_hadrons_load(const char *path)
{
    clv_afterburner *afterburner = path ? clv_afterburner_load(path) : NULL;
    if (!afterburner)
        return read_table(path);
    clv_hadrons *all = read_table(NULL);
    clv_hadrons *known = clv_afterburner_restrict(afterburner, all);
    clv_hadrons_free(all);
    clv_afterburner_free(afterburner);
    return known;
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
