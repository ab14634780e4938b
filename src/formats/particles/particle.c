#include "formats/particles/particle.h"

#include "base/memory.h"
#include "formats/row.h"
#include "hadrons/pdg_code.h"

#include <inttypes.h>
#include <math.h>

/* In GeV. No hadron is nearly this heavy, while every mass in MeV is a larger number. */
static const double heaviest_hadron = 100;

void clv_particle_list_add(clv_particle_list *list, const clv_particle *particle)
{
    if (list->count == CLV_LONGEST_PARTICLE_LIST)
        clv_fail("one sample has over %d particles; split it", CLV_LONGEST_PARTICLE_LIST);
    list->items = clv_reserve(list->items, &list->capacity, list->count + 1, sizeof *particle);
    list->items[list->count++] = *particle;
}

double clv_printed_energy(const clv_particle *particle)
{
    const float parts[] = {particle->px, particle->py, particle->pz, particle->mass};
    double square = 0;
    for (size_t i = 0; i < CLV_COUNT(parts); i++) {
        const double part = clv_float_as_printed(parts[i]);
        square += part * part;
    }
    return sqrt(square);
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
    if (fabs(particle->energy - on_shell) > CLV_MASS_SHELL_TOLERANCE * particle->energy)
        clv_text_fail(text,
                      "E = %g GeV, but the mass and momentum give %g GeV; check the order of the "
                      "columns",
                      particle->energy, on_shell);
    clv_quantum_numbers numbers;
    if (particle->mass > heaviest_hadron && clv_pdg_decode(particle->pdg, &numbers) &&
        numbers.is_light_hadron)
        clv_text_fail(text,
                      "particle %d has a mass of %g GeV; if the file is in MeV, convert it to GeV",
                      particle->pdg, particle->mass);
}

int32_t clv_import_pdg(clv_text *text, size_t index)
{
    const int32_t pdg = (int32_t)clv_text_integer(text, index, -INT32_MAX, INT32_MAX);
    if (pdg == 0)
        clv_text_fail(
            text,
            "column %zu: 0 is no PDG code. UrQMD writes it for a particle that its converter "
            "osc2u did not know; start from --hadrons urqmd, or correct it",
            index + 1);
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
