#include "hydro/report.h"

#include "hydro/diagnosis.h"
#include "hydro/timestep.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* An indicator beyond its bound draws the warning "BEFORE, its value in per cent, AFTER". */
typedef struct {
    double bound;
    bool needs_finer_cells;
    const char *before, *after;
} warning_rule;

/* Each bound lies about where the yields change by 1 to 3 %. They are too high by 1.4 times the
 * matched energy, and too low by 0.14 times the regulated part. One net baryon in 200 units of
 * entropy is a chemical potential of about 50 MeV at freeze-out. */
static const warning_rule rules[CLV_INDICATORS] = {
    [CLV_INDICATOR_ENERGY_MISMATCH] = {0.02, true, "the energy through the surface is off by", ""},
    [CLV_INDICATOR_MOMENTUM_MISMATCH] = {0.02, true, "the momentum through the surface is off by",
                                         " of the energy"},
    [CLV_INDICATOR_BARYON_MISMATCH] = {0.02, true,
                                       "the baryon number through the surface is off by", ""},
    [CLV_INDICATOR_MATCHED_ENERGY] =
        {0.02, true, "the cells hardly resolve the surface, whose energy was matched by",
         ", so yields and mean pT may be off by a few per cent or more"},
    [CLV_INDICATOR_REGULATED] =
        {0.1, false, "the regulator held the stresses at their bounds in",
         " of the hot energy, so the results depend on it; lower the viscosities, "
         "or vary --shear-limit and --dilute-density to see by how much"},
    [CLV_INDICATOR_REGULATED_AT_START] =
        {0.1, false, "the initial stresses were cut to the regulator's bounds in",
         " of the hot energy; start at a later time, or with --initial-shear zero"},
    [CLV_INDICATOR_CORONA] = {0.02, false, "matter that starts below freeze-out holds",
                              " of the entropy, and makes no hadrons; add --corona to emit it"},
    [CLV_INDICATOR_BARYONS_PER_ENTROPY] =
        {0.005, false, "the net baryon number is",
         " of the entropy, but the equation of state is at zero baryon density: baryons are "
         "carried along, change neither pressure nor temperature, and do not diffuse; give "
         "clv-init a dense one, such as --eos hotqcd-dense"},
    [CLV_INDICATOR_OUTSIDE] =
        {0.001, false, "the baryon density was beyond the table of the equation of state in",
         " of the hot energy, which got the pressure and temperature of the table's edge, so "
         "results are less certain where the baryons are densest; clv-hydro(1) says more"},
    [CLV_INDICATOR_COLD_DEPOSITS] =
        {0.02, false, "matter that stays below freeze-out holds",
         " of the energy with that of the deposits, and makes no hadrons"},
    [CLV_INDICATOR_REHEATED] = {0.1, false,
                                "deposits lifted cold matter above freeze-out that held",
                                " of their energy; what had frozen out before is emitted twice"},
    [CLV_INDICATOR_REPAIRED] =
        {0.01, false,
         "deposits left cells with more momentum than energy, and mending that changed them by",
         " of the deposited energy; make the deposits wider, or the negative ones smaller"},
};

/* Baryons and antibaryons that nearly cancel give no scale for the baryon balance, so the scale is
 * at least this part of the entropy. */
static const double least_baryons_per_entropy = 1e-3;

void clv_report_failure(clv_report *report, int64_t number, const char *reason)
{
    report->events++;
    report->failed++;
    clv_warn("event %" PRId64 ": %s", number, reason);
}

static double part_of(double part, double whole)
{
    return whole != 0 ? fabs(part / whole) : 0;
}

/* The momentum along the beam is left out, since a boost-invariant event does not conserve it. */
static double momentum_mismatch(const clv_balance *balance)
{
    double missing[3] = {0};
    for (size_t mu = 1; mu <= 2; mu++)
        missing[mu] = balance->initial.momentum[mu] - balance->corona.momentum[mu] -
                      balance->emitted.momentum[mu];
    return part_of(hypot(missing[1], missing[2]), balance->initial.momentum[0]);
}

/* The entropy that deposits bring is known only once it is emitted. */
static double entropy_of(const clv_balance *balance)
{
    return fmax(balance->initial.entropy, balance->deposits > 0 ? balance->emitted.entropy : 0);
}

