/* UrQMD [Bass1998], and its converter osc2u, which turns lists into an event that UrQMD continues.
 * Converters differ in the format that they read and in their particle codes, and nothing names the
 * variant. So the installed one is tried out on every code. */
#include "afterburner/program.h"

#include "base/memory.h"

#include <inttypes.h>
#include <libgen.h>
#include <stdlib.h>
#include <unistd.h>

/* UrQMD takes its seed from the clock, whatever the settings say, if variables of the environment
 * name its files. So they have the names that Fortran gives them. */
static const char settings_file[] = "fort.9", converted_file[] = "fort.10",
                  result_file[] = "fort.14";
static const char *const file_variables[] = {"ftn09", "ftn10", "ftn13",    "ftn14",
                                             "ftn15", "ftn16", "ftn17",    "ftn19",
                                             "ftn20", "ftn30", "URQMD_TAB"};

/* Columns of a converted particle. */
enum { X = 1, ITYP = 9, TWICE_I3, FEWEST_COLUMNS = 15 };

/* The converter must come from the same source as UrQMD, so the places near it come first. */
static char *find_converter(const char *executable)
{
    static const char *const nearby[] = {"osc2u", "osc2u.e", "../osc2u/osc2u", "../osc2u/osc2u.e"};
    char *copy = clv_format("%s", executable), *found = NULL;
    const char *folder = dirname(copy);
    for (size_t i = 0; i < CLV_COUNT(nearby) && !found; i++)
        found = clv_find_executable(clv_path_in(folder, nearby[i]).text);
    free(copy);
    found = found ? found : clv_find_executable("osc2u");
    if (!found)
        clv_fail(
            "there is no converter osc2u beside it or on the PATH; name that with --converter");
    return found;
}

static void convert(const clv_rescatterer *transport, const clv_site *site)
{
    const char *arguments[] = {transport->converter, NULL};
    clv_run_process(site,
                    &(clv_process){arguments, CLV_LISTS_FILE, converted_file, converted_file});
    /* iEBE's converter writes a file, and only greets on its standard output. */
    rename(clv_path_in(site->folder, result_file).text,
           clv_path_in(site->folder, converted_file).text);
}

/* The converter reorders the particles, so each has its place in the list as its x. */
static void write_candidates(const clv_list_layout *layout, const clv_site *site,
                             const clv_conversion *candidates, size_t count)
{
    clv_particle_list list = {clv_allocate(count, sizeof(clv_particle)), count, count};
    for (size_t i = 0; i < count; i++)
        list.items[i] =
            (clv_particle){.pdg = candidates[i].code, .x = (float)i, .energy = 2, .mass = 2};
    clv_write_lists(clv_path_in(site->folder, CLV_LISTS_FILE).text, layout, &list, 1);
    free(list.items);
}

/* Returns the number of particles. */
static size_t read_conversions(const clv_site *site, clv_conversion *candidates, size_t count)
{
    size_t rows = 0;
    clv_text *text = clv_text_open(clv_path_in(site->folder, converted_file).text);
    while (clv_text_next(text)) {
        if (clv_text_field_count(text) < FEWEST_COLUMNS || !clv_text_is_number(text, 0))
            continue;
        const double place = clv_text_real(text, X);
        if (place < 0 || place >= (double)count)
            clv_text_fail(text, "the converter has moved a particle to x = %g", place);
        clv_conversion *conversion = &candidates[(size_t)place];
        conversion->ityp = (int32_t)clv_text_integer(text, ITYP, -INT32_MAX, INT32_MAX);
        conversion->twice_i3 = (int32_t)clv_text_integer(text, TWICE_I3, -3, 3);
        rows++;
    }
    clv_text_close(text);
    return rows;
}

/* OSCAR1997A comes first, since Duke's converter answers it with no particles and no error. The
 * others crash on Duke's lists. */
static void inspect(clv_rescatterer *transport, const clv_site *site)
{
    for (size_t i = 0; i < CLV_COUNT(file_variables); i++)
        unsetenv(file_variables[i]);
    if (!transport->converter)
        transport->converter = find_converter(transport->executable);
    const clv_list_layout *const layouts[] = {&clv_oscar1997a_layout, &clv_duke_layout};
    size_t count = 0;
    clv_conversion *candidates = clv_urqmd_candidate_codes(&count);
    for (size_t i = 0; i < CLV_COUNT(layouts) && !transport->known; i++) {
        transport->layout = layouts[i];
        write_candidates(layouts[i], site, candidates, count);
        convert(transport, site);
        if (read_conversions(site, candidates, count) == count)
            transport->known = clv_urqmd_with_conversions(candidates, count);
    }
    free(candidates);
    if (!transport->known)
        clv_fail("%s converts neither Duke's lists nor OSCAR1997A; name UrQMD's osc2u with "
                 "--converter",
                 transport->converter);
}

/* Option 40 reads the particles from a file, and 16 turns the collisions off. A line such as f13
 * turns that output off. */
static void run(const clv_rescatterer *transport, const clv_site *site, size_t lists, int32_t seed)
{
    convert(transport, site);
    clv_output *settings = clv_output_open_scratch(clv_path_in(site->folder, settings_file).text);
    clv_output_print(settings,
                     "cto 40 2\ncto 16 %d\ntim %.17g %.17g\nnev %zu\nrsd %" PRId32 "\n"
                     "f13\nf15\nf16\nf18\nf19\nf20\nxxx\n",
                     transport->has_no_collisions, transport->end_time, transport->end_time, lists,
                     seed);
    clv_output_close(settings);
    const char *arguments[] = {transport->executable, NULL};
    clv_run_process(site, &(clv_process){arguments, .result = result_file});
}

const clv_program clv_urqmd = {
    .name = "urqmd",
    .source = "UrQMD 3.4 and its converter from https://github.com/jbernhard/urqmd-afterburner",
    .result = result_file,
    .tables = "tables.dat",
    .version_line = 1,
    .read_lists = clv_read_urqmd_lists,
    .inspect = inspect,
    .run = run};
