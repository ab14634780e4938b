/* Particles per event in bins of pseudorapidity, rapidity or pT. */
#include "flow/observables/correlator.h"

#include <math.h>

enum { PARTICLES, ANTIPARTICLES };

static const char *find_conflict_in_net(const clv_cuts *cuts)
{
    const clv_species_set *set = &cuts->particles.species;
    bool has_both = !set->is_list;
    for (size_t i = 0; i < set->count; i++)
        has_both |= clv_species_set_has(set, -set->pdg[i], 0);
    return cuts->is_net && has_both ? "--net subtracts the antiparticles of --species; list the "
                                      "particles alone there, as in --species 2212"
                                    : NULL;
}

static void plan_bins(const clv_cuts *cuts, clv_plan *plan)
{
    clv_plan_window(plan, cuts->particles, &cuts->bins, 0);
    if (cuts->is_net) {
        clv_selection antiparticles = cuts->particles;
        for (size_t i = 0; i < antiparticles.species.count; i++)
            antiparticles.species.pdg[i] *= -1;
        clv_plan_window(plan, antiparticles, &cuts->bins, 0);
    }
    plan->mean_count = cuts->bins.count;
}

/* Antiparticles are subtracted within each event. Both yields follow its size, so the error of the
 * difference is far smaller than their two errors would suggest. */
static void measure_bins(const clv_cuts *cuts, const clv_tallied_event *event, clv_mean *means)
{
    for (size_t bin = 0; bin < cuts->bins.count; bin++) {
        means[bin] = clv_multiplicity(event, &event->window[PARTICLES][bin]);
        if (cuts->is_net)
            means[bin].sum -= clv_multiplicity(event, &event->window[ANTIPARTICLES][bin]).sum;
    }
}

static void plan_density(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading in_eta[] = {{"dndeta", "1"}, {0}}, in_y[] = {{"dndy", "1"}, {0}};
    plan_bins(cuts, plan);
    plan->columns = cuts->rapidity == CLV_ALONG_ETA ? in_eta : in_y;
    plan->definition =
        cuts->is_net ? "particles less antiparticles per event in each bin, divided by its width"
                     : "particles per event in each bin, divided by its width";
}

static void estimate_density(const clv_cuts *cuts, const double *means, size_t row, double *values)
{
    values[0] = means[row] / clv_range_width(clv_bin_range(&cuts->bins, row));
}

static void plan_pt(const clv_cuts *cuts, clv_plan *plan)
{
    static const clv_heading columns[] = {{"invariant", "1/GeV^2"}, {"dndptdy", "1/GeV"}, {0}};
    plan_bins(cuts, plan);
    plan->columns = columns;
    plan->definition = cuts->rapidity == CLV_ALONG_Y
                           ? "dndptdy: dN/(dpT dy) averaged over the bin\n"
                             "invariant: that over 2 pi pT, with pT at the bin's centre"
                           : "dndptdy: dN/(dpT deta), as eta is cut, averaged over the bin\n"
                             "invariant: that over 2 pi pT, with pT at the bin's centre";
}

static void estimate_pt(const clv_cuts *cuts, const double *means, size_t row, double *values)
{
    const clv_range pt = clv_bin_range(&cuts->bins, row);
    const double rapidities = clv_range_width(cuts->particles.range[cuts->rapidity]);
    values[1] = means[row] / (clv_range_width(pt) * rapidities);
    values[0] = values[1] / (2 * M_PI * clv_range_centre(pt));
}

const clv_observable clv_dndeta = {
    .name = "dndeta",
    .summary = "dN/deta against pseudorapidity",
    .options = {{"eta", "-5:5"}, {"net", NULL}},
    .binning = CLV_BINS_IN_RAPIDITY,
    .bin_width = 0.5,
    .find_conflict = find_conflict_in_net,
    .plan = plan_density,
    .measure = measure_bins,
    .estimate = estimate_density,
};

const clv_observable clv_dndy = {
    .name = "dndy",
    .summary = "dN/dy against rapidity",
    .options = {{"y", "-5:5"}, {"net", NULL}},
    .binning = CLV_BINS_IN_RAPIDITY,
    .bin_width = 0.5,
    .find_conflict = find_conflict_in_net,
    .plan = plan_density,
    .measure = measure_bins,
    .estimate = estimate_density,
};

const clv_observable clv_pt = {
    .name = "pt",
    .summary = "the spectrum of transverse momentum",
    .options = {{"pt", "0:3"}, {"y", "-0.5:0.5"}, {"net", NULL}},
    .binning = CLV_BINS_IN_PT,
    .bin_width = 0.1,
    .find_conflict = find_conflict_in_net,
    .plan = plan_pt,
    .measure = measure_bins,
    .estimate = estimate_pt,
};