static double baryon_mismatch(const clv_balance *balance)
{
    const clv_totals *initial = &balance->initial;
    return part_of(initial->baryons - balance->corona.baryons - balance->emitted.baryons,
                   fmax(fabs(initial->baryons), least_baryons_per_entropy * entropy_of(balance)));
}

static void measure(const clv_evolution *evolution, double values[CLV_INDICATORS])
{
    const clv_balance *balance = &evolution->balance;
    values[CLV_INDICATOR_REGULATED] = balance->regulated;
    values[CLV_INDICATOR_REGULATED_AT_START] = evolution->regulated_at_start;
    values[CLV_INDICATOR_OUTSIDE] = balance->outside;
    values[CLV_INDICATOR_BARYONS_PER_ENTROPY] =
        balance->is_dense ? 0 : part_of(balance->initial.baryons, entropy_of(balance));
    values[CLV_INDICATOR_REPAIRED] = part_of(balance->repaired, balance->deposited);
    if (evolution->run.no_surface)
        return;
    if (evolution->starts_hot)
        values[CLV_INDICATOR_REHEATED] = part_of(balance->reheated, balance->deposited);
    if (balance->deposits > 0 && !evolution->starts_hot)
        values[CLV_INDICATOR_COLD_DEPOSITS] =
            part_of(balance->corona.momentum[0], balance->initial.momentum[0]);
    else
        values[CLV_INDICATOR_CORONA] = part_of(balance->corona.entropy, balance->initial.entropy);
    values[CLV_INDICATOR_MATCHED_ENERGY] = part_of(balance->matched, balance->initial.momentum[0]);
    if (!balance->is_closed)
        return;
    values[CLV_INDICATOR_ENERGY_MISMATCH] = fabs(clv_energy_mismatch(balance));
    values[CLV_INDICATOR_MOMENTUM_MISMATCH] = momentum_mismatch(balance);
    values[CLV_INDICATOR_BARYON_MISMATCH] = baryon_mismatch(balance);
}

static void tally_indicators(clv_report *report, int64_t number, const clv_evolution *evolution)
{
    double values[CLV_INDICATORS] = {0};
    measure(evolution, values);
    for (clv_indicator i = 0; i < CLV_INDICATORS; i++) {
        clv_report_tally *tally = &report->tallies[i];
        tally->beyond_bound += values[i] > rules[i].bound;
        if (values[i] <= tally->worst)
            continue;
        tally->worst = values[i];
        tally->worst_event = number;
        free(tally->advice);
        tally->advice = rules[i].needs_finer_cells
                            ? clv_resolution_advice(&evolution->run, evolution->solver)
                            : NULL;
    }
}

void clv_report_event(clv_report *report, int64_t number, const clv_evolution *evolution)
{
    const clv_balance *balance = &evolution->balance;
    report->events++;
    report->has_lengthened_steps |=
        evolution->run.dtau < clv_shortest_safe_step(&evolution->solver->grid);
    report->reaching_edge += evolution->has_touched_edge && !evolution->starts_at_edge;
    report->has_cut_dtau |= evolution->has_cut_dtau;
    report->outside_states += balance->outside_states;
    report->early_deposits += evolution->early_deposits;
    report->unused_deposits += (int64_t)evolution->waiting.count;
    report->without_deposits +=
        balance->has_source && balance->deposits == 0 && evolution->waiting.count == 0;
    report->lacking_room += evolution->lacks_room;
    tally_indicators(report, number, evolution);
    if (evolution->run.no_surface)
        return;
    report->empty += balance->corona.entropy == balance->initial.entropy && balance->deposits == 0;
    report->open += !balance->is_closed;
    report->closed += balance->is_closed;
}

