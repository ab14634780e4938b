/* What the readers of particle lists share. Each list of such a file becomes one sample. Which
 * samples form an event is said by the original stream, the options or the file, in that order. */
#ifndef CLV_FORMATS_PARTICLES_SAMPLES_H
#define CLV_FORMATS_PARTICLES_SAMPLES_H

#include "formats/particles/original.h"
#include "formats/particles/particle.h"

typedef struct {
    const clv_import *import;
    clv_particle_list list; /* the sample being read */

    /* If not null, this gets each list as it is, and no events are formed. */
    void (*take_list)(void *taker, const clv_particle_list *list);
    void *taker;

    /* A reader sets these before it finishes a list. */
    clv_event_label stated; /* by a file of clv's; without samples in any other */
    bool is_event_stated;   /* the event's own data are in `stated`, not only its sampling */
    bool is_from_afterburner;

    clv_text *text;
    clv_original *original;
    clv_event_label label;   /* of the current event */
    int64_t lists, events;   /* finished */
    int64_t sample;          /* the place of `list` in its event */
    double b;                /* of the list before */
    int64_t ungrouped_lists; /* that count as events only because nothing says otherwise */
    int64_t repeated_b;      /* those of them with the b of the list before */
    bool mixes_events, contradicts_file, lacks_window, has_warned_of_window;
} clv_samples;

typedef void clv_list_reader(clv_samples *samples, clv_text *text);

clv_list_reader clv_read_oscar2013_lists, clv_read_urqmd_lists;

/* Runs `read` on each file. */
void clv_import_samples(const clv_import *import, clv_list_reader *read);

/* Adds the particle of the current line, after clv_particle_check. */
void clv_samples_add(clv_samples *samples, const clv_text *text, const clv_particle *particle);

/* Moves to a line that the current event still needs. */
void clv_samples_next_line(clv_text *text);

/* Fails unless the list that ends at the current line has as many particles as it announced. */
void clv_samples_check_count(const clv_samples *samples, const clv_text *text, int64_t announced);

/* A negative impact parameter is unknown. */
void clv_samples_finish_one(clv_samples *samples, double b);

/* For a file that has been read to its end without finding a list. */
CLV_NO_RETURN void clv_samples_refuse_file(const clv_text *text, const char *reason);

#endif
