/* clv-hydro: from initial states to freeze-out surfaces. */
#include "hydro/prepare.h"
#include "tools/hydro/recorder.h"
#include "tools/hydro/report.h"

#include <stdlib.h>

typedef struct {
    const hydro_job *job;
    clv_reader *reader;
    hydro_recorder recorder;
    clv_kernels kernels;
    hydro_report report;
} session;

/* The event's last field, so that a run can go on from the snapshots of another. */
static clv_field read_field(const session *s)
{
    clv_field field = {0};
    for (const clv_record *record = NULL; (record = clv_reader_next_record(s->reader));) {
        if (!clv_record_is(record, &clv_grid_schema))
            continue;
        const clv_grid grid = clv_grid_read(record);
        hydro_check_grid(&grid);
        clv_solver_check_size(s->kernels.device, &s->job->model, &grid);
        free(field.cells);
        field = clv_field_read(s->reader, record);
    }
    return field;
}

static void evolve(session *s, const clv_event *event, clv_field *field)
{
    clv_run run = s->job->run;
    if (!clv_arguments_has(s->job->arguments, "initial-shear") && clv_field_has_stresses(field))
        run.initial_stress = CLV_STRESS_AS_GIVEN;
    clv_evolution *evolution = clv_evolution_start(&s->kernels, &s->job->model, &run, field);
    if (!hydro_needs_fields(s->job)) {
        free(field->cells);
        field->cells = NULL;
    }
    hydro_record(&s->recorder, evolution, field);
    hydro_report_event(&s->report, event->number, evolution);

    clv_writer *stream = s->recorder.stream;
    if (!evolution->failure) {
        clv_write_rows(stream, &clv_surface_schema, evolution->surface.elements,
                       evolution->surface.count);
        clv_write_rows(stream, &clv_balance_schema, &evolution->balance, 1);
    }
    hydro_end_event(
        &s->recorder,
        (clv_outcome){evolution->failure ? CLV_EVENT_FAILED : CLV_EVENT_SOUND, evolution->failure});
    clv_evolution_free(evolution);
}

static void run_event(session *s, clv_event *event)
{
    clv_field field = read_field(s);
    const clv_outcome earlier = clv_reader_outcome(s->reader);
    if (field.cells)
        event->boost_invariant = clv_grid_is_boost_invariant(&field.grid);
    hydro_begin_event(&s->recorder, event);
    if (earlier.status != CLV_EVENT_SOUND)
        hydro_end_event(&s->recorder, earlier);
    else if (field.cells)
        evolve(s, event, &field);
    else
        clv_fail("%s: no field in the event; write the stream with clv-init",
                 clv_reader_place(s->reader));
    free(field.cells);
}

static void run_segment(session *s, const clv_context *context)
{
    clv_eos *eos = clv_eos_read(context);
    hydro_configure(context, eos);
    hydro_begin_segment(&s->recorder, context);
    for (clv_event event; clv_reader_next_event(s->reader, &event);)
        run_event(s, &event);
    clv_eos_free(eos);
}

int main(int argc, char **argv)
{
    session s = {.job = hydro_parse(argc, argv)};
    clv_arguments *arguments = s.job->arguments;
    if (clv_requested_device.wants_list) {
        clv_device_list(&clv_requested_device, arguments->output);
        return CLV_EXIT_DONE;
    }
    clv_arguments_default_to_stdin(arguments);
    s.recorder = hydro_recorder_open(s.job);
    clv_device *device = clv_device_open(&clv_requested_device);
    s.kernels.device = device;
    s.reader = clv_reader_open(arguments->operands, arguments->operand_count, CLV_KIND_FIELD);

    for (const clv_context *context = NULL; (context = clv_reader_next_segment(s.reader));)
        run_segment(&s, context);

    hydro_recorder_close(&s.recorder);
    hydro_report_end(&s.report, s.job->run.corona);
    clv_reader_report_failures(s.reader);
    clv_reader_close(s.reader);
    clv_kernels_release(&s.kernels);
    clv_device_close(device);
    return s.report.failed > 0 ? CLV_EXIT_UNSOUND : CLV_EXIT_DONE;
}
