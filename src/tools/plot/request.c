#include "tools/plot/request.h"

#include "base/memory.h"
#include "base/number.h"
#include "plot/name_list.h"

#include <string.h>
#include <strings.h>

static plot_request options;
static const char *slice;
static int format, log_axes;
static int64_t across;

static const clv_option picture_options[] = {
    {"columns", "LIST", "what to draw: a,b in two panels, a+b in one (default: all; of a field, e)",
     .text = &options.columns},
    {"format", NULL, "kind of picture (default: by the ending of -o, or else text)",
     .choice = &format,
     .choices = (const char *const[]){"png", "svg", "pdf", "text", "gnuplot", NULL}},
    {"title", "TEXT", "title of the picture, or of the panels between plus signs",
     .text = &options.picture.title},
    {"log", NULL, "logarithmic axes; y means the colours of a map (default: by the column)",
     .choice = &log_axes, .choices = (const char *const[]){"none", "x", "y", "xy", NULL}},
    {"x-range", "LOW:HIGH", "range of the horizontal axis", .range = &options.view.x},
    {"y-range", "LOW:HIGH", "range of the vertical axis", .range = &options.view.y},
    {"no-legend", NULL, "leave out the legend", .flag = &options.view.hides_legend},
    {"across", "N", "panels in a row (default: about as many as there are rows)",
     .integer = &across, .limits = {1, CLV_MOST_PANELS}},
    {0}};

static const clv_option table_options[] = {
    {"against", "COLUMN", "the horizontal axis (default: the first column)",
     .text = &options.against},
    {"where", "COLUMN=N,...", "draw only these rows", .text = &options.where},
    {"labels", "TEXT,...", "the files' names in the legend", .text = &options.labels},
    {"data", "FILE", "overlay the measurements of this table, or of HEPData's CSV or YAML",
     .text = &options.data},
    {"data-where", "COLUMN=N,...", "overlay only these rows", .text = &options.overlay.where},
    {"data-columns", "X,Y[,ERROR]...", "its columns (default: by their names)",
     .text = &options.overlay.columns},
    {"data-block", "N,...", "overlay these of its blocks (default: by their names)",
     .list = &options.overlay.blocks, .limits = {1, 1e6}},
    {"data-label", "TEXT", "its name in the legend (default data)", .text = &options.overlay.label},
    {"match-centrality", NULL,
     "overlay the curves' classes, made from the measured ones if need be",
     .flag = &options.overlay.matches_centrality},
    {"table", NULL, "no picture, but the measurements, model over data, or its mean for each class",
     .choice = &options.table, .choices = (const char *const[]){"data", "ratio", "summary", NULL}},
    {0}};

static const clv_option field_options[] = {
    {"event", "K", "the event whose field is drawn (default: the first)",
     .integer = &options.slicing.event, .limits = {0, 0x1p53}},
    {"tau", "FM", "the time of the field (default: each that is stored)",
     .real = &options.slicing.tau},
    {"slice", "AXIS=N", "the plane of the field, at an x, y or eta", "eta=0", .text = &slice},
    {0}};

static const clv_command command = {
    .tool = "clv-plot",
    .synopsis = "[OPTION]... [FILE]... [+ [OPTION]... [FILE]...]...",
    .summary = "Draws tables with their errors, or slices of the field in a stream, with gnuplot.",
    .example = "clv-plot dndeta.dat --data alice.dat --data-where cent_lo=20 -o dndeta.png",
    .tables = {picture_options, table_options, field_options}};

static clv_picture_format choose_format(const char *path)
{
    static const char *const endings[] = {".png", ".svg", ".pdf", ".txt", ".gp"};
    if (format >= 0)
        return (clv_picture_format)format;
    if (!path || strcmp(path, "-") == 0)
        return CLV_CHARACTERS;
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < CLV_COUNT(endings); i++)
        if (strcasecmp(ending, endings[i]) == 0)
            return (clv_picture_format)i;
    clv_fail_usage("-o '%s': end the name in .png, .svg, .pdf, .txt or .gp, or give --format",
                   path);
}

static void read_slice(void)
{
    static const char *const axes[CLV_AXES] = {"x=", "y=", "eta="};
    for (options.slicing.normal = CLV_X; options.slicing.normal < CLV_AXES;
         options.slicing.normal++) {
        const size_t length = strlen(axes[options.slicing.normal]);
        if (strncmp(slice, axes[options.slicing.normal], length) == 0 &&
            clv_parse_real(slice + length, &options.slicing.position))
            return;
    }
    clv_fail_usage("--slice '%s': give x=, y= or eta= and a number", slice);
}

