#include "flow/events/summary_records.h"

#include "base/append.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS_PER_ANALYSIS = 1 << 20 };

/* Records hold no NAN. */
static const double undefined_error = -1;

clv_summary_layout clv_summary_layout_of(const clv_analyses *analyses)
{
    clv_summary_layout layout = {.mean_count = analyses->mean_count,
                                 .error_count = analyses->cell_count};
    for (size_t i = 0; i < analyses->count; i++) {
        const clv_analysis *analysis = analyses->items[i];
        layout.first_mean[i] = analysis->first_mean;
        layout.first_error[i] = analysis->first_cell;
        layout.means[i] = analysis->plan.mean_count;
        layout.columns[i] = analysis->columns;
    }
    return layout;
}

void clv_analyses_write(clv_writer *writer, const clv_analyses *analyses,
                        const clv_summary_layout *held)
{
    clv_analysis_entry entries[CLV_COUNT(analyses->items)];
    for (size_t i = 0; i < analyses->count; i++) {
        const clv_analysis *analysis = analyses->items[i];
        entries[i] = (clv_analysis_entry){analysis->name, (int64_t)held->means[i],
                                          (int64_t)(analysis->plan.rows * held->columns[i])};
    }
    clv_write_rows(writer, &clv_analyses_schema, entries, analyses->count);
}

void clv_summary_write(clv_writer *writer, const clv_analyses *analyses,
                       const clv_summary_layout *held, const clv_summary *summary)
{
    clv_mean *means = clv_allocate(analyses->mean_count, sizeof *means);
    double *errors = clv_allocate(analyses->cell_count, sizeof *errors);
    size_t mean_count = 0, error_count = 0;
    for (size_t i = 0; i < analyses->count; i++) {
        const clv_analysis *analysis = analyses->items[i];
        for (size_t j = 0; j < held->means[i]; j++)
            means[mean_count++] = summary->means[analysis->first_mean + j];
        for (size_t j = 0; summary->has_errors && j < clv_analysis_cells(analysis); j++) {
            const double error = summary->errors[analysis->first_cell + j];
            if (j % analysis->columns < held->columns[i])
                errors[error_count++] = isfinite(error) ? error : undefined_error;
        }
    }
    clv_write_rows(writer, &clv_summary_schema, &(clv_summary_head){summary->samples}, 1);
    clv_write_rows(writer, &clv_means_schema, means, mean_count);
    if (summary->has_errors)
        clv_write_rows(writer, &clv_errors_schema, errors, error_count);
    free(means);
    free(errors);
}

/* An observable may have gained means and columns since the summaries were written. They come after
 * the older ones. */
static bool is_entry_of(const clv_analysis_entry *entry, const clv_analysis *analysis)
{
    const size_t means = (size_t)entry->means, errors = (size_t)entry->errors;
    const size_t cells = clv_analysis_cells(analysis);
    const bool is_current = means == analysis->plan.mean_count && errors == cells;
    const bool is_older =
        means < analysis->plan.mean_count && errors < cells && errors % analysis->plan.rows == 0;
    return strcmp(entry->name, analysis->name) == 0 && (is_current || is_older);
}

static _Noreturn void fail_absent(const clv_context *context, const clv_analysis *analysis,
                                  const clv_analysis_entry *entries, size_t count)
{
    char *list = clv_format("%s", "");
    for (size_t i = 0; i < count; i++)
        clv_append(&list, "\n  %s", entries[i].name);
    clv_fail("%s: the summaries lack '%s'; summarize the events again with it, or ask for one of "
             "those that they hold:%s",
             context->name, analysis->name, list);
}

