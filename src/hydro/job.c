#include "hydro/job.h"

#include "base/hash.h"
#include "hydro/diagnosis.h"
#include "hydro/source_file.h"
#include "hydro/timestep.h"

#include <gsl/gsl_sort.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* GeV/fm^3. Cells below CLV_NEAR_VACUUM are put at rest, so the surface must lie well above it. */
static const double least_e_freeze = 100 * CLV_NEAR_VACUUM;

/* Pairs of options that set the same quantity. */
static const char *const alternatives[][2] = {{"t-freeze", "e-freeze"},
                                              {"tau-pi", "tau-pi-factor"},
                                              {"tau-bulk", "tau-bulk-factor"},
                                              {"tau-end", "tau-max"},
                                              {"coarsen", "fixed-cells"}};

static void require_together(const clv_job *job, const char *name, const char *needed)
{
    if (clv_arguments_has(job->arguments, name) && !clv_arguments_has(job->arguments, needed))
        clv_fail_usage("--%s has no effect without --%s; add that or leave it out", name, needed);
}

/* Of two options for one quantity, the stream records the one in force. */
static void drop_if_replaced(const clv_job *job, const char *name, double replacement)
{
    if (!isnan(replacement))
        clv_settings_remove(&job->arguments->effective, name);
}

static void derive_outputs(clv_job *job)
{
    clv_job_outputs *outputs = &job->outputs;
    const size_t count = outputs->snapshots.count;
    gsl_sort(outputs->snapshots.values, 1, count);
    job->run.tau_last = count > 0 ? outputs->snapshots.values[count - 1] : NAN;
    if (job->run.tau_last > job->run.tau_end)
        clv_fail_usage("--snapshot %g is after --tau-end %g; drop it or end later",
                       job->run.tau_last, job->run.tau_end);
    if (!outputs->medium_path) {
        clv_settings_remove(&job->arguments->effective, "medium-dtau");
        clv_settings_remove(&job->arguments->effective, "medium-stride");
    }
    /* These outputs show the cold cells too, so no cell may be skipped. */
    job->run.full_grid |=
        count > 0 || outputs->history_path || outputs->medium_path || job->run.no_surface;
    if (job->run.full_grid)
        clv_settings_set(&job->arguments->effective, "full-grid", "true", NULL);
}

static void record_hash(const clv_job *job, const char *key, uint64_t hash)
{
    char *text = clv_format("%016" PRIx64, hash);
    clv_settings_set(&job->arguments->effective, key, text, NULL);
    free(text);
}

/* The stream records a hash of a table, since its file name does not say what it held. */
static void record_table_hash(const clv_job *job, const char *key, const clv_viscosity *table)
{
    if (table->rows == 0)
        return;
    const size_t size = table->rows * sizeof(double);
    record_hash(job, key,
                clv_hash(clv_hash(CLV_HASH_START, table->temperatures, size), table->values, size));
}

/* The stream records a hash of the deposits too. Without them, it records only the options of a
 * source that were given, as they may be to the library. */
static void derive_source(clv_job *job)
{
    job->run.spreading.shape = (clv_source_shape)job->source_shape;
    for (const clv_option *option = job->source_options; option->name && !job->source_path;
         option++)
        if (!clv_arguments_has(job->arguments, option->name))
            clv_settings_remove(&job->arguments->effective, option->name);
    if (!job->source_path)
        return;
    if (!job->run.deposits)
        clv_source_file_read(job->source_path, &job->deposits);
    job->run.deposits = &job->deposits;
    job->model.expects_baryons = clv_deposits_have_baryons(&job->deposits);
    record_hash(
        job, ".source-hash",
        clv_hash(CLV_HASH_START, job->deposits.items, job->deposits.count * sizeof(clv_deposit)));
}

static clv_viscosity parse_viscosity(const clv_job *job, const char *text, const char *option)
{
    const clv_setting *setting = clv_settings_find(&job->arguments->effective, option);
    return clv_viscosity_parse(text, option, setting ? setting->origin : NULL);
}

static void derive_settings(clv_job *job)
{
    clv_transport *transport = &job->model.transport;
    clv_viscosity_free(&transport->shear);
    clv_viscosity_free(&transport->bulk);
    transport->shear = parse_viscosity(job, job->eta_over_s, "eta-over-s");
    transport->bulk = parse_viscosity(job, job->zeta_over_s, "zeta-over-s");
    record_table_hash(job, ".eta-over-s-hash", &transport->shear);
    record_table_hash(job, ".zeta-over-s-hash", &transport->bulk);
    transport->scale = (clv_viscosity_scale)job->viscosity_scale;
    if (transport->scale == CLV_PER_ENTROPY) /* the names of the viscosities say so already */
        clv_settings_remove(&job->arguments->effective, "viscosity-per");
    transport->second_order = (clv_second_order)job->second_order;
    transport->diffusion_form = (clv_diffusion_form)job->diffusion_form;
    job->run.initial_stress = job->initial_shear == 0 ? CLV_STRESS_ZERO : CLV_STRESS_NAVIER_STOKES;
    /* Unless this option is given, a field starts with its own stresses, which need not be 0. */
    if (job->initial_shear == 0 && !clv_arguments_has(job->arguments, "initial-shear"))
        clv_settings_remove(&job->arguments->effective, "initial-shear");
    drop_if_replaced(job, "t-freeze", job->run.e_freeze);
    drop_if_replaced(job, "tau-pi-factor", transport->tau_pi);
    derive_outputs(job);
    derive_source(job);
}

