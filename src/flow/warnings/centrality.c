#include "flow/warnings/centrality.h"

#include "base/append.h"
#include "base/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* The strata that have events, within some range. */
typedef struct {
    char *list;   /* as in "0-10, 20-30 %"; free() it */
    size_t parts; /* in that list, which joins neighbours */
    size_t strata, single_event_strata;
    bool is_whole;
} covered_range;

static covered_range cover_of(const clv_strata *strata, clv_range range)
{
    covered_range cover = {.list = clv_format("%s", ""), .is_whole = true};
    double start = NAN;
    for (size_t i = clv_strata_find(strata, range.low);
         i < strata->count && strata->items[i].percentiles.low < range.high; i++) {
        const clv_stratum *stratum = &strata->items[i];
        cover.is_whole &= stratum->events > 0;
        if (stratum->events == 0)
            continue;
        cover.strata++;
        cover.single_event_strata += stratum->events == 1;
        start = isnan(start) ? stratum->percentiles.low : start;
        if (stratum->percentiles.high < range.high && stratum[1].events > 0)
            continue;
        clv_append(&cover.list, "%s%g-%g %%", cover.parts++ > 0 ? ", " : "", start,
                   stratum->percentiles.high);
        start = NAN;
    }
    return cover;
}

static void check_weights(const covered_range *cover, clv_warnings *warnings)
{
    if (cover->strata < 2)
        return;
    clv_warnings_add(warnings, CLV_AS_COMMENT,
                     "the runs that make up %s are weighted by their widths in centrality",
                     cover->list);
    if (cover->single_event_strata > 0)
        clv_warnings_add(
            warnings, CLV_AS_WARNING,
            "%zu of the %zu ranges of centrality that make up %s hold one event, which "
            "shows no scatter, so errors are overstated; give each run more events",
            cover->single_event_strata, cover->strata, cover->list);
}

static void check_labelled_class(const clv_classes *classes, const clv_population *population,
                                 clv_range range, clv_warnings *warnings)
{
    const covered_range cover = cover_of(&classes->strata, range);
    clv_range span = range;
    if (classes->has_centralities && !cover.is_whole)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%g-%g %%: the events cover only %s of this class, so its rows hold for "
                         "those alone; add events of the rest, or narrow --centrality",
                         range.low, range.high, cover.list);
    else if (cover.parts > 1)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "the events cover %s, which are averaged in spite of the gap; give "
                         "--centrality to keep them apart",
                         cover.list);
    else if (classes->has_centralities && !clv_labels_are_even(population, range, &span))
        clv_warnings_add(
            warnings, CLV_AS_WARNING,
            "%g-%g %%: the events do not cover this class evenly (they lie in %g-%g %%), "
            "and do not say which runs they are from; give --centrality the edges of "
            "those runs",
            range.low, range.high, span.low, span.high);
    check_weights(&cover, warnings);
    free(cover.list);
}

static void check_averages(const clv_classes *classes, const clv_population *population,
                           clv_warnings *warnings)
{
    for (size_t i = 0; i < population->average_count; i++) {
        const clv_range run = population->averages[i];
        const clv_stratum *first =
            &classes->strata.items[clv_strata_find(&classes->strata, run.low)];
        if (first->percentiles.high < run.high)
            clv_warnings_add(
                warnings, CLV_AS_WARNING,
                "an averaged profile stands for all of %g-%g %%, but a class or another "
                "run ends at %g %%; make one profile for each class",
                run.low, run.high, first->percentiles.high);
    }
}

static void check_labelled(const clv_classes *classes, const clv_population *population,
                           clv_warnings *warnings)
{
    for (size_t i = 0; i < classes->count; i++)
        if (classes->items[i].result.events > 0)
            check_labelled_class(classes, population, classes->items[i].centrality, warnings);
    check_averages(classes, population, warnings);
    if (classes->has_centralities && population->events[CLV_RUN_FIXED_B] > 0)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "events at a fixed impact parameter do not cover a class; give clv-init "
                         "--centrality in place of --b");
}

/* The multiplicities of minimum-bias events span a wide range in any system: at least a factor of 2
 * among a few events, and a factor of 4 among many. */
static bool spans_multiplicities(const clv_classes *classes, int64_t events)
{
    enum { FEW = 8, MANY = 25 };
    const clv_range span = classes->multiplicities;
    return events < FEW || span.low <= span.high / (events < MANY ? 2 : 4);
}

/* Why the ranked events are not minimum-bias ones, or null. To be freed. */
static char *find_bias(const clv_classes *classes, const clv_population *population,
                       const covered_range *cover)
{
    clv_range span = {0};
    if (population->events[CLV_RUN_FIXED_B] > 0)
        return clv_format("were made at a fixed impact parameter");
    if (cover->strata > 0 && !cover->is_whole)
        return clv_format("cover only %s", cover->list);
    if (population->events[CLV_RUN_AVERAGE] > 0)
        return clv_format("are averaged profiles");
    if (!clv_labels_are_even(population, (clv_range){0, 100}, &span))
        return clv_format("are spread unevenly, and cover %g-%g %%", span.low, span.high);
    if (!clv_impact_parameters_reach_zero(population))
        return clv_format("cover only b = %.3g to %.3g fm", population->b.low, population->b.high);
    if (!spans_multiplicities(classes, population->events[CLV_RUN_UNKNOWN]))
        return clv_format("cover only multiplicities from %.4g to %.4g",
                          classes->multiplicities.low, classes->multiplicities.high);
    return NULL;
}

/* A class is made of whole events, so its edges may miss the ones asked for. */
static void check_ranks(const clv_class *group, clv_warnings *warnings)
{
    const double tolerance = 0.2; /* of the width of the class */
    const clv_range asked = group->centrality, found = group->ranks;
    const double miss = fmax(fabs(found.low - asked.low), fabs(found.high - asked.high));
    if (group->result.events > 0 && miss > tolerance * clv_range_width(asked))
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%g-%g %%: with so few events, the %" PRId64 " of this class stand for "
                         "%.3g-%.3g %%; give more events, or widen the class",
                         asked.low, asked.high, group->result.events, found.low, found.high);
}

static void check_ranked(const clv_classes *classes, const clv_population *population,
                         clv_warnings *warnings)
{
    const covered_range cover = cover_of(&classes->strata, (clv_range){0, 100});
    char *bias = find_bias(classes, population, &cover);
    if (bias)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "the events %s, so their ranks by multiplicity are not centralities; rank "
                         "minimum-bias events, or runs that together cover 0-100 %%",
                         bias);
    else if (population->events[CLV_RUN_UNKNOWN] > 0)
        clv_warnings_add(warnings, CLV_AS_NOTE,
                         "ranks by multiplicity are centralities only if the events are "
                         "minimum-bias ones, which the input does not say");
    check_weights(&cover, warnings);
    for (size_t i = 0; i < classes->count; i++)
        check_ranks(&classes->items[i], warnings);
    free(bias);
    free(cover.list);
}

void clv_warn_about_centrality(const clv_classes *classes, const clv_population *population,
                               clv_warnings *warnings)
{
    if (classes->is_ranked)
        check_ranked(classes, population, warnings);
    else
        check_labelled(classes, population, warnings);
}
