#include "tools/flow/table_warnings.h"

#include "base/memory.h"
#include "flow/warnings/centrality.h"
#include "flow/warnings/particles.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { FEW_RANKED_EVENTS = 10 };

typedef struct {
    size_t rows, rows_left_out, rows_of_zeros, undefined_cells;
    double farthest_label; /* from 0, among the rows */
} table_survey;

bool clv_row_is_defined(const clv_analysis *analysis, const clv_result *result, size_t row)
{
    for (size_t i = 0; i < analysis->columns; i++)
        if (isfinite(result->cells[clv_first_cell(analysis, row) + i]))
            return true;
    return false;
}

static void survey_row(table_survey *survey, const clv_analysis *analysis, const clv_result *result,
                       size_t row)
{
    if (!clv_row_is_defined(analysis, result, row)) {
        survey->rows_left_out++;
        return;
    }
    bool has_only_zeros = true;
    for (size_t i = clv_first_cell(analysis, row); i < clv_first_cell(analysis, row + 1); i++) {
        const bool lacks_error =
            !isfinite(result->errors[i]) && result->source != CLV_ERRORS_UNKNOWN;
        survey->undefined_cells += !isfinite(result->cells[i]) || lacks_error;
        has_only_zeros &= !(fabs(result->cells[i]) > 0);
    }
    survey->rows++;
    survey->rows_of_zeros += has_only_zeros;
    survey->farthest_label = fmax(survey->farthest_label, fabs(analysis->plan.labels[row]));
}

static table_survey survey_table(const clv_analysis *analysis, const clv_classes *classes)
{
    table_survey survey = {0};
    for (const clv_class *group = classes->items; group < classes->items + classes->count; group++)
        for (size_t row = 0; group->result.events > 0 && row < analysis->plan.rows; row++)
            survey_row(&survey, analysis, &group->result, row);
    return survey;
}

bool clv_table_has_rows(const clv_analysis *analysis, const clv_classes *classes)
{
    return survey_table(analysis, classes).rows > 0;
}

char *clv_class_prefix(const clv_classes *classes, size_t index)
{
    const clv_range range = classes->items[index].centrality;
    return classes->has_centralities ? clv_format("%g-%g %%: ", range.low, range.high)
                                     : clv_format("%s", "");
}

static void check_cells(const clv_analysis *analysis, const table_survey *survey,
                        clv_warnings *warnings)
{
    const char *name = analysis->observable->name;
    if (survey->rows == 0) {
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "'%s' is undefined in every row, so there is no table; check the species, "
                         "widen the cuts, or give more events or samples",
                         analysis->name);
        return;
    }
    if (survey->rows_left_out > 0)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%s: %zu rows are left out: their bins reach beyond the rapidities or "
                         "momenta of the input, or have too few particles",
                         name, survey->rows_left_out);
    if (survey->undefined_cells > 0)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%s: nan stands for %zu values or their errors, where there are too few "
                         "particles or a correlation with the reference is not positive",
                         name, survey->undefined_cells);
    if (analysis->cuts.is_net) /* where 0 is a result like any other */
        return;
    if (survey->rows_of_zeros == survey->rows)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%s: no particle passed the cuts; check the species and the ranges, with "
                         "pT in GeV, of '%s'",
                         name, analysis->name);
    else if (survey->rows_of_zeros > 0)
        clv_warnings_add(
            warnings, CLV_AS_WARNING,
            "%s: %zu rows are 0 because no particle fell into their bins; either there "
            "are too few samples, or the input was cut there",
            name, survey->rows_of_zeros);
}

