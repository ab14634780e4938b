/* clv-flow: from particles, spectra or their summaries to tables of observables. */
#include "flow/classes/classify.h"
#include "stream/frame.h"
#include "tools/common/command.h"
#include "tools/flow/request.h"
#include "tools/flow/table.h"
#include "tools/flow/table_warnings.h"

#include <inttypes.h>

/* Of the context only the stages are kept: the rest would outweigh a small batch. */
static void begin_summaries(clv_writer *writer, const clv_context *context)
{
    clv_writer_begin_segment(writer, NULL);
    for (size_t i = 0; i < context->count; i++)
        if (clv_record_is(&context->records[i], &clv_stage_schema))
            clv_write_record(writer, &context->records[i]);
    clv_settings settings = {0};
    clv_settings_set(&settings, "summarize", "true", NULL);
    clv_write_stage(writer, CLV_KIND_SUMMARIES, &settings);
    clv_settings_free(&settings);
}

static clv_exit write_summaries(const clv_request *request, clv_summary_source *source)
{
    clv_writer *writer = clv_writer_open(request->summary_path);
    for (const clv_context *context; (context = clv_summary_source_next_segment(source));) {
        begin_summaries(writer, context);
        clv_analyses_write(writer, &request->analyses, &source->layout);
        while (clv_summary_source_next_event(source)) {
            clv_writer_begin_event(writer, &source->event);
            if (source->has_succeeded) {
                clv_summary_write(writer, &request->analyses, &source->layout, &source->summary);
                clv_census_write(writer, source->event_census);
            }
            clv_writer_end_event(writer, clv_reader_outcome(source->reader));
        }
    }
    clv_writer_close(writer);
    clv_reader_report_failures(source->reader);
    return CLV_EXIT_DONE;
}

static clv_exit check_events(const clv_summary_source *source, const clv_classes *classes)
{
    if (clv_reader_report_failures(source->reader) > 0 && source->successful_events == 0) {
        clv_warn("every event has failed, so there is no table");
        return CLV_EXIT_EVENT_FAILED;
    }
    if (source->successful_events == 0)
        clv_fail("the input holds no events; check the tools before this one");
    if (classes->events == 0)
        clv_fail("none of the %" PRId64 " events is in a class of --centrality; clv-cat --info "
                 "gives their centralities",
                 source->successful_events);
    return CLV_EXIT_DONE;
}

/* If one table has no rows, the others are still written, since events from a pipe cannot be read
 * again. */
static clv_exit print_tables(const clv_request *request, const clv_summary_source *source,
                             const clv_classes *classes, clv_output **outputs)
{
    clv_exit status = CLV_EXIT_DONE;
    size_t on_standard_output = 0;
    clv_warnings printed = {0};
    for (size_t i = 0; i < request->table_count; i++) {
        const clv_analysis *analysis = request->analyses.items[i];
        clv_warnings warnings = clv_table_warnings(analysis, classes, source);
        clv_warnings_print(&warnings, &printed);
        if (clv_table_has_rows(analysis, classes)) {
            if (!request->tables[i].path && on_standard_output++ > 0)
                clv_output_print(outputs[i], "\n\n"); /* gnuplot's next index */
            clv_provenance_print(&source->provenance, outputs[i]);
            clv_print_own_stage(&request->tables[i].settings, outputs[i]);
            clv_table_print(analysis, classes, source, &warnings, outputs[i]);
            clv_output_close(outputs[i]);
            outputs[i] = NULL;
        } else {
            status = CLV_EXIT_FAILURE;
        }
        clv_warnings_free(&warnings);
    }
    clv_warnings_free(&printed);
    return status;
}

static clv_exit write_tables(const clv_request *request, clv_summary_source *source)
{
    /* Opened first, to find a bad name before the work. Any left open are removed at exit. */
    static clv_output *outputs[CLV_MOST_ANALYSES];
    for (size_t i = 0; i < request->table_count; i++)
        outputs[i] = clv_output_open(request->tables[i].path);
    clv_classes classes = clv_classify(source, &request->centralities);
    clv_exit status = check_events(source, &classes);
    if (status == CLV_EXIT_DONE)
        status = print_tables(request, source, &classes, outputs);
    clv_classes_free(&classes);
    return status;
}

static clv_exit run_tool(int argc, char **argv)
{
    clv_request *request = clv_request_parse(argc, argv);
    clv_summary_source source = clv_summary_source_open(
        &request->analyses, request->inputs, request->input_count, request->allows_repeats);
    const clv_exit status =
        request->summarizes ? write_summaries(request, &source) : write_tables(request, &source);
    clv_summary_source_close(&source);
    clv_request_free(request);
    return status;
}

int main(int argc, char **argv)
{
    return clv_run_tool("clv-flow", run_tool, argc, argv);
}
