/* clv-sample: hadrons drawn from freeze-out surfaces. */
#include "base/cores.h"
#include "sample/batches.h"
#include "tools/common/command.h"
#include "tools/common/cooper_frye_filter.h"
#include "tools/sample/excess.h"

#include <inttypes.h>
#include <math.h>

/* The default of --y for a boost-invariant event, which has hadrons at all rapidities. */
static const clv_range boost_invariant_window = {-2, 2};

/* The default of --max-samples, as in [Bernhard2019]. */
enum { USUAL_MAX_SAMPLES = 1000 };

enum { NO_AFTERBURNER };
static const char *const afterburners[] = {[NO_AFTERBURNER] = "none", "smash", "urqmd", NULL};

enum { CONSERVE_NONE, CONSERVE_CHARGES };
static const char *const conserved_names[] = {"none", "charges", NULL};

static int64_t samples, max_samples, threads;
static double hadrons_per_event;
static int afterburner, conserved;
static clv_range window;
static clv_sampler_setup setup;

static const clv_option options[] = {
    {"samples", "N", "independent samples of each event", "1", .integer = &samples,
     .limits = {1, 1e9}},
    {"hadrons-per-event", "N", "more samples, as many as each event needs to give N particles",
     .real = &hadrons_per_event, .limits = {1, 1e15}},
    {"max-samples", "N", "the most samples that --hadrons-per-event asks for (default: 1000)",
     .integer = &max_samples, .limits = {1, 1e9}},
    {"seed", "S", "seed of the random numbers; the stream's seed replaces the default", "1",
     .integer = &setup.seed},
    {"y", "LOW:HIGH", "rapidities to keep (default: all, or -2:2 of a boost-invariant event)",
     .range = &window, .limits = {-20, 20}},
    {"afterburner", NULL, "keep the resonances for this program (default: the tune's, or none)",
     .choice = &afterburner, .choices = afterburners},
    {"breit-wigner", NULL, "spread the masses of resonances by their widths",
     .flag = &setup.spreads_masses},
    {"signed", NULL, "draw the negative contributions too, with a weight of -1",
     .flag = &setup.is_signed},
    {"conserve", NULL, "give every sample the event's net B, S and Q (default: none)",
     .choice = &conserved, .choices = conserved_names},
    {"threads", "N", "cores to use (default: all that the process may run on)", .integer = &threads,
     .limits = {1, 4096}, .is_unrecorded = true},
    {0}};

static const clv_command command = {
    .tool = "clv-sample",
    .synopsis = "[OPTION]... [FILE]...",
    .summary = "Draws hadrons from freeze-out surfaces and lets the resonances decay.",
    .example = "clv-sample --samples 100 surfaces.clv | clv-flow dndeta",
    .tables = {options, clv_cooper_frye_options}};

/* What the warnings at the end of the run need. */
static struct {
    int64_t events, limited_events;
    bool has_default_window; /* in some boost-invariant event */
} run;

static void give_warnings(const clv_arguments *arguments)
{
    sample_excess_warn(run.events);
    if (run.limited_events > 0)
        clv_note("%" PRId64 " of %" PRId64 " events reached the limit on samples, and have fewer "
                 "than %g particles; raise --max-samples for more",
                 run.limited_events, run.events, hadrons_per_event);
    if (run.has_default_window && clv_arguments_has(arguments, "no-decays"))
        clv_warn("the hadrons end at y = -2 and 2, so after an afterburner or later decays the "
                 "result holds only for |y| < 1; give --y one unit wider on each side than the "
                 "analysis");
}

/* A user who says what decays overrules the tune, and the stream records that. */
static bool has_afterburner(clv_arguments *arguments)
{
    if (afterburner > NO_AFTERBURNER &&
        (clv_arguments_has(arguments, "no-decays") || clv_arguments_has(arguments, "stable"))) {
        afterburner = NO_AFTERBURNER;
        clv_settings_set(&arguments->effective, "afterburner", afterburners[afterburner], NULL);
    }
    if (afterburner > NO_AFTERBURNER && setup.is_signed)
        clv_fail_usage("--signed gives hadrons of negative weight, which %s cannot take; add "
                       "--afterburner none to let the resonances decay here",
                       afterburners[afterburner]);
    return afterburner > NO_AFTERBURNER;
}

/* Stopping once enough particles are drawn would favour samples with many, and so bias the means.
 * The expected yield does not depend on what is drawn. */
static int64_t choose_samples(const clv_sampler *sampler)
{
    if (isnan(hadrons_per_event))
        return samples;
    if (clv_sampler_candidates(sampler) == 0)
        return samples; /* no number of samples gets a hadron out of this event */
    const double yield = clv_sampler_expected_yield(sampler);
    const double needed = yield > 0 ? ceil(hadrons_per_event / yield) : INFINITY;
    const double most =
        fmax((double)samples, max_samples > 0 ? (double)max_samples : USUAL_MAX_SAMPLES);
    run.limited_events += needed > most;
    return (int64_t)fmax((double)samples, fmin(needed, most));
}

static void begin_model(const clv_particlization *model)
{
    setup.model = *model;
}

static void write_particles(void *writer, const clv_particle *particles, size_t count)
{
    clv_write_rows(writer, &clv_particles_schema, particles, count);
}

static void write_event(clv_writer *writer, const clv_event *event,
                        const clv_emitting_surface *surface)
{
    setup.key = clv_event_key(event);
    setup.rapidity = window;
    if (isnan(window.low))
        setup.rapidity = surface->is_boost_invariant ? boost_invariant_window : (clv_range){0, 0};
    run.has_default_window |= surface->is_boost_invariant && isnan(window.low);

    clv_sampler *sampler = clv_sampler_create(&setup, surface);
    const clv_excess excess = clv_sampler_excess(sampler);
    const clv_sampling sampling = {.samples = choose_samples(sampler),
                                   .y_low = setup.rapidity.low,
                                   .y_high = setup.rapidity.high,
                                   .is_signed = setup.is_signed,
                                   .excess = excess.hadrons};
    clv_write_rows(writer, &clv_sampling_schema, &sampling, 1);
    run.events++;
    sample_excess_count(event->number, excess, surface->is_dense && !setup.conserves_charges);
    clv_draw_samples(sampler, (int32_t)sampling.samples,
                     threads > 0 ? (size_t)threads : clv_usable_cores(), write_particles, writer);
    clv_sampler_free(sampler);
}

static clv_exit run_tool(int argc, char **argv)
{
    clv_arguments *arguments = clv_command_parse(&command, argc, argv);
    if (max_samples > 0 && isnan(hadrons_per_event))
        clv_fail_usage("--max-samples limits --hadrons-per-event; give that too, or use --samples");
    setup.conserves_charges = conserved == CONSERVE_CHARGES;
    if (setup.conserves_charges && setup.is_signed)
        clv_fail_usage("--conserve charges needs probabilities, and --signed gives negative "
                       "weights; leave one of them out");
    const clv_cooper_frye_filter filter = {.kind = CLV_KIND_PARTICLES,
                                           .begin_model = begin_model,
                                           .write_event = write_event,
                                           .has_afterburner = has_afterburner};
    const clv_exit status = clv_cooper_frye_run(&filter, arguments);
    give_warnings(arguments);
    return status;
}

int main(int argc, char **argv)
{
    return clv_run_tool("clv-sample", run_tool, argc, argv);
}
