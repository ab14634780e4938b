/* The sum of any number of events' summaries, in fixed memory, and its results. */
#ifndef CLV_FLOW_ENSEMBLE_H
#define CLV_FLOW_ENSEMBLE_H

#include "flow/study.h"

/* A prime, so that events numbered with any usual stride still fill all blocks. */
enum { CLV_EVENT_BLOCKS = 251 };

/* Up to CLV_EVENT_BLOCKS events each have a block of their own. Beyond that, an event's block
 * follows from its key, so that errors do not depend on the order in which events come. */
typedef struct {
    const clv_study *study;
    int64_t events;
    clv_mean *blocks[CLV_EVENT_BLOCKS]; /* null while empty */
    int64_t block_events[CLV_EVENT_BLOCKS];
    uint64_t first_keys[CLV_EVENT_BLOCKS];
    int64_t first_samples;
    double *first_errors; /* of the first event, from its samples; may be null */
} clv_ensemble;

typedef enum {
    CLV_ERRORS_FROM_EVENTS,
    CLV_ERRORS_FROM_SAMPLES,
    CLV_ERRORS_ZERO, /* one smooth event */
    CLV_ERRORS_UNKNOWN
} clv_error_source;

typedef struct {
    double *cells, *errors;
    clv_error_source source;
} clv_result;

void clv_ensemble_add(clv_ensemble *ensemble, const clv_summary *summary, uint64_t key);
void clv_ensemble_free(clv_ensemble *ensemble);

/* With no events, all cells are NAN. */
clv_result clv_ensemble_result(const clv_ensemble *ensemble);
void clv_result_free(clv_result *result);

#endif
