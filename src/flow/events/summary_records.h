/* Summaries as records of a stream. */
#ifndef CLV_FLOW_EVENTS_SUMMARY_RECORDS_H
#define CLV_FLOW_EVENTS_SUMMARY_RECORDS_H

#include "flow/events/census.h"

/* Where each analysis that is asked for lies among those that a segment holds. */
typedef struct {
    size_t first_mean[CLV_MOST_ANALYSES + 1], first_error[CLV_MOST_ANALYSES + 1];
    size_t means[CLV_MOST_ANALYSES + 1], columns[CLV_MOST_ANALYSES + 1]; /* that it holds of each */
    size_t mean_count, error_count;                                      /* of all that it holds */
} clv_summary_layout;

/* That of events which hold these analyses whole, and no others. */
clv_summary_layout clv_summary_layout_of(const clv_analyses *analyses);

/* The first writes into the context of a segment, and the second into the current event. Both leave
 * out the means and columns that were not `held` by the input. */
void clv_analyses_write(clv_writer *writer, const clv_analyses *analyses,
                        const clv_summary_layout *held);
void clv_summary_write(clv_writer *writer, const clv_analyses *analyses,
                       const clv_summary_layout *held, const clv_summary *summary);

/* An analysis that the segment lacks is an error. */
clv_summary_layout clv_summary_layout_read(const clv_context *context,
                                           const clv_analyses *analyses);

/* Reads the rest of the current event. False if it has failed. */
bool clv_summary_read(const clv_analyses *analyses, const clv_summary_layout *layout,
                      clv_reader *reader, clv_summary *summary, clv_census *census);

#endif
