/* clv-init ampt: the partons of AMPT, smeared into a fluid. */
#include "initial/readers/ampt.h"
#include "base/hash.h"
#include "base/memory.h"
#include "initial/free_streaming.h"
#include "initial/models/smear.h"
#include "initial/readers/foreign.h"
#include "tools/init/streaming.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static clv_smearing smearing;
static bool has_no_flow;

static size_t files_opened;
static clv_ampt_file *file, *history, *waiting;
static clv_ampt_event event;
static bool has_warned_of_file;
static clv_smearer *smearer;

static const clv_option options[] = {
    {"k-factor", "K",
     "factor on the partons' four-momenta; the paper has 1.5, 1.4 and 1.2 for "
     "eta/s = 0, 0.08 and 0.16",
     "1.2", .real = &smearing.k_factor, .limits = {1e-3, 1e3}},
    {"sigma-r", "FM", "transverse width of a parton", "0.6", .real = &smearing.sigma_r,
     .limits = {0.01, 5}},
    {"sigma-eta", "ETA", "its width in eta", "0.6", .real = &smearing.sigma_eta,
     .limits = {0.01, 2}},
    {"no-flow", NULL, "keep the energy density and put the fluid at rest", .flag = &has_no_flow},
    {0}};

static void check_resolution(const char *width_name, double width, const char *step_name,
                             double step)
{
    /* In cells. The sum over a narrower Gaussian misses its integral by more than 0.2 %. */
    const double least_width = 0.6;
    if (least_width * step > width * (1 + 1e-9))
        clv_fail_usage("cells of %g are too coarse for --%s %g; give --%s %.3g or less", step,
                       width_name, width, step_name, floor(1000 * width / least_width) / 1000);
}

static void start(init_setup *setup)
{
    check_resolution("sigma-r", smearing.sigma_r, "dx", setup->grid.step[CLV_X]);
    check_resolution("sigma-r", smearing.sigma_r, "dy", setup->grid.step[CLV_Y]);
    if (setup->grid.size[CLV_ETA] != 1)
        check_resolution("sigma-eta", smearing.sigma_eta, "deta", setup->grid.step[CLV_ETA]);
    smearing.keeps_stress = setup->free_stream > 0;
    if (smearing.keeps_stress && has_no_flow)
        clv_fail_usage("--no-flow would discard the flow that free streaming builds up; leave it "
                       "out, or give --free-stream 0");
    if (smearing.keeps_stress && setup->free_stream < setup->grid.tau)
        clv_fail_usage("--free-stream %g ends before tau0 = %g fm, where the partons start to "
                       "stream; raise it, or lower --tau0",
                       setup->free_stream, setup->grid.tau);
}

static clv_ampt_file *take_file(const clv_arguments *arguments)
{
    clv_ampt_file *taken = waiting;
    waiting = NULL;
    if (!taken && files_opened < arguments->operand_count)
        taken = clv_ampt_open(clv_open_initial_state(arguments->operands[files_opened++]));
    return taken;
}

/* Returns null unless the next file has this layout. */
static clv_ampt_file *take_partner(const clv_arguments *arguments, clv_ampt_layout layout)
{
    waiting = take_file(arguments);
    return waiting && clv_ampt_layout_of(waiting) == layout ? take_file(arguments) : NULL;
}

static void close_files(void)
{
    if (file)
        clv_ampt_close(file);
    if (history)
        clv_ampt_close(history);
    file = history = NULL;
}

/* The file of formed partons and that of their collisions are named next to each other, in either
 * order. */
static bool open_next_files(const clv_arguments *arguments)
{
    close_files();
    has_warned_of_file = false;
    file = take_file(arguments);
    if (!file)
        return false;
    if (clv_ampt_layout_of(file) == CLV_AMPT_HISTORY) {
        history = file;
        file = take_partner(arguments, CLV_AMPT_FORMED);
        if (!file)
            clv_fail("%s: collisions alone are not an initial state; name the run's "
                     "parton-initial-afterPropagation.dat next to this file",
                     clv_ampt_name(history));
    } else if (clv_ampt_layout_of(file) == CLV_AMPT_FORMED) {
        history = take_partner(arguments, CLV_AMPT_HISTORY);
        if (!history)
            clv_warn("%s: collisions before tau0 are ignored; name the run's "
                     "parton-collisionsHistory.dat next to this file to include them",
                     clv_ampt_name(file));
    } else if (clv_ampt_layout_of(file) == CLV_AMPT_FINAL) {
        clv_warn(
            "%s: these partons are at their last scattering, not at tau0. They are traced back "
            "on straight lines, which gives a wider and cooler state than AMPT's own; prefer "
            "its parton-initial and parton-collisions files",
            clv_ampt_name(file));
    }
    return true;
}

static bool next_event(const init_setup *setup)
{
    while (!file || !clv_ampt_next(file, history, setup->grid.tau, &event))
        if (!open_next_files(setup->arguments))
            return false;
    return true;
}

