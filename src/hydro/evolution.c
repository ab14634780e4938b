#include "hydro/evolution.h"

#include "hydro/diagnosis.h"
#include "hydro/injection.h"
#include "hydro/pace.h"
#include "hydro/remap.h"
#include "hydro/step.h"
#include "hydro/timestep.h"
#include "stream/trim.h"

#include <math.h>
#include <stdlib.h>

static void close_balance(clv_evolution *evolution)
{
    clv_balance *balance = &evolution->balance;
    balance->tau_end = evolution->solver->grid.tau;
    const clv_time_integrals *integrals = &evolution->integrals;
    balance->work = integrals->work;
    if (integrals->hot_energy > 0) {
        balance->regulated = integrals->regulated_energy / integrals->hot_energy;
        balance->outside = integrals->outside_energy / integrals->hot_energy;
    }
    balance->is_dense = clv_eos_is_dense(evolution->solver->eos);
    balance->outside_states += evolution->surface.outside;
    if (balance->steps > 0)
        balance->updated = evolution->updated_steps / (double)balance->steps;
    balance->emitted = evolution->surface.emitted;
    balance->matched = evolution->surface.matched_energy;
    balance->is_closed = evolution->finder && !evolution->survey.is_hot;
    evolution->failure = clv_diagnose_balance(balance, &evolution->run, evolution->solver);
}

/* How many of the waiting deposits enter the fluid by this time. */
static size_t deposits_due(const clv_evolution *evolution, double tau)
{
    const clv_deposits *waiting = &evolution->waiting;
    const double delay = clv_spreading_delay(&evolution->run.spreading);
    size_t count = 0;
    while (count < waiting->count &&
           clv_has_reached(tau, waiting->items[waiting->count - 1 - count].tau + delay))
        count++;
    return count;
}

static bool is_at_end(const clv_evolution *evolution)
{
    const double tau = evolution->solver->grid.tau;
    if (!isnan(evolution->run.tau_end))
        return clv_has_reached(tau, evolution->run.tau_end) && deposits_due(evolution, tau) == 0;
    if (deposits_due(evolution, evolution->run.tau_max) > 0)
        return false;
    return !evolution->survey.is_hot &&
           (isnan(evolution->run.tau_last) || clv_has_reached(tau, evolution->run.tau_last));
}

static void make_survey(clv_evolution *evolution)
{
    const clv_grid *grid = &evolution->solver->grid;
    const clv_survey survey = evolution->finder ? clv_finder_survey(evolution->finder)
                                                : clv_make_survey(&evolution->surveyor);
    clv_integrate_slab(&evolution->integrals, &evolution->survey, evolution->survey_tau, &survey,
                       grid);
    evolution->balance.outside_states += (int64_t)survey.outside_cells;
    evolution->survey = survey;
    evolution->survey_tau = grid->tau;
    evolution->has_touched_edge |= clv_hot_edge(&survey, grid) != CLV_AXES;

    evolution->failure = clv_diagnose_survey(&survey, &evolution->run, evolution->solver,
                                             evolution->freeze_out.temperature);
    /* An element that is not finite spoils the balance, and so will fail the event. */
    if (!evolution->failure && isfinite(evolution->surface.emitted.momentum[0]))
        clv_surface_pack(&evolution->surface);
    evolution->is_over = evolution->failure || is_at_end(evolution);
    if (evolution->is_over && !evolution->failure)
        close_balance(evolution);
}

static clv_surveyor create_surveyor(const clv_evolution *evolution)
{
    const clv_run *run = &evolution->run;
    return clv_surveyor_create(evolution->solver, run->e_freeze,
                               clv_warm_density(evolution->solver, run));
}

static void start_surveys(clv_evolution *evolution)
{
    const clv_run *run = &evolution->run;
    evolution->surveyor = create_surveyor(evolution);
    if (!run->no_surface)
        evolution->finder = clv_finder_create(&evolution->surveyor, evolution->freeze_out,
                                              run->geometric_surface, &evolution->surface);
}

static void stop_surveys(clv_evolution *evolution)
{
    if (evolution->finder)
        clv_finder_free(evolution->finder);
    clv_surveyor_free(&evolution->surveyor);
    /* The evolution must stay fit to be freed if there is no memory for a wider grid. */
    evolution->finder = NULL;
    evolution->surveyor = (clv_surveyor){0};
}

