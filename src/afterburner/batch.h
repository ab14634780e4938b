/* A batch is the samples that one process of a transport program gets. */
#ifndef CLV_AFTERBURNER_BATCH_H
#define CLV_AFTERBURNER_BATCH_H

#include "afterburner/event.h"
#include "afterburner/run.h"

typedef struct {
    const clv_event *event;
    clv_held_sample *sample;
} clv_batch_item;

/* Zero-initialise. The samples of an event lie together. */
typedef struct {
    clv_batch_item *items;
    size_t count, capacity;
    size_t hadrons;
    char *overcome; /* a trouble that cost no event, or null */
} clv_batch;

void clv_batch_add(clv_batch *batch, const clv_event *event, clv_held_sample *sample);

/* Gives each sample its final hadrons, or else gives some sample of its event a trouble. The result
 * depends only on the samples and the seed. */
void clv_batch_run(clv_batch *batch, const clv_rescatterer *transport, int64_t seed);

void clv_batch_free(clv_batch *batch);

#endif
