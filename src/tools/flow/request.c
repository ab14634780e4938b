#include "tools/flow/request.h"

#include "base/append.h"
#include "base/memory.h"
#include "tools/flow/cuts.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_OBSERVABLES = 63 };
enum { BY_LABEL, BY_MULTIPLICITY };

static struct {
    const char *centrality;
    int centrality_by;
    clv_range multiplicity_eta;
    bool summarizes, allows_repeats;
} shared;

static const clv_option shared_options[] = {
    {"centrality", "EDGES", "centrality classes in per cent, as 0,5,10,20 or 20-30",
     .text = &shared.centrality},
    {"centrality-by", NULL, "the initial state's percentile, or the rank among the events given",
     "label", .choice = &shared.centrality_by,
     .choices = (const char *const[]){"label", "multiplicity", NULL}},
    {"multiplicity-eta", "LOW:HIGH", "where charged hadrons are counted for that rank", "-0.5:0.5",
     .range = &shared.multiplicity_eta, .limits = {-50, 50}},
    {"summarize", NULL, "write per-event summaries, for clv-flow to merge, in place of tables",
     .flag = &shared.summarizes},
    {"allow-repeats", NULL, "accept the same event more than once", .flag = &shared.allows_repeats},
    {0}};

static clv_command command = {
    .tool = "clv-flow",
    .synopsis = "OBSERVABLE [OPTION]... [+ OBSERVABLE [OPTION]...]... [FILE]...",
    .example = "clv-flow dndeta -o dndeta.dat + vn --pt 0.2:3 -o vn.dat particles.clv",
    .tables = {NULL, shared_options}};

static const clv_observable *choose_observable(int argc, char **argv)
{
    const char *names[MOST_OBSERVABLES + 1] = {0};
    char *summary = clv_format("Turns particles, spectra or summaries into tables, all in one pass."
                               "\nclv-flow OBSERVABLE --help gives its options and defaults.\n");
    for (size_t i = 0; i < MOST_OBSERVABLES && clv_observables[i]; i++) {
        names[i] = clv_observables[i]->name;
        clv_append(&summary, "\n  %-16s%s", names[i], clv_observables[i]->summary);
    }
    command.summary = summary;
    command.tables[0] = clv_cut_options(NULL);
    const size_t index = clv_command_choose(&command, "observable", names, argc, argv);
    command.summary = NULL;
    free(summary);
    return clv_observables[index];
}

/* The analysis is named by the command line that asks for it. */
static clv_analysis *add_analysis(clv_analyses *analyses, const clv_observable *observable,
                                  const clv_cuts *cuts, const clv_settings *settings)
{
    char *name = clv_format("%s", observable->name);
    for (const clv_setting *it = settings->items; it < settings->items + settings->count; it++) {
        if (strcmp(it->key, "observable") == 0)
            continue;
        clv_append(&name, " --%s=%s", it->key, it->value);
    }
    clv_analysis *analysis = clv_analyses_add(analyses, observable, cuts, name);
    free(name);
    return analysis;
}

static void share_option(const clv_arguments *arguments, const char *name, clv_settings *given)
{
    const clv_setting *setting = clv_settings_find(&arguments->given, name);
    const char *earlier = clv_settings_get(given, name);
    if (setting && earlier && strcmp(earlier, setting->value) != 0)
        clv_fail_usage("--%s is '%s' and '%s', but holds for all observables; give it once", name,
                       earlier, setting->value);
    if (setting)
        clv_settings_set(given, name, setting->value, setting->origin);
}

/* argv[1] names the observable. */
static clv_arguments *parse_part(clv_request *request, int argc, char **argv, clv_settings *given)
{
    const clv_observable *observable = choose_observable(argc, argv);
    char *summary = clv_format("%s: %s.", observable->name, observable->summary);
    command.summary = summary;
    command.tables[0] = clv_cut_options(observable);
    clv_arguments *arguments = clv_command_parse(&command, argc - 1, argv + 1);
    command.summary = NULL;
    free(summary);
    if (request->table_count == CLV_MOST_ANALYSES)
        clv_fail_usage("over %d observables; split them between runs", CLV_MOST_ANALYSES);

    clv_table_request *table = &request->tables[request->table_count++];
    clv_settings_set(&table->settings, "observable", observable->name, NULL);
    const clv_cuts cuts = clv_cuts_read(observable, arguments, &table->settings);
    add_analysis(&request->analyses, observable, &cuts, &table->settings);
    if (arguments->output && strcmp(arguments->output, "-") != 0)
        table->path = clv_format("%s", arguments->output);

    for (size_t i = 0; i < arguments->operand_count; i++)
        request->inputs[request->input_count++] = arguments->operands[i];
    for (const clv_option *option = shared_options; option->name; option++)
        share_option(arguments, option->name, given);
    share_option(arguments, "quiet", given);
    return arguments;
}

