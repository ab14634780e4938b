#include "hadrons/afterburner.h"

#include "base/memory.h"
#include "hadrons/draft.h"
#include "text/text.h"

#include <stdlib.h>
#include <string.h>

/* UrQMD passes on a particle that it does not treat with this added to its PDG code. */
enum { UNTREATED_OFFSET = 1000 };

typedef struct {
    int32_t pdg;            /* as in share/hadrons.txt */
    int32_t code;           /* the afterburner's; 0 if its input has none */
    int32_t ityp, twice_i3; /* UrQMD's own numbering */
    double threshold;       /* GeV */
} known_state;

typedef struct {
    const char *name, *file;
    bool has_standard_codes; /* in place of those after '=' in the file */
} program;

static const program programs[] = {{"smash", "share/smash.txt", false},
                                   {"urqmd", "share/urqmd.txt", false},
                                   {"duke", "share/urqmd.txt", true}};

struct clv_afterburner {
    const program *program;
    known_state *states; /* by rising code */
    size_t count, capacity;
};

static int by_code(const void *left, const void *right)
{
    const int32_t a = ((const known_state *)left)->code;
    const int32_t b = ((const known_state *)right)->code;
    return (a > b) - (a < b);
}

/* `pdg`, `pdg=code` or `(pdg)`; the files explain them. */
static known_state read_codes(const program *reader, const char *field)
{
    const bool is_only_output = field[0] == '(';
    char *end = NULL;
    known_state state = {.pdg = (int32_t)strtol(field + is_only_output, &end, 10)};
    if (*end == '=' && !reader->has_standard_codes)
        state.code = (int32_t)strtol(end + 1, NULL, 10);
    else if (!is_only_output)
        state.code = state.pdg;
    return state;
}

/* A name or an ityp, the threshold, and the codes of each charge state. */
static void read_multiplet(clv_afterburner *afterburner, clv_text *text)
{
    const size_t count = clv_text_field_count(text) - 2;
    afterburner->states = clv_reserve(afterburner->states, &afterburner->capacity,
                                      afterburner->count + count, sizeof(known_state));
    for (size_t i = 0; i < count; i++) {
        known_state state = read_codes(afterburner->program, clv_text_field(text, 2 + i));
        state.ityp = (int32_t)strtol(clv_text_field(text, 0), NULL, 10);
        state.twice_i3 = 2 * (int32_t)i - ((int32_t)count - 1);
        state.threshold = clv_text_real(text, 1);
        afterburner->states[afterburner->count++] = state;
    }
}

clv_afterburner *clv_afterburner_load(const char *name)
{
    size_t place = 0;
    while (place < CLV_COUNT(programs) && strcmp(programs[place].name, name) != 0)
        place++;
    if (place == CLV_COUNT(programs))
        return NULL;
    clv_afterburner *afterburner = clv_allocate(1, sizeof *afterburner);
    afterburner->program = &programs[place];
    clv_text *text = clv_text_open_embedded(programs[place].file);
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

/* The state of the code or of its antiparticle, or null. */
static const known_state *find(const clv_afterburner *afterburner, int32_t code)
{
    if (code == 0 || code == INT32_MIN)
        return NULL;
    return bsearch(&(known_state){.code = abs(code)}, afterburner->states, afterburner->count,
                   sizeof(known_state), by_code);
}

int32_t clv_afterburner_pdg(const clv_afterburner *afterburner, int32_t code)
{
    const known_state *state = find(afterburner, code);
    if (!state)
        return 0;
    return code < 0 ? -state->pdg : state->pdg;
}

double clv_afterburner_threshold(const clv_afterburner *afterburner, int32_t code)
{
    const known_state *state = find(afterburner, code);
    return state ? state->threshold : 0;
}

bool clv_hadrons_have_urqmd_codes(const clv_hadrons *hadrons)
{
    /* 10221 is the f0(980) in UrQMD's codes, and the f0(1370) in the standard ones. */
    const clv_species *f0 = clv_hadrons_find(hadrons, 10221);
    const double between_the_two = 1.1; /* GeV */
    return f0 && f0->mass < between_the_two;
}

int32_t clv_afterburner_code(const clv_afterburner *afterburner, int32_t pdg)
{
    for (size_t i = 0; i < afterburner->count; i++)
        if (afterburner->states[i].pdg == llabs(pdg))
            return pdg < 0 ? -afterburner->states[i].code : afterburner->states[i].code;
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
    clv_draft draft = {.name = afterburner->program->file};
    int32_t *codes = clv_allocate(hadrons->species_count, sizeof *codes);
    for (size_t i = 0; i < hadrons->species_count; i++) {
        clv_species species = hadrons->species[i];
        species.pdg = codes[i] = clv_afterburner_code(afterburner, species.pdg);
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

clv_conversion *clv_urqmd_candidate_codes(size_t *count)
{
    clv_afterburner *urqmd = clv_afterburner_load("urqmd");
    clv_conversion *candidates = clv_allocate(2 * urqmd->count, sizeof *candidates);
    *count = 0;
    for (const known_state *it = urqmd->states; it < urqmd->states + urqmd->count; it++) {
        if (it->pdg > 0)
            candidates[(*count)++].code = it->pdg;
        if (it->code > 0 && it->code != it->pdg)
            candidates[(*count)++].code = it->code;
    }
    clv_afterburner_free(urqmd);
    return candidates;
}

clv_afterburner *clv_urqmd_with_conversions(const clv_conversion *conversions, size_t count)
{
    clv_afterburner *urqmd = clv_afterburner_load("urqmd");
    for (known_state *state = urqmd->states; state < urqmd->states + urqmd->count; state++) {
        state->code = 0;
        for (const clv_conversion *it = conversions; it < conversions + count; it++)
            if (it->ityp == state->ityp && it->twice_i3 == state->twice_i3)
                state->code = it->code;
    }
    qsort(urqmd->states, urqmd->count, sizeof(known_state), by_code);
    return urqmd;
}

const char *clv_awaited_afterburner(const clv_settings *stage)
{
    const char *name = clv_settings_get(stage, "afterburner");
    return name && strcmp(name, "none") != 0 ? name : NULL;
}