static void check_errors(const clv_analysis *analysis, const clv_result *result, const char *prefix,
                         bool is_one_of_several, clv_warnings *warnings)
{
    if (result->events == 0)
        clv_warnings_add(warnings, CLV_AS_WARNING, "%sno events, so no rows", prefix);
    else if (result->source == CLV_ERRORS_UNKNOWN && is_one_of_several)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%serrors are nan, as this class has one event; give more events", prefix);
    else if (result->source == CLV_ERRORS_UNKNOWN)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%serrors are nan, as they need two events, or a single event with two "
                         "samples (clv-sample --samples)",
                         prefix);
    else if (result->events == 1 && is_one_of_several &&
             result->source != CLV_ERRORS_FROM_RANKED_EVENTS)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%sthis class has one event, so its errors leave out fluctuations from "
                         "event to event; give more events",
                         prefix);
    if (result->source == CLV_ERRORS_FROM_RANKED_EVENTS && result->events > 0 &&
        result->events < FEW_RANKED_EVENTS && analysis->plan.windows[0].harmonics > 0)
        clv_warnings_add(warnings, CLV_AS_NOTE,
                         "with under ten events in a ranked class, errors of flow can be half as "
                         "large again as its scatter; give more events");
    if (result->events == 1 && analysis->observable->measures_fluctuations)
        clv_warnings_add(
            warnings, CLV_AS_WARNING,
            "%s%s measures how events differ, so one event says nothing; give hundreds", prefix,
            analysis->observable->name);
    if (result->source == CLV_ERRORS_FROM_SAMPLES && analysis->observable == &clv_rn &&
        !analysis->cuts.is_one_sided)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "rn: errors from the samples of one event are overstated where rn is near "
                         "1; give more events, or --one-sided");
}

static void check_boost_invariance(const clv_analysis *analysis, const table_survey *survey,
                                   const clv_summary_source *source, clv_warnings *warnings)
{
    const double plateau = 2.5; /* the half width in rapidity that is about flat at the LHC */
    const clv_observable *observable = analysis->observable;
    const int64_t flat = source->boost_invariant_events;
    if (flat == 0)
        return;
    if (flat < source->successful_events)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%" PRId64 " boost-invariant events are mixed with %" PRId64 " others; "
                         "unless that is meant, analyse them apart",
                         flat, source->successful_events - flat);
    const clv_range cut = analysis->cuts.particles.range[analysis->cuts.rapidity];
    const double reach = observable->binning == CLV_BINS_IN_RAPIDITY ? survey->farthest_label
                                                                     : fmax(-cut.low, cut.high);
    if (observable->needs_three_dimensions || reach > plateau)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%s: boost-invariant events are the same at every rapidity, so this table "
                         "cannot show how a collision changes along the beam; run clv-init without "
                         "--neta 1",
                         observable->name);
}

static void check_polarization(const clv_summary_source *source, clv_warnings *warnings)
{
    if (source->boost_invariant_events > 0)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "polarization: boost-invariant events have no global polarization, and "
                         "their local columns hold at y = 0 whatever --y is; for more, run "
                         "clv-init without --neta 1");
    else if (source->population.events[CLV_RUN_UNKNOWN] > 0)
        clv_warnings_add(warnings, CLV_AS_NOTE,
                         "the global polarization holds only if in every event the projectile lies "
                         "towards +x and flies towards +z, which the input does not say");
}

static void check_events(const clv_analysis *analysis, const clv_summary_source *source,
                         clv_warnings *warnings)
{
    clv_warn_about_models(&source->models, warnings);
    if (source->models.has_several_windows && analysis->observable->binning == CLV_BINS_IN_RAPIDITY)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "the events were sampled with different --y, so bins in rapidity may hold "
                         "different events; keep to the rapidities that all of them have");
    for (size_t i = 0; i < source->analyses->count; i++)
        if (source->analyses->items[i] == analysis && source->lacks_columns[i])
            clv_warnings_add(
                warnings, CLV_AS_WARNING,
                "%s: summaries from an earlier release lack the last columns, which are therefore "
                "nan; the others hold all events",
                analysis->observable->name);
    if (source->repeats > 0)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "%" PRId64
                         " events are repeats and count as independent, so errors may be "
                         "too small; for more particles of one event, raise clv-sample --samples",
                         source->repeats);
}

clv_warnings clv_table_warnings(const clv_analysis *analysis, const clv_classes *classes,
                                const clv_summary_source *source)
{
    clv_warnings warnings = {0};
    const table_survey survey = survey_table(analysis, classes);
    check_events(analysis, source, &warnings);
    check_boost_invariance(analysis, &survey, source, &warnings);
    if (analysis->plan.windows[0].needs_spin)
        check_polarization(source, &warnings);
    clv_warn_about_particles(analysis, source, &warnings);
    clv_warn_about_centrality(classes, &source->population, &warnings);
    const bool fluctuates = source->successful_events > source->population.events[CLV_RUN_AVERAGE];
    for (size_t i = 0; i < classes->count; i++) {
        char *prefix = clv_class_prefix(classes, i);
        check_errors(analysis, &classes->items[i].result, prefix,
                     fluctuates && source->successful_events > 1, &warnings);
        free(prefix);
    }
    check_cells(analysis, &survey, &warnings);
    return warnings;
}
