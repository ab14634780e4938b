/* An event of particles, held in memory while a transport program works on its samples. */
#ifndef CLV_AFTERBURNER_EVENT_H
#define CLV_AFTERBURNER_EVENT_H

#include "afterburner/intake.h"
#include "stream/reader.h"

/* Samples that hold nothing have no entry. */
typedef struct {
    int32_t number;
    clv_particle_list hadrons;   /* for the program, and afterwards from it */
    clv_particle_list bypassing; /* what the program cannot treat */
    char *trouble;               /* why the program did not return it, or null */
} clv_held_sample;

typedef struct {
    clv_event event;
    clv_sampling sampling;
    int32_t status; /* from the stage before, as is the reason */
    char *reason;
    clv_held_sample *samples;
    size_t count, capacity;
} clv_held_event;

/* How an event is taken in. */
typedef struct {
    clv_intake *intake;
    int64_t seed;
    clv_range analysis;   /* the rapidities that are to be complete; NAN for all that can be */
    double margin;        /* the rapidity over which hadrons move */
    double end_time;      /* fm */
    int64_t inside, late; /* hadrons so far in the complete window, and those that start too late */
} clv_admission;

/* Reads the rest of the event that the reader is in. */
clv_held_event *clv_held_event_read(clv_reader *reader, const clv_event *event,
                                    clv_admission *admission);

/* The first sample that has trouble, or null. */
const clv_held_sample *clv_held_event_failure(const clv_held_event *held);

/* An event with such a sample is written as failed, and without particles. */
void clv_held_event_write(const clv_held_event *held, clv_writer *writer);

void clv_held_event_free(clv_held_event *held);

#endif
