/* The one list of the options of an evolution, with their defaults and limits. */
#include "hydro/job.h"

#include <stdlib.h>

static const char *const viscosity_scales[] = {"entropy", "enthalpy", NULL};
static const char *const second_orders[] = {"israel-stewart", "dnmr", NULL};
static const char *const diffusion_forms[] = {"kinetic", "simple", NULL};
static const char *const source_shapes[] = {"gaussian", "liquefier", NULL};
static const char *const initial_shears[] = {"zero", "navier-stokes", NULL};

static clv_option *transport_options(clv_job *job)
{
    const clv_option options[] = {
        {"eta-over-s", "X", "shear viscosity: a number, SHAPE:A,B,C,D or a table file; 0 is ideal",
         "0.15", .text = &job->eta_over_s},
        {"zeta-over-s", "X", "bulk viscosity, likewise", "0", .text = &job->zeta_over_s},
        {"viscosity-per", NULL, "those two are multiples of s, or of (e+P)/T as in MUSIC",
         "entropy", .choice = &job->viscosity_scale, .choices = viscosity_scales},
        {"tau-pi-factor", "C", "tau_pi = C eta/(T s)", "5",
         .real = &job->model.transport.tau_pi_factor, .limits = {0.01, 1e4}},
        {"tau-pi", "FM", "a constant tau_pi instead", .real = &job->model.transport.tau_pi,
         .limits = {1e-4, 1e4}},
        {"tau-bulk-factor", "C", "tau_Pi = C zeta/(T s) (default: from kinetic theory)",
         .real = &job->model.transport.tau_bulk_factor, .limits = {0.01, 1e4}},
        {"tau-bulk", "FM", "a constant tau_Pi instead", .real = &job->model.transport.tau_bulk,
         .limits = {1e-4, 1e4}},
        {"tau-bulk-min", "FM", "a floor on tau_Pi", .real = &job->model.transport.shortest_tau_bulk,
         .limits = {0, 1e4}},
        {"second-order", NULL, "which terms of second order", "israel-stewart",
         .choice = &job->second_order, .choices = second_orders},
        {"lambda1", "X", "lambda_1 e", "0", .real = &job->model.transport.nonlinear[CLV_LAMBDA1],
         .limits = {-1e3, 1e3}},
        {"lambda2", "X", "lambda_2/tau_pi", "0",
         .real = &job->model.transport.nonlinear[CLV_LAMBDA2], .limits = {-1e3, 1e3}},
        {"lambda3", "X", "lambda_3/(eta tau_pi)", "0",
         .real = &job->model.transport.nonlinear[CLV_LAMBDA3], .limits = {-1e3, 1e3}},
        {"diffusion", "C_B", "let baryons diffuse, with tau_q = C_B/T; 0.4 is usual",
         .real = &job->model.transport.diffusion, .limits = {0, 1e3}},
        {"diffusion-form", NULL, "the conductivity and the terms of second order", "kinetic",
         .choice = &job->diffusion_form, .choices = diffusion_forms},
        {"initial-shear", NULL, "the stresses at the start, in place of the field's own", "zero",
         .choice = &job->initial_shear, .choices = initial_shears},
        {"shear-limit", "X", "the regulator's bound on |pi|/(e+P)", "0.7",
         .real = &job->model.transport.shear_limit, .limits = {0.01, 100}},
        {"dilute-density", "GEV/FM3", "below this e, the bounds fall to 0", "0.002",
         .real = &job->model.transport.dilute_density, .limits = {0, 100}},
        {0}};
    return clv_duplicate(options, 1, sizeof options);
}

