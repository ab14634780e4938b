/* The options of clv-hydro, and the model and the run that follow from them. The tool and the
 * library's public interface both configure an evolution through these. */
#ifndef CLV_HYDRO_JOB_H
#define CLV_HYDRO_JOB_H

#include "base/arguments.h"
#include "hydro/evolution.h"

/* What is written beside the surface. */
typedef struct {
    clv_list snapshots; /* fm, rising */
    const char *history_path, *medium_path;
    double history_dtau, medium_dtau, medium_coldest;
    int64_t medium_stride;
} clv_job_outputs;

/* Its options point into it, so it must stay where clv_job_init was called. */
typedef struct {
    /* Tables for clv_arguments_add_options, in the order of --help. */
    clv_option *transport_options, *run_options, *source_options, *output_options, *device_options;
    clv_arguments *arguments;

    /* The targets of options that need more than parsing. */
    const char *eta_over_s, *zeta_over_s;
    int viscosity_scale, second_order, initial_shear, diffusion_form, source_shape;
    const char *source_path;
    clv_deposits deposits; /* of that file */
    double t_freeze;

    clv_model model;
    clv_run run;
    clv_job_outputs outputs;
    clv_device_request device;
    bool continues_run; /* the input is the last field of an earlier run, not an initial state */
} clv_job;

/* Makes the option tables. */
void clv_job_init(clv_job *job);
void clv_job_free(clv_job *job);

/* Takes the arguments that have set those options, and checks them as far as that is possible
 * without the input. They must outlive the job. */
void clv_job_accept(clv_job *job, clv_arguments *arguments);

/* Completes the job with a segment's defaults and its equation of state. */
void clv_job_configure(clv_job *job, const clv_context *context, const clv_eos *eos);

/* Returns why the job does not suit the grid, or null. The caller frees the text. */
char *clv_job_find_conflict(const clv_job *job, const clv_grid *grid);

/* The run for this field, which keeps any stresses of its own unless the user said otherwise. */
clv_run clv_job_run_for(const clv_job *job, const clv_field *field, int64_t event);

/* Adds the job's stage to a context. Without a surface, the job's physics also become the defaults
 * of a later run that continues from the last field. */
void clv_job_write_stage(const clv_job *job, const clv_context *input, clv_writer *writer);

/* Why the surface of a successful event holds only part of its hadrons, or an empty text. */
const char *clv_job_caveat(const clv_job *job, const clv_evolution *evolution);

#endif
