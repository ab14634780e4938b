/* clv-plot: pictures of tables and of fields. */
#include "base/memory.h"
#include "base/version.h"
#include "plot/curves.h"
#include "plot/data/comparison.h"
#include "plot/gnuplot/gnuplot.h"
#include "plot/name_list.h"
#include "stream/frame.h"
#include "tools/plot/request.h"

#include <stdlib.h>
#include <string.h>

static void draw_stream(clv_figure *figure, const plot_request *request, clv_input *input)
{
    plot_refuse_options(request->arguments, clv_input_name(input), true);
    if (request->arguments->operand_count > 1)
        clv_fail_usage("%s is a stream, which is drawn alone; give one file",
                       clv_input_name(input));
    clv_reader *reader = clv_reader_open_input(input, CLV_KIND_ANY);
    clv_draw_slices(figure, reader, &request->slicing);
    clv_reader_close(reader);
}

static void draw_tables(clv_figure *figure, const plot_request *request, clv_input *input,
                        const char *name)
{
    plot_refuse_options(request->arguments, clv_input_name(input), false);
    clv_table_file file = clv_table_file_read(input);
    for (size_t i = 0; i < file.count; i++) {
        char *title = clv_join_texts(clv_format("%s", name), clv_table_file_title(&file, i));
        if (request->where)
            clv_table_select(&file.tables[i], request->where, "where");
        clv_draw_table(figure, &file.tables[i], request->columns, request->against, title);
        free(title);
    }
    clv_table_file_free(&file);
}

static void draw_file(clv_figure *figure, const plot_request *request, size_t index)
{
    const char *path = request->arguments->operands[index];
    clv_input *input = clv_input_open(path);
    char start[sizeof CLV_MAGIC - 1] = {0};
    clv_input_peek(input, start, sizeof start);
    clv_name_list labels = clv_name_list_split(request->labels ? request->labels : "", ",");
    const char *own_name = request->arguments->operand_count > 1 ? path
                           : request->data                       ? "clv"
                                                                 : "";
    if (memcmp(start, CLV_MAGIC, sizeof start) == 0)
        draw_stream(figure, request, input);
    else
        draw_tables(figure, request, input, request->labels ? labels.words[index] : own_name);
    clv_name_list_free(&labels);
}

static void draw_data(clv_figure *figure, const plot_request *request)
{
    if (figure->count > 1)
        clv_fail_usage("--data goes into one panel, but there are %zu; choose it, as in "
                       "--columns %s",
                       figure->count, figure->panels[0].y.family);
    clv_table_file file = clv_table_file_read(clv_input_open(request->data));
    clv_draw_measurements(&figure->panels[0], &file, &request->overlay);
    clv_table_file_free(&file);
}

static void write_table(clv_output *output, clv_panel *panel, const plot_request *request)
{
    const clv_settings *given = &request->arguments->given;
    clv_output_comment(output, "clv-plot %s", clv_version);
    for (const clv_setting *option = given->items; option < given->items + given->count; option++)
        if (clv_settings_find(&request->arguments->effective, option->key))
            clv_output_comment(output, "%s: %s", option->key, option->value);
    for (size_t i = 0; i < request->arguments->operand_count; i++)
        clv_output_comment(output, "model: %s", request->arguments->operands[i]);
    clv_write_comparison(output, (clv_comparison)request->table, panel);
}

static void draw_part(clv_figure *part, const plot_request *request)
{
    for (size_t i = 0; i < request->arguments->operand_count; i++)
        draw_file(part, request, i);
    if (part->count == 0)
        clv_fail("the table has only keys and errors; choose what to draw with --columns");
    if (request->data)
        draw_data(part, request);
    for (size_t i = 0; i < part->count; i++)
        part->panels[i].view = request->view;
}

/* One of several parts. Its title goes to its own panels, and not to the picture. */
static void add_part(clv_figure *figure, plot_request *request)
{
    const char *title = request->picture.title;
    clv_figure part = {0};
    draw_part(&part, request);
    for (clv_panel *panel = part.panels; title && panel < part.panels + part.count; panel++) {
        char *own = panel->title ? panel->title : clv_format("%s", "");
        panel->title = clv_join_texts(clv_format("%s", title), own);
    }
    request->picture.title = NULL;
    clv_figure_append(figure, &part);
}

static clv_exit run_tool(int argc, char **argv)
{
    clv_figure figure = {0};
    plot_request request = plot_request_parse(argc, argv, 0);
    const bool has_several_parts = request.end < argc;
    for (; request.end < argc; request = plot_request_parse(argc, argv, request.end))
        add_part(&figure, &request);
    clv_output *output = clv_output_open(request.arguments->output);
    if (has_several_parts)
        add_part(&figure, &request);
    else
        draw_part(&figure, &request);
    if (request.table >= 0)
        write_table(output, &figure.panels[0], &request);
    else
        clv_render(&figure, &request.picture, output);
    clv_output_close(output);
    clv_figure_free(&figure);
    return CLV_EXIT_DONE;
}

int main(int argc, char **argv)
{
    return clv_run_tool("clv-plot", run_tool, argc, argv);
}
