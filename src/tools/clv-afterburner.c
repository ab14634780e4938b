/* clv-afterburner: rescattering and decays of sampled hadrons. */
#include "base/memory.h"
#include "hadrons/afterburner.h"
#include "stream/frame.h"
#include "tools/afterburner/stage.h"

#include <stdlib.h>
#include <string.h>

static const afterburner_stage *const stages[] = {&afterburner_smash, &afterburner_urqmd,
                                                  &afterburner_decay};

static afterburner_segment segment;

static const clv_option options[] = {
    {"seed", "S", "seed of the random numbers; the stream's seed replaces the default", "1",
     .integer = &segment.seed},
    {"margin", "Y", "rapidity at each edge of the window that is left incomplete", "1",
     .real = &segment.margin, .limits = {0.1, 20}},
    {0}};

static const afterburner_stage *choose_stage(int argc, char **argv)
{
    static const clv_command overview = {
        .tool = "clv-afterburner",
        .synopsis = "MODEL [OPTION]... [FILE]...",
        .summary = "Lets sampled hadrons rescatter and decay. Each MODEL has its own --help:\n\n"
                   "  smash      rescattering and decays by the installed SMASH\n"
                   "  urqmd      rescattering and decays by the installed UrQMD\n"
                   "  decay      only decays, for which nothing need be installed",
        .example = "clv-sample --no-decays surfaces.clv | clv-afterburner urqmd | clv-flow yield"};
    const char *names[CLV_COUNT(stages) + 1] = {0};
    for (size_t i = 0; i < CLV_COUNT(stages); i++)
        names[i] = stages[i]->name;
    return stages[clv_command_choose(&overview, "model", names, argc, argv)];
}

/* The stream may choose the seed, and nothing else: --y and --stable mean other things upstream. */
static void apply_seed_of_stream(clv_arguments *arguments, const clv_context *context)
{
    clv_settings defaults = clv_context_defaults(context), kept = {0};
    const clv_setting *seed = clv_settings_find(&defaults, "seed");
    if (seed)
        clv_settings_set(&kept, seed->key, seed->value, seed->origin);
    clv_arguments_apply_defaults(arguments, &kept);
    clv_settings_free(&kept);
    clv_settings_free(&defaults);
}

/* Returns whether it has warned. */
static bool warn_of_other_tune(const afterburner_stage *stage, const clv_context *context)
{
    clv_settings last = clv_record_settings(clv_context_require(context, &clv_stage_schema));
    const char *awaited = clv_awaited_afterburner(&last);
    const bool differs = awaited && strcmp(awaited, stage->name) != 0;
    if (differs)
        clv_warn("%s: the hadrons were sampled for %s, so with %s a tune will not give its "
                 "published result",
                 context->name, awaited, stage->name);
    clv_settings_free(&last);
    return differs;
}

static void begin_segment(clv_arguments *arguments, const clv_settings *identity)
{
    apply_seed_of_stream(arguments, segment.context);
    clv_settings settings = {0};
    const clv_settings *const parts[] = {identity, &arguments->effective};
    for (size_t i = 0; i < CLV_COUNT(parts); i++)
        for (size_t j = 0; j < parts[i]->count; j++)
            clv_settings_set(&settings, parts[i]->items[j].key, parts[i]->items[j].value, NULL);
    clv_writer_begin_segment(segment.writer, segment.context);
    clv_write_stage(segment.writer, CLV_KIND_PARTICLES, &settings);
    clv_settings_free(&settings);
}

static clv_exit run_tool(int argc, char **argv)
{
    const afterburner_stage *stage = choose_stage(argc, argv);
    static clv_command command = {.tool = "clv-afterburner"};
    char *synopsis = clv_format("%s [OPTION]... [FILE]...", stage->name);
    command = (clv_command){command.tool, synopsis, stage->summary, stage->example,
                            .tables = {stage->options[0], stage->options[1], options}};
    clv_arguments *arguments = clv_command_parse(&command, argc - 1, argv + 1);
    clv_arguments_default_to_stdin(arguments);

    clv_settings identity = {0};
    clv_settings_set(&identity, "model", stage->name, NULL);
    stage->start(stage, &identity);
    segment.writer = clv_writer_open(arguments->output);
    segment.reader =
        clv_reader_open(arguments->operands, arguments->operand_count, CLV_KIND_PARTICLES);
    for (bool has_warned = false; (segment.context = clv_reader_next_segment(segment.reader));) {
        has_warned = has_warned || warn_of_other_tune(stage, segment.context);
        begin_segment(arguments, &identity);
        clv_hadrons *hadrons = clv_hadrons_read(segment.context);
        segment.hadrons = hadrons;
        stage->treat_segment(&segment);
        clv_hadrons_free(hadrons);
    }
    clv_writer_close(segment.writer);
    if (stage->finish)
        stage->finish();
    const bool all_came_failed =
        clv_reader_report_failures(segment.reader) > 0 && segment.succeeded == 0;
    clv_reader_close(segment.reader);
    clv_settings_free(&identity);
    free(synopsis);
    return segment.failed > 0 || all_came_failed ? CLV_EXIT_EVENT_FAILED : CLV_EXIT_DONE;
}

int main(int argc, char **argv)
{
    return clv_run_tool("clv-afterburner", run_tool, argc, argv);
}
