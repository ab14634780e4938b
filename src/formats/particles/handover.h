/* Adapts the codes and masses of sampled hadrons to an afterburner, and reports what it changed and
 * which hadrons the afterburner does not know. */
#ifndef CLV_FORMATS_PARTICLES_HANDOVER_H
#define CLV_FORMATS_PARTICLES_HANDOVER_H

#include "formats/particles/particle.h"
#include "hadrons/afterburner.h"

typedef struct clv_handover clv_handover;

/* `afterburner` is a name that clv_afterburner_load takes, and must outlive the result. */
clv_handover *clv_handover_create(const char *afterburner);

/* The hadron table of the context tells what the codes of the particles mean. */
void clv_handover_begin_segment(clv_handover *handover, const clv_context *context);

void clv_handover_adapt(clv_handover *handover, clv_particle_list *sample);

/* Prints the notes and warnings, and frees the handover. */
void clv_handover_close(clv_handover *handover);

/* Raises the mass, at fixed momentum, to the lowest at which the afterburner can decay a particle
 * of that code. Returns whether it was lower. */
bool clv_raise_to_threshold(const clv_afterburner *afterburner, clv_particle *particle);

/* Whether the last stage is a clv-sample that let the resonances decay. */
bool clv_was_sampled_with_decays(const clv_context *context);

/* Whether a list holds only the photon that stands in for an empty sample. */
bool clv_stands_for_empty_sample(const clv_particle_list *list);

#endif
