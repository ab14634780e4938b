#include "afterburner/run.h"

#include "afterburner/conservation.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The default timeout is some 50 times what a sample of this many hadrons takes. It grows as the
 * square of larger numbers, as UrQMD's time does. */
static const double usual_timeout = 1800, usual_hadrons = 1e4;

typedef struct {
    const clv_rescatterer *transport;
    clv_particle_list *lists;
    size_t count, replaced;
    int32_t seed;
    char *folder;
} run;

static clv_site site_of(const run *self)
{
    double growth = 1;
    for (size_t i = 0; i < self->count; i++)
        growth = fmax(growth, pow((double)self->lists[i].count / usual_hadrons, 2));
    const double chosen = self->transport->timeout;
    return (clv_site){self->transport->workspace, self->folder,
                      isnan(chosen) ? usual_timeout * growth : chosen};
}

static void write_input(const run *self)
{
    const clv_rescatterer *transport = self->transport;
    clv_program_tables_copy_to(&transport->tables, self->folder);
    clv_write_lists(clv_path_in(self->folder, CLV_LISTS_FILE).text, transport->layout, self->lists,
                    self->count);
}

static void start_program(void *context)
{
    const run *self = context;
    const clv_site site = site_of(self);
    self->transport->program->run(self->transport, &site, self->count, self->seed);
}

static void take_list(void *context, const clv_particle_list *result)
{
    run *self = context;
    if (self->replaced == self->count)
        clv_fail("more samples came back than were handed over");
    clv_particle_list *list = &self->lists[self->replaced];
    clv_check_conservation(list, result);
    free(list->items);
    *list = (clv_particle_list){clv_duplicate(result->items, result->count, sizeof(clv_particle)),
                                result->count, result->count};
    self->replaced++;
}

typedef struct {
    clv_samples samples;
    clv_text *text;
} result_file;

static void close_result(void *context)
{
    result_file *file = context;
    clv_text_close(file->text);
    free(file->samples.list.items);
}

static void read_result(void *context)
{
    run *self = context;
    const clv_program *program = self->transport->program;
    const clv_path path = clv_path_in(self->folder, program->result);
    if (access(path.text, F_OK) != 0)
        clv_fail("%s wrote no result", self->transport->executable);
    const clv_import import = {.hadrons = &(clv_hadrons){0}};
    result_file file = {{.import = &import, .take_list = take_list, .taker = self},
                        clv_text_open(path.text)};
    clv_cleanup cleanup; /* the tool goes on after a damaged result */
    clv_cleanup_add(&cleanup, close_result, &file);
    program->read_lists(&file.samples, file.text);
    clv_cleanup_cancel(&cleanup);
    close_result(&file);
    if (self->replaced < self->count)
        clv_fail("its result ends before this sample");
}

/* The folder's name is random, so it must not reach the stream. */
static void remove_word(char *text, const char *word)
{
    const size_t length = strlen(word);
    for (char *found; (found = strstr(text, word));)
        memmove(found, found + length, strlen(found + length) + 1);
}

static char *with_messages(const char *reason, const char *folder)
{
    char *messages = clv_last_messages(folder);
    char *text = clv_format("%s%s%s", reason, *messages ? "; its last lines: " : "", messages);
    free(messages);
    remove_word(text, clv_path_in(folder, "").text);
    return text;
}

/* Returns the trouble, or null. What a program wrote before it crashed is still good. A full disk
 * is not the fault of an event, so a failure to write the input ends the tool. */
static char *carry_out(run *self)
{
    write_input(self);
    clv_error of_program, of_result = {CLV_EXIT_DONE};
    const bool has_crashed = clv_try(start_program, self, &of_program) != CLV_EXIT_DONE;
    clv_try(read_result, self, &of_result);
    if (!has_crashed && of_result.status == CLV_EXIT_DONE)
        return NULL;
    return with_messages(has_crashed ? of_program.message : of_result.message, self->folder);
}

static void remove_folder(run *self)
{
    clv_remove_folder(self->folder);
    free(self->folder);
}

size_t clv_rescatterer_run(const clv_rescatterer *transport, clv_particle_list *lists, size_t count,
                           int32_t seed, char **trouble)
{
    run self = {transport, lists, count, .seed = seed,
                .folder = clv_workspace_add_folder(transport->workspace)};
    *trouble = carry_out(&self);
    remove_folder(&self);
    return self.replaced;
}

/* The first word with a digit in the line that names the program. */
static char *read_version(const clv_program *program, const char *folder)
{
    clv_text *text = clv_text_open(clv_path_in(folder, program->result).text);
    while (clv_text_line_number(text) < program->version_line && clv_text_next_with_comments(text))
        continue;
    clv_words line = clv_words_split(text);
    int place = 0;
    while (place < line.count && !strpbrk(line.items[place], "0123456789"))
        place++;
    char *version = clv_format("%s", place < line.count ? line.items[place] : "unknown");
    free(line.copy);
    clv_text_close(text);
    return version;
}

static void inspect(void *context)
{
    const run *self = context;
    const clv_site site = site_of(self);
    self->transport->program->inspect((clv_rescatterer *)self->transport, &site);
}

void clv_rescatterer_prepare(clv_rescatterer *transport)
{
    const clv_program *program = transport->program;
    const clv_particle pion = {
        .pdg = 211, .charge = 1, .t = 1, .energy = 0.5F, .px = 0.48F, .mass = 0.14F};
    clv_particle_list list = {clv_duplicate(&pion, 1, sizeof pion), 1, 1};
    run trial = {transport, &list, 1, .seed = 1,
                 .folder = clv_workspace_add_folder(transport->workspace)};
    transport->tables = clv_program_tables_from_cache(transport->executable);
    if (transport->tables.size == 0)
        clv_progress("%s is computing its tables", program->name);
    clv_error error;
    const char *trouble = clv_try(inspect, &trial, &error) != CLV_EXIT_DONE
                              ? with_messages(error.message, trial.folder)
                              : carry_out(&trial);
    if (trouble)
        clv_fail("%s fails on a first trial: %s. It should be %s", transport->executable, trouble,
                 program->source);
    transport->version = read_version(program, trial.folder);
    clv_program_tables_collect(&transport->tables, transport->executable, trial.folder,
                               program->tables);
    remove_folder(&trial);
    free(list.items);
}

void clv_rescatterer_free(clv_rescatterer *transport)
{
    clv_afterburner_free(transport->known);
    free(transport->tables.bytes);
    free(transport->version);
    free(transport->converter);
    free(transport->executable);
}
