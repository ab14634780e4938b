/* One run of a transport program: lists of hadrons go in, and come back checked. */
#ifndef CLV_AFTERBURNER_RUN_H
#define CLV_AFTERBURNER_RUN_H

#include "afterburner/program.h"

/* Finds out what the installed program needs, has it make its tables, and tries it on one pion.
 * The first group of members must be set. Call it before any thread is started. */
void clv_rescatterer_prepare(clv_rescatterer *transport);
void clv_rescatterer_free(clv_rescatterer *transport);

/* Replaces the lists, none of which may be empty, by their final hadrons. If that goes wrong at
 * some list, it leaves that and all later ones as they are, and sets `trouble` to the reason with
 * the program's own message, to be freed. Returns the number of lists that were replaced. Several
 * threads may call it at once. */
size_t clv_rescatterer_run(const clv_rescatterer *transport, clv_particle_list *lists, size_t count,
                           int32_t seed, char **trouble);

#endif