static clv_option *run_options(clv_job *job)
{
    const clv_option options[] = {
        {"t-freeze", "GEV", "freeze out at this temperature", "0.137", .real = &job->t_freeze,
         .limits = {0.02, 2}},
        {"e-freeze", "GEV/FM3", "freeze out at this energy density instead",
         .real = &job->run.e_freeze, .limits = {1e-5, 1e4}},
        {"corona", NULL, "emit what starts below freeze-out, too", .flag = &job->run.corona},
        {"geometric-surface", NULL, "do not match the elements to the energy that crosses them",
         .flag = &job->run.geometric_surface},
        {"gradients", NULL, "add the gradients of u/T and mu/T, for clv-spectra --polarization",
         .flag = &job->run.gradients},
        {"no-surface", NULL, "find no surface, and let hot matter reach the edge",
         .flag = &job->run.no_surface},
        {"coarsen", NULL, "choose the cells as the event evolves, even if clv-init was given some",
         .flag = &job->run.coarsen},
        {"fixed-cells", NULL, "keep the field's cells throughout", .flag = &job->run.fixed_cells},
        {"resolution", "X", "make the chosen cells X times finer, which trades time for accuracy",
         "1", .real = &job->run.resolution, .limits = {0.4, 10}},
        {"dtau", "FM",
         "the time step (default: a part of the stability limit, which grows with tau)",
         .real = &job->run.dtau, .limits = {1e-6, 10}},
        {"tau-end", "FM", "stop at this time, hot or not", .real = &job->run.tau_end,
         .limits = {0, 1e4}},
        {"tau-max", "FM", "an event still hot at this time has failed", "100",
         .real = &job->run.tau_max, .limits = {0, 1e4}},
        {"theta", "X", "the slope limiter: 1 is the most diffusive, 2 the least", "1.8",
         .real = &job->model.theta, .limits = {1, 2}},
        {"full-grid", NULL, "update every cell, also those that cannot affect the surface",
         .flag = &job->run.full_grid},
        {0}};
    return clv_duplicate(options, 1, sizeof options);
}

static clv_option *source_options(clv_job *job)
{
    const clv_option options[] = {
        {"source", "FILE",
         "add deposits: a table of tau x y eta E px py pz B, particles, or strings",
         .text = &job->source_path},
        {"source-shape", NULL, "how a deposit spreads", "gaussian", .choice = &job->source_shape,
         .choices = source_shapes},
        {"source-width", "FM", "the Gaussian's width along x and y", "0.2",
         .real = &job->run.spreading.width, .limits = {0, 1e4}},
        {"source-eta-width", "X", "and along eta", "0.2", .real = &job->run.spreading.eta_width,
         .limits = {0, 10}},
        {0}};
    return clv_duplicate(options, 1, sizeof options);
}

static clv_option *output_options(clv_job *job)
{
    const clv_option options[] = {
        {"snapshot", "TAU,...", "add the whole field at these times to the stream",
         .list = &job->outputs.snapshots, .limits = {0, 1e4}},
        {"history", "FILE", "write a table of bulk properties against time",
         .text = &job->outputs.history_path, .is_unrecorded = true},
        {"history-dtau", "FM", "its interval", "0.2", .real = &job->outputs.history_dtau,
         .limits = {1e-6, 1e4}, .is_unrecorded = true},
        {"medium", "FILE", "write the evolution, for jet and photon codes, as a stream",
         .text = &job->outputs.medium_path, .is_unrecorded = true},
        {"medium-dtau", "FM", "at the multiples of this time", "0.2",
         .real = &job->outputs.medium_dtau, .limits = {1e-3, 1e4}},
        {"medium-stride", "N", "every N-th cell along each axis", "2",
         .integer = &job->outputs.medium_stride, .limits = {1, CLV_LONGEST_AXIS}},
        {"medium-t-min", "GEV", "only cells this hot (default: freeze-out)",
         .real = &job->outputs.medium_coldest, .limits = {0, 2}},
        {0}};
    return clv_duplicate(options, 1, sizeof options);
}

static clv_option *device_options(clv_job *job)
{
    const clv_option options[] = {CLV_DEVICE_OPTIONS(&job->device), {0}};
    return clv_duplicate(options, 1, sizeof options);
}

void clv_job_init(clv_job *job)
{
    *job = (clv_job){.transport_options = transport_options(job),
                     .run_options = run_options(job),
                     .source_options = source_options(job),
                     .output_options = output_options(job),
                     .device_options = device_options(job)};
}

void clv_job_free(clv_job *job)
{
    clv_viscosity_free(&job->model.transport.shear);
    clv_viscosity_free(&job->model.transport.bulk);
    free(job->transport_options);
    free(job->run_options);
    free(job->source_options);
    free(job->deposits.items);
    free(job->output_options);
    free(job->device_options);
}