static size_t place_partons(int64_t number, double tau0, clv_placed_parton *placed)
{
    size_t kept = 0;
    double energy = 0, dropped = 0;
    for (size_t i = 0; i < event.count; i++) {
        energy += clv_parton_energy(&event.partons[i]);
        if (clv_parton_place(&event.partons[i], tau0, &placed[kept]))
            kept++;
        else
            dropped += clv_parton_energy(&event.partons[i]);
    }
    if (kept < event.count)
        clv_warn("%s: event %" PRId64 ": dropped %zu of %zu partons, with %.4g of %.6g GeV, that "
                 "have no usable position within r = %g fm and |eta| = %g",
                 clv_ampt_name(file), number, event.count - kept, event.count, dropped, energy,
                 CLV_PARTON_RADIUS, CLV_PARTON_ETA);
    return kept;
}

static void stop_flow(int64_t number, const clv_field *field, const clv_eos *eos)
{
    double before = 0, after = 0;
    for (size_t i = 0, cells = clv_grid_cells(&field->grid); i < cells; i++) {
        clv_fluid *fluid = &field->cells[i].fluid;
        if (fluid->e == 0)
            continue;
        double u[4];
        clv_fluid_velocity(fluid, u);
        before +=
            fluid->e + (fluid->e + clv_eos_at_energy(eos, fluid->e).pressure) * (u[0] * u[0] - 1);
        after += fluid->e;
        memset(fluid->u, 0, sizeof fluid->u);
    }
    if (before > 0)
        clv_note("event %" PRId64 ": --no-flow discards %.1f %% of T^{tau tau}", number,
                 100 * (1 - after / before));
}

/* The hash is that of the partons as they were read, since the smeared field depends on the device.
 */
static int64_t fingerprint(void)
{
    uint64_t hash = CLV_HASH_START;
    for (size_t i = 0; i < event.count; i++)
        hash = clv_hash(hash, &event.partons[i], offsetof(clv_parton, pdg));
    return event.count > 0 ? (int64_t)hash : CLV_UNKNOWN;
}

static void note_assumptions(const init_setup *setup)
{
    const clv_arguments *arguments = setup->arguments;
    if (!clv_arguments_has(arguments, "k-factor"))
        clv_note("--k-factor %g is the paper's, for its settings of AMPT and eta/s = 0.16; fit it "
                 "to the multiplicity of your own events",
                 smearing.k_factor);
    if (!clv_arguments_has(arguments, "system") && !clv_arguments_has(arguments, "tau0") &&
        event.count > 0 && event.partons[0].is_rounded)
        clv_note("tau0 is %g fm, as for %s; give --system or --tau0 for another energy",
                 setup->grid.tau, setup->system);
    if (setup->grid.size[CLV_ETA] == 1)
        clv_note("--neta 1 takes the slice at eta = 0, without its flow along eta");
}

static clv_field smear_at(const init_setup *setup, int64_t number, double tau)
{
    clv_grid request = setup->grid;
    request.tau = tau;
    clv_placed_parton *placed = clv_allocate(event.count, sizeof *placed);
    const size_t count = place_partons(number, tau, placed);
    const clv_field field = clv_smear(smearer, placed, count, &request, setup->eos);
    free(placed);
    return field;
}

/* The partons collide until tau0. With --free-stream they then go on along straight lines. */
static double starting_time(const init_setup *setup, int64_t number)
{
    const double tau0 = setup->grid.tau;
    if (setup->free_stream == 0)
        return tau0;
    if (setup->free_stream_exponent == 0)
        return setup->free_stream;
    const clv_field early = smear_at(setup, number, tau0);
    const double mean_density = tau0 * clv_mean_density(&early);
    free(early.cells);
    return init_streaming_time(setup, mean_density);
}

static void fill(const init_setup *setup, init_state *state)
{
    if (!smearer) {
        note_assumptions(setup);
        smearer = clv_smearer_create(init_device(), &smearing);
    }
    if (!has_warned_of_file)
        has_warned_of_file = clv_ampt_check(&event, clv_ampt_name(file), setup->grid.tau);
    state->event.fingerprint = fingerprint();
    state->event.b = event.b;
    state->event.participants = event.participants;
    state->field = smear_at(setup, state->event.number, starting_time(setup, state->event.number));
    if (has_no_flow)
        stop_flow(state->event.number, &state->field, setup->eos);
}

static void finish(void)
{
    close_files();
    if (waiting)
        clv_ampt_close(waiting);
    free(event.partons);
    if (smearer)
        clv_smearer_free(smearer);
}

const init_model init_ampt = {
    .name = "ampt",
    .summary = "The partons of AMPT, smeared into a fluid with flow.",
    .example = "clv-init ampt P0.txt.gz P1.txt.gz --system pbpb2760 | clv-hydro -o surface.clv",
    .options = {options},
    .defaults = "system = pbpb2760",
    .has_system = true,
    .streaming = INIT_STREAMS_FROM_TAU0,
    .start = start,
    .read = next_event,
    .fill = fill,
    .finish = finish};
