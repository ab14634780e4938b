#include "tools/init/trento_events.h"

#include "initial/models/centrality_cache.h"
#include "tools/init/collision.h"
#include "tools/init/nucleons.h"
#include "tools/init/stopping.h"
#include "tools/init/streaming.h"
#include "tools/init/trento_table.h"
#include "tools/init/tune.h"
#include "tools/init/warnings.h"

#include <math.h>
#include <stdlib.h>

static clv_trento_parameters parameters;
static double norm, calibration;
static int64_t averaged;
static bool wants_table, fits_cells, stops_baryons;

static const init_extension *extension; /* null for a plane */
static clv_nucleus *nuclei[CLV_SIDES];
static clv_trento model;
static clv_centrality centrality;
static clv_event_class selection;

const clv_option init_trento_options[] = {
    {"norm", "X",
     "entropy density per reduced thickness, in 1/fm; with --free-stream tau e, in GeV",
     .real = &norm, .limits = {1e-6, 1e6}},
    {"reduced-thickness", "P", "exponent p of the generalised mean", "0", .real = &parameters.p,
     .limits = {-100, 100}},
    {"fluctuation", "K", "shape k of the gamma distribution of a constituent's weight", "1",
     .real = &parameters.k, .limits = {0.05, 1e12}},
    {"calibration", "X", "relative size of the sample that defines centrality", "1",
     .real = &calibration, .limits = {0.1, 1000}},
    {"average", "N", "make each event the mean of N collisions, centred and aligned",
     .integer = &averaged, .limits = {1, 1e6}},
    {"table", NULL, "print b, participants, multiplicity and eccentricities; build no grid",
     .flag = &wants_table, .is_unrecorded = true},
    {0}};

static bool has_fragments(void)
{
    return extension && extension->model.has_fragments;
}

static void check_options(const init_setup *setup)
{
    clv_arguments_exclude(setup->arguments, "b", "calibration");
    if (wants_table)
        clv_arguments_exclude(setup->arguments, "table", "average");
    else if (has_fragments())
        init_require_scale(setup, "norm");
    else if (!stops_baryons)
        init_check_streaming_scale(setup, "norm", "tau e per reduced thickness, in GeV");
    if ((double)averaged * (double)(setup->first_event + setup->events) > 1e18)
        clv_fail_usage("--average times --first-event is over the limit of 1e18; lower one");
    const double step = fmax(setup->grid.step[CLV_X], setup->grid.step[CLV_Y]);
    if (!wants_table && step > 2 * parameters.nucleon.width)
        clv_warn("cells of %g fm do not resolve %s of width %g fm; lower --dx", step,
                 parameters.nucleon.constituents > 1 ? "constituents" : "nucleons",
                 parameters.nucleon.width);
}

static void warn_of_unused_options(const init_setup *setup)
{
    /* The table of a three-dimensional state has a row for each cell along eta. */
    if (wants_table)
        init_warn_of_no_effect(
            setup,
            (const char *[]){"norm", "tau0", "nx", "ny", "dx", "dy", "fit-temperature", "eos",
                             "hadrons", "eta-flat", "eta-sigma", "envelope", "free-stream",
                             "free-stream-exponent", extension ? NULL : "neta", "deta", NULL},
            "--table builds no fluid, and mult is without the norm");
}

static void warn_of_limits(const init_setup *setup)
{
    init_check_nuclei(setup, wants_table || stops_baryons ? NULL : "norm");
    if (wants_table || stops_baryons)
        return;
    const double tau = setup->grid.tau;
    if (setup->free_stream == 0 && !has_fragments() &&
        !init_check_starting_time(setup, "norm", 1, tau) && init_is_changed(setup, "tau0"))
        clv_note("the entropy density is --norm times the reduced thickness, with no factor "
                 "1/tau0");
    init_check_fitted_with(
        setup, "norm",
        (const char *[]){"eos", "cross-section", "reduced-thickness", "fluctuation",
                         "nucleon-width", "nucleon-min-dist", "constituents", "constituent-width",
                         "constituent-radius", "free-stream", "free-stream-exponent",
                         has_fragments() ? "tau0" : NULL, NULL});
}

/* Narrow nucleons or constituents get as many cells per width as nucleons of the default width. */
static void choose_cells(init_setup *setup)
{
    const double cell_per_width = 0.4;
    const double smallest_cell = parameters.nucleon.constituents > 1 ? 0.05 : 0.1; /* fm */
    clv_arguments *arguments = setup->arguments;
    clv_grid *grid = &setup->grid;
    fits_cells = !clv_arguments_has(arguments, "dx") && !clv_arguments_has(arguments, "dy") &&
                 grid->size[CLV_X] == 0 && grid->size[CLV_Y] == 0;
    if (!fits_cells)
        return;
    grid->step[CLV_X] = grid->step[CLV_Y] =
        fmin(grid->step[CLV_X], fmax(cell_per_width * parameters.nucleon.width, smallest_cell));
    clv_settings_remove(&arguments->effective, "dx");
}

