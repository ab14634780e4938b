/* clv-hydro: from initial states to freeze-out surfaces. */
#include "hydro/input_warnings.h"
#include "hydro/report.h"
#include "stream/trim.h"
#include "tools/common/command.h"
#include "tools/hydro/recorder.h"
#include "tools/hydro/viscosities.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    clv_job *job;
    clv_reader *reader;
    hydro_recorder recorder;
    clv_kernels kernels;
    clv_input_warnings warnings;
    clv_report report;
} hydro_stage;

/* The event's last field, so that a run can continue from the snapshots of another. */
static clv_field read_field(const hydro_stage *stage)
{
    clv_field field = {0};
    for (const clv_record *record = NULL; (record = clv_reader_next_record(stage->reader));) {
        if (!clv_record_is(record, &clv_grid_schema))
            continue;
        const clv_grid grid = clv_grid_read(record);
        const bool trims = clv_run_trims(&stage->job->run, &grid);
        if (!trims)
            clv_solver_check_size(stage->kernels.device, &stage->job->model, &grid);
        free(field.cells);
        field = (trims ? clv_field_read_trimmed : clv_field_read)(stage->reader, record);
        clv_solver_check_size(stage->kernels.device, &stage->job->model, &field.grid);
    }
    return field;
}

static void fail_event(hydro_stage *stage, const clv_event *event, const char *reason)
{
    clv_report_failure(&stage->report, event->number, reason);
    hydro_end_event(&stage->recorder, (clv_outcome){CLV_EVENT_FAILED, reason});
}

static void write_result(hydro_stage *stage, const clv_event *event, const clv_evolution *evolution)
{
    clv_writer *stream = stage->recorder.stream;
    clv_report_event(&stage->report, event->number, evolution);
    clv_surface_write(stream, &evolution->surface);
    clv_balance_write(stream, &evolution->balance);
    hydro_end_event(&stage->recorder,
                    (clv_outcome){CLV_EVENT_SUCCEEDED, clv_job_caveat(stage->job, evolution)});
}

static void evolve(hydro_stage *stage, const clv_event *event, clv_field *field)
{
    /* After the first event a conflict fails only its own event, so that no results are lost. */
    char *conflict = clv_job_find_conflict(stage->job, &field->grid);
    if (conflict && stage->report.events == 0)
        clv_fail_usage("%s", conflict);
    if (conflict) {
        fail_event(stage, event, conflict);
        free(conflict);
        return;
    }
    clv_warn_of_field(&stage->warnings, field, clv_reader_place(stage->reader));
    clv_run run = clv_job_run_for(stage->job, field, event->number);
    run.frees_field = !hydro_needs_fields(stage->job);
    clv_evolution *evolution =
        clv_evolution_start(&stage->kernels, &stage->job->model, &run, field);
    hydro_record(&stage->recorder, evolution, field);
    if (evolution->failure)
        fail_event(stage, event, evolution->failure);
    else
        write_result(stage, event, evolution);
    clv_evolution_free(evolution);
}

static void run_event(hydro_stage *stage, clv_event *event)
{
    clv_field field = read_field(stage);
    const clv_outcome earlier = clv_reader_outcome(stage->reader);
    if (field.cells)
        event->boost_invariant = clv_grid_is_boost_invariant(&field.grid);
    hydro_begin_event(&stage->recorder, event);
    if (earlier.status != CLV_EVENT_SUCCEEDED)
        hydro_end_event(&stage->recorder, earlier);
    else if (field.cells)
        evolve(stage, event, &field);
    else
        clv_fail("%s: no field in the event; write the stream with clv-init",
                 clv_reader_place(stage->reader));
    free(field.cells);
}

static void run_segment(hydro_stage *stage, const clv_context *context)
{
    clv_eos *eos = clv_eos_read(context);
    clv_job_configure(stage->job, context, eos);
    clv_warn_of_settings(&stage->warnings, context);
    hydro_begin_segment(&stage->recorder, context);
    for (clv_event event; clv_reader_next_event(stage->reader, &event);)
        run_event(stage, &event);
    clv_eos_free(eos);
}

static bool prints_viscosities;
static const clv_option tool_options[] = {
    {"print-viscosities", NULL, "print eta/s and zeta/s of these options against T, and stop",
     .flag = &prints_viscosities, .is_unrecorded = true},
    {0}};

static void parse_command_line(clv_job *job, int argc, char **argv)
{
    clv_job_init(job);
    const clv_command command = {
        .tool = "clv-hydro",
        .synopsis = "[OPTION]... [FILE]...",
        .summary = "Evolves initial states with viscous hydrodynamics and writes their freeze-out\n"
                   "surfaces. Defaults that the stream carries replace those shown here.",
        .example =
            "clv-init trento --centrality 20-30 | clv-hydro --eta-over-s 0.08 -o surface.clv",
        .tables = {job->transport_options, job->run_options, job->source_options,
                   job->output_options, tool_options, job->device_options}};
    clv_arguments *arguments = clv_command_parse(&command, argc, argv);
    for (const clv_option *option = job->source_options; option->name; option++)
        if (!job->source_path && clv_arguments_has(arguments, option->name))
            clv_fail_usage("--%s has no effect without --source; add that or leave it out",
                           option->name);
    if (job->source_path && strcmp(job->source_path, "-") == 0 && arguments->operand_count == 0)
        clv_fail_usage("--source and the fields cannot both come from standard input; name a file "
                       "for one of them");
    clv_job_accept(job, arguments);
}

static clv_exit run_tool(int argc, char **argv)
{
    static clv_job job;
    parse_command_line(&job, argc, argv);
    hydro_stage stage = {.job = &job};
    clv_arguments *arguments = stage.job->arguments;
    if (job.device.wants_list) {
        clv_device_list(&job.device, arguments->output);
        return CLV_EXIT_DONE;
    }
    if (prints_viscosities) {
        hydro_print_viscosities(&job);
        return CLV_EXIT_DONE;
    }
    clv_arguments_default_to_stdin(arguments);
    stage.warnings.job = stage.job;
    stage.recorder = hydro_recorder_open(stage.job);
    clv_device *device = clv_device_open(&job.device);
    clv_device_announce(device);
    stage.kernels.device = device;
    stage.reader = clv_reader_open(arguments->operands, arguments->operand_count, CLV_KIND_FIELD);

    for (const clv_context *context = NULL; (context = clv_reader_next_segment(stage.reader));)
        run_segment(&stage, context);

    hydro_recorder_close(&stage.recorder);
    clv_report_end(&stage.report, &stage.job->run);
    clv_input_warnings_free(&stage.warnings);
    clv_reader_report_failures(stage.reader);
    clv_reader_close(stage.reader);
    clv_kernels_release(&stage.kernels);
    clv_device_close(device);
    return stage.report.failed > 0 ? CLV_EXIT_EVENT_FAILED : CLV_EXIT_DONE;
}

int main(int argc, char **argv)
{
    return clv_run_tool("clv-hydro", run_tool, argc, argv);
}
