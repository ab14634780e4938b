/* The events of any streams of particles, spectra or summaries, each reduced to its summary:
 *
 *     while (clv_summary_source_next_segment(&source))
 *         while (clv_summary_source_next_event(&source))
 *             ...
 */
#ifndef CLV_FLOW_SOURCE_H
#define CLV_FLOW_SOURCE_H

#include "flow/ledger.h"
#include "flow/provenance.h"
#include "flow/summary_records.h"
#include "flow/tally_particles.h"

typedef struct {
    /* The current event. Its summary is valid if it is sound. */
    clv_event event;
    bool is_sound;
    clv_summary summary;
    uint64_t key; /* the same wherever the event comes, and one more for the next number */

    int64_t sound_events, failed_events;
    clv_provenance provenance;
    clv_reader *reader;

    const clv_study *study;
    bool allows_repeats;
    clv_kind kind;
    uint64_t origin;
    clv_summary_layout layout;
    clv_sorter *sorter;
    clv_ledger ledger;
} clv_summary_source;

/* Unless `allows_repeats`, a sound event that comes twice is an error. */
clv_summary_source clv_summary_source_open(const clv_study *study, const char *const *paths,
                                           size_t count, bool allows_repeats);
void clv_summary_source_close(clv_summary_source *source);

const clv_context *clv_summary_source_next_segment(clv_summary_source *source);
bool clv_summary_source_next_event(clv_summary_source *source);

#endif
