#include "tools/sample/excess.h"

#include <inttypes.h>
#include <math.h>

/* The events whose excess is beyond a tolerance, either way. */
typedef struct {
    double tolerance;
    int64_t count, worst_event;
    double largest_miss;
    clv_excess worst;
} tally;

static tally by_number = {.tolerance = 0.02}, by_conservation = {.tolerance = 0.01};

static void add_event(tally *biased, int64_t event, clv_excess excess, double miss)
{
    biased->count += miss > biased->tolerance;
    if (miss > biased->largest_miss)
        *biased = (tally){biased->tolerance, biased->count, event, miss, excess};
}

void sample_excess_count(int64_t event, clv_excess excess, bool is_by_conservation)
{
    const double sure_baryons = fabs(excess.baryons) - 2 * excess.baryons_error;
    if (is_by_conservation)
        add_event(&by_conservation, event, excess, fmax(fabs(excess.energy), sure_baryons));
    else
        add_event(&by_number, event, excess, fabs(excess.hadrons));
}

void sample_excess_warn(int64_t events)
{
    const char *reason = "since they leave out the hadrons that flow back into the fluid, and clip "
                         "delta f; flow is off too; give --signed, or use clv-spectra";
    const tally *biased = &by_number;
    if (biased->count > 0)
        clv_warn("in %" PRId64 " of %" PRId64 " events the samples differ from the smooth spectra "
                 "by over %g %% (event %" PRId64 " has %.1f %% %s hadrons), %s",
                 biased->count, events, 100 * biased->tolerance, biased->worst_event,
                 100 * biased->largest_miss, biased->worst.hadrons > 0 ? "more" : "fewer", reason);
    biased = &by_conservation;
    if (biased->count > 0)
        clv_warn(
            "in %" PRId64 " of %" PRId64 " events the samples differ from the fluid by over %g "
            "%% (event %" PRId64 " has %+.1f %% in energy and %+.1f +- %.1f %% in net baryons), "
            "%s; for an afterburner, --conserve charges keeps the net baryons",
            biased->count, events, 100 * biased->tolerance, biased->worst_event,
            100 * biased->worst.energy, 100 * biased->worst.baryons,
            100 * biased->worst.baryons_error, reason);
}
