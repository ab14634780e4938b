#include "tools/common/cooper_frye_filter.h"

#include "base/memory.h"
#include "cooper_frye/dense_surface.h"
#include "cooper_frye/forms/form.h"
#include "cooper_frye/warnings.h"
#include "hadrons/afterburner.h"
#include "hadrons/widths.h"

#include <math.h>
#include <stdlib.h>

static bool has_no_decays, has_no_delta_f, wants_widths;
static int form;
static clv_list stable_codes;
static double deta;

const clv_option clv_cooper_frye_options[] = {
    {"no-decays", NULL, "keep resonances as they leave the surface", .flag = &has_no_decays},
    {"stable", "PDG,...", "species that do not decay, and neither do their antiparticles",
     .list = &stable_codes},
    {"delta-f", NULL, "the form of the viscous corrections to the distribution", "mixed",
     .choice = &form, .choices = clv_delta_f_names},
    {"no-delta-f", NULL, "leave out the viscous corrections to the distribution",
     .flag = &has_no_delta_f},
    {"widths", NULL, "give resonances spectral functions, which enter their densities too",
     .flag = &wants_widths},
    {"deta", "LENGTH", "length in eta over which an element emits (default: the surface's own)",
     .real = &deta, .limits = {0, CLV_LONGEST_DETA}},
    {0}};

/* The hadron table with the decays that --no-decays and --stable leave. An afterburner takes all
 * resonances but the f0(500). */
static clv_hadrons *choose_decays(const clv_hadrons *hadrons, bool has_afterburner)
{
    clv_check_pdg_codes(&stable_codes, "stable");
    bool *is_stable = clv_allocate(hadrons->species_count, sizeof(bool));
    for (size_t i = 0; i < hadrons->species_count; i++)
        is_stable[i] =
            has_no_decays || (has_afterburner && hadrons->species[i].pdg != CLV_SIGMA_MESON);
    clv_mark_stable(hadrons, &stable_codes, is_stable);
    clv_hadrons *decays = clv_hadrons_with_open_channels(hadrons, is_stable);
    free(is_stable);
    return decays;
}

static void choose_deta(clv_emitting_surface *surface, clv_surface_warnings *warned)
{
    if (isnan(deta))
        return;
    if (surface->is_boost_invariant && !warned->of_ripple)
        clv_warn("%s: --deta has no effect on a boost-invariant event; leave it out",
                 surface->place);
    if (!surface->is_boost_invariant)
        surface->deta = deta;
    warned->of_ripple = true; /* the user has chosen the extent, and needs no advice on it */
}

static void check_form(const clv_particlization *model, const clv_emitting_surface *surface)
{
    if (surface->has_diffusion && clv_model_rescales(model))
        clv_fail("%s: the surface has baryon diffusion, for which --delta-f %s has no term; give "
                 "mixed, grad or ce",
                 surface->place, clv_delta_f_names[form]);
}

/* Returns the number of events that succeeded. */
static int64_t filter_events(const clv_cooper_frye_filter *filter, const clv_particlization *model,
                             clv_dense_surface *dense, clv_reader *reader, clv_writer *writer,
                             clv_surface_warnings *warned)
{
    int64_t succeeded = 0;
    clv_surface_gradients gradients = {0};
    clv_emitting_surface surface = {.dense = dense,
                                    .gradients = filter->needs_gradients ? &gradients : NULL};
    for (clv_event event; clv_reader_next_event(reader, &event);) {
        clv_emitting_surface_read(&surface, reader, &event, !has_no_delta_f);
        const clv_outcome outcome = clv_reader_outcome(reader);
        clv_progress("%s: %zu surface elements", surface.place, surface.count);
        clv_writer_begin_event(writer, &event);
        if (outcome.status == CLV_EVENT_SUCCEEDED) {
            check_form(model, &surface);
            choose_deta(&surface, warned);
            clv_warn_about_surface(warned, model, &surface);
            filter->write_event(writer, &event, &surface);
            succeeded++;
        }
        clv_writer_end_event(writer, outcome);
    }
    free(surface.emitters);
    free(gradients.elements);
    free(gradients.gradients);
    return succeeded;
}

