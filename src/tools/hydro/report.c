#include "tools/hydro/report.h"

#include <inttypes.h>
#include <math.h>

/* As parts of the initial energy. On default cells only ideal flow through a first-order
 * transition comes to the second. */
static const double doubtful_energy_mismatch = 0.02;
static const double doubtful_matched_energy = 0.1;

void hydro_report_failure(hydro_report *report, int64_t number, const char *reason)
{
    report->events++;
    report->failed++;
    clv_warn("event %" PRId64 ": %s", number, reason);
}

void hydro_report_event(hydro_report *report, int64_t number, const clv_evolution *evolution)
{
    const clv_balance *balance = &evolution->balance;
    report->events++;
    report->regulated = fmax(report->regulated, balance->regulated);
    if (evolution->run.no_surface)
        return;
    report->empty += balance->corona.entropy == balance->initial.entropy;
    report->open += !balance->is_closed;
    report->closed += balance->is_closed;
    if (balance->initial.entropy > 0)
        report->corona_entropy =
            fmax(report->corona_entropy, balance->corona.entropy / balance->initial.entropy);
    const double mismatch = balance->is_closed ? clv_energy_mismatch(balance) : 0;
    report->energy_mismatch = fmax(report->energy_mismatch, fabs(mismatch));
    if (fabs(mismatch) > doubtful_energy_mismatch)
        clv_warn("event %" PRId64
                 ": the energy through the surface is off by %+.1f %%; rerun clv-init with "
                 "a smaller --dx and --deta",
                 number, 100 * mismatch);
    else if (fabs(balance->matched) > doubtful_matched_energy * balance->initial.momentum[0])
        clv_warn("event %" PRId64
                 ": the cells hardly resolve the surface, whose elements were matched to %+.0f %% "
                 "more energy; rerun clv-init with a smaller --dx and --deta",
                 number, 100 * balance->matched / balance->initial.momentum[0]);
}

void hydro_report_end(const hydro_report *report, bool emits_corona)
{
    if (report->closed > 0)
        clv_note("at most: energy balance off by %.2f %%, %.3g %% of the hot energy regulated, "
                 "%.3g %% of the entropy below freeze-out at the start (%s)",
                 100 * report->energy_mismatch, 100 * report->regulated,
                 100 * report->corona_entropy, emits_corona ? "emitted" : "--corona emits it");
    else if (report->regulated > 0)
        clv_note("at most %.3g %% of the hot energy was regulated", 100 * report->regulated);
    if (report->empty > 0)
        clv_note("%" PRId64 " of %" PRId64 " events start with no cell above freeze-out",
                 report->empty, report->events);
    if (report->open > 0)
        clv_warn("%" PRId64 " of %" PRId64 " events are still hot at --tau-end, so their surfaces "
                 "are open and hold only part of the hadrons",
                 report->open, report->events);
    if (report->failed > 0)
        clv_warn("%" PRId64 " of %" PRId64
                 " events are unsound, and are marked as failed in the stream",
                 report->failed, report->events);
}
