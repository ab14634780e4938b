/* Cuts events into batches, runs several batches at once, and writes the events in their order. The
 * batches do not depend on the number of processes, so neither does the output. */
#ifndef CLV_AFTERBURNER_QUEUE_H
#define CLV_AFTERBURNER_QUEUE_H

#include "afterburner/event.h"
#include "afterburner/program.h"

typedef struct {
    const clv_rescatterer *transport;
    clv_writer *writer;
    int64_t seed;
    size_t processes;
    size_t batch_size; /* a batch is full with this many hadrons */
} clv_queue_setup;

typedef struct clv_queue clv_queue;

clv_queue *clv_queue_create(const clv_queue_setup *setup);

/* Takes over the event. Waits if much work is ahead of it. */
void clv_queue_add(clv_queue *queue, clv_held_event *held);

/* Writes all that is left, frees the queue, and returns the number of events that failed in it. */
int64_t clv_queue_finish(clv_queue *queue);

#endif
