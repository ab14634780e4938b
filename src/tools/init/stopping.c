#include "tools/init/stopping.h"

#include "tools/init/warnings.h"

#include <math.h>
#include <stdlib.h>

static clv_stopping model;

const clv_option init_stopping_options[] = {
    {"baryon-eta", "ETA",
     "stop the participants' baryons around this eta, and take the fluid's energy from theirs, as "
     "the systems of the beam energy scan do",
     .real = &model.baryon_eta, .limits = {0, 10}},
    {"baryon-width-in", "ETA", "their width towards eta = 0", "1", .real = &model.inner_width,
     .limits = {0.05, 5}},
    {"baryon-width-out", "ETA", "their width away from it", "0.2", .real = &model.outer_width,
     .limits = {0.05, 5}},
    {"flow-share", "F", "the part of the participants' rapidity that becomes flow along eta", "0",
     .real = &model.flow_share, .limits = {0, 1}},
    {"sqrt-s", "GEV", "with --baryon-eta, the energy of two colliding nucleons",
     .real = &model.sqrt_s, .limits = {2, 1e5}},
    {0}};

static const char *const dependent[] = {"baryon-width-in", "baryon-width-out", "flow-share",
                                        "sqrt-s", NULL};

/* Options without effect stay out of the stream, where they would tell equal models apart. */
static void make_idle(init_setup *setup, const char *const *names, const char *reason)
{
    init_warn_of_no_effect(setup, names, reason);
    for (; *names; names++)
        clv_settings_remove(&setup->arguments->effective, *names);
}

bool init_start_stopping(init_setup *setup, const char *const *own)
{
    if (isnan(model.baryon_eta)) {
        make_idle(setup, dependent, "there is no --baryon-eta");
        return false;
    }
    if (setup->free_stream > 0)
        clv_fail_usage("matter with stopped baryons cannot stream freely; give --free-stream 0");
    if (setup->grid.size[CLV_ETA] == 1)
        clv_note("--neta 1 takes the slice at eta = 0, although these collisions are far from "
                 "boost-invariant");
    else if (setup->grid.step[CLV_ETA] > 2 * setup->envelope.sigma)
        clv_fail_usage("cells of %g are too coarse for --eta-sigma %g; give --deta %g or less",
                       setup->grid.step[CLV_ETA], setup->envelope.sigma, 2 * setup->envelope.sigma);
    if (init_is_changed(setup, "sqrt-s") && !clv_arguments_has(setup->arguments, "cross-section"))
        clv_warn("--sqrt-s changes neither the cross section nor the shapes in eta, which stay "
                 "those of %s; give --cross-section and the others too",
                 setup->system);
    const char *reason = "the energy is that of the participants";
    make_idle(setup, own, reason);
    make_idle(setup, (const char *[]){"envelope", NULL}, reason);
    model.energy = setup->envelope;
    setup->has_envelope = false;
    return true;
}

/* The energy follows the local centre of mass and the baryons do not, so where one nucleus is much
 * thinner, some of them lie in vacuum. */
static void warn_of_stranded_baryons(const clv_field *field)
{
    static bool has_warned;
    const double noticeable = 0.02, share = has_warned ? 0 : clv_share_of_baryons_in_vacuum(field);
    if (share <= noticeable)
        return;
    clv_warn("the model puts %.0f %% of an event's baryons where it has no energy, so they make no "
             "hadrons; see clv-initial-states(7)",
             100 * share);
    has_warned = true;
}

clv_field init_stop_participants(const init_setup *setup, const clv_grid *request,
                                 clv_profile thicknesses[CLV_SIDES])
{
    init_check_dense_eos(setup);
    const clv_field field = clv_stopping_field(&model, thicknesses, request, setup->eos);
    warn_of_stranded_baryons(&field);
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++)
        free(thicknesses[side].values);
    return field;
}

void init_check_dense_eos(const init_setup *setup)
{
    static bool has_warned;
    if (!has_warned && !clv_eos_is_dense(setup->eos))
        clv_warn("%s ignores the net baryons of this state, and so will the hadrons; give --eos "
                 "hotqcd-dense",
                 setup->eos_name);
    has_warned = true;
}
