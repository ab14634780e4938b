#include "formats/particles/handover.h"

#include "base/memory.h"
#include "stream/frame.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* UrQMD stops at an empty list, and leaving the list out would raise every yield per sample.
 * This photon passes through UrQMD unchanged, and so keeps the sample's place. */
static const clv_particle stand_in = {.pdg = CLV_PHOTON, .t = 1, .energy = 1e-6F, .px = 1e-6F};

enum { K0_STAR_1430 = 10311, K1_1270_NEUTRAL = 10313, K1_1270_CHARGED = 10323, TO_K1_1400 = 10000 };

typedef struct {
    int64_t count;
    int32_t first_code;
} particle_count;

struct clv_handover {
    const char *name;
    clv_afterburner *afterburner, *original_urqmd;
    bool is_for_smash, takes_urqmd_codes;
    bool gets_urqmd_codes, gets_urqmd_preset; /* from the current segment */
    bool gets_decayed_hadrons;
    particle_count unknown, too_light;
    int64_t particles, without_position, renamed_k1, empty_samples;
};

clv_handover *clv_handover_create(const char *afterburner)
{
    clv_handover *self = clv_allocate(1, sizeof *self);
    *self = (clv_handover){.name = afterburner,
                           .afterburner = clv_afterburner_load(afterburner),
                           .original_urqmd = clv_afterburner_load("urqmd"),
                           .is_for_smash = strcmp(afterburner, "smash") == 0,
                           .takes_urqmd_codes = strcmp(afterburner, "urqmd") == 0};
    return self;
}

bool clv_was_sampled_with_decays(const clv_context *context)
{
    clv_settings stage = clv_record_settings(clv_context_require(context, &clv_stage_schema));
    const char *tool = clv_settings_get(&stage, ".tool");
    const char *no_decays = clv_settings_get(&stage, "no-decays");
    const bool has_decays = tool && strcmp(tool, "clv-sample") == 0 &&
                            !(no_decays && strcmp(no_decays, "true") == 0) &&
                            !clv_awaited_afterburner(&stage);
    clv_settings_free(&stage);
    return has_decays;
}

void clv_handover_begin_segment(clv_handover *handover, const clv_context *context)
{
    handover->gets_decayed_hadrons |= clv_was_sampled_with_decays(context);
    handover->gets_urqmd_codes = handover->gets_urqmd_preset = false;
    if (!clv_context_find(context, &(clv_schema){.type = "hadrons"}))
        return;
    clv_hadrons *hadrons = clv_hadrons_read(context);
    handover->gets_urqmd_codes = clv_hadrons_have_urqmd_codes(hadrons);
    handover->gets_urqmd_preset =
        handover->gets_urqmd_codes && !clv_hadrons_find(hadrons, K0_STAR_1430);
    clv_hadrons_free(hadrons);
}

static void count_particle(particle_count *counted, const clv_particle *particle)
{
    if (counted->count++ == 0)
        counted->first_code = particle->pdg;
}

/* The original osc2u takes the K1(1270) for a K0*(1430), whose decay to K pi costs 0.7 % of all
 * pions and hardens the kaons by 2 %. A K1(1400) of the same mass has the right spin, and decays to
 * K pi pi. Other tables may be meant for other converters, so they keep their codes. */
static bool adapt_k1_code(clv_handover *self, clv_particle *particle)
{
    if (!self->gets_urqmd_preset)
        return self->gets_urqmd_codes;
    particle->pdg += particle->pdg < 0 ? -TO_K1_1400 : TO_K1_1400;
    self->renamed_k1++;
    return true;
}

