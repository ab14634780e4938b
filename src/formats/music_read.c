/* MUSIC's surface, binary or text, one event to a file. */
#include "formats/music.h"

#include <math.h>
#include <string.h>

enum { FLOATS = sizeof(clv_music_cell) / sizeof(float), FEWEST_COLUMNS = 28 };

static const double negligible_mu = 1e-3; /* GeV */

typedef struct {
    clv_elements *elements;
    double largest_mu;
} music_file;

/* Loose, since MUSIC interpolates the components of u one by one. No text passes this. */
static bool has_unit_velocity(const clv_music_cell *cell)
{
    const double u_tau = hypot(hypot(1, cell->u[1]), hypotf(cell->u[2], cell->u[3]));
    return fabs(cell->u[0] / u_tau - 1) < 0.1 && u_tau < 1e3;
}

static const char *add_cell(music_file *file, const clv_music_cell *cell)
{
    if (!has_unit_velocity(cell))
        return "u.u is not 1, so this is not MUSIC's layout; check --from, and run MUSIC without "
               "output_vorticity";
    file->largest_mu = fmax(file->largest_mu, clv_music_largest_mu(cell));
    const clv_element element = clv_element_from_music(cell);
    return clv_elements_add(file->elements, &element);
}

static void read_binary(music_file *file, clv_input *input)
{
    clv_music_cell cell;
    for (size_t number = 1;; number++) {
        const size_t size = clv_input_read(input, &cell, sizeof cell);
        const char *damage = clv_input_damage(input);
        if (size == 0 && !damage)
            break;
        if (size < sizeof cell)
            clv_fail("%s: element %zu: %s; copy the file again", clv_input_name(input), number,
                     damage ? damage : "the file is cut short");
        const char *fault = add_cell(file, &cell);
        if (fault)
            clv_fail("%s: element %zu: %s", clv_input_name(input), number, fault);
    }
}

/* After the 28th come the bulk pressure, the baryon density and its current, each if MUSIC ran
 * with it. With 29 or 33 columns the file does not say whether the first of them is there. */
static void check_width(clv_text *text, size_t columns)
{
    if (columns != FEWEST_COLUMNS && columns != 29 && columns != 30 && columns != FLOATS)
        clv_text_fail(text,
                      "%zu columns where a MUSIC surface has 28, 29 (with Pi), 30 (and nB) or 34; "
                      "check --from, or fill in the missing columns with 0",
                      columns);
}

static void read_text(music_file *file, clv_text *text)
{
    size_t columns = 0;
    clv_text_skip_titles(text);
    while (clv_text_next(text)) {
        if (columns == 0)
            check_width(text, columns = clv_text_field_count(text));
        clv_import_expect_fields(text, columns, "as in the first row");
        float values[FLOATS] = {0};
        for (size_t i = 0; i < columns; i++)
            values[i] = clv_import_float(text, i);
        clv_music_cell cell;
        memcpy(&cell, values, sizeof cell);
        if (columns == FEWEST_COLUMNS + 1 && cell.mu[0] != 0)
            clv_text_fail(text, "with mu_B not 0, column 29 may be Pi or nB; give both, Pi first");
        const char *fault = add_cell(file, &cell);
        if (fault)
            clv_text_fail(text, "%s", fault);
    }
    if (columns == 0)
        clv_fail("%s: no surface element; check the file and --from", clv_text_name(text));
}

static void read_file(const clv_import *import, const char *path, const clv_event *event)
{
    clv_input *input = clv_input_open(path);
    const char *name = clv_input_name(input);
    music_file file = {.elements = clv_elements_begin(import, event, name)};
    clv_music_cell first = {0};
    clv_input_peek(input, &first, sizeof first);
    clv_text *text = has_unit_velocity(&first) ? NULL : clv_text_open_input(input);
    if (text)
        read_text(&file, text);
    else
        read_binary(&file, input);
    if (file.largest_mu > negligible_mu)
        clv_warn("%s: its chemical potentials, of up to %.3g GeV, are dropped: clv works at "
                 "mu_B = mu_S = mu_Q = 0",
                 name, file.largest_mu);
    clv_elements_end(file.elements);
    if (text)
        clv_text_close(text);
    else
        clv_input_close(input);
}

void clv_import_music(const clv_import *import)
{
    clv_import_begin(import, CLV_KIND_SURFACE);
    for (size_t i = 0; i < import->path_count; i++) {
        const clv_event event = clv_import_event(import, (int64_t)i);
        read_file(import, import->paths[i], &event);
    }
}