/* Whether the grid is another than the solver's, and fits the device. */
static bool can_change_to(clv_evolution *evolution, const clv_grid *grid)
{
    const clv_solver *solver = evolution->solver;
    if (!clv_grids_differ(grid, &solver->grid))
        return false;
    const bool fits = clv_solver_can_hold(solver, grid);
    evolution->lacks_room |= !fits && (grid->step[CLV_X] < solver->grid.step[CLV_X] ||
                                       grid->step[CLV_ETA] < solver->grid.step[CLV_ETA]);
    return fits;
}

/* This must follow a survey directly, so that the surface continues without a gap. Without a grid,
 * it unfolds a mirrored half. */
static void move_to_grid(clv_evolution *evolution, const clv_grid *grid)
{
    stop_surveys(evolution);
    if (grid)
        clv_solver_remap(evolution->solver, grid);
    else
        clv_solver_unfold(evolution->solver);
    start_surveys(evolution);
    make_survey(evolution);
}

static void change_grid_if_needed(clv_evolution *evolution)
{
    clv_solver *solver = evolution->solver;
    clv_grid grid = clv_next_grid(&evolution->cell_rule, &solver->grid, &evolution->survey);
    if (!can_change_to(evolution, &grid)) {
        grid = clv_widened_grid(solver, &evolution->survey);
        if (!evolution->finder || !can_change_to(evolution, &grid))
            return;
    }
    move_to_grid(evolution, &grid);
}

static void make_room_for(clv_evolution *evolution, const clv_deposit *deposits, size_t count)
{
    clv_solver *solver = evolution->solver;
    const clv_grid grid = clv_grid_for_deposits(solver, &evolution->run.spreading, deposits, count);
    if (clv_hot_edge(&evolution->survey, &solver->grid) == CLV_AXES &&
        can_change_to(evolution, &grid)) {
        move_to_grid(evolution, &grid);
        solver->first_grid = grid;
    }
    if (solver->lattice.is_mirrored && !evolution->failure)
        move_to_grid(evolution, NULL);
    if (!evolution->failure)
        evolution->failure = clv_diagnose_deposits(&solver->grid, deposits, count);
    evolution->is_over = evolution->failure != NULL;
}

/* Adds the deposits that are due by `tau`. One slab of the surface ends just before them and the
 * next starts just after, so that what they add counts like an initial state, and makes no surface.
 */
static void add_deposits(clv_evolution *evolution, double tau)
{
    const size_t count = deposits_due(evolution, tau);
    if (count > 0 && evolution->survey_tau != evolution->solver->grid.tau)
        make_survey(evolution);
    if (count == 0 || evolution->is_over)
        return;
    const clv_deposit *due = evolution->waiting.items + evolution->waiting.count - count;
    make_room_for(evolution, due, count);
    if (evolution->is_over)
        return;
    clv_inject(evolution->solver, &evolution->run.spreading, due, count, evolution->run.e_freeze,
               &evolution->balance);
    evolution->waiting.count -= count;
    if (evolution->finder)
        clv_finder_restart(evolution->finder);
    make_survey(evolution);
    if (!evolution->is_over)
        change_grid_if_needed(evolution);
}

static void list_deposits(clv_evolution *evolution, double start)
{
    const clv_deposits *all = evolution->run.deposits;
    const double delay = clv_spreading_delay(&evolution->run.spreading);
    evolution->balance.has_source = all != NULL;
    for (size_t i = 0; all && i < all->count; i++) {
        if (all->items[i].event != CLV_EVERY_EVENT && all->items[i].event != evolution->run.event)
            continue;
        clv_deposits_add(&evolution->waiting, all->items[i]);
        evolution->early_deposits += !clv_has_reached(all->items[i].tau + delay, start);
    }
    clv_deposits_sort(&evolution->waiting);
}

void clv_evolution_deposit(clv_evolution *evolution, clv_deposit deposit)
{
    evolution->balance.has_source = true;
    clv_deposits_insert(&evolution->waiting, deposit);
}

