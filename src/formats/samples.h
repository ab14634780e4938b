/* What the readers of particle lists share. Each event of such a file becomes one sample, and
 * every clv_import.sampling.samples of them one event of the stream. */
#ifndef CLV_FORMATS_SAMPLES_H
#define CLV_FORMATS_SAMPLES_H

#include "formats/import.h"

enum { CLV_LONGEST_PARTICLE_LIST = 1 << 26 };

typedef struct {
    clv_particle *items;
    size_t count, capacity;
} clv_particle_array;

typedef struct {
    const clv_import *import;
    clv_particle_array list; /* the sample being read */
    int64_t finished;        /* samples */
    double b;                /* of the current event */
    bool mixes_events;
} clv_samples;

typedef void clv_list_reader(clv_samples *samples, clv_text *text);

/* Runs `read` on each file. */
void clv_import_samples(const clv_import *import, clv_list_reader *read);

/* Adds the particle of the current line, after clv_particle_check. */
void clv_samples_add(clv_samples *samples, const clv_text *text, const clv_particle *particle);

/* Moves to a line that the current event still needs. */
void clv_samples_next_line(clv_text *text);

/* A negative impact parameter is unknown. */
void clv_samples_finish_one(clv_samples *samples, double b);

/* Fails, naming the current line, unless energy, momentum and mass belong together. */
void clv_particle_check(const clv_text *text, const clv_particle *particle);

/* A PDG code in a field of the current line. */
int32_t clv_import_pdg(clv_text *text, size_t index);

/* From the digits of the code or, if it is a made-up one, from the table. */
int32_t clv_import_charge(const clv_import *import, const clv_text *text, int32_t pdg);

/* The charge in a field of the current line, which must not contradict the code. */
int32_t clv_import_stated_charge(clv_text *text, size_t index, int32_t pdg);

void clv_particle_list_add(clv_particle_array *list, const clv_particle *particle);

#endif
