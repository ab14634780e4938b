/* clv-afterburner smash and urqmd. */
#include "afterburner/queue.h"
#include "afterburner/run.h"
#include "base/cores.h"
#include "base/memory.h"
#include "formats/particles/handover.h"
#include "tools/afterburner/stage.h"
#include "tools/common/partial_files.h"

#include <inttypes.h>
#include <signal.h>
#include <string.h>

static clv_workspace workspace;
static clv_rescatterer transport = {.workspace = &workspace};
static clv_admission admission;
static clv_intake_counts counts;
static const char *program_path, *converter_path;
static int64_t threads, batch_size;
static bool has_warned_of_decays, has_warned_of_window;

static const clv_option options[] = {
    {"program", "PATH", "the executable (default: found on the PATH)", .text = &program_path,
     .is_unrecorded = true},
    {"y", "LOW:HIGH", "rapidities of the analysis; only they and the margin are handed over",
     .range = &admission.analysis, .limits = {-20, 20}},
    {"no-collisions", NULL, "let the program only decay the hadrons",
     .flag = &transport.has_no_collisions},
    {"threads", "N", "processes at a time (default: one for each core)", .integer = &threads,
     .limits = {1, 4096}, .is_unrecorded = true},
    {"timeout", "SECONDS", "longest wait for one sample (default: 1800, or more for large ones)",
     .real = &transport.timeout, .limits = {0.01, 1e9}, .is_unrecorded = true},
    {0}};

#define END_TIME_OPTION(fallback)                                                                  \
    {                                                                                              \
        "end-time", "FM", "time at which collisions stop and all resonances decay", fallback,      \
            .real = &transport.end_time, .limits = {                                               \
                1,                                                                                 \
                1e6                                                                                \
            }                                                                                      \
    }
#define BATCH_OPTION(fallback)                                                                     \
    {                                                                                              \
        "batch", "N", "hadrons that one process gets, rounded up to whole samples", fallback,      \
            .integer = &batch_size, .limits = {                                                    \
                1,                                                                                 \
                1e8                                                                                \
            }                                                                                      \
    }

/* A batch should take several times as long as the program needs to start. */
static const clv_option smash_options[] = {END_TIME_OPTION("100"), BATCH_OPTION("200000"), {0}};
static const clv_option urqmd_options[] = {
    {"converter", "PATH", "UrQMD's osc2u (default: beside the program, or on the PATH)",
     .text = &converter_path, .is_unrecorded = true},
    END_TIME_OPTION("8000"),
    BATCH_OPTION("10000"),
    {0}};

static void close_workspace(void)
{
    clv_workspace_close(&workspace);
}

static char *find_program(const char *name, const char *option)
{
    char *path = clv_find_executable(name);
    if (!path)
        clv_fail("%s %s; install %s, and put it on the PATH or name it with --%s. 'clv-afterburner "
                 "decay' needs no program, but leaves out the rescattering",
                 name, strchr(name, '/') ? "is no executable file" : "is not on the PATH",
                 transport.program->source, option);
    return path;
}

static void start(const afterburner_stage *stage, clv_settings *identity)
{
    transport.program = stage == &afterburner_smash ? &clv_smash : &clv_urqmd;
    transport.executable = find_program(program_path ? program_path : stage->name, "program");
    if (converter_path)
        transport.converter = find_program(converter_path, "converter");
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, a program's status is lost */
    clv_remove_with_partial_files(close_workspace);
    clv_workspace_open(&workspace);
    clv_rescatterer_prepare(&transport);
    clv_settings_set(identity, "program-version", transport.version, NULL);
    if (transport.converter)
        clv_settings_set(identity, "converter-format",
                         transport.layout == &clv_duke_layout ? "duke" : "oscar1997a", NULL);
}