/* Returns whether the afterburner will take the particle for what it is. */
static bool adapt_code(clv_handover *self, clv_particle *particle)
{
    if (self->takes_urqmd_codes &&
        (llabs(particle->pdg) == K1_1270_NEUTRAL || llabs(particle->pdg) == K1_1270_CHARGED))
        return adapt_k1_code(self, particle);
    const int32_t meaning_in_urqmd = clv_afterburner_pdg(self->original_urqmd, particle->pdg);
    const bool is_ambiguous = meaning_in_urqmd != 0 && meaning_in_urqmd != particle->pdg;
    if (is_ambiguous && self->takes_urqmd_codes)
        return self->gets_urqmd_codes;
    if (is_ambiguous && self->gets_urqmd_codes)
        particle->pdg = meaning_in_urqmd;
    return clv_afterburner_pdg(self->afterburner, particle->pdg) != 0;
}

/* A Breit-Wigner mass reaches down to the lightest channel of clv's table, such as Delta -> N
 * gamma, which the afterburner may lack. */
bool clv_raise_to_threshold(const clv_afterburner *afterburner, clv_particle *particle)
{
    const float threshold = (float)clv_afterburner_threshold(afterburner, particle->pdg);
    if (particle->mass >= threshold)
        return false;
    particle->mass = threshold;
    particle->energy = (float)clv_printed_energy(particle);
    return true;
}

static void adapt_particle(clv_handover *self, clv_particle *particle)
{
    if (!adapt_code(self, particle))
        count_particle(&self->unknown, particle);
    else if (clv_raise_to_threshold(self->afterburner, particle))
        count_particle(&self->too_light, particle);
    self->particles++;
    self->without_position +=
        particle->t == 0 && particle->x == 0 && particle->y == 0 && particle->z == 0;
}

void clv_handover_adapt(clv_handover *handover, clv_particle_list *sample)
{
    for (size_t i = 0; i < sample->count; i++)
        adapt_particle(handover, &sample->items[i]);
    if (sample->count == 0 && !handover->is_for_smash) {
        clv_particle_list_add(sample, &stand_in);
        handover->empty_samples++;
    }
}

static void report(const clv_handover *self)
{
    if (self->unknown.count > 0)
        clv_warn("%s does not know %" PRId64 " of the particles (the first is %d), and would %s; "
                 "to hand them to it, start from --hadrons %s",
                 self->name, self->unknown.count, self->unknown.first_code,
                 self->is_for_smash ? "drop them or stop" : "mistake them or never decay them",
                 self->name);
    if (self->particles > 0 && self->without_position == self->particles)
        clv_warn("the particles have no positions, so the lists suit an analysis but no "
                 "afterburner");
    /* OSCAR2013 is as often meant for an analysis, which needs the decays. */
    if (self->gets_decayed_hadrons && !self->is_for_smash)
        clv_note("the resonances have decayed already; for UrQMD, sample with --no-decays");
    if (self->too_light.count > 0)
        clv_note("%" PRId64 " resonances (the first is %d) were too light to decay in %s, which "
                 "would have stopped; their masses were raised to its threshold",
                 self->too_light.count, self->too_light.first_code, self->name);
    if (self->empty_samples > 0)
        clv_warn("empty samples: %" PRId64 ". UrQMD would stop at them, so each holds one photon "
                 "of 1 keV, which clv-cat --from removes",
                 self->empty_samples);
    if (self->renamed_k1 > 0)
        clv_note(
            "this file suits the original converter osc2u, which has no code for the K1(1270), so "
            "%" PRId64
            " of them are listed as K1(1400) of the same mass; Duke's converter needs --to duke",
            self->renamed_k1);
}

void clv_handover_close(clv_handover *handover)
{
    report(handover);
    clv_afterburner_free(handover->afterburner);
    clv_afterburner_free(handover->original_urqmd);
    free(handover);
}

bool clv_stands_for_empty_sample(const clv_particle_list *list)
{
    /* UrQMD prints as few as six digits. */
    const float tolerance = 1e-4F * stand_in.energy;
    return list->count == 1 && list->items[0].pdg == stand_in.pdg &&
           fabsf(list->items[0].energy - stand_in.energy) < tolerance &&
           fabsf(list->items[0].px - stand_in.px) < tolerance;
}
