#include "flow/events/source.h"

#include "base/memory.h"
#include "flow/events/from_particles.h"
#include "flow/events/from_spectra.h"

#include <inttypes.h>
#include <stdlib.h>

clv_summary_source clv_summary_source_open(const clv_analyses *analyses, const char *const *paths,
                                           size_t count, bool allows_repeats)
{
    const unsigned kinds = CLV_KIND_PARTICLES | CLV_KIND_SPECTRA | CLV_KIND_SUMMARIES;
    return (clv_summary_source){.summary = clv_summary_create(analyses),
                                .reader = clv_reader_open(paths, count, kinds),
                                .event_census = clv_allocate(1, sizeof(clv_census)),
                                .census = clv_allocate(1, sizeof(clv_census)),
                                .analyses = analyses,
                                .allows_repeats = allows_repeats,
                                .binner = clv_binner_create(analyses)};
}

void clv_summary_source_close(clv_summary_source *source)
{
    clv_summary_free(&source->summary);
    clv_context_clear(&source->provenance.stages);
    clv_model_differences_free(&source->models);
    free(source->population.averages);
    free(source->event_census);
    free(source->census);
    clv_stages_free(&source->stages);
    clv_reader_close(source->reader);
    clv_binner_free(source->binner);
    clv_seen_events_free(&source->seen);
}

static void read_layout(clv_summary_source *source, const clv_context *context)
{
    source->layout = source->kind == CLV_KIND_SUMMARIES
                         ? clv_summary_layout_read(context, source->analyses)
                         : clv_summary_layout_of(source->analyses);
    for (size_t i = 0; i < source->analyses->count; i++)
        source->lacks_columns[i] |= source->layout.columns[i] < source->analyses->items[i]->columns;
}

const clv_context *clv_summary_source_next_segment(clv_summary_source *source)
{
    const clv_context *context = clv_reader_next_segment(source->reader);
    if (!context)
        return NULL;
    source->kind = clv_context_kind(context);
    clv_stages_free(&source->stages);
    source->stages = clv_stages_read(context);
    source->has_compared_model = false;
    source->origin = clv_stage_hash(source->stages.items, NULL);
    source->identity = clv_initial_state_identity(source->stages.items);
    source->run = clv_run_of(source->stages.items);
    clv_provenance_add(&source->provenance, &source->stages);
    read_layout(source, context);
    return context;
}

static bool summarize(clv_summary_source *source)
{
    clv_census *census = source->event_census;
    clv_census_clear(census);
    if (source->kind == CLV_KIND_SUMMARIES)
        return clv_summary_read(source->analyses, &source->layout, source->reader, &source->summary,
                                census);
    if (source->kind == CLV_KIND_SPECTRA)
        return clv_summarize_spectra(source->analyses, source->reader, &source->summary, census);
    const bool may_stay_alone = source->successful_events == 0;
    return clv_summarize_particles(source->analyses, source->binner, source->reader, may_stay_alone,
                                   &source->summary, census);
}

/* An event from a file is known by its content, whatever number it was given. */
static void check_repeat(clv_summary_source *source)
{
    const clv_event *event = &source->event;
    if (event->fingerprint == CLV_UNKNOWN ||
        clv_seen_events_add(&source->seen, source->identity + (uint64_t)event->fingerprint,
                            event->fingerprint ? 0 : event->number))
        return;
    source->repeats++;
    if (source->allows_repeats)
        return;
    clv_fail("%s: given twice, with the same %s; or use --allow-repeats to count it again",
             clv_reader_place(source->reader),
             event->fingerprint ? "content; give each file once, here and to the first tool"
                                : "initial-state settings; give each file once, and each batch its "
                                  "own --first-event or --seed in clv-init");
}

static void enter_event(clv_summary_source *source)
{
    check_repeat(source);
    if (!source->has_compared_model) {
        clv_model_differences_add(&source->models, &source->stages);
        source->lacks_decays |= clv_stages_keep_resonances(&source->stages);
        const char *missing = clv_stages_missing_afterburner(&source->stages);
        if (missing)
            snprintf(source->missing_afterburner, sizeof source->missing_afterburner, "%s",
                     missing);
    }
    source->has_compared_model = true;
    clv_population_add(&source->population, &source->run, &source->event);
    clv_census_add(source->census, source->event_census);
    source->boost_invariant_events += source->event.boost_invariant != 0;
}

bool clv_summary_source_next_event(clv_summary_source *source)
{
    if (!clv_reader_next_event(source->reader, &source->event))
        return false;
    clv_progress("event %" PRId64, source->event.number);
    source->key = source->origin + (uint64_t)clv_event_key(&source->event);
    source->has_succeeded = summarize(source);
    source->successful_events += source->has_succeeded;
    source->failed_events += !source->has_succeeded;
    if (source->has_succeeded)
        enter_event(source);
    return true;
}

bool clv_summary_source_next_usable_event(clv_summary_source *source)
{
    do {
        while (clv_summary_source_next_event(source))
            if (source->has_succeeded)
                return true;
    } while (clv_summary_source_next_segment(source));
    return false;
}
