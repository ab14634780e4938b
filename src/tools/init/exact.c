/* clv-init bjorken, riemann, gubser and gubser-is: solutions to test the solver with. */
#include "initial/models/exact.h"
#include "initial/landau.h"
#include "tools/init/streaming.h"

#include <math.h>
#include <string.h>

#define GUBSER_DEFAULTS                                                                            \
    "tau0 = 1\n eos = ideal\n nx = 201\n ny = 201\n neta = 1\n dx = 0.05\n deta = 0.05\n"          \
    "later.shear-limit = 100\n later.dilute-density = 0\n"

static double temperature, baryon_density, e0;
static double length, shift_t, shift_z, e_hat, lambda1, t_hat, eta_over_s, relaxation;
static int axis;
static bool is_ideal;
static clv_gubser *gubser;

static const char *const axis_names[] = {"x", "y", "z", NULL};

static const clv_option bjorken_options[] = {{"temperature", "GEV", "temperature at tau0", "0.36",
                                              .real = &temperature, .limits = {0.001, 10}},
                                             {"baryon-density", "N",
                                              "net baryon density at tau0, in 1/fm^3", "0",
                                              .real = &baryon_density, .limits = {-1e3, 1e3}},
                                             {0}};

static const clv_option riemann_options[] = {
    {"e0", "GEV/FM3", "energy density of the matter at rest", "1", .real = &e0,
     .limits = {1e-3, 1e5}},
    {"axis", NULL, "the direction of the expansion", "z", .choice = &axis, .choices = axis_names},
    {0}};

static const clv_option second_order_options[] = {
    {"e-hat", "X", "e tau^4/(hbar c) at rho = 0", "1", .real = &e_hat, .limits = {1e-3, 1e6}},
    {"lambda1", "X", "lambda_1 e; at least 3 in magnitude", "-10", .real = &lambda1,
     .limits = {-100, 100}},
    {"ideal", NULL, "the flow without viscosity", .flag = &is_ideal},
    {0}};

static const clv_option israel_stewart_options[] = {
    {"t-hat", "X", "tau T/(hbar c) at rho = 0", "1.2", .real = &t_hat, .limits = {0.01, 100}},
    {"eta-over-s", "X", "shear viscosity, here and downstream", "0.2", .real = &eta_over_s,
     .limits = {0.01, 100}},
    {"tau-pi-factor", "C", "tau_pi = C eta/(T s), here and downstream", "5", .real = &relaxation,
     .limits = {1, 1e4}},
    {0}};

static const clv_option gubser_options[] = {
    {"length", "FM", "the transverse size L", "2", .real = &length, .limits = {0.01, 100}},
    {"shift-t", "FM", "take the flow at t plus this", "0", .real = &shift_t, .limits = {0, 100}},
    {"shift-z", "FM", "and at z plus this, which gives it u^eta", "0", .real = &shift_z,
     .limits = {-100, 100}},
    {0}};

static void fill_with(const init_setup *setup, init_state *state,
                      clv_fluid (*solution)(const init_setup *, const double position[CLV_AXES]))
{
    state->field = clv_field_create(&setup->grid);
    for (size_t i = 0; i < clv_grid_cells(&setup->grid); i++) {
        double position[CLV_AXES];
        clv_grid_position(&setup->grid, i, position);
        state->field.cells[i].fluid = solution(setup, position);
    }
}

static void require_ideal_gas(const init_setup *setup)
{
    if (strcmp(setup->eos_name, "ideal") != 0)
        clv_fail_usage("--eos %s: this solution holds only for P = e/3; leave --eos out",
                       setup->eos_name);
}

/* Free streaming keeps tau e, and leaves no pressure along eta. --temperature holds at the time
 * that --free-stream gives. */
static void fill_bjorken(const init_setup *setup, init_state *state)
{
    const double e = clv_eos_at_temperature(setup->eos, temperature).e;
    clv_grid grid = setup->grid;
    clv_fluid fluid = {.e = (float)e};
    if (setup->free_stream > 0) {
        grid.tau = init_streaming_time(setup, setup->grid.tau * e);
        const double later = e * setup->grid.tau / grid.tau;
        fluid = clv_landau_match(
            &(clv_stress_tensor){later, .stress = {[CLV_XX] = later / 2, [CLV_YY] = later / 2}},
            setup->eos);
    }
    fluid.baryons = (float)(baryon_density * (setup->grid.tau / grid.tau));
    state->field = clv_field_create(&grid);
    for (size_t i = 0; i < clv_grid_cells(&grid); i++)
        state->field.cells[i].fluid = fluid;
}

static void start_riemann(init_setup *setup)
{
    enum { DEFAULT_CELLS = 400 };
    if (setup->grid.tau > 0)
        require_ideal_gas(setup);
    for (int i = 0; i < CLV_AXES; i++)
        if (setup->grid.size[i] == 0)
            setup->grid.size[i] = i == axis ? DEFAULT_CELLS : 1;
    if (setup->grid.size[axis] == 1)
        clv_fail_usage(
            "the grid has one cell along --axis %s; give it more, or choose another axis",
            axis_names[axis]);
}

