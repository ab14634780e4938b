#include "tools/init/setup.h"

#include "base/memory.h"
#include "text/config.h"
#include "tools/common/device_options.h"
#include "tools/init/streaming.h"
#include "tools/init/tune.h"
#include "tools/init/tune_keys.h"
#include "tools/init/warnings.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LAST_EVENT 1e15

static init_setup setup;
static int64_t sizes[CLV_AXES];
static int system_index = -1, envelope_index;
static const char *tune_name;

static const clv_option system_options[] = {
    {"system", NULL, "what collides", .choice = &system_index, .choices = init_systems},
    {"tune", "NAME|FILE",
     "how it is modelled, here and downstream: paper (the default of most systems), clv, "
     "duke2019, duke2020, sims-grad, sims-ce, sims-ptb, trento3d-absolute, trento3d-fragments, "
     "shen2020, or a file as in clv-tunes(7)",
     .text = &tune_name},
    {0}};

/* --events and --first-event are not recorded in the stream, since an event is the same in any
 * batch and carries its own number. */
static const clv_option common_options[] = {
    {"events", "N", "how many events (default 1, or all that the files hold)",
     .integer = &setup.events, .limits = {1, LAST_EVENT}, .is_unrecorded = true},
    {"first-event", "K", "start with event K; events count from 0", .integer = &setup.first_event,
     .limits = {0, LAST_EVENT}, .is_unrecorded = true},
    {"seed", "S", "seed of the random numbers, here and downstream", "1", .integer = &setup.seed},
    {"tau0", "FM", "starting time", "0.6", .real = &setup.grid.tau, .limits = {0, 1000}},
    {"nx", "N", "cells along x; a size left out is fitted to each event or solution",
     .integer = &sizes[CLV_X], .limits = {1, CLV_LONGEST_AXIS}},
    {"ny", "N", "cells along y", .integer = &sizes[CLV_Y], .limits = {1, CLV_LONGEST_AXIS}},
    {"neta", "N", "cells along eta; 1 is boost-invariant", .integer = &sizes[CLV_ETA],
     .limits = {1, CLV_LONGEST_AXIS}},
    {"dx", "FM", "cell size along x; trento takes less for narrow nucleons or a very small event",
     "0.2", .real = &setup.grid.step[CLV_X], .limits = {1e-4, 100}},
    {"dy", "FM", "cell size along y (default: that along x)", .real = &setup.grid.step[CLV_Y],
     .limits = {1e-4, 100}},
    {"deta", "STEP", "cell size along eta, less for an --eta-sigma below 1", "0.3",
     .real = &setup.grid.step[CLV_ETA], .limits = {1e-4, 100}},
    {"fit-temperature", "GEV", "lowest freeze-out temperature that a fitted grid allows for", "0.1",
     .real = &setup.fit_temperature, .limits = {0.05, 1}},
    {"eos", "NAME|PATH", "equation of state, as in clv-eos(1)", CLV_DEFAULT_EOS,
     .text = &setup.eos_name},
    {"hadrons", "FILE",
     "hadron table in place of the built-in one, or smash, urqmd, duke, frzout or with-sigma",
     .text = &setup.hadrons_path},
    {"widths", NULL, "give resonances their spectral functions, here and downstream",
     .flag = &setup.has_widths},
    {0}};

static const clv_option envelope_options[] = {
    {"eta-flat", "ETA", "half the width of the plateau in eta", "2", .real = &setup.envelope.flat,
     .limits = {0, 20}},
    {"eta-sigma", "ETA", "width of the Gaussian beyond the plateau", "1.8",
     .real = &setup.envelope.sigma, .limits = {0.01, 20}},
    {"envelope", NULL, "the density that this shape multiplies", "energy",
     .choice = &envelope_index, .choices = clv_quantity_names},
    {0}};

/* A model that cannot honour the options above still knows them, so that it can say why. */
static const char *refused;
static const clv_option no_system_options[] = {
    {"system", "NAME", "not for this model", .text = &refused, .is_unrecorded = true},
    {"tune", "NAME", "not for this model", .text = &refused, .is_unrecorded = true},
    {0}};