/* A model, with what it points to and the records that it was read from. */
typedef struct {
    clv_context records;
    clv_eos *eos;
    clv_hadrons *listed, *hadrons;
    clv_particlization model;
    clv_dense_surface *dense;
} owned_model;

static void open_model(owned_model *own, const clv_context *context, bool has_afterburner)
{
    own->records.name = context->name;
    for (size_t i = 0; i < context->count; i++)
        clv_context_add(&own->records, &context->records[i]);
    own->eos = clv_eos_read(&own->records);
    own->listed = clv_hadrons_read(&own->records);
    if (wants_widths && !clv_hadrons_have_widths(own->listed))
        clv_hadrons_add_widths(own->listed, clv_eos_potentials(own->eos)->count > 0);
    own->hadrons = choose_decays(own->listed, has_afterburner);
    own->model = (clv_particlization){own->eos, own->listed, own->hadrons, clv_delta_f_forms[form]};
    own->dense = clv_dense_surface_create(&own->model);
}

static void close_model(owned_model *own, const clv_cooper_frye_filter *filter,
                        clv_surface_warnings *warned)
{
    if (!own->eos)
        return;
    if (filter->end_model)
        filter->end_model();
    clv_surface_warnings_forget_gas(warned);
    clv_dense_surface_free(own->dense);
    clv_hadrons_free(own->hadrons);
    clv_hadrons_free(own->listed);
    clv_eos_free(own->eos);
    clv_context_clear(&own->records);
}

/* For a tool whose output cannot go through the afterburner that a tune asks for. */
static void warn_of_missing_afterburner(const clv_context *context)
{
    clv_settings defaults = clv_context_defaults(context);
    const char *afterburner = clv_awaited_afterburner(&defaults);
    if (afterburner && !has_no_decays)
        clv_warn("%s: the tune was fitted with sampled hadrons that rescatter in %s, so its yields "
                 "and mean pT can differ from these by 10 %% or more; for its results, use "
                 "clv-sample and clv-afterburner",
                 context->name, afterburner);
    clv_settings_free(&defaults);
}

clv_exit clv_cooper_frye_run(const clv_cooper_frye_filter *filter, clv_arguments *arguments)
{
    clv_arguments_exclude(arguments, "no-decays", "stable");
    clv_arguments_exclude(arguments, "no-delta-f", "delta-f");
    clv_check_pdg_codes(&stable_codes, "stable");
    clv_arguments_default_to_stdin(arguments);
    clv_writer *writer = clv_writer_open(arguments->output);
    clv_reader *reader =
        clv_reader_open(arguments->operands, arguments->operand_count, CLV_KIND_SURFACE);

    int64_t succeeded = 0;
    clv_surface_warnings warned = {0};
    owned_model own = {0};
    for (const clv_context *context; (context = clv_reader_next_segment(reader));) {
        clv_settings defaults = clv_context_defaults(context);
        clv_arguments_apply_defaults(arguments, &defaults);
        clv_settings_free(&defaults);
        const bool has_afterburner = filter->has_afterburner && filter->has_afterburner(arguments);
        if (!own.eos || !clv_contexts_differ_only_in_stages(&own.records, context)) {
            close_model(&own, filter, &warned);
            open_model(&own, context, has_afterburner);
            filter->begin_model(&own.model);
            if (!filter->has_afterburner)
                warn_of_missing_afterburner(context);
        }
        if (filter->check_segment)
            filter->check_segment(context);
        clv_writer_begin_segment(writer, context);
        clv_write_stage(writer, filter->kind, &arguments->effective);
        succeeded += filter_events(filter, &own.model, own.dense, reader, writer, &warned);
    }
    close_model(&own, filter, &warned);
    clv_writer_close(writer);
    const int64_t failed = clv_reader_report_failures(reader);
    clv_reader_close(reader);
    return failed > 0 && succeeded == 0 ? CLV_EXIT_EVENT_FAILED : CLV_EXIT_DONE;
}
