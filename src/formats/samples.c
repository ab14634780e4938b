#include "formats/samples.h"

#include "base/memory.h"
#include "hadrons/pdg_code.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* Mean fields and rounded masses stay well within this; swapped columns do not. */
static const double shell_tolerance = 0.05;

void clv_particle_list_add(clv_particle_array *list, const clv_particle *particle)
{
    if (list->count == CLV_LONGEST_PARTICLE_LIST)
        clv_fail("one sample has over %d particles; split it", CLV_LONGEST_PARTICLE_LIST);
    list->items = clv_reserve(list->items, &list->capacity, list->count + 1, sizeof *particle);
    list->items[list->count++] = *particle;
}

void clv_particle_check(const clv_text *text, const clv_particle *particle)
{
    if (particle->energy <= 0 || particle->mass < 0)
        clv_text_fail(text,
                      "E = %g GeV and m = %g GeV, but neither may be negative, nor E zero; "
                      "correct or remove the particle",
                      particle->energy, particle->mass);
    const double on_shell =
        hypotf(hypotf(particle->px, particle->py), hypotf(particle->pz, particle->mass));
    if (fabs(particle->energy - on_shell) > shell_tolerance * particle->energy)
        clv_text_fail(text,
                      "E = %g GeV, but the mass and momentum give %g GeV; check the order of the "
                      "columns",
                      particle->energy, on_shell);
}

int32_t clv_import_pdg(clv_text *text, size_t index)
{
    const int32_t pdg = (int32_t)clv_text_integer(text, index, -INT32_MAX, INT32_MAX);
    if (pdg == 0)
        clv_text_fail(text, "column %zu: 0 is no PDG code; correct it", index + 1);
    return pdg;
}

int32_t clv_import_charge(const clv_import *import, const clv_text *text, int32_t pdg)
{
    clv_quantum_numbers numbers;
    if (clv_pdg_decode(pdg, &numbers))
        return numbers.charge;
    const clv_species *species = clv_hadrons_find(import->hadrons, pdg);
    if (!species)
        clv_text_fail(text,
                      "%" PRId32 " is not the PDG code of a hadron, lepton, photon or nucleus; "
                      "correct it, or name a table that has it with --hadrons",
                      pdg);
    return species->charge;
}

int32_t clv_import_stated_charge(clv_text *text, size_t index, int32_t pdg)
{
    const int32_t charge = (int32_t)clv_text_integer(text, index, -INT16_MAX, INT16_MAX);
    clv_quantum_numbers numbers;
    if (clv_pdg_decode(pdg, &numbers) && numbers.charge != charge)
        clv_text_fail(text, "column %zu: charge %d, but particle %d has %d; correct one of them",
                      index + 1, charge, pdg, numbers.charge);
    return charge;
}

void clv_samples_add(clv_samples *samples, const clv_text *text, const clv_particle *particle)
{
    clv_particle_check(text, particle);
    clv_particle_list_add(&samples->list, particle);
    samples->list.items[samples->list.count - 1].sample =
        (int32_t)(samples->finished % samples->import->sampling.samples);
}

void clv_samples_next_line(clv_text *text)
{
    if (!clv_text_next(text))
        clv_text_fail(text, "the file ends inside an event; see whether the afterburner finished");
}

void clv_samples_finish_one(clv_samples *samples, double b)
{
    const clv_import *import = samples->import;
    const int64_t per_event = import->sampling.samples;
    if (samples->finished % per_event == 0) {
        clv_event event = clv_import_event(import, samples->finished / per_event);
        event.b = b < 0 ? CLV_UNKNOWN : b;
        import->sink->begin_event(import->sink, &event);
        clv_sink_take_rows(import->sink, &clv_sampling_schema, &import->sampling, 1);
        samples->b = b;
    }
    samples->mixes_events |= b != samples->b;
    clv_sink_take_rows(import->sink, &clv_particles_schema, samples->list.items,
                       samples->list.count);
    samples->list.count = 0;
    if (++samples->finished % per_event == 0)
        import->sink->end_event(import->sink, (clv_outcome){CLV_EVENT_SOUND, ""});
}

void clv_import_samples(const clv_import *import, clv_list_reader *read)
{
    clv_samples samples = {.import = import};
    clv_import_begin(import, CLV_KIND_PARTICLES);
    for (size_t i = 0; i < import->path_count; i++) {
        const int64_t before = samples.finished;
        clv_text *text = clv_text_open(import->paths[i]);
        read(&samples, text);
        if (samples.finished == before)
            clv_fail("%s: no event; check the file and --from", clv_text_name(text));
        clv_text_close(text);
    }
    if (samples.finished % import->sampling.samples != 0)
        clv_fail("the input has %" PRId64 " events, which is no multiple of --samples %" PRId64
                 "; see whether the afterburner finished",
                 samples.finished, import->sampling.samples);
    if (samples.mixes_events)
        clv_warn("samples of one event differ in their impact parameter; check --samples");
    free(samples.list.items);
}