static void note_worst_values(const clv_report *report, bool emits_corona)
{
    const clv_report_tally *tallies = report->tallies;
    if (report->closed > 0)
        clv_note("at most: energy balance off by %.2f %%, after matching the surface by %.2f %%; "
                 "%.3g %% of the hot energy regulated; %.3g %% of the entropy below freeze-out at "
                 "the start (%s)",
                 100 * tallies[CLV_INDICATOR_ENERGY_MISMATCH].worst,
                 100 * tallies[CLV_INDICATOR_MATCHED_ENERGY].worst,
                 100 * tallies[CLV_INDICATOR_REGULATED].worst,
                 100 * tallies[CLV_INDICATOR_CORONA].worst,
                 emits_corona ? "emitted" : "--corona emits it");
    else if (tallies[CLV_INDICATOR_REGULATED].worst > 0)
        clv_note("at most %.3g %% of the hot energy was regulated",
                 100 * tallies[CLV_INDICATOR_REGULATED].worst);
    if (report->outside_states > 0)
        clv_note("%" PRId64 " cells and surface elements, with at most %.2g %% of the hot energy, "
                 "had more baryons than the table "
                 "of the equation of state covers, and were treated as on its edge",
                 report->outside_states, 100 * tallies[CLV_INDICATOR_OUTSIDE].worst);
    if (report->empty > 0)
        clv_note("%" PRId64 " of %" PRId64 " events start with no cell above freeze-out",
                 report->empty, report->events);
}

static void warn_by_rule(const warning_rule *rule, const clv_report_tally *tally, int64_t events)
{
    char *others = tally->beyond_bound > 1
                       ? clv_format(", the worst of %" PRId64 " among %" PRId64 " events",
                                    tally->beyond_bound, events)
                       : NULL;
    clv_warn("event %" PRId64 "%s: %s %.1f %%%s%s%s", tally->worst_event, others ? others : "",
             rule->before, 100 * tally->worst, rule->after, tally->advice ? "; " : "",
             tally->advice ? tally->advice : "");
    free(others);
}

static void warn_of_deposits(const clv_report *report)
{
    if (report->early_deposits > 0)
        clv_warn("%" PRId64 " deposits were due before the initial time, and entered at that time; "
                 "rerun clv-init with an earlier --tau0, or leave out those that an earlier run "
                 "has taken",
                 report->early_deposits);
    if (report->unused_deposits > 0)
        clv_warn(
            "%" PRId64
            " deposits were due only after --tau-end or --tau-max, and never entered the fluid",
            report->unused_deposits);
    if (report->without_deposits > 0)
        clv_warn("the source has no deposit for %" PRId64 " of %" PRId64
                 " events; check the numbers of its events",
                 report->without_deposits, report->events);
}

void clv_report_end(clv_report *report, const clv_run *run)
{
    note_worst_values(report, run->corona);
    for (clv_indicator i = 0; i < CLV_INDICATORS; i++) {
        if (report->tallies[i].beyond_bound > 0 && !(i == CLV_INDICATOR_CORONA && run->corona))
            warn_by_rule(&rules[i], &report->tallies[i], report->events);
        free(report->tallies[i].advice);
        report->tallies[i].advice = NULL;
    }
    warn_of_deposits(report);
    if (report->has_lengthened_steps)
        clv_warn("--dtau %g would be lost in the rounding of single precision, so steps were "
                 "lengthened to 1e-5 of tau; give a longer step, or leave --dtau out",
                 run->dtau);
    if (report->has_cut_dtau)
        clv_warn("--dtau %g is too long for the cells that were chosen, so steps were shortened "
                 "where needed; give a shorter step, or leave --dtau out",
                 run->dtau);
    if (report->reaching_edge > 0)
        clv_warn("in %" PRId64 " of %" PRId64
                 " events hot matter reached the grid edge and left, so "
                 "later fields and sums lack it; rerun clv-init with a larger grid",
                 report->reaching_edge, report->events);
    if (report->lacking_room > 0)
        clv_warn("%" PRId64 " of %" PRId64 " events need finer cells than fit the device, so they "
                 "are less accurate; use a --device with more memory, or lower --resolution",
                 report->lacking_room, report->events);
    if (report->open > 0)
        clv_warn("%" PRId64 " of %" PRId64 " events are still hot at --tau-end, so their surfaces "
                 "are open and hold only part of the hadrons",
                 report->open, report->events);
    if (report->failed > 0)
        clv_warn("%" PRId64 " of %" PRId64 " events failed, and are marked so in the stream",
                 report->failed, report->events);
}
