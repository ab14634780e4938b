#include "tools/hydro/recorder.h"

#include "hydro/history.h"
#include "hydro/medium.h"
#include "hydro/timestep.h"

#include <inttypes.h>
#include <math.h>

hydro_recorder hydro_recorder_open(const clv_job *job)
{
    const clv_job_outputs *outputs = &job->outputs;
    return (hydro_recorder){
        .job = job,
        .stream = clv_writer_open(job->arguments->output),
        .medium = outputs->medium_path ? clv_writer_open(outputs->medium_path) : NULL,
        .history = outputs->history_path ? clv_output_open(outputs->history_path) : NULL};
}

void hydro_recorder_close(hydro_recorder *recorder)
{
    if (recorder->history)
        clv_output_close(recorder->history);
    if (recorder->medium)
        clv_writer_close(recorder->medium);
    clv_writer_close(recorder->stream);
}

static void print_history_heading(clv_output *history)
{
    clv_output_comment(history, "units: fm GeV/fm^3 1 1 1 GeV 1 1");
    clv_output_comment(history, "tau e_max v_r eps_x eps_p energy entropy event");
}

void hydro_begin_segment(hydro_recorder *recorder, const clv_context *context)
{
    const clv_settings *settings = &recorder->job->arguments->effective;
    clv_writer_begin_segment(recorder->stream, context);
    clv_job_write_stage(recorder->job, context, recorder->stream);
    if (recorder->medium) {
        clv_writer_begin_segment(recorder->medium, context);
        clv_write_stage(recorder->medium, CLV_KIND_MEDIUM, settings);
    }
    if (recorder->history) {
        clv_context_print(context, recorder->history);
        clv_print_own_stage(settings, recorder->history);
        print_history_heading(recorder->history);
    }
}

void hydro_begin_event(hydro_recorder *recorder, const clv_event *event)
{
    recorder->event = event->number;
    clv_writer_begin_event(recorder->stream, event);
    if (recorder->medium)
        clv_writer_begin_event(recorder->medium, event);
}

void hydro_end_event(hydro_recorder *recorder, clv_outcome outcome)
{
    clv_writer_end_event(recorder->stream, outcome);
    if (recorder->medium)
        clv_writer_end_event(recorder->medium, outcome);
    if (!recorder->history)
        return;
    if (outcome.status != CLV_EVENT_SUCCEEDED) {
        clv_output_comment(recorder->history, "event %" PRId64 " failed: %s", recorder->event,
                           outcome.reason);
        print_history_heading(recorder->history);
    }
    clv_output_print(recorder->history, "\n");
}

bool hydro_needs_fields(const clv_job *job)
{
    const clv_job_outputs *outputs = &job->outputs;
    return outputs->snapshots.count > 0 || outputs->history_path || outputs->medium_path ||
           job->run.no_surface;
}

static double next_snapshot_tau(const hydro_recorder *recorder)
{
    const clv_list *snapshots = &recorder->job->outputs.snapshots;
    return recorder->next_snapshot < snapshots->count ? snapshots->values[recorder->next_snapshot]
                                                      : INFINITY;
}

static double next_medium_tau(const hydro_recorder *recorder)
{
    return recorder->medium
               ? (double)recorder->next_medium_multiple * recorder->job->outputs.medium_dtau
               : INFINITY;
}

static void write_history(hydro_recorder *recorder, const clv_field *field)
{
    const clv_history row = clv_history_of(field, recorder->job->model.eos);
    clv_output_print(recorder->history, "%.7g %.7g %.7g %.7g %.7g %.8g %.8g %" PRId64 "\n",
                     field->grid.tau, row.e_max, row.radial_velocity, row.spatial_eccentricity,
                     row.momentum_eccentricity, row.totals.momentum[0], row.totals.entropy,
                     recorder->event);
    while (clv_has_reached(field->grid.tau, recorder->next_history_tau))
        recorder->next_history_tau += recorder->job->outputs.history_dtau;
}

/* A run with neither a surface nor snapshots writes its last field, for another to continue. */
static void write_what_is_due(hydro_recorder *recorder, clv_evolution *evolution, clv_field *field)
{
    const clv_job *job = recorder->job;
    const double tau = evolution->solver->grid.tau;
    const bool is_last_field =
        evolution->is_over && job->run.no_surface && job->outputs.snapshots.count == 0;
    const bool snapshot = is_last_field || clv_has_reached(tau, next_snapshot_tau(recorder));
    const bool medium = clv_has_reached(tau, next_medium_tau(recorder));
    const bool history = recorder->history &&
                         (evolution->is_over || clv_has_reached(tau, recorder->next_history_tau));
    if (!(snapshot || medium || history) || !clv_evolution_download(evolution, field))
        return;
    if (snapshot)
        clv_field_write(recorder->stream, field);
    while (clv_has_reached(tau, next_snapshot_tau(recorder)))
        recorder->next_snapshot++;
    if (medium) {
        clv_medium_write(recorder->medium, field, job->model.eos,
                         (int32_t)job->outputs.medium_stride, job->outputs.medium_coldest,
                         job->run.e_freeze);
        recorder->next_medium_multiple++;
    }
    if (history)
        write_history(recorder, field);
}

void hydro_record(hydro_recorder *recorder, clv_evolution *evolution, clv_field *field)
{
    const clv_grid *grid = &evolution->solver->grid;
    recorder->next_snapshot = 0;
    recorder->next_history_tau = grid->tau;
    recorder->next_medium_multiple =
        (int64_t)ceil(grid->tau / recorder->job->outputs.medium_dtau * (1 - CLV_TIME_ROUNDING));
    write_what_is_due(recorder, evolution, field);
    while (!evolution->is_over) {
        clv_evolution_step(evolution, fmin(next_snapshot_tau(recorder), next_medium_tau(recorder)));
        write_what_is_due(recorder, evolution, field);
        if (evolution->survey_tau == grid->tau)
            clv_progress("event %" PRId64 ": tau = %.1f fm", recorder->event, grid->tau);
    }
}
