#include "formats/particles/samples.h"

#include "formats/particles/handover.h"

#include <inttypes.h>
#include <stdlib.h>

/* Rescattering and decays move hadrons by up to about a unit of rapidity. After UrQMD, dN/dy is
 * 18 % low in the outer half unit of the sampled window, and 3 % low in the next. */
static const double afterburner_margin = 1;

void clv_samples_add(clv_samples *samples, const clv_text *text, const clv_particle *particle)
{
    clv_particle_check(text, particle);
    clv_particle_list_add(&samples->list, particle);
    samples->list.items[samples->list.count - 1].sample = (int32_t)samples->sample;
}

void clv_samples_next_line(clv_text *text)
{
    if (!clv_text_next(text))
        clv_text_fail(text, "the file ends inside an event; see whether the afterburner finished");
}

void clv_samples_check_count(const clv_samples *samples, const clv_text *text, int64_t announced)
{
    if (samples->list.count != (size_t)announced)
        clv_text_fail(text,
                      "the list before has %zu particles, but announces %" PRId64
                      "; restore the missing lines or correct the number",
                      samples->list.count, announced);
}

void clv_samples_refuse_file(const clv_text *text, const char *reason)
{
    if (clv_text_line_number(text) == 0)
        clv_fail("%s: the file is empty; see whether the afterburner ran (Duke's leaves an empty "
                 "file unless its input was written --to duke)",
                 clv_text_name(text));
    clv_fail("%s: %s; check the file and --from", clv_text_name(text), reason);
}

/* The options win over the file. */
static clv_event_label label_from_options_and_file(clv_samples *samples, double b)
{
    const clv_import *import = samples->import;
    const clv_event_label *stated = &samples->stated;
    clv_event_label label = {clv_import_event(import, samples->events),
                             clv_import_sampling(import, stated->sampling)};
    if (!samples->has_warned_of_window)
        samples->has_warned_of_window = clv_import_warn_of_wider_window(import, &stated->sampling);
    const bool is_grouped_as_stated = label.sampling.samples == stated->sampling.samples;
    samples->contradicts_file |=
        !is_grouped_as_stated && stated->sampling.samples > 0 && label.sampling.samples > 1;
    label.event.b = b < 0 ? CLV_UNKNOWN : b;
    label.event.boost_invariant |= stated->event.boost_invariant;
    if (samples->is_event_stated) {
        label.event.b = stated->event.b;
        label.event.participants = stated->event.participants;
        label.event.centrality = stated->event.centrality;
        if (is_grouped_as_stated && !import->is_renumbered)
            label.event.number = stated->event.number;
    }
    return label;
}

/* Counts the lists whose grouping or rapidity window neither the file nor an option states. */
static void count_unstated_sampling(clv_samples *samples, double b)
{
    if (samples->stated.sampling.samples > 0)
        return;
    samples->lacks_window |= !clv_import_has_option(samples->import, "y");
    if (clv_import_has_option(samples->import, "samples"))
        return;
    samples->repeated_b += samples->ungrouped_lists > 0 && b == samples->b;
    samples->ungrouped_lists++;
}

static void begin_event(clv_samples *samples, double b)
{
    const clv_import *import = samples->import;
    if (!samples->original) {
        samples->label = label_from_options_and_file(samples, b);
        count_unstated_sampling(samples, b);
    } else if (!clv_original_next_event(samples->original, &samples->label)) {
        clv_fail("%s: there are more lists than the %" PRId64 " samples of %s; give --like the "
                 "stream that these lists came from",
                 clv_text_name(samples->text), samples->lists, import->original);
    }
    clv_sampling *sampling = &samples->label.sampling;
    if (samples->is_from_afterburner && sampling->y_low < sampling->y_high)
        sampling->y_margin = afterburner_margin;
    import->sink->begin_event(import->sink, &samples->label.event);
    clv_sink_take_rows(import->sink, &clv_sampling_schema, sampling, 1);
}

