/* Chooses what a transport program gets of a sample, and puts it in the program's terms. */
#ifndef CLV_AFTERBURNER_INTAKE_H
#define CLV_AFTERBURNER_INTAKE_H

#include "base/option.h"
#include "decays/particles.h"
#include "formats/particles/particle.h"
#include "hadrons/afterburner.h"

/* Of all particles so far, for the messages at the end. */
typedef struct {
    int64_t handed_over, too_light;
    int64_t decayed,
        bypassing; /* because the program does not know them; photons are not counted */
    int32_t first_decayed, first_bypassing;
} clv_intake_counts;

typedef struct clv_intake clv_intake;

/* The arguments must outlive the intake. */
clv_intake *clv_intake_create(const clv_hadrons *hadrons, const clv_afterburner *known,
                              clv_intake_counts *counts);
void clv_intake_free(clv_intake *intake);

/* A hadron that the program does not know is decayed until it knows the products, which are added
 * to `handed_over`. What is stable and still unknown is added to `bypassing`. */
void clv_intake_take(clv_intake *intake, const clv_particle *particle, clv_rng *rng,
                     clv_particle_list *handed_over, clv_particle_list *bypassing);

#endif
