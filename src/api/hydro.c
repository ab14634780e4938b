/* An evolution that a program steps by itself. It does for one event what clv-hydro does. */
#include "api/call.h"
#include "api/data.h"
#include "api/hydro_settings.h"
#include "api/variables.h"
#include "hydro/input_warnings.h"
#include "hydro/interpolator.h"
#include "hydro/report.h"
#include "hydro/timestep.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* Nothing in it is shared with another evolution, not even the device's queue. */
struct clv_hydro {
    clv_segment *input;
    clv_event event;
    clv_eos *eos;
    clv_arguments arguments;
    clv_job job;
    clv_device *device;
    clv_kernels kernels;
    clv_field field; /* only without a surface, when the last field is the result */
    clv_evolution *evolution;
    clv_interpolator interpolator;
    clv_breakage breakage;
};

void clv_hydro_free(clv_hydro *hydro)
{
    if (!hydro)
        return;
    clv_interpolator_reset(&hydro->interpolator);
    if (hydro->evolution)
        clv_evolution_free(hydro->evolution);
    clv_kernels_release(&hydro->kernels);
    if (hydro->device)
        clv_device_close(hydro->device);
    free(hydro->field.cells);
    clv_job_free(&hydro->job);
    clv_arguments_clear(&hydro->arguments);
    clv_eos_free(hydro->eos);
    clv_segment_release(hydro->input);
    free(hydro);
}

static void free_after_failure(void *hydro)
{
    clv_hydro_free(hydro);
}

static void read_input(clv_hydro *hydro, const clv_data *initial)
{
    const clv_context *context = clv_segment_context(initial->segment);
    clv_context_expect(context, CLV_KIND_FIELD);
    hydro->input = clv_segment_share(initial->segment);
    hydro->event = clv_data_check(initial);
    if (initial->status != CLV_EVENT_SUCCEEDED)
        clv_fail_event("%s: event %" PRId64 " has failed in an earlier stage: %s", context->name,
                       hydro->event.number, initial->reason);
    hydro->eos = clv_eos_read(context);
    hydro->field = clv_data_field(initial);
    hydro->event.boost_invariant = clv_grid_is_boost_invariant(&hydro->field.grid);
}

static void configure(clv_hydro *hydro)
{
    const clv_context *context = clv_segment_context(hydro->input);
    clv_job_configure(&hydro->job, context, hydro->eos);
    char *conflict = clv_job_find_conflict(&hydro->job, &hydro->field.grid);
    if (conflict)
        clv_fail_and_free(CLV_EXIT_USAGE, conflict);
    clv_input_warnings warnings = {.job = &hydro->job};
    clv_warn_of_settings(&warnings, context);
    clv_warn_of_field(&warnings, &hydro->field, context->name);
    clv_input_warnings_free(&warnings);
}

/* To be called once, when the evolution is over. */
static void conclude(clv_hydro *hydro)
{
    if (hydro->job.run.no_surface)
        clv_evolution_download(hydro->evolution, &hydro->field);
    if (hydro->evolution->failure)
        return;
    clv_report report = {0};
    clv_report_event(&report, hydro->event.number, hydro->evolution);
    clv_report_end(&report, &hydro->job.run);
}

static void start_on_device(clv_hydro *hydro)
{
    hydro->kernels.device = hydro->device = clv_device_open(&hydro->job.device);
    clv_device_announce(hydro->device);
    clv_solver_check_size(hydro->device, &hydro->job.model, &hydro->field.grid);
    const clv_run run = clv_job_run_for(&hydro->job, &hydro->field, hydro->event.number);
    hydro->evolution = clv_evolution_start(&hydro->kernels, &hydro->job.model, &run, &hydro->field);
    hydro->interpolator.solver = hydro->evolution->solver;
    if (!run.no_surface) {
        free(hydro->field.cells);
        hydro->field.cells = NULL;
    }
    if (hydro->evolution->is_over)
        conclude(hydro);
}

clv_hydro *clv_hydro_start(const clv_data *initial, const char *const *settings)
{
    clv_call call;
    if (setjmp(*clv_call_begin(&call)))
        return NULL;
    CLV_REQUIRE(initial);
    clv_hydro *hydro = clv_allocate(1, sizeof *hydro);
    clv_cleanup cleanup;
    clv_cleanup_add(&cleanup, free_after_failure, hydro);
    clv_job_from_settings(&hydro->job, &hydro->arguments, settings);
    read_input(hydro, initial);
    configure(hydro);
    start_on_device(hydro);
    clv_cleanup_cancel(&cleanup);
    clv_call_end(&call);
    return hydro;
}

double clv_hydro_tau(const clv_hydro *hydro)
{
    return hydro ? hydro->evolution->solver->grid.tau : NAN;
}

int clv_hydro_is_over(const clv_hydro *hydro)
{
    return !hydro || hydro->evolution->is_over || hydro->breakage.error.status != CLV_EXIT_DONE;
}

static void fail_if_event_failed(const clv_hydro *hydro)
{
    if (hydro->evolution->failure)
        clv_fail_event("event %" PRId64 ": %s", hydro->event.number, hydro->evolution->failure);
}

static bool step(clv_hydro *hydro, double tau_limit)
{
    if (hydro->evolution->is_over || clv_has_reached(clv_hydro_tau(hydro), tau_limit))
        return false;
    clv_interpolator_reset(&hydro->interpolator);
    clv_evolution_step(hydro->evolution, tau_limit);
    if (hydro->evolution->is_over)
        conclude(hydro);
    return true;
}

