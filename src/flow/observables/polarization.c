/* The global polarization along the collision's angular momentum [Adamczyk2017], and the local one
 * along the beam [Adam2019], for each term of the mean spin. */
#include "flow/observables/correlator.h"

#include <math.h>

enum { SPINS, FORWARD_REFERENCE, BACKWARD_REFERENCE };

/* The terms are followed by the sums of vorticity and shear that the three theories predict. */
enum { SUM_BBP = CLV_SPIN_TERMS, SUM_LY, SUM_ISO, PARTS };
enum { GLOBAL = 0, LOCAL = PARTS, MEANS = 2 * PARTS };

#define COLUMNS(kind)                                                                              \
    {kind "_vorticity", "%"}, {kind "_shear_bbp", "%"}, {kind "_shear_ly", "%"},                   \
        {kind "_vorticity_iso", "%"}, {kind "_shear_iso", "%"}, {kind "_hall", "%"},               \
        {kind "_bbp", "%"}, {kind "_ly", "%"},                                                     \
    {                                                                                              \
        kind "_iso", "%"                                                                           \
    }

static const char *find_conflict_in_polarization(const clv_cuts *cuts)
{
    return cuts->particles.species.is_list ? NULL
                                           : "polarization needs PDG codes in --species, as in "
                                             "3122; give those of clv-spectra --spin-species";
}

static void plan_polarization(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading columns[] = {COLUMNS("global"), COLUMNS("local"), {0}};
    clv_plan_window(plan, cuts->particles, &cuts->bins, 2)->needs_spin = true;
    clv_plan_window(plan, cuts->reference, NULL, 2);
    clv_plan_window(plan, clv_select_mirror(cuts->reference), NULL, 2);
    plan->mean_count = MEANS * cuts->bins.count;
    plan->columns = columns;
    plan->definition =
        "global = -<Py> and local = <Pz sin 2(phi - Psi2)>, in the hadron's rest frame,\n"
        "without feed-down; Psi2 is the event plane of the reference;\n"
        "bbp, ly and iso are each a shear term plus its vorticity term";
}

static void add_sums(clv_mean parts[PARTS])
{
    parts[SUM_BBP] = parts[SUM_LY] = parts[CLV_VORTICITY];
    parts[SUM_ISO] = parts[CLV_VORTICITY_ISO];
    parts[SUM_BBP].sum += parts[CLV_SHEAR_BBP].sum;
    parts[SUM_LY].sum += parts[CLV_SHEAR_LY].sum;
    parts[SUM_ISO].sum += parts[CLV_SHEAR_ISO].sum;
}

/* The projectile lies at positive x and flies along z, so the angular momentum points along -y. */
static void measure_polarization(const clv_cuts *cuts, const clv_tallied_event *event,
                                 clv_mean *means)
{
    const double twice_psi2 =
        carg(event->window[FORWARD_REFERENCE]->q[2] + event->window[BACKWARD_REFERENCE]->q[2]);
    const double complex to_plane = cexp(CMPLX(0, -twice_psi2));
    const size_t bins = cuts->bins.count;
    for (size_t bin = 0; bin < bins; bin++, means += MEANS) {
        const clv_tally *all = &event->window[SPINS][bin];
        for (clv_spin_term term = 0; term < CLV_SPIN_TERMS; term++) {
            const double global = -all[clv_spin_tallies(bins, term, CLV_Y)].count;
            const double local = cimag(all[clv_spin_tallies(bins, term, CLV_ETA)].q[2] * to_plane);
            means[GLOBAL + term] = all->is_covered ? (clv_mean){global, all->count} : (clv_mean){0};
            means[LOCAL + term] = all->is_covered ? (clv_mean){local, all->count} : (clv_mean){0};
        }
        add_sums(means + GLOBAL);
        add_sums(means + LOCAL);
    }
}

static void estimate_polarization(const clv_cuts *cuts, const double *means, size_t row,
                                  double *values)
{
    (void)cuts;
    for (size_t i = 0; i < MEANS; i++)
        values[i] = 100 * means[row * MEANS + i];
}

const clv_observable clv_polarization = {
    .name = "polarization",
    .summary = "the global and the local polarization, from clv-spectra --polarization",
    .options = {{"species", "3122,-3122"},
                {"pt", "0.5:3"},
                {"y", "-1:1"},
                {"reference-species", "charged"},
                {"reference-pt", "0.15:2"},
                {"reference-eta", "0:1"}},
    .binning = CLV_BINS_IN_PT,
    .bin_width = INFINITY,
    .find_conflict = find_conflict_in_polarization,
    .plan = plan_polarization,
    .measure = measure_polarization,
    .estimate = estimate_polarization,
};