clv_summary_layout clv_summary_layout_read(const clv_context *context, const clv_analyses *analyses)
{
    const clv_record *record = clv_context_require(context, &clv_analyses_schema);
    const size_t count = clv_record_rows(record);
    if (count > CLV_COUNT(analyses->items))
        clv_record_fail(record, "%zu analyses are over the limit of %d", count, CLV_MOST_ANALYSES);
    clv_analysis_entry entries[CLV_COUNT(analyses->items)];
    clv_record_decode(record, &clv_analyses_schema, entries);

    clv_summary_layout layout = {0};
    bool is_found[CLV_COUNT(analyses->items)] = {0};
    for (const clv_analysis_entry *entry = entries; entry < entries + count; entry++) {
        if ((uint64_t)entry->means > MOST_ROWS_PER_ANALYSIS ||
            (uint64_t)entry->errors > MOST_ROWS_PER_ANALYSIS)
            clv_record_fail(record, "the size of '%s' is out of range", entry->name);
        for (size_t i = 0; i < analyses->count; i++)
            if (is_entry_of(entry, analyses->items[i])) {
                is_found[i] = true;
                layout.first_mean[i] = layout.mean_count;
                layout.first_error[i] = layout.error_count;
                layout.means[i] = (size_t)entry->means;
                layout.columns[i] = (size_t)entry->errors / analyses->items[i]->plan.rows;
            }
        layout.mean_count += (size_t)entry->means;
        layout.error_count += (size_t)entry->errors;
    }
    for (size_t i = 0; i < analyses->count; i++)
        if (!is_found[i])
            fail_absent(context, analyses->items[i], entries, count);
    return layout;
}

/* A table that may span records. */
typedef struct {
    const clv_schema *schema;
    size_t expected, count, capacity;
    void *rows;
} gathered_rows;

static void gather(gathered_rows *table, const clv_record *record)
{
    if (!clv_record_is(record, table->schema))
        return;
    const size_t size = table->schema->row_size, count = table->count + clv_record_rows(record);
    if (count > table->expected)
        clv_record_fail(record, "the event has more than the %zu rows announced", table->expected);
    table->rows = clv_reserve(table->rows, &table->capacity, count, size);
    clv_record_decode(record, table->schema, (unsigned char *)table->rows + table->count * size);
    table->count = count;
}

/* A mean that the summaries lack is NAN, and so is then that of every class with this event. */
static void pick_analyses(const clv_analyses *analyses, const clv_summary_layout *layout,
                          const clv_mean *means, const double *errors, clv_summary *summary)
{
    summary->has_errors = errors != NULL;
    for (size_t i = 0; i < analyses->count; i++) {
        const clv_analysis *analysis = analyses->items[i];
        for (size_t j = 0; means && j < analysis->plan.mean_count; j++)
            summary->means[analysis->first_mean + j] =
                j < layout->means[i] ? means[layout->first_mean[i] + j] : (clv_mean){NAN, 0};
        for (size_t j = 0; errors && j < clv_analysis_cells(analysis); j++) {
            const size_t row = j / analysis->columns, column = j % analysis->columns;
            const double error =
                column < layout->columns[i]
                    ? errors[layout->first_error[i] + row * layout->columns[i] + column]
                    : undefined_error;
            summary->errors[analysis->first_cell + j] = error >= 0 ? error : NAN;
        }
    }
}

bool clv_summary_read(const clv_analyses *analyses, const clv_summary_layout *layout,
                      clv_reader *reader, clv_summary *summary, clv_census *census)
{
    clv_summary_head head = {.samples = CLV_UNKNOWN};
    gathered_rows means = {.schema = &clv_means_schema, .expected = layout->mean_count};
    gathered_rows errors = {.schema = &clv_errors_schema, .expected = layout->error_count};
    for (const clv_record *record; (record = clv_reader_next_record(reader));) {
        if (clv_record_is(record, &clv_summary_schema))
            clv_record_decode_one(record, &clv_summary_schema, &head);
        gather(&means, record);
        gather(&errors, record);
        clv_census_read(census, record);
    }
    const bool has_succeeded = clv_reader_outcome(reader).status == CLV_EVENT_SUCCEEDED;
    if (has_succeeded && (head.samples < 0 || means.count != means.expected ||
                          (errors.rows && errors.count != errors.expected)))
        clv_fail("%s: the summary is incomplete; the program that wrote it does not follow clv(5)",
                 clv_reader_place(reader));
    summary->samples = head.samples;
    if (has_succeeded)
        pick_analyses(analyses, layout, means.rows, errors.rows, summary);
    free(means.rows);
    free(errors.rows);
    return has_succeeded;
}
