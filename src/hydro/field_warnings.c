/* The warnings that depend on an event's field. */
#include "hydro/input_warnings.h"

#include "hydro/timestep.h"

#include <math.h>

/* The part by which the hadrons' energy density may differ from the fluid's without a warning. */
static const double largest_gas_mismatch = 0.05;

/* The part of the net baryons that may lie in empty cells without one. */
static const double largest_part_in_vacuum = 0.01;

/* Without net baryons, the hadrons are the gas at the fluid's T, whatever its energy. */
static void check_hadron_gas(clv_input_warnings *warnings)
{
    const clv_job *job = warnings->job;
    const clv_thermo fluid = clv_eos_at_energy(job->model.eos, job->run.e_freeze);
    if (!job->run.no_surface && fabs(warnings->e_gas / fluid.e - 1) > largest_gas_mismatch)
        clv_warn_once(
            warnings, "hadron gas",
            "at freeze-out, T = %.4g GeV, the fluid has e = %.3g GeV/fm^3 but the hadron gas "
            "%.3g, so the hadrons will not carry the fluid's energy; freeze out where the "
            "equation of state is that gas, as s95p is up to 0.18 GeV (see clv-eos(1))",
            fluid.temperature, fluid.e, warnings->e_gas);
}

/* Rounds down to three digits, so that the printed value is within the bound. */
static double round_down(double value)
{
    const double unit = pow(10, floor(log10(value)) - 2);
    return unit * floor(value / unit * (1 + 1e-12));
}

static void check_step(clv_input_warnings *warnings, const clv_grid *grid)
{
    const double requested = warnings->job->run.dtau;
    const double longest = clv_longest_safe_step(grid);
    if (requested > longest * (1 + CLV_TIME_ROUNDING))
        clv_warn_once(
            warnings, "dtau",
            "--dtau %g is longer than the %g fm that is stable and accurate on this grid at "
            "tau = %g fm, so steps are shortened where needed; give at most that, or leave "
            "--dtau out",
            requested, round_down(longest), grid->tau);
}

/* The bulk correction to the spectra magnifies the error of the step. Early steps are short in any
 * case, so the default that counts is that of the time of freeze-out. */
static void check_step_for_bulk(clv_input_warnings *warnings, clv_grid grid)
{
    const double strong_zeta_over_s = 0.05, late_tau = 5;
    const clv_job *job = warnings->job;
    const double temperature = clv_eos_at_energy(job->model.eos, job->run.e_freeze).temperature;
    const double zeta_over_s = clv_viscosity_at(&job->model.transport.bulk, temperature);
    grid.tau = fmax(grid.tau, late_tau);
    const double usual = clv_time_step(&grid, NAN);
    if (zeta_over_s < strong_zeta_over_s || !(job->run.dtau > usual * (1 + CLV_TIME_ROUNDING)))
        return;
    /* Chosen cells are not known yet, and may need a shorter step still. */
    const bool will_choose = clv_run_trims(&job->run, &grid);
    clv_warn_once(warnings, "bulk step",
                  "with zeta/s = %.2g at freeze-out, --dtau %g can move yields and mean pT by over "
                  "0.5 %%; give at most %g%s, or leave --dtau out",
                  zeta_over_s, job->run.dtau, round_down(usual),
                  will_choose ? " with --fixed-cells" : "");
}

static void check_stresses(clv_input_warnings *warnings, const clv_field *field,
                           clv_field_parts given, const char *place)
{
    const clv_job *job = warnings->job;
    if (given.diffusion && !(job->model.transport.diffusion > 0))
        clv_warn_once(warnings, "diffusion current",
                      "%s: the field's diffusion current is dropped; give --diffusion to evolve it",
                      place);
    if (clv_arguments_has(job->arguments, "initial-shear")) {
        if (given.shear || given.bulk)
            clv_warn_once(
                warnings, "stresses",
                "%s: --initial-shear replaces the field's own stresses; leave it out to keep "
                "them",
                place);
        else if (field->grid.is_cartesian)
            clv_warn_of_no_effect(warnings, "initial-shear",
                                  "a Cartesian grid has no Bjorken flow");
        return;
    }
    if (given.bulk && clv_viscosity_is_zero(&job->model.transport.bulk))
        clv_warn_once(warnings, "bulk pressure",
                      "%s: the field's bulk pressure is dropped; give --zeta-over-s to evolve it",
                      place);
    if (given.shear && !clv_transport_evolves_shear(&job->model.transport))
        clv_warn_once(warnings, "shear stress",
                      "%s: the field's shear stress is dropped; give --eta-over-s to evolve it",
                      place);
}

static void check_speed(clv_input_warnings *warnings, const clv_field *field, const char *place)
{
    const size_t cells = clv_grid_cells(&field->grid);
    double largest_gamma = 1;
    for (size_t i = 0; i < cells; i++) {
        if (field->cells[i].fluid.e < warnings->job->run.e_freeze)
            continue;
        double u[4];
        clv_fluid_velocity(&field->cells[i].fluid, u);
        largest_gamma = fmax(largest_gamma, u[0]);
    }
    if (largest_gamma > CLV_LARGEST_GAMMA)
        clv_warn_once(
            warnings, "speed",
            "%s: hot matter with a Lorentz factor of %.3g is slowed to %g, which turns its "
            "motion into heat; check the units of the field's velocities",
            place, largest_gamma, CLV_LARGEST_GAMMA);
}

/* A cell with next to no energy cannot carry its baryons to the surface. */
static void check_baryons_in_vacuum(clv_input_warnings *warnings, const clv_field *field,
                                    const char *place)
{
    const double share = clv_share_of_baryons_in_vacuum(field);
    if (share > largest_part_in_vacuum)
        clv_warn_once(
            warnings, "baryons in vacuum",
            "%s: %.1f %% of the net baryons lie in cells without energy, and are dropped; "
            "give the field at least their mass there",
            place, 100 * share);
}

static void note_ideal_flow(clv_input_warnings *warnings)
{
    const clv_transport *transport = &warnings->job->model.transport;
    if (clv_viscosity_is_zero(&transport->shear) && clv_viscosity_is_zero(&transport->bulk) &&
        clv_is_first_mention(warnings, "ideal"))
        clv_note("the shocks of ideal flow get fine cells, which cost time and memory, and v3 and "
                 "v4 may still be off by several per cent; check them with --resolution 2, or "
                 "save time with --fixed-cells");
}

void clv_warn_of_field(clv_input_warnings *warnings, const clv_field *field, const char *place)
{
    check_step(warnings, &field->grid);
    check_step_for_bulk(warnings, field->grid);
    if (clv_grid_for_run(&field->grid, &warnings->job->run).is_dx_free)
        note_ideal_flow(warnings);
    else
        clv_warn_of_no_effect(warnings, "resolution", "the cells are fixed; add --coarsen");
    const clv_field_parts parts = clv_field_parts_of(field);
    check_stresses(warnings, field, parts, place);
    check_speed(warnings, field, place);
    const clv_model *model = &warnings->job->model;
    const bool has_baryons = parts.baryons || parts.diffusion || model->expects_baryons;
    if (has_baryons)
        check_baryons_in_vacuum(warnings, field, place);
    else if (model->transport.diffusion > 0)
        clv_warn_of_no_effect(warnings, "diffusion", "the field has no net baryons");
    if (!has_baryons || !clv_eos_is_dense(model->eos))
        check_hadron_gas(warnings);
}