static void assign_shared(const clv_settings *given)
{
    for (const clv_option *option = shared_options; option->name; option++) {
        const char *value = clv_settings_get(given, option->name);
        clv_option_assign(option, value ? value : option->fallback, NULL);
    }
    bool is_quiet = false;
    clv_option_assign(&(clv_option){"quiet", .flag = &is_quiet}, clv_settings_get(given, "quiet"),
                      NULL);
    clv_set_quiet(is_quiet);

    if (shared.summarizes && (shared.centrality || clv_settings_get(given, "centrality-by")))
        clv_fail_usage("summaries serve any classes; give --centrality and --centrality-by when "
                       "merging them");
    if (!shared.centrality && clv_settings_get(given, "centrality-by"))
        clv_fail_usage("--centrality-by needs classes; give --centrality too");
    if (!shared.summarizes && shared.centrality_by != BY_MULTIPLICITY &&
        clv_settings_get(given, "multiplicity-eta"))
        clv_fail_usage("--multiplicity-eta needs --centrality-by multiplicity or --summarize");
}

static void read_classes(const char *text, clv_centralities *centralities)
{
    clv_list list = {.count = 2};
    clv_range range = {0};
    const bool is_list = strchr(text, ',') != NULL;
    const clv_option option = {"centrality", .list = is_list ? &list : NULL,
                               .range = is_list ? NULL : &range, .limits = {0, 100}};
    clv_option_assign(&option, text, NULL);
    if (!is_list) {
        list.values[0] = range.low;
        list.values[1] = range.high;
    }
    for (size_t i = 0; i < list.count; i++) {
        if (i > CLV_MOST_CLASSES || (i > 0 && list.values[i] <= list.values[i - 1]))
            clv_fail_usage("--centrality '%s': give up to %d edges in rising order", text,
                           CLV_MOST_CLASSES + 1);
        centralities->edges[centralities->edge_count++] = list.values[i];
    }
}

/* Adds the charged multiplicity that ranks events. Summaries always have it, so that any classes
 * can be chosen later; an event that lacks these hadrons is refused only when it is ranked. */
static const clv_analysis *add_multiplicity(clv_analyses *analyses)
{
    const clv_selection charged = clv_select_species(&(clv_species_set){.is_charged_only = true});
    const clv_cuts cuts = {.particles =
                               clv_select_within(charged, CLV_ALONG_ETA, shared.multiplicity_eta),
                           .rapidity = CLV_ALONG_ETA};
    clv_settings settings = {0};
    clv_settings_set_range(&settings, "multiplicity-eta", shared.multiplicity_eta);
    clv_analysis *analysis = add_analysis(analyses, &clv_yield, &cuts, &settings);
    analysis->plan.windows[0].is_optional = true;
    clv_settings_free(&settings);
    return analysis;
}

static void apply_shared(clv_request *request)
{
    const bool ranks = shared.centrality_by == BY_MULTIPLICITY;
    request->summarizes = shared.summarizes;
    request->allows_repeats = shared.allows_repeats;
    if (shared.summarizes || ranks)
        request->centralities.multiplicity = add_multiplicity(&request->analyses);
    if (!shared.centrality)
        return;
    read_classes(shared.centrality, &request->centralities);
    for (size_t i = 0; i < request->table_count; i++) {
        clv_settings *settings = &request->tables[i].settings;
        clv_settings_set(settings, "centrality", shared.centrality, NULL);
        clv_settings_set(settings, "centrality-by", ranks ? "multiplicity" : "label", NULL);
        if (ranks)
            clv_settings_set_range(settings, "multiplicity-eta", shared.multiplicity_eta);
    }
}

static void check_outputs(clv_request *request)
{
    for (size_t i = 0; i < request->table_count; i++) {
        const char *path = request->tables[i].path;
        if (path && request->summarizes && request->summary_path)
            clv_fail_usage("--summarize writes one stream for all observables; give -o once");
        if (path && request->summarizes)
            request->summary_path = path;
        for (size_t j = 0; path && j < i; j++)
            if (request->tables[j].path && strcmp(path, request->tables[j].path) == 0)
                clv_fail_usage("two tables would go to %s; give each its own -o", path);
    }
}

clv_request *clv_request_parse(int argc, char **argv)
{
    clv_request *request = clv_allocate(1, sizeof *request);
    request->inputs = clv_allocate((size_t)argc + 1, sizeof *request->inputs);
    clv_settings given = {0};
    clv_arguments *arguments = NULL;
    int start = 0;
    do {
        const int end = clv_command_end_of_part(&command, argc, argv, start);
        arguments = parse_part(request, end - start, argv + start, &given);
        start = end;
    } while (start < argc);

    assign_shared(&given);
    apply_shared(request);
    check_outputs(request);
    clv_settings_free(&given);
    if (request->input_count == 0) {
        clv_arguments_default_to_stdin(arguments);
        request->inputs[request->input_count++] = arguments->operands[0];
    }
    return request;
}

void clv_request_free(clv_request *request)
{
    for (size_t i = 0; i < request->table_count; i++) {
        clv_settings_free(&request->tables[i].settings);
        free(request->tables[i].path);
    }
    clv_analyses_free(&request->analyses);
    free(request->inputs);
    free(request);
}
