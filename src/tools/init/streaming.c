#include "tools/init/streaming.h"

#include "base/number.h"
#include "initial/free_streaming.h"
#include "tools/init/tune.h"

#include <math.h>

static const double shortest_time = 1e-4, longest_time = 20; /* fm */

static double duration, exponent;

const clv_option init_streaming_options[] = {
    {"free-stream", "FM", "take the density as tau e at tau = 0, and stream it freely until FM",
     .real = &duration, .limits = {0, 20}},
    {"free-stream-exponent", "ALPHA", "multiply that time by (<tau e>/(4 GeV/fm^2))^ALPHA",
     .real = &exponent, .limits = {-1, 1}},
    {0}};

static bool defaults_stream(const init_setup *setup)
{
    const char *text = clv_settings_get(&setup->defaults, "free-stream");
    double value = 0;
    return text && clv_parse_real(text, &value) && value > 0;
}

static void check_options(const init_model *model, const init_setup *setup)
{
    if (model->streaming == INIT_CANNOT_STREAM)
        clv_fail_usage("--free-stream does not apply to %s, which gives no finite "
                       "tau e at tau = 0; leave it out, or overrule a tune with --free-stream 0",
                       model->name);
    if (duration < shortest_time)
        clv_fail_usage("--free-stream %g: give at least %g fm, or 0 for no streaming", duration,
                       shortest_time);
    if (model->streaming != INIT_STREAMS_FROM_TAU0 && clv_arguments_has(setup->arguments, "tau0"))
        clv_fail_usage("--tau0 does not apply, since the fluid starts where the free streaming "
                       "ends, at %g fm; give that time with --free-stream",
                       duration);
    if (model->has_envelope && setup->envelope.quantity == CLV_ENTROPY)
        clv_fail_usage("--envelope entropy does not apply, since what streams freely is energy; "
                       "leave it out");
}

void init_complete_streaming(const init_model *model, init_setup *setup)
{
    clv_settings *effective = &setup->arguments->effective;
    if (!(duration > 0)) {
        if (clv_arguments_has(setup->arguments, "free-stream-exponent"))
            clv_fail_usage("--free-stream-exponent scales the time of --free-stream; give that");
        clv_settings_remove(effective, "free-stream");
        clv_settings_remove(effective, "free-stream-exponent");
        return;
    }
    check_options(model, setup);
    setup->free_stream = duration;
    setup->free_stream_exponent = isnan(exponent) ? 0 : exponent;
    setup->envelope.is_conformal = true;
    if (model->streaming != INIT_STREAMS_FROM_TAU0) {
        setup->grid.tau = duration;
        clv_settings_remove(effective, "tau0");
    }
}

void init_check_streaming_scale(const init_setup *setup, const char *scale, const char *meaning)
{
    if (clv_arguments_has(setup->arguments, scale))
        return;
    init_require_scale(setup, scale);
    const bool streams = setup->free_stream > 0;
    if (streams && !(defaults_stream(setup) && clv_settings_get(&setup->defaults, scale)))
        clv_fail_usage("with --free-stream, --%s is %s, and no such value is set for these "
                       "collisions; give --%s, or a --system and a --tune that have one",
                       scale, meaning, scale);
    if (!streams && defaults_stream(setup))
        clv_fail_usage("the tune's --%s is %s, and holds only with free streaming; give --%s, or "
                       "leave out --free-stream 0",
                       scale, meaning, scale);
}

double init_streaming_time(const init_setup *setup, double mean_density)
{
    const double tau =
        clv_streaming_time(setup->free_stream, setup->free_stream_exponent, mean_density);
    if (tau < shortest_time || tau > longest_time)
        clv_fail("with <tau e> = %.3g GeV/fm^2 an event would stream for %.3g fm, which is not "
                 "between %g and %g; bring --free-stream-exponent nearer to 0",
                 mean_density, tau, shortest_time, longest_time);
    return tau;
}