static void warn_of_decayed_input(const clv_context *context)
{
    if (has_warned_of_decays ||
        !(clv_was_sampled_with_decays(context) || clv_context_has_setting(context, "margin")))
        return;
    clv_warn("%s: the resonances have decayed already, so the rescattering will be wrong; give "
             "the output of clv-sample --no-decays",
             context->name);
    has_warned_of_decays = true;
}

typedef struct {
    clv_reader *reader;
    clv_held_event *held; /* null at the end of the segment */
} reading;

static void read_event(void *context)
{
    reading *self = context;
    clv_event event;
    self->held = NULL;
    if (clv_reader_next_event(self->reader, &event))
        self->held = clv_held_event_read(self->reader, &event, &admission);
}

static void note_missing_window(const clv_held_event *held)
{
    if (has_warned_of_window || held->count == 0 || held->sampling.y_low < held->sampling.y_high)
        return;
    clv_note(
        "all rapidities are handed over, which is slow; if the analysis needs fewer, give --y");
    has_warned_of_window = true;
}

static void treat_segment(afterburner_segment *segment)
{
    warn_of_decayed_input(segment->context);
    admission.intake = clv_intake_create(segment->hadrons, transport.known, &counts);
    admission.seed = segment->seed;
    admission.margin = segment->margin;
    admission.end_time = transport.end_time;
    clv_queue *queue = clv_queue_create(
        &(clv_queue_setup){&transport, segment->writer, segment->seed,
                           threads > 0 ? (size_t)threads : clv_usable_cores(), (size_t)batch_size});
    /* If the input is damaged, the whole events before the damage are still finished. */
    reading next = {.reader = segment->reader};
    clv_error error;
    while (clv_try(read_event, &next, &error) == CLV_EXIT_DONE && next.held) {
        segment->succeeded += next.held->status == CLV_EVENT_SUCCEEDED;
        note_missing_window(next.held);
        clv_queue_add(queue, next.held);
    }
    segment->failed += clv_queue_finish(queue);
    if (error.status != CLV_EXIT_DONE)
        clv_raise(&error);
    clv_intake_free(admission.intake);
}

static double percent_of_hadrons(int64_t count)
{
    return 100 * (double)count / (double)(counts.handed_over + counts.bypassing);
}

static void finish(void)
{
    const char *name = transport.program->name;
    const double noticeable = 0.01;
    if (counts.decayed > 0)
        clv_note("%.2g %% of the hadrons (the first is %d) were decayed first, since %s does not "
                 "know them",
                 percent_of_hadrons(counts.decayed), counts.first_decayed, name);
    if (counts.too_light > 0)
        clv_note("%.2g %% of the hadrons were too light to decay in %s, and were raised to its "
                 "thresholds",
                 percent_of_hadrons(counts.too_light), name);
    if (counts.bypassing > 0)
        clv_warn("%" PRId64 " particles (the first is %d) are unknown to %s and have no decay in "
                 "the stream's hadron table, so they are passed on unchanged",
                 counts.bypassing, counts.first_bypassing, name);
    if (!transport.has_no_collisions &&
        (double)admission.late > noticeable * (double)admission.inside)
        clv_warn("%.2g %% of the hadrons start after half of --end-time %g, and miss some of their "
                 "collisions; raise it, or leave out large rapidities with --y",
                 100 * (double)admission.late / (double)admission.inside, transport.end_time);
    clv_rescatterer_free(&transport);
}

const afterburner_stage afterburner_smash = {
    "smash",
    "Lets hadrons rescatter and decay in SMASH.",
    "clv-sample --no-decays --samples 50 surfaces.clv | clv-afterburner smash | clv-flow yield",
    {options, smash_options},
    start,
    treat_segment,
    finish};

const afterburner_stage afterburner_urqmd = {
    "urqmd",
    "Lets hadrons rescatter and decay in UrQMD.",
    "clv-sample --no-decays --samples 10 surfaces.clv | clv-afterburner urqmd | clv-flow yield",
    {options, urqmd_options},
    start,
    treat_segment,
    finish};