void init_trento_start(init_setup *setup, const init_extension *along_eta)
{
    extension = along_eta;
    const init_collision collision = init_collision_from_options(setup);
    parameters.nucleon = init_nucleon_structure(setup);
    stops_baryons = !extension && init_start_stopping(setup, (const char *[]){"norm", NULL});
    choose_cells(setup);
    check_options(setup);
    parameters.cross_section = collision.cross_section;
    init_create_nuclei(setup, collision.shapes, nuclei);
    if (extension)
        parameters.sharing = extension->sharing;
    model = clv_trento_create(&parameters, nuclei[CLV_PROJECTILE], nuclei[CLV_TARGET]);
    if (extension && !isnan(extension->centrality_eta)) {
        model.ranked_model = &extension->model;
        model.ranked_eta = extension->centrality_eta;
    }
    if (collision.b > clv_trento_largest_b(&model))
        clv_fail_usage("--b %g: these nuclei miss each other beyond %.1f fm; give less",
                       collision.b, clv_trento_largest_b(&model));
    warn_of_unused_options(setup);
    warn_of_limits(setup);
    if (!isnan(collision.b)) {
        selection = (clv_event_class){.b = {collision.b, collision.b}};
        return;
    }
    centrality = clv_centrality_cached(&model, calibration);
    selection = clv_select_class(&model, &centrality,
                                 isnan(collision.centrality.low) ? (clv_range){0, 100}
                                                                 : collision.centrality);
}

bool init_trento_print(const init_setup *setup)
{
    if (wants_table)
        init_print_collisions(setup, &model, &selection, extension ? &extension->model : NULL);
    return wants_table;
}

static clv_profile density_of(const clv_collision *collision, const clv_grid *request)
{
    return extension ? clv_trento3d_density(&extension->model, &parameters, collision, request)
                     : clv_reduced_thickness(&parameters, collision, request);
}

/* The density of the form with fragments is tau e, whether it streams or not. */
static clv_field to_field(const init_setup *setup, const clv_profile *density)
{
    if (setup->free_stream > 0)
        return clv_profile_to_field(density, CLV_ENERGY, norm, setup->eos);
    if (has_fragments())
        return clv_profile_to_field(density, CLV_ENERGY, norm / setup->grid.tau, setup->eos);
    return clv_profile_to_field(density, CLV_ENTROPY, norm, setup->eos);
}

static void add_to_mean(clv_profile *mean, clv_profile profile, int64_t count)
{
    if (count == 1) {
        *mean = profile;
        return;
    }
    clv_profile_add(mean, &profile, 1 / (double)count);
    free(profile.values);
}

static void add_participants(clv_profile means[CLV_SIDES], const clv_collision *collision,
                             const clv_grid *request, int64_t count)
{
    const double width = parameters.nucleon.width;
    const clv_grid grid = clv_collision_grid(collision, width, 0, request);
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++)
        add_to_mean(&means[side],
                    clv_participant_thickness(collision->gaussians[side], collision->count[side],
                                              width, &grid),
                    count);
}

/* Averages the collisions of one event. Without --average there is one, which is neither centred
 * nor rotated. */
static void fill_grid(const init_setup *setup, const clv_grid *request, init_state *state)
{
    const int64_t count = averaged ? averaged : 1;
    clv_profile mean = {0}, sides[CLV_SIDES] = {0};
    double b = 0, participants = 0, percentile = 0;
    for (int64_t i = 0; i < count; i++) {
        clv_trento_event event;
        clv_trento_generate(&model, &selection, setup->seed, state->event.number * count + i,
                            &event);
        if (averaged) {
            const clv_moments moments = clv_collision_moments(&model, &event.collision);
            clv_collision_reframe(&event.collision, moments.x, moments.y, moments.angle[2]);
        }
        if (stops_baryons)
            add_participants(sides, &event.collision, request, count);
        else
            add_to_mean(&mean, density_of(&event.collision, request), count);
        b += event.collision.b;
        participants += event.collision.participants;
        percentile += event.percentile;
    }
    state->event.b = b / (double)count;
    state->event.participants = (int32_t)lround(participants / (double)count);
    state->event.centrality = percentile / (double)count;
    state->field =
        stops_baryons ? init_stop_participants(setup, request, sides) : to_field(setup, &mean);
    free(mean.values);
}

void init_trento_fill(const init_setup *setup, init_state *state)
{
    fill_grid(setup, &setup->grid, state);
    if (!fits_cells || !clv_is_droplet(&state->field))
        return;
    const double refinement = 0.4;
    clv_grid finer = setup->grid;
    finer.step[CLV_X] *= refinement;
    finer.step[CLV_Y] *= refinement;
    free(state->field.cells);
    fill_grid(setup, &finer, state);
}

void init_trento_finish(void)
{
    free(centrality.ranking);
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++)
        clv_nucleus_free(nuclei[side]);
}
