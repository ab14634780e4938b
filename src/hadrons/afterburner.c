#include "hadrons/afterburner.h"

#include "base/memory.h"
#include "base/text.h"
#include "hadrons/draft.h"

#include <stdlib.h>
#include <string.h>

/* UrQMD passes on a particle that it does not treat with this added to its PDG code. */
enum { UNTREATED_OFFSET = 1000 };

typedef struct {
    int32_t pdg;            /* as in share/hadrons.txt */
    int32_t code;           /* the afterburner's; 0 if its input has none */
    int32_t ityp, twice_i3; /* UrQMD's inner numbering */
} known_state;

struct clv_afterburner {
    const char *name;
    known_state *states; /* by rising code */
    size_t count, capacity;
};

static int by_code(const void *left, const void *right)
{
    const int32_t a = ((const known_state *)left)->code;
    const int32_t b = ((const known_state *)right)->code;
    return (a > b) - (a < b);
}

/* A name or an ityp, then `pdg` or `pdg=code` for each charge state. */
static void read_multiplet(clv_afterburner *afterburner, clv_text *text)
{
    const size_t count = clv_text_field_count(text) - 1;
    afterburner->states = clv_reserve(afterburner->states, &afterburner->capacity,
                                      afterburner->count + count, sizeof(known_state));
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        const int32_t pdg = (int32_t)strtol(clv_text_field(text, 1 + i), &end, 10);
        afterburner->states[afterburner->count++] =
            (known_state){.pdg = pdg,
                          .code = *end == '=' ? (int32_t)strtol(end + 1, NULL, 10) : pdg,
                          .ityp = (int32_t)strtol(clv_text_field(text, 0), NULL, 10),
                          .twice_i3 = 2 * (int32_t)i - ((int32_t)count - 1)};
    }
}

clv_afterburner *clv_afterburner_load(const char *name)
{
    const bool is_smash = strcmp(name, "smash") == 0;
    if (!is_smash && strcmp(name, "urqmd") != 0)
        return NULL;
    clv_afterburner *afterburner = clv_allocate(1, sizeof *afterburner);
    afterburner->name = is_smash ? "share/smash.txt" : "share/urqmd.txt";
    clv_text *text = clv_text_open_embedded(afterburner->name);
    while (clv_text_next(text))
        read_multiplet(afterburner, text);
    clv_text_close(text);
    if (afterburner->states)
        qsort(afterburner->states, afterburner->count, sizeof(known_state), by_code);
    return afterburner;
}

void clv_afterburner_free(clv_afterburner *afterburner)
{
    free(afterburner->states);
    free(afterburner);
}

bool clv_afterburner_knows(const clv_afterburner *afterburner, int32_t code)
{
    if (code == 0 || code == INT32_MIN)
        return false;
    return bsearch(&(known_state){.code = abs(code)}, afterburner->states, afterburner->count,
                   sizeof(known_state), by_code) != NULL;
}

/* 0 if the afterburner does not take the species. */
static int32_t code_of(const clv_afterburner *afterburner, const clv_species *species)
{
    for (size_t i = 0; i < afterburner->count; i++)
        if (afterburner->states[i].pdg == abs(species->pdg))
            return species->pdg < 0 ? -afterburner->states[i].code : afterburner->states[i].code;
    return 0;
}

static void add_known_channels(clv_draft *draft, const clv_hadrons *hadrons, size_t parent,
                               const int32_t *codes)
{
    const clv_species *species = &hadrons->species[parent];
    for (size_t i = 0; i < species->channel_count; i++) {
        const clv_channel *channel = &hadrons->channels[species->first_channel + i];
        clv_draft_channel decay = {.parent = codes[parent], .branching = channel->branching};
        bool is_known = true;
        for (size_t j = 0; j < channel->daughter_count; j++) {
            decay.daughters[j] = codes[channel->daughters[j]];
            is_known &= decay.daughters[j] != 0;
        }
        if (is_known)
            clv_draft_add_channel(draft, &decay);
    }
}

clv_hadrons *clv_afterburner_restrict(const clv_afterburner *afterburner,
                                      const clv_hadrons *hadrons)
{
    clv_draft draft = {.name = afterburner->name};
    int32_t *codes = clv_allocate(hadrons->species_count, sizeof *codes);
    for (size_t i = 0; i < hadrons->species_count; i++) {
        clv_species species = hadrons->species[i];
        species.pdg = codes[i] = code_of(afterburner, &species);
        if (species.pdg == 0)
            continue;
        clv_draft_add_species(&draft, &species);
        add_known_channels(&draft, hadrons, i, codes);
    }
    free(codes);
    return clv_draft_finish(&draft);
}

int32_t clv_urqmd_pdg(const clv_afterburner *urqmd, int32_t ityp, int32_t twice_i3)
{
    const int32_t sign = ityp < 0 ? -1 : 1;
    if (abs(ityp) > UNTREATED_OFFSET)
        return ityp - sign * UNTREATED_OFFSET;
    for (size_t i = 0; i < urqmd->count; i++)
        if (urqmd->states[i].ityp == abs(ityp) && urqmd->states[i].twice_i3 == sign * twice_i3)
            return sign * urqmd->states[i].pdg;
    return 0;
}
