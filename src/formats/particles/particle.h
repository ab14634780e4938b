/* One particle of a text file, and its checks. */
#ifndef CLV_FORMATS_PARTICLES_PARTICLE_H
#define CLV_FORMATS_PARTICLES_PARTICLE_H

#include "formats/import.h"

/* The part by which E may differ from sqrt(p^2 + m^2). Mean fields and rounded masses stay well
 * within this; swapped columns do not. */
#define CLV_MASS_SHELL_TOLERANCE 0.05

enum { CLV_LONGEST_PARTICLE_LIST = 1 << 26 };

/* Fails, naming the current line, unless energy, momentum and mass belong together. */
void clv_particle_check(const clv_text *text, const clv_particle *particle);

/* A PDG code in a field of the current line. */
int32_t clv_import_pdg(clv_text *text, size_t index);

/* The electric charge, from the digits of a standard PDG code, or else from the hadron table. */
int32_t clv_import_charge(const clv_import *import, const clv_text *text, int32_t pdg);

/* The charge in a field of the current line, which must not contradict the code. */
int32_t clv_import_stated_charge(clv_text *text, size_t index, int32_t pdg);

void clv_particle_list_add(clv_particle_list *list, const clv_particle *particle);

/* The energy that puts the printed momentum and mass on the mass shell. The stored one is too
 * coarse: at large rapidity, an afterburner would find quite another mass from it. */
double clv_printed_energy(const clv_particle *particle);

#endif