static const clv_option no_envelope_options[] = {
    {"eta-flat", "ETA", "not for this model", .text = &refused, .is_unrecorded = true},
    {"eta-sigma", "ETA", "not for this model", .text = &refused, .is_unrecorded = true},
    {"envelope", "DENSITY", "not for this model", .text = &refused, .is_unrecorded = true},
    {0}};

static const clv_option file_options[] = {
    {"number-from", "K", "the number to give the first event of the files", "0",
     .integer = &setup.number_from, .limits = {0, LAST_EVENT}, .is_unrecorded = true},
    {0}};

static clv_settings defaults_of(const init_model *model)
{
    const char *text = model->defaults ? model->defaults : "";
    return clv_settings_read(clv_text_open_memory(model->name, text, strlen(text)));
}

/* Without a system, a model keeps its own defaults unless the user names a tune. */
static void apply_defaults(const init_model *model)
{
    const clv_option *const tunable[] = {common_options, envelope_options, init_streaming_options,
                                         NULL};
    setup.defaults = defaults_of(model);
    clv_arguments_apply_defaults(setup.arguments, &setup.defaults); /* which may name a system */
    setup.system = system_index >= 0 ? init_systems[system_index] : NULL;
    if (setup.system)
        init_add_system(&setup);
    setup.tune = clv_settings_get(tune_name ? &setup.arguments->given : &setup.defaults, "tune");
    if (!setup.tune)
        setup.tune = INIT_DEFAULT_TUNE;
    if (setup.system || tune_name)
        init_add_tune(model, tunable, &setup);
    clv_arguments_apply_defaults(setup.arguments, &setup.defaults);
    /* Naming the default must not make a stream look like one of another model. */
    if (strcmp(setup.tune, INIT_DEFAULT_TUNE) == 0)
        clv_settings_remove(&setup.arguments->effective, "tune");
    clv_settings_set(&setup.later_defaults, "seed",
                     clv_settings_get(&setup.arguments->effective, "seed"), NULL);
    init_copy_prefixed(&setup.defaults, "later", &setup.later_defaults);
}

/* The first option of the table that the user gave, or null. */
static const char *first_given(const clv_option *table)
{
    while (table->name && !clv_arguments_has(setup.arguments, table->name))
        table++;
    return table->name;
}

static void check_options_apply(const init_model *model)
{
    if (!model->has_system && first_given(system_options))
        clv_fail_usage("--%s does not apply to %s, an exact solution with parameters of its "
                       "own; leave it out",
                       first_given(system_options), model->name);
    const char *shaping = first_given(envelope_options);
    if (shaping && !model->has_envelope)
        clv_fail_usage("--%s does not apply to %s, which has its own shape in eta; leave it out",
                       shaping, model->name);
    if (sizes[CLV_ETA] == 1 && !model->is_cartesian) {
        /* A file that depends on eta is averaged over one cell of --deta. */
        const char *deta = model == &init_grid ? NULL : "deta";
        const char *const idle[] = {"eta-flat", "eta-sigma", "envelope", deta, NULL};
        /* With stopped baryons, the first two set the height of the plateau. */
        const bool stops_baryons = clv_settings_get(&setup.arguments->effective, "baryon-eta");
        init_warn_of_no_effect(&setup, stops_baryons ? idle + 3 : idle,
                               "--neta 1 is boost-invariant");
    }
    if (model->is_cartesian || (sizes[CLV_X] && sizes[CLV_Y] && sizes[CLV_ETA]))
        init_warn_of_no_effect(&setup, (const char *[]){"fit-temperature", NULL},
                               "no size of the grid is left to fit");
}