int clv_hydro_step(clv_hydro *hydro, double tau_limit)
{
    clv_call call;
    if (setjmp(*clv_call_begin(&call)))
        return -1;
    CLV_REQUIRE(hydro);
    if (isnan(tau_limit))
        clv_fail_usage("tau_limit is NaN; give a time in fm, or INFINITY");
    clv_breakage_begin(&hydro->breakage, &call);
    const bool has_stepped = step(hydro, tau_limit);
    clv_breakage_end(&hydro->breakage);
    fail_if_event_failed(hydro);
    clv_call_end(&call);
    return has_stepped;
}

/* Cells below the surveyor's `warm` density may have been skipped, and then hold an old state. */
static bool look_at(clv_hydro *hydro, const double position[CLV_AXES], const char *const *names,
                    double *values)
{
    if (!isfinite(position[CLV_X] + position[CLV_Y] + position[CLV_ETA]))
        clv_fail_usage("x = %g, y = %g, eta = %g is no point; give finite numbers", position[CLV_X],
                       position[CLV_Y], position[CLV_ETA]);
    clv_fluid fluid = {0};
    const bool is_known = clv_interpolate_fluid(&hydro->interpolator, position, &fluid) &&
                          fluid.e >= hydro->evolution->surveyor.warm;
    const clv_thermo thermo =
        is_known ? clv_eos_at(hydro->eos, fluid.e, fluid.baryons) : (clv_thermo){0};
    const bool is_boosted = is_known && !hydro->evolution->solver->grid.is_cartesian;
    clv_pick_fluid(hydro->eos, &thermo, is_known ? &fluid : &(clv_fluid){0},
                   is_boosted ? position[CLV_ETA] : 0, names, values);
    return is_known;
}

int clv_hydro_fluid(clv_hydro *hydro, double x, double y, double eta, const char *const *names,
                    double *values)
{
    clv_call call;
    if (setjmp(*clv_call_begin(&call)))
        return -1;
    CLV_REQUIRE(hydro), CLV_REQUIRE(names), CLV_REQUIRE(values);
    clv_breakage_check(&hydro->breakage);
    fail_if_event_failed(hydro);
    const bool is_known = look_at(hydro, (const double[]){x, y, eta}, names, values);
    clv_call_end(&call);
    return is_known;
}

static void check_can_take(const clv_hydro *hydro, const clv_deposit *deposit)
{
    const clv_solver *solver = hydro->evolution->solver;
    char *fault = clv_deposit_find_fault(deposit);
    if (fault)
        clv_fail_and_free(CLV_EXIT_USAGE, fault);
    if (hydro->evolution->is_over)
        clv_fail_usage(
            "the evolution is over, so it takes no deposit; give the setting tau-end a later time");
    if (deposit->baryons != 0 && !solver->equations.baryons)
        clv_fail_usage("a deposit of %g baryons in a field without any; give one cell a tiny nB, "
                       "so that baryons are evolved",
                       deposit->baryons);
}

int clv_hydro_deposit(clv_hydro *hydro, double x, double y, double eta, const double *momentum,
                      double baryons)
{
    clv_call call;
    if (setjmp(*clv_call_begin(&call)))
        return -1;
    CLV_REQUIRE(hydro), CLV_REQUIRE(momentum);
    clv_breakage_check(&hydro->breakage);
    fail_if_event_failed(hydro);
    const clv_deposit deposit = {clv_hydro_tau(hydro),
                                 {x, y, eta},
                                 {momentum[0], momentum[1], momentum[2], momentum[3]},
                                 baryons,
                                 CLV_EVERY_EVENT};
    check_can_take(hydro, &deposit);
    clv_evolution_deposit(hydro->evolution, deposit);
    clv_call_end(&call);
    return 0;
}

static clv_segment *result_segment(const clv_hydro *hydro)
{
    const clv_context *input = clv_segment_context(hydro->input);
    clv_context context = {.name = input->name};
    for (size_t i = 0; i < input->count; i++)
        clv_context_add(&context, &input->records[i]);
    clv_writer *writer = clv_writer_open_context(&context);
    clv_job_write_stage(&hydro->job, input, writer);
    clv_writer_close(writer);
    clv_segment *segment = clv_segment_create(&context);
    clv_context_clear(&context);
    return segment;
}

static void add_result(clv_data *data, const clv_hydro *hydro)
{
    const clv_evolution *evolution = hydro->evolution;
    if (evolution->failure) {
        clv_data_set_outcome(data, (clv_outcome){CLV_EVENT_FAILED, evolution->failure});
        return;
    }
    clv_writer *writer = clv_writer_open_records(&data->records);
    if (hydro->job.run.no_surface)
        clv_field_write(writer, &hydro->field);
    clv_surface_write(writer, &evolution->surface);
    clv_balance_write(writer, &evolution->balance);
    clv_writer_close(writer);
    clv_data_set_outcome(
        data, (clv_outcome){CLV_EVENT_SUCCEEDED, clv_job_caveat(&hydro->job, evolution)});
}

clv_data *clv_hydro_result(const clv_hydro *hydro)
{
    clv_call call;
    if (setjmp(*clv_call_begin(&call)))
        return NULL;
    CLV_REQUIRE(hydro);
    clv_breakage_check(&hydro->breakage);
    if (!hydro->evolution->is_over)
        clv_fail_usage("the evolution is not over at tau = %g fm; step on until it is, or start it "
                       "with the setting tau-end",
                       clv_hydro_tau(hydro));
    clv_segment *segment = result_segment(hydro);
    clv_data *data = clv_data_begin(segment, &hydro->event);
    clv_segment_release(segment);
    add_result(data, hydro);
    clv_call_end(&call);
    return data;
}