static void end_event(clv_samples *samples)
{
    clv_sink *sink = samples->import->sink;
    sink->end_event(sink, samples->original ? clv_original_outcome(samples->original)
                                            : (clv_outcome){CLV_EVENT_SUCCEEDED, ""});
    samples->sample = 0;
    samples->events++;
}

void clv_samples_finish_one(clv_samples *samples, double b)
{
    clv_particle_list *list = &samples->list;
    if (samples->take_list) {
        samples->take_list(samples->taker, list);
        list->count = 0;
        return;
    }
    if (clv_stands_for_empty_sample(list))
        list->count = 0;
    if (samples->sample == 0)
        begin_event(samples, b);
    else
        samples->mixes_events |= b != samples->b;
    if (samples->original)
        clv_original_compare(samples->original, samples->sample, list->items, list->count);
    clv_sink_take_rows(samples->import->sink, &clv_particles_schema, list->items, list->count);
    list->count = 0;
    samples->b = b;
    samples->lists++;
    if (++samples->sample == samples->label.sampling.samples)
        end_event(samples);
}

static void check_no_list_is_missing(clv_samples *samples)
{
    if (samples->original &&
        (samples->sample > 0 || clv_original_next_event(samples->original, &samples->label)))
        clv_fail("the lists end after %" PRId64 ", but %s has more samples, from event %" PRId64
                 " on; see whether the afterburner finished, and whether SMASH's Nevents is the "
                 "number of all samples",
                 samples->lists, samples->import->original, samples->label.event.number);
    if (samples->sample > 0 && clv_import_has_option(samples->import, "samples"))
        clv_fail("the input has %" PRId64 " events, which is no multiple of --samples %" PRId64
                 "; see whether the afterburner finished",
                 samples->lists, samples->label.sampling.samples);
    if (samples->sample > 0)
        clv_fail("%" PRId64 " of the last event's %" PRId64 " samples are there; restore the rest, "
                 "or regroup the lists with --samples",
                 samples->sample, samples->label.sampling.samples);
}

static void warn_of_grouping(const clv_samples *samples)
{
    /* Among many independent events, a few share their printed b by chance. */
    const bool look_like_samples =
        samples->repeated_b > 0 && 2 * samples->repeated_b >= samples->ungrouped_lists;
    if (look_like_samples)
        clv_warn("%" PRId64 " of %" PRId64 " lists share b with the one before, or have none, as "
                 "samples of one event do. Counted as events, they give errors that are too small; "
                 "give --like STREAM or --samples N, or --samples 1 if they are independent",
                 samples->repeated_b, samples->ungrouped_lists);
    if (samples->mixes_events)
        clv_warn("samples of one event differ in their impact parameter; check %s",
                 samples->original ? "--like" : "--samples");
    else if (samples->contradicts_file)
        clv_warn("the file states another number of samples than --samples; leave the option out");
    if (samples->lacks_window && (look_like_samples || samples->import->sampling.samples > 1))
        clv_note("the lists are taken to hold all rapidities; if they were sampled in a window, as "
                 "those of a 2+1D event are, give --like STREAM or --y");
}

void clv_import_samples(const clv_import *import, clv_list_reader *read)
{
    clv_samples samples = {.import = import};
    if (import->original)
        samples.original = clv_original_open(import);
    else
        clv_import_begin(import, CLV_KIND_PARTICLES);
    for (size_t i = 0; i < import->path_count; i++) {
        const int64_t before = samples.lists;
        samples.stated = (clv_event_label){0};
        samples.is_event_stated = samples.is_from_afterburner = false;
        samples.text = clv_text_open(import->paths[i]);
        read(&samples, samples.text);
        if (samples.lists == before)
            clv_samples_refuse_file(samples.text, "no event");
        clv_text_close(samples.text);
    }
    check_no_list_is_missing(&samples);
    warn_of_grouping(&samples);
    if (samples.original)
        clv_original_close(samples.original);
    free(samples.list.items);
}