/* The systems' shapes in eta were fitted with the paper's model. */
static void note_unfitted_envelope(const init_model *model)
{
    const clv_setting *flat = clv_settings_find(&setup.defaults, "eta-flat");
    const bool is_from_tune = flat && !strstr(flat->origin, "share/systems/");
    if (model->has_envelope && sizes[CLV_ETA] != 1 && strcmp(setup.tune, INIT_DEFAULT_TUNE) != 0 &&
        !is_from_tune && !first_given(envelope_options) &&
        !clv_arguments_has(setup.arguments, "table"))
        clv_note("the tune %s sets no shape in eta, so a plane is extended with --eta-flat %g and "
                 "--eta-sigma %g, which were not fitted with it; --neta 1 is boost-invariant",
                 setup.tune, setup.envelope.flat, setup.envelope.sigma);
}

/* clv-hydro may change the cells of a collision, unless the user has said anything about them. */
static void free_cells(const init_model *model)
{
    const clv_arguments *arguments = setup.arguments;
    setup.grid.is_dx_free = model->has_system && sizes[CLV_X] == 0 && sizes[CLV_Y] == 0 &&
                            !clv_arguments_has(arguments, "dx") &&
                            !clv_arguments_has(arguments, "dy");
    setup.grid.is_deta_free =
        setup.grid.is_dx_free && sizes[CLV_ETA] == 0 && !clv_arguments_has(arguments, "deta");
}

static void complete_grid(const init_model *model)
{
    double cells = 1;
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++) {
        setup.grid.size[axis] = (int32_t)sizes[axis];
        cells *= (double)sizes[axis];
    }
    if (cells > CLV_MOST_CELLS)
        clv_fail_usage("a grid of %.0f cells is over the limit of %d; use fewer", cells,
                       CLV_MOST_CELLS);
    if (isnan(setup.grid.step[CLV_Y]))
        setup.grid.step[CLV_Y] = setup.grid.step[CLV_X];
    /* A steep fall in eta needs finer cells, or viscous flow misses the energy balance by several
     * per cent. */
    if (model->has_envelope && setup.envelope.sigma < 1 && sizes[CLV_ETA] == 0 &&
        !clv_arguments_has(setup.arguments, "deta")) {
        setup.grid.step[CLV_ETA] *= setup.envelope.sigma;
        clv_settings_set_real(&setup.arguments->effective, "deta", setup.grid.step[CLV_ETA]);
    }
    free_cells(model);
    setup.grid.is_cartesian = model->is_cartesian;
    if (setup.grid.tau < 1e-4 && !model->is_cartesian)
        clv_fail_usage("--tau0 %g: give a time of at least 0.0001 fm", setup.grid.tau);
}

static void complete_batch(const init_model *model)
{
    clv_arguments *arguments = setup.arguments;
    if (!model->read) {
        if (arguments->operand_count > 0)
            clv_fail_usage("unexpected '%s': the model %s reads no files. See --help",
                           arguments->operands[0], model->name);
        setup.events = setup.events ? setup.events : 1;
        return;
    }

    if (!clv_arguments_has(arguments, "first-event"))
        setup.first_event = setup.number_from;
    if (setup.first_event < setup.number_from)
        clv_fail_usage("--first-event lies before --number-from, where the files start; raise it");
}

init_setup *init_parse(const init_model *model, int argc, char **argv)
{
    static char synopsis[64];
    static clv_command command;
    static clv_settings shown_defaults;
    shown_defaults = defaults_of(model);
    snprintf(synopsis, sizeof synopsis, "%s [OPTION]...%s", model->name,
             model->read ? " [FILE]..." : "");
    command = (clv_command){"clv-init",
                            synopsis,
                            model->summary,
                            model->example,
                            {model->has_system ? system_options : no_system_options,
                             model->options[0], model->options[1], model->options[2],
                             model->options[3], model->read ? file_options : NULL, common_options,
                             model->has_envelope ? envelope_options : no_envelope_options,
                             init_streaming_options, clv_device_options},
                            &shown_defaults};
    setup.arguments = clv_command_parse(&command, argc, argv);
    apply_defaults(model);
    check_options_apply(model);
    note_unfitted_envelope(model);
    setup.has_envelope = model->has_envelope;
    setup.envelope.quantity = (clv_quantity)envelope_index;
    complete_grid(model);
    init_complete_streaming(model, &setup);
    complete_batch(model);
    return &setup;
}
