#include "afterburner/intake.h"

#include "base/memory.h"
#include "formats/particles/handover.h"

#include <stdlib.h>

struct clv_intake {
    const clv_afterburner *known;
    bool has_urqmd_codes;
    clv_afterburner *numbering; /* UrQMD's if the table has its codes, and otherwise SMASH's */
    clv_hadrons *channels;      /* only of the hadrons that the program does not know */
    clv_decay_table *decays;
    clv_particle_list products;
    clv_intake_counts *counts;
};

/* A table may have SMASH's own codes for some nucleon resonances, as --hadrons smash does. Unlike
 * UrQMD's codes, they mean nothing else in any table. */
static int32_t standard_code(const clv_intake *self, int32_t pdg)
{
    const int32_t translated = clv_afterburner_pdg(self->numbering, pdg);
    return translated != 0 || self->has_urqmd_codes ? translated : pdg;
}

/* The program's code for one of the stream's, or 0. Photons do not interact, so they stay here. */
static int32_t code_for(const clv_intake *self, int32_t pdg)
{
    return pdg == CLV_PHOTON ? 0 : clv_afterburner_code(self->known, standard_code(self, pdg));
}

clv_intake *clv_intake_create(const clv_hadrons *hadrons, const clv_afterburner *known,
                              clv_intake_counts *counts)
{
    clv_intake *self = clv_allocate(1, sizeof *self);
    *self = (clv_intake){.known = known, .counts = counts};
    self->has_urqmd_codes = clv_hadrons_have_urqmd_codes(hadrons);
    self->numbering = clv_afterburner_load(self->has_urqmd_codes ? "urqmd" : "smash");
    bool *is_known = clv_allocate(hadrons->species_count, sizeof *is_known);
    for (size_t i = 0; i < hadrons->species_count; i++)
        is_known[i] = code_for(self, hadrons->species[i].pdg) != 0;
    self->channels = clv_hadrons_with_open_channels(hadrons, is_known);
    self->decays = clv_decay_table_create(self->channels, NULL);
    free(is_known);
    return self;
}

void clv_intake_free(clv_intake *intake)
{
    clv_afterburner_free(intake->numbering);
    clv_decay_table_free(intake->decays);
    clv_hadrons_free(intake->channels);
    free(intake->products.items);
    free(intake);
}

/* SMASH refuses a list with three hadrons at one point, such as the products of a decay, or those
 * of a surface element that has no extent. A very short free flight separates them. It is a part of
 * the time, so that single precision resolves it at any rapidity. */
static void leave_starting_point(clv_particle *hadron)
{
    const double part_of_time = 1e-4;
    const double flight = part_of_time * hadron->t / hadron->energy; /* fm/GeV */
    hadron->t = (float)(hadron->t + flight * hadron->energy);
    hadron->x = (float)(hadron->x + flight * hadron->px);
    hadron->y = (float)(hadron->y + flight * hadron->py);
    hadron->z = (float)(hadron->z + flight * hadron->pz);
}

void clv_intake_take(clv_intake *intake, const clv_particle *particle, clv_rng *rng,
                     clv_particle_list *handed_over, clv_particle_list *bypassing)
{
    clv_intake_counts *counts = intake->counts;
    intake->products.count = 0;
    clv_decay_particle(intake->decays, particle, &intake->products, rng);
    if (intake->products.count > 1 && counts->decayed++ == 0)
        counts->first_decayed = particle->pdg;
    for (size_t i = 0; i < intake->products.count; i++) {
        clv_particle product = intake->products.items[i];
        const int32_t code = code_for(intake, product.pdg);
        if (code == 0) {
            if (product.pdg != CLV_PHOTON && counts->bypassing++ == 0)
                counts->first_bypassing = product.pdg;
            clv_particle_list_add(bypassing, &product);
            continue;
        }
        product.pdg = code;
        counts->too_light += clv_raise_to_threshold(intake->known, &product);
        leave_starting_point(&product);
        counts->handed_over++;
        clv_particle_list_add(handed_over, &product);
    }
}
