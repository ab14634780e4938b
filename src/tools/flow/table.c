#include "tools/flow/table.h"

#include "base/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t rows, rows_left_out, undefined_cells;
    bool has_only_zeros;
} table_census;

static size_t first_cell(const clv_analysis *analysis, size_t row)
{
    return analysis->first_cell + row * analysis->columns;
}

static bool is_printed(const clv_analysis *analysis, const clv_result *result, size_t row)
{
    for (size_t i = 0; i < analysis->columns; i++)
        if (isfinite(result->cells[first_cell(analysis, row) + i]))
            return true;
    return false;
}

static void count_row(table_census *census, const clv_analysis *analysis, const clv_result *result,
                      size_t row)
{
    if (!is_printed(analysis, result, row)) {
        census->rows_left_out++;
        return;
    }
    census->rows++;
    for (size_t cell = first_cell(analysis, row); cell < first_cell(analysis, row + 1); cell++) {
        const bool lacks_error =
            !isfinite(result->errors[cell]) && result->source != CLV_ERRORS_UNKNOWN;
        census->undefined_cells += !isfinite(result->cells[cell]) || lacks_error;
        census->has_only_zeros &= !(fabs(result->cells[cell]) > 0);
    }
}

static table_census take_census(const clv_analysis *analysis, const clv_classes *classes)
{
    table_census census = {.has_only_zeros = true};
    for (size_t i = 0; i < classes->count; i++)
        for (size_t row = 0; classes->items[i].events > 0 && row < analysis->plan.rows; row++)
            count_row(&census, analysis, &classes->items[i].result, row);
    return census;
}

bool clv_table_has_rows(const clv_analysis *analysis, const clv_classes *classes)
{
    return take_census(analysis, classes).rows > 0;
}

/* Frees the text. */
static void print_caveat(const clv_analysis *analysis, char *text, clv_output *output)
{
    clv_output_comment(output, "warning: %s", text);
    clv_warn("%s: %s", analysis->observable->name, text);
    free(text);
}

static char *describe_errors(const clv_class *group)
{
    if (group->result.source == CLV_ERRORS_FROM_SAMPLES)
        return clv_format("errors: jackknife over the samples of the one event; they leave out "
                          "fluctuations from event to event");
    if (group->result.source == CLV_ERRORS_ZERO)
        return clv_format("errors: 0, as one event's smooth spectra have nothing to resample");
    if (group->events <= CLV_EVENT_BLOCKS)
        return clv_format("errors: jackknife over %" PRId64 " events", group->events);
    return clv_format("errors: jackknife over %" PRId64 " events, in %d blocks", group->events,
                      CLV_EVENT_BLOCKS);
}

static void print_class_note(const clv_analysis *analysis, const clv_classes *classes,
                             const clv_class *group, clv_output *output)
{
    char *prefix = classes->has_centralities
                       ? clv_format("%g-%g %%: ", group->centrality.low, group->centrality.high)
                       : clv_format("%s", "");
    char *errors = describe_errors(group);
    if (group->events == 0)
        print_caveat(analysis, clv_format("%sno events, so no rows", prefix), output);
    else if (group->result.source == CLV_ERRORS_UNKNOWN)
        print_caveat(analysis,
                     clv_format("%serrors are nan, as they need two events, or a lone event with "
                                "two samples (clv-sample --samples)",
                                prefix),
                     output);
    else
        clv_output_comment(output, "%s%s", prefix, errors);
    free(errors);
    free(prefix);
}

static void print_caveats(const clv_analysis *analysis, const clv_classes *classes,
                          clv_output *output)
{
    const table_census census = take_census(analysis, classes);
    if (census.rows_left_out > 0)
        print_caveat(analysis,
                     clv_format("%zu rows are left out: their bins reach beyond the rapidities or "
                                "momenta of the input, or have too few particles",
                                census.rows_left_out),
                     output);
    if (census.undefined_cells > 0)
        print_caveat(analysis,
                     clv_format("nan stands for %zu values or their errors, where there are too "
                                "few particles or a correlation with the reference is not positive",
                                census.undefined_cells),
                     output);
    if (census.has_only_zeros)
        print_caveat(analysis, clv_format("no particle passed the cuts; check --species"), output);
}

static void print_lines(const char *text, clv_output *output)
{
    while (*text) {
        const size_t length = strcspn(text, "\n");
        clv_output_comment(output, "%.*s", (int)length, text);
        text += length + (text[length] != '\0');
    }
}

static void print_headings(const clv_plan *plan, bool has_centralities, clv_output *output)
{
    clv_output_print(output, "# units:%s", has_centralities ? " % %" : "");
    if (plan->label.name)
        clv_output_print(output, " %s", plan->label.unit);
    for (const clv_heading *column = plan->columns; column->name; column++)
        clv_output_print(output, " %s %s", column->unit, column->unit);
    clv_output_print(output, "\n#%s", has_centralities ? " cent_lo cent_hi" : "");
    if (plan->label.name)
        clv_output_print(output, " %s", plan->label.name);
    for (const clv_heading *column = plan->columns; column->name; column++)
        clv_output_print(output, " %s %s_err", column->name, column->name);
    clv_output_print(output, "\n");
}

/* printf would tell nan from -nan, and 0 from -0. */
static void print_number(double value, int digits, const char *separator, clv_output *output)
{
    if (isfinite(value))
        clv_output_print(output, "%.*g%s", digits, value + 0.0, separator);
    else
        clv_output_print(output, "nan%s", separator);
}

static void print_row(const clv_analysis *analysis, const clv_result *result, size_t row,
                      clv_output *output)
{
    enum { VALUE_DIGITS = 8, ERROR_DIGITS = 4 };
    if (analysis->plan.label.name)
        print_number(analysis->plan.labels[row], VALUE_DIGITS, " ", output);
    const size_t end = first_cell(analysis, row + 1);
    for (size_t cell = first_cell(analysis, row); cell < end; cell++) {
        const double value = result->cells[cell];
        print_number(value, VALUE_DIGITS, " ", output);
        print_number(isfinite(value) ? result->errors[cell] : NAN, ERROR_DIGITS,
                     cell + 1 < end ? " " : "\n", output);
    }
}

static void print_rows(const clv_analysis *analysis, const clv_classes *classes, clv_output *output)
{
    for (const clv_class *group = classes->items; group < classes->items + classes->count; group++)
        for (size_t row = 0; row < analysis->plan.rows; row++) {
            if (!is_printed(analysis, &group->result, row))
                continue;
            if (classes->has_centralities)
                clv_output_print(output, "%g %g ", group->centrality.low, group->centrality.high);
            print_row(analysis, &group->result, row, output);
        }
}

void clv_table_print(const clv_analysis *analysis, const clv_classes *classes,
                     const clv_summary_source *source, clv_output *output)
{
    print_lines(analysis->plan.definition, output);
    clv_output_print(output, "# events: %" PRId64 " used, %" PRId64 " failed", classes->events,
                     source->failed_events);
    if (classes->has_centralities)
        clv_output_print(output, ", %" PRId64 " in no class",
                         source->sound_events - classes->events);
    clv_output_print(output, "\n");
    for (size_t i = 0; i < classes->count; i++)
        print_class_note(analysis, classes, &classes->items[i], output);
    print_caveats(analysis, classes, output);
    print_headings(&analysis->plan, classes->has_centralities, output);
    print_rows(analysis, classes, output);
}