static clv_fluid riemann_at(const init_setup *setup, const double position[CLV_AXES])
{
    return clv_riemann(e0, (clv_axis)axis, setup->grid.tau, position[axis]);
}

static void fill_riemann(const init_setup *setup, init_state *state)
{
    fill_with(setup, state, riemann_at);
}

static void start_gubser(init_setup *setup)
{
    require_ideal_gas(setup);
    if (fabs(shift_z) > shift_t)
        clv_fail_usage("--shift-z %g leaves the light cone; keep it within +- --shift-t", shift_z);
    if (shift_t > 0 && setup->grid.size[CLV_ETA] == 1)
        clv_fail_usage("a shifted flow is not boost-invariant; give --neta");
}

/* [Pang2018] has eta/s = 0.2 for a gas with e = T^4, so it is rescaled to the degrees of freedom of
 * the ideal gas. The flow does not depend on eta/s, provided that tau_pi scales with it. */
static void start_second_order(init_setup *setup)
{
    const double degrees_of_freedom = 42.25; /* of --eos ideal */
    const double e_over_t4 = degrees_of_freedom * M_PI * M_PI / 30;
    start_gubser(setup);
    clv_arguments_exclude(setup->arguments, "ideal", "lambda1");
    if (fabs(lambda1) < 3)
        clv_fail_usage("--lambda1 %g makes the stress as large as e; give at least 3 in magnitude",
                       lambda1);
    clv_settings_set_real(&setup->later_defaults, "eta-over-s",
                          is_ideal ? 0 : 0.2 / pow(e_over_t4, 0.25));
    if (!is_ideal) {
        clv_settings_set_real(&setup->later_defaults, "tau-pi-factor", 4 * lambda1 * lambda1 / 9);
        clv_settings_set_real(&setup->later_defaults, "lambda1", lambda1);
    }
}

static void start_israel_stewart(init_setup *setup)
{
    start_gubser(setup);
    clv_settings_set_real(&setup->later_defaults, "eta-over-s", eta_over_s);
    clv_settings_set_real(&setup->later_defaults, "tau-pi-factor", relaxation);
}

static clv_fluid gubser_at(const init_setup *setup, const double position[CLV_AXES])
{
    return clv_gubser_at(gubser, setup->grid.tau, position, shift_t, shift_z);
}

static void fill_second_order(const init_setup *setup, init_state *state)
{
    gubser = clv_gubser_second_order(length, e_hat, is_ideal ? 0 : 1 / lambda1);
    fill_with(setup, state, gubser_at);
    clv_gubser_free(gubser);
}

static void fill_israel_stewart(const init_setup *setup, init_state *state)
{
    gubser = clv_gubser_israel_stewart(length, t_hat, eta_over_s, relaxation, setup->eos);
    fill_with(setup, state, gubser_at);
    clv_gubser_free(gubser);
}

const init_model init_bjorken = {
    .name = "bjorken",
    .summary = "Uniform matter in Bjorken's longitudinal expansion.",
    .example = "clv-init bjorken | clv-hydro --tau-end 10 --no-surface | clv-cat --to table",
    .options = {bjorken_options},
    .defaults = "eos = ideal\n nx = 1\n ny = 1\n neta = 1\n later.eta-over-s = 0.08",
    .has_system = true,
    .streaming = INIT_STREAMS_ITSELF,
    .fill = fill_bjorken};

const init_model init_riemann = {
    .name = "riemann",
    .summary = "Expansion into vacuum, on a Cartesian grid.",
    .example = "clv-init riemann | clv-hydro --tau-end 4 | clv-cat --to table",
    .options = {riemann_options},
    .defaults = "tau0 = 0\n eos = ideal\n dx = 0.05\n deta = 0.05\n later.eta-over-s = 0\n "
                "later.no-surface = true",
    .is_cartesian = true,
    .start = start_riemann,
    .fill = fill_riemann};

const init_model init_gubser = {
    .name = "gubser",
    .summary = "Gubser's flow, ideal or with the paper's terms of second order.",
    .example = "clv-init gubser | clv-hydro --tau-end 2 --no-surface | clv-cat --to table",
    .options = {second_order_options, gubser_options},
    .defaults = GUBSER_DEFAULTS,
    .start = start_second_order,
    .fill = fill_second_order};

const init_model init_gubser_is = {
    .name = "gubser-is",
    .summary = "Gubser's flow in Israel-Stewart theory.",
    .example = "clv-init gubser-is | clv-hydro --tau-end 2 --no-surface | clv-cat --to table",
    .options = {israel_stewart_options, gubser_options},
    .defaults = GUBSER_DEFAULTS "length = 1",
    .start = start_israel_stewart,
    .fill = fill_israel_stewart};
