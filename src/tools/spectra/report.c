#include "tools/spectra/report.h"

#include <inttypes.h>

/* GeV. Above it hydrodynamics does not apply, and negative spectra are usual. */
static const double highest_trusted_pt = 3;

/* On a Pb+Pb event, grids this coarse move yields and v4 by about 0.1 %. */
static const double widest_y_step = 0.8;
enum { FEWEST_PT_NODES = 10 };

/* The chemical potentials have a kink at chemical freeze-out. The fast method is off by a few per
 * cent for elements near it, so this share of the volume moves a yield by about 0.3 %. */
static const double harmless_kink_share = 0.1;

void spectra_report_event(spectra_report *report, const clv_spectra_request *request,
                          double negative_pt)
{
    const clv_momentum_grid *grid = &request->grid;
    report->events++;
    report->pt_count = grid->pt_count;
    if (grid->y_count == 1)
        report->boost_invariant_events++;
    else
        report->y_step = 2 * grid->y_max / (grid->y_count - 1);
    if (negative_pt < highest_trusted_pt &&
        (report->negative_events++ == 0 || negative_pt < report->lowest_negative_pt))
        report->lowest_negative_pt = negative_pt;
}

void spectra_report_layers(spectra_report *report, const clv_layers *layers)
{
    report->kinked_events += layers->kink_share > harmless_kink_share;
    report->drops_multipoles |= layers->is_anisotropic;
}

void spectra_report_end(const spectra_report *report, bool has_rapidity_options)
{
    if (report->negative_events > 0)
        clv_warn("%" PRId64 " of %" PRId64
                 " events have a negative spectrum below pT = %g GeV (the "
                 "lowest at %.2g GeV), since delta f or inflow outweighs f0; cut pT well below "
                 "that and raise --npt, or use clv-sample",
                 report->negative_events, report->events, highest_trusted_pt,
                 report->lowest_negative_pt);
    if (report->kinked_events > 0)
        clv_warn("%" PRId64 " of %" PRId64 " events have temperatures on both sides of chemical "
                 "freeze-out, where the fast method may be off by a few per cent; compare with "
                 "clv-sample --signed",
                 report->kinked_events, report->events);
    if (report->drops_multipoles)
        clv_warn("with this --delta-f the fast method keeps the yields and the stress tensor, but "
                 "may be off by a few per cent in flow, and by more above pT = 2 GeV; clv-sample "
                 "--signed is exact, and so is --method direct with --no-decays");
    if (report->y_step > widest_y_step)
        clv_warn("the nodes in rapidity are %.3g apart, so results between them may be off; raise "
                 "--ny until they are at most %g apart",
                 report->y_step, widest_y_step);
    if (report->events > 0 && report->pt_count < FEWEST_PT_NODES)
        clv_warn("with %" PRId32
                 " nodes in pT, results between them may be off; give --npt %d or more",
                 report->pt_count, FEWEST_PT_NODES);
    if (has_rapidity_options && report->events > 0 &&
        report->boost_invariant_events == report->events)
        clv_warn("--ny and --y-max have no effect on boost-invariant events; leave them out");
}