static size_t count_items(const char *list, const char *separators)
{
    clv_name_list words = clv_name_list_split(list, separators);
    const size_t count = words.count;
    clv_name_list_free(&words);
    return count;
}

static void check_picture(const clv_arguments *arguments)
{
    options.picture.format = options.table < 0 ? choose_format(arguments->output) : CLV_CHARACTERS;
    options.picture.across = clv_arguments_has(arguments, "across") ? (size_t)across : 0;
    if ((options.picture.format == CLV_PNG || options.picture.format == CLV_PDF) &&
        clv_output_is_terminal(arguments->output))
        clv_fail_usage("will not write a binary picture to a terminal; use -o FILE or a pipe");
}

static void check_view(void)
{
    options.view.log = (clv_log)log_axes;
    if ((clv_view_asks_for(&options.view, CLV_LOG_X) && options.view.x.low <= 0) ||
        (clv_view_asks_for(&options.view, CLV_LOG_Y) && options.view.y.low <= 0))
        clv_fail_usage("a logarithmic axis cannot reach 0; raise its range, or change --log");
}

static void check_lists(const clv_arguments *arguments)
{
    if (!options.data && (options.overlay.columns || options.overlay.where ||
                          options.overlay.label || options.overlay.blocks.count > 0))
        clv_fail_usage(
            "--data-columns, --data-where, --data-block and --data-label need --data FILE");
    if (options.overlay.columns && count_items(options.overlay.columns, ", ") < 2)
        clv_fail_usage("--data-columns '%s': give X,Y and perhaps errors", options.overlay.columns);
    if (options.columns && count_items(options.columns, ", +") == 0)
        clv_fail_usage("--columns '%s': name a column", options.columns);
    if (options.labels && count_items(options.labels, ",") != arguments->operand_count)
        clv_fail_usage("--labels '%s': give %zu, one for each file", options.labels,
                       arguments->operand_count);
    clv_check_conditions(options.where ? options.where : "", "where");
    clv_check_conditions(options.overlay.where ? options.overlay.where : "", "data-where");
}

static void check_comparison(clv_arguments *arguments)
{
    static const char *const for_pictures[] = {"format", "title",  "y-range",   "no-legend",
                                               "across", "labels", "data-label"};
    if (!options.data && (options.table >= 0 || options.overlay.matches_centrality))
        clv_fail_usage("--table and --match-centrality need --data FILE");
    for (size_t i = 0; i < CLV_COUNT(for_pictures); i++)
        clv_arguments_exclude(arguments, "table", for_pictures[i]);
    options.overlay.matches_centrality |= options.table >= 0;
}

void plot_refuse_options(const clv_arguments *arguments, const char *file, bool is_stream)
{
    for (const clv_option *option = is_stream ? table_options : field_options; option->name;
         option++)
        if (clv_arguments_has(arguments, option->name))
            clv_fail_usage("--%s does not apply to %s, which is a %s; leave it out", option->name,
                           file, is_stream ? "stream" : "table");
}

static void check_early_part(const clv_arguments *arguments)
{
    static const char *const for_all_parts[] = {"output", "format", "across"};
    for (size_t i = 0; i < CLV_COUNT(for_all_parts); i++)
        if (clv_arguments_has(arguments, for_all_parts[i]))
            clv_fail_usage("--%s holds for the whole picture; give it after the last plus sign",
                           for_all_parts[i]);
}

plot_request plot_request_parse(int argc, char **argv, int start)
{
    options.end = clv_command_end_of_part(&command, argc, argv, start);
    clv_arguments *arguments = clv_command_parse(&command, options.end - start, argv + start);
    options.arguments = arguments;
    clv_arguments_default_to_stdin(arguments);
    check_comparison(arguments);
    check_view();
    check_lists(arguments);
    read_slice();
    options.slicing.quantities = options.columns ? options.columns : "e";
    options.slicing.takes_first_event = !clv_arguments_has(arguments, "event");
    if (options.end < argc)
        check_early_part(arguments);
    else
        check_picture(arguments);
    if (options.table >= 0 && (start > 0 || options.end < argc))
        clv_fail_usage("--table compares one panel; leave out the plus signs");
    return options;
}
