/* A folder of s95p tables: for each grid in e the files PREFIXdensN.dat and PREFIXparN.dat, and in
 * partial chemical equilibrium also PREFIXpichem1.dat and particles.dat. */
#include "eos/sources.h"
#include "eos/table.h"

#include "base/memory.h"
#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FIRST_FILE "par1.dat"

enum { LEAST_GRIDS = 4, MOST_GRIDS = 9, MOST_ROWS = 1000000 };

/* One file, whose rows fall in e. */
typedef struct {
    char *path;
    clv_text *text;
    double lowest, step; /* GeV/fm^3 */
    size_t rows;
} grid;

static char *find_prefix(const char *folder)
{
    DIR *listing = opendir(folder);
    if (!listing)
        clv_fail("%s: cannot open: %s; check the folder", folder, strerror(errno));
    char *prefix = NULL;
    size_t matches = 0;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        const char *name = entry->d_name, *end = strstr(name, FIRST_FILE);
        if (name[0] != '.' && end && strcmp(end, FIRST_FILE) == 0 && matches++ == 0)
            prefix = clv_format("%s/%.*s", folder, (int)(end - name), name);
    }
    closedir(listing);
    if (matches != 1)
        clv_fail("%s: %zu files end in " FIRST_FILE "; name the folder of one set of s95p tables",
                 folder, matches);
    return prefix;
}

static bool has_file(const char *prefix, const char *kind, int number)
{
    char *path = clv_format("%s%s%d.dat", prefix, kind, number);
    const bool exists = access(path, F_OK) == 0;
    free(path);
    return exists;
}

static clv_text *next_line(const grid *file)
{
    if (!clv_text_next(file->text))
        clv_text_fail(file->text, "the table ends early; copy the file again");
    return file->text;
}

/* Its grid must be that of `like`, if not null. */
static grid grid_open(const char *prefix, const char *kind, int number, const grid *like)
{
    grid file = {.path = clv_format("%s%s%d.dat", prefix, kind, number)};
    file.text = clv_text_open(file.path);
    file.lowest = clv_text_real(next_line(&file), 0);
    file.step = clv_text_real(next_line(&file), 0);
    file.rows = (size_t)clv_text_integer(file.text, 1, 2, MOST_ROWS);
    if (like && (file.lowest != like->lowest || file.step != like->step || file.rows != like->rows))
        clv_text_fail(file.text, "the grid differs from that of %s; use the files of one set",
                      like->path);
    return file;
}

/* Returns the path, to be freed. */
static char *grid_close(grid *file)
{
    if (clv_text_next(file->text))
        clv_text_fail(file->text, "over the %zu rows that line 2 announces; correct it",
                      file->rows);
    clv_text_close(file->text);
    return file->path;
}

/* Returns the path that its rows refer to, to be freed. */
static char *read_grid(clv_eos_table *table, const char *prefix, int number)
{
    grid densities = grid_open(prefix, "dens", number, NULL);
    grid temperatures = grid_open(prefix, "par", number, &densities);
    for (size_t i = densities.rows; i-- > 0;) {
        clv_text *text = next_line(&densities);
        const clv_thermo state = {.e = clv_text_real(text, 0),
                                  .pressure = clv_text_real(text, 1),
                                  .entropy = clv_text_real(text, 2),
                                  .temperature = clv_text_real(next_line(&temperatures), 0)};
        const double expected = densities.lowest + (double)i * densities.step;
        if (fabs(state.e - expected) > 0.01 * densities.step)
            clv_text_fail(text, "e is %g where the grid has %g; copy the file again", state.e,
                          expected);
        if (i > 0 || number == 1) /* neighbouring grids share an end */
            clv_eos_table_add(
                table, (clv_table_row){state, densities.path, clv_text_line_number(text), NULL});
    }
    free(grid_close(&temperatures));
    return grid_close(&densities);
}

/* A conserved species has its column's number before its code. */
static void read_conserved(clv_eos_table *table, const char *folder)
{
    char *path = clv_format("%s/particles.dat", folder);
    clv_text *text = clv_text_open(path);
    while (clv_text_next(text)) {
        if (!clv_text_is_number(text, 0) || !clv_text_is_number(text, 1))
            continue;
        const int64_t column = clv_text_integer(text, 0, 1, (int64_t)table->conserved_count);
        table->conserved[column - 1] = (int32_t)clv_text_integer(text, 1, -INT32_MAX, INT32_MAX);
    }
    for (size_t j = 0; j < table->conserved_count; j++)
        if (table->conserved[j] == 0)
            clv_fail("%s: no species has the number %zu; use the files of one set", path, j + 1);
    clv_text_close(text);
    free(path);
}

/* The table holds the first grid and no other. */
static void read_potentials(clv_eos_table *table, const char *prefix)
{
    grid file = grid_open(prefix, "pichem", 1, NULL);
    if (table->count == 0 || file.rows != table->count ||
        fabs(file.lowest + (double)(file.rows - 1) * file.step - table->rows[0].state.e) >
            0.01 * file.step)
        clv_text_fail(file.text, "the grid differs from that of %s; use the files of one set",
                      table->name);
    const size_t count = (size_t)clv_text_integer(next_line(&file), 0, 1, CLV_MOST_CONSERVED);
    for (size_t i = 0; i < file.rows; i++) {
        clv_text *text = next_line(&file);
        if (clv_text_field_count(text) != count)
            clv_text_fail(text, "%zu columns, where line 3 announces %zu; copy the file again",
                          clv_text_field_count(text), count);
        table->rows[i].mu = clv_allocate(count, sizeof(double));
        for (size_t j = 0; j < count; j++)
            table->rows[i].mu[j] = clv_text_real(text, j);
    }
    table->conserved_count = count;
    free(grid_close(&file));
}

clv_eos *clv_eos_from_s95p_folder(const char *folder)
{
    clv_eos_table table = {.name = folder, .place_name = "line"};
    char *prefix = find_prefix(folder);
    char *paths[MOST_GRIDS] = {read_grid(&table, prefix, 1)};
    if (has_file(prefix, "pichem", 1)) {
        read_potentials(&table, prefix);
        read_conserved(&table, folder);
    }
    for (int n = 2; n <= MOST_GRIDS && (n <= LEAST_GRIDS || has_file(prefix, "dens", n)); n++)
        paths[n - 1] = read_grid(&table, prefix, n);
    clv_eos *eos = clv_eos_table_finish(&table);
    for (size_t i = 0; i < MOST_GRIDS; i++)
        free(paths[i]);
    free(prefix);
    return eos;
}
