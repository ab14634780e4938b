/* Events reduced to what some observables need. The context has one 'analyses' record. An event has
 * one 'summary' record, then the 'means' of all analyses in their order, and perhaps their
 * 'errors'. */
#ifndef CLV_STREAM_SUMMARIES_H
#define CLV_STREAM_SUMMARIES_H

#include "stream/record.h"

typedef struct {
    const char *name;      /* the observable and its options, as on the command line of clv-flow */
    int64_t means, errors; /* how many rows of those records are its own */
} clv_analysis_entry;

typedef struct {
    int64_t samples; /* 0 for smooth spectra */
} clv_summary_head;

/* One event's share of a mean over events, which is the sum of `sum` over the sum of `weight`. */
typedef struct {
    double sum, weight;
} clv_mean;

/* A row of 'errors' is a double: the error of one cell of a table made from this event alone,
 * found by resampling its samples, or -1 where that is undefined. */
extern const clv_schema clv_analyses_schema, clv_summary_schema, clv_means_schema,
    clv_errors_schema;

#endif
