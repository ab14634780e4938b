/* The events of any streams of particles, spectra or summaries, each reduced to its summary:
 *
 *     while (clv_summary_source_next_segment(&source))
 *         while (clv_summary_source_next_event(&source))
 *             ...
 */
#ifndef CLV_FLOW_EVENTS_SOURCE_H
#define CLV_FLOW_EVENTS_SOURCE_H

#include "flow/events/population.h"
#include "flow/events/seen_events.h"
#include "flow/events/summary_records.h"
#include "flow/warnings/model_differences.h"

typedef struct {
    /* The current event. Its summary is valid if it has succeeded. */
    clv_event event;
    bool has_succeeded;
    clv_summary summary;
    uint64_t
        key; /* identifies the event in any file and order; the next event of its run has key + 1 */
    clv_run_centrality run;
    clv_census *event_census;

    /* All events so far. */
    int64_t successful_events, failed_events, repeats, boost_invariant_events;
    clv_provenance provenance;
    clv_model_differences models;
    clv_population population;
    clv_census *census;
    bool lacks_decays;            /* by the settings, for input whose census cannot show it */
    char missing_afterburner[16]; /* that some events were sampled for, or empty */
    bool lacks_columns[CLV_MOST_ANALYSES + 1]; /* some summaries are older than the analysis */
    clv_reader *reader;

    const clv_analyses *analyses;
    bool allows_repeats;
    clv_kind kind;
    clv_stages stages;         /* of the current segment */
    bool has_compared_model;   /* true from its first successful event on */
    uint64_t origin, identity; /* hashes of its first stage, for keys and for finding repeats */
    clv_summary_layout layout;
    clv_binner *binner;
    clv_seen_events seen;
} clv_summary_source;

/* Unless `allows_repeats`, a successful event that comes twice is an error. */
clv_summary_source clv_summary_source_open(const clv_analyses *analyses, const char *const *paths,
                                           size_t count, bool allows_repeats);
void clv_summary_source_close(clv_summary_source *source);

const clv_context *clv_summary_source_next_segment(clv_summary_source *source);
bool clv_summary_source_next_event(clv_summary_source *source);

/* In place of those two: goes on through all segments, and skips the events that have failed. */
bool clv_summary_source_next_usable_event(clv_summary_source *source);

#endif