static void choose_first_grid(clv_evolution *evolution)
{
    clv_solver *solver = evolution->solver;
    evolution->surveyor = create_surveyor(evolution);
    const clv_survey survey = clv_make_survey(&evolution->surveyor);
    stop_surveys(evolution);
    evolution->cell_rule = clv_cell_rule_for(solver, &survey, &evolution->run);
    const clv_grid grid = clv_first_grid(&evolution->cell_rule, &solver->grid, &survey);
    if (can_change_to(evolution, &grid))
        clv_solver_remap(solver, &grid);
    solver->first_grid = solver->grid;
}

clv_evolution *clv_evolution_start(clv_kernels *kernels, const clv_model *model, const clv_run *run,
                                   clv_field *field)
{
    clv_evolution *evolution = clv_allocate(1, sizeof *evolution);
    evolution->run = *run;
    evolution->surface.gradients_eos = run->gradients ? model->eos : NULL;
    evolution->freeze_out = clv_eos_at_energy(model->eos, run->e_freeze);
    field->grid = clv_grid_for_run(&field->grid, run);
    if (clv_run_trims(run, &field->grid))
        clv_field_trim(field);
    evolution->solver =
        clv_solver_create(kernels, model, field, run->initial_stress, !run->full_grid);
    list_deposits(evolution, field->grid.tau);
    evolution->survey_tau = field->grid.tau;
    clv_balance_open(&evolution->balance, field, model->eos, run->e_freeze);
    if (run->corona)
        clv_add_corona(&evolution->surface, field, model->eos, run->e_freeze);
    if (run->frees_field) {
        free(field->cells);
        field->cells = NULL;
    }
    if (field->grid.is_dx_free)
        choose_first_grid(evolution);
    start_surveys(evolution);
    make_survey(evolution);
    evolution->starts_at_edge = evolution->has_touched_edge;
    if (evolution->survey.energy > 0)
        evolution->regulated_at_start =
            evolution->survey.regulated_energy / evolution->survey.energy;
    evolution->starts_hot = evolution->survey.is_hot;
    add_deposits(evolution, field->grid.tau);
    return evolution;
}

/* With those of the mirror images. */
static double blocks_of_grid(const clv_solver *solver)
{
    const int32_t *size = solver->grid.size;
    return (double)solver->lattice.blocks * size[CLV_Y] * size[CLV_ETA];
}

void clv_evolution_step(clv_evolution *evolution, double stop)
{
    const clv_run *run = &evolution->run;
    /* A deposit enters at the nearest start of a step, or at a time at which the run stops. */
    const double start = evolution->solver->grid.tau;
    add_deposits(evolution, (start + fmin(start + clv_next_step(evolution->solver, run),
                                          fmin(stop, run->tau_end))) /
                                2);
    if (evolution->is_over)
        return;
    const double end =
        isnan(run->tau_end) && evolution->survey.is_hot ? run->tau_max : run->tau_end;
    const double limit = fmin(stop, end);
    const double step = clv_next_step(evolution->solver, run);
    evolution->has_cut_dtau |=
        evolution->solver->grid.is_dx_free && step < run->dtau * (1 - CLV_TIME_ROUNDING);
    const double full_step = evolution->solver->grid.tau + step;
    const double tau = clv_has_reached(full_step, limit) ? limit : full_step;
    clv_solver_step_to(evolution->solver, tau);
    evolution->balance.steps++;
    evolution->updated_steps +=
        (double)evolution->survey.active_blocks / blocks_of_grid(evolution->solver);
    if (tau == end || tau == run->tau_last ||
        clv_is_survey_due(evolution->solver, run, evolution->survey_tau)) {
        make_survey(evolution);
        if (!evolution->is_over)
            change_grid_if_needed(evolution);
    }
    if (tau == limit)
        add_deposits(evolution, tau);
}

bool clv_evolution_download(clv_evolution *evolution, clv_field *field)
{
    if (!evolution->failure) {
        clv_field_resize(field, evolution->solver->grid.size);
        clv_solver_download(evolution->solver, field);
        evolution->failure = clv_diagnose_field(field);
        evolution->is_over |= evolution->failure != NULL;
    }
    return !evolution->failure;
}

void clv_evolution_free(clv_evolution *evolution)
{
    stop_surveys(evolution);
    clv_solver_free(evolution->solver);
    clv_surface_free(&evolution->surface);
    free(evolution->waiting.items);
    free(evolution->failure);
    free(evolution);
}