static bool is_same_output(const char *path, const char *other)
{
    return path && strcmp(path, other ? other : "-") == 0;
}

static void check_output_names(const clv_job *job)
{
    const char *history = job->outputs.history_path;
    const char *medium = job->outputs.medium_path;
    if (is_same_output(history, job->arguments->output) ||
        is_same_output(medium, job->arguments->output) ||
        (medium && is_same_output(history, medium)))
        clv_fail_usage(
            "two of --output, --history and --medium go to one place; give each a file of its own");
}

void clv_job_accept(clv_job *job, clv_arguments *arguments)
{
    job->arguments = arguments;
    for (size_t i = 0; i < CLV_COUNT(alternatives); i++)
        clv_arguments_exclude(job->arguments, alternatives[i][0], alternatives[i][1]);
    const char *of_surface = job->run.corona              ? "corona"
                             : job->run.geometric_surface ? "geometric-surface"
                             : job->run.gradients         ? "gradients"
                                                          : NULL;
    if (of_surface && job->run.no_surface)
        clv_fail_usage("--%s is about the surface; leave out --no-surface", of_surface);
    require_together(job, "history-dtau", "history");
    require_together(job, "medium-dtau", "medium");
    require_together(job, "medium-stride", "medium");
    require_together(job, "medium-t-min", "medium");
    check_output_names(job);
    derive_settings(job);
}

static void apply_stream_defaults(clv_job *job, const clv_context *context)
{
    clv_settings defaults = clv_context_defaults(context);
    for (size_t i = 0; i < CLV_COUNT(alternatives); i++)
        for (size_t side = 0; side < 2; side++)
            if (clv_arguments_has(job->arguments, alternatives[i][side]))
                clv_settings_remove(&defaults, alternatives[i][1 - side]);
    clv_arguments_apply_defaults(job->arguments, &defaults);
    clv_settings_free(&defaults);
}

static void check_diffusion(const clv_job *job, const clv_context *context)
{
    if (!(job->model.transport.diffusion > 0))
        clv_settings_remove(&job->arguments->effective, "diffusion-form");
    else if (!clv_eos_is_dense(job->model.eos))
        clv_fail_usage("%s: --diffusion %g needs mu_B, which this equation of state lacks; give "
                       "clv-init a dense one, such as --eos hotqcd-dense",
                       context->name, job->model.transport.diffusion);
}

void clv_job_configure(clv_job *job, const clv_context *context, const clv_eos *eos)
{
    apply_stream_defaults(job, context);
    derive_settings(job);
    job->model.eos = eos;
    check_diffusion(job, context);
    job->continues_run =
        clv_context_has_setting(context, "no-surface"); /* made a field of a field */
    if (isnan(job->run.e_freeze))
        job->run.e_freeze = clv_eos_at_temperature(eos, job->t_freeze).e;
    if (!job->run.no_surface && job->run.e_freeze < least_e_freeze)
        clv_fail_usage(
            "--t-freeze %g is e = %.2g GeV/fm^3 in this equation of state, which cannot be told "
            "from vacuum; freeze out at a higher temperature, or use --e-freeze",
            job->t_freeze, job->run.e_freeze);
    job->model.transport.causal_below = job->run.e_freeze;
}

static void carry_over(const clv_job *job, clv_settings *defaults, const char *name)
{
    const char *value = clv_settings_get(&job->arguments->effective, name);
    if (value)
        clv_settings_set(defaults, name, value, NULL);
    else
        clv_settings_remove(defaults, name);
}

static clv_settings defaults_for_continuing(const clv_job *job, const clv_context *context)
{
    clv_settings defaults = clv_context_defaults(context);
    for (const clv_option *option = job->transport_options; option->name; option++)
        carry_over(job, &defaults, option->name);
    carry_over(job, &defaults, "t-freeze");
    carry_over(job, &defaults, "e-freeze");
    carry_over(job, &defaults, "theta");
    return defaults;
}

char *clv_job_find_conflict(const clv_job *job, const clv_grid *grid)
{
    const clv_list *snapshots = &job->outputs.snapshots;
    if (snapshots->count > 0 && !clv_has_reached(snapshots->values[0], grid->tau))
        return clv_format("--snapshot %g is before the initial time, %g fm; drop it",
                          snapshots->values[0], grid->tau);
    return clv_diagnose_run(&job->run, grid);
}

clv_run clv_job_run_for(const clv_job *job, const clv_field *field, int64_t event)
{
    const clv_field_parts given = clv_field_parts_of(field);
    clv_run run = job->run;
    run.event = event;
    if ((given.shear || given.bulk) && !clv_arguments_has(job->arguments, "initial-shear"))
        run.initial_stress = CLV_STRESS_AS_GIVEN;
    return run;
}

void clv_job_write_stage(const clv_job *job, const clv_context *input, clv_writer *writer)
{
    clv_write_stage(writer, job->run.no_surface ? CLV_KIND_FIELD : CLV_KIND_SURFACE,
                    &job->arguments->effective);
    if (!job->run.no_surface)
        return;
    clv_settings defaults = defaults_for_continuing(job, input);
    clv_write_defaults(writer, &defaults);
    clv_settings_free(&defaults);
}

const char *clv_job_caveat(const clv_job *job, const clv_evolution *evolution)
{
    if (job->run.no_surface)
        return "";
    if (!evolution->balance.is_closed)
        return "the surface is open, since matter was still hot at --tau-end";
    if (job->continues_run)
        return "the surface lacks what froze out during an earlier run of clv-hydro";
    return "";
}
