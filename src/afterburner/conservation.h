/* The check that a sample has come back whole. */
#ifndef CLV_AFTERBURNER_CONSERVATION_H
#define CLV_AFTERBURNER_CONSERVATION_H

#include "formats/particles/particle.h"

/* Fails unless the lists agree in energy, electric charge, baryon number and strangeness. */
void clv_check_conservation(const clv_particle_list *before, const clv_particle_list *after);

#endif
