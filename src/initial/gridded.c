/* Recognises the layout of a file from the lines above its numbers. */
#include "initial/gridded_readers.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/units.h"
#include "initial/foreign.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t,;\""
#define KOMPOST_TIME "tau_in_fm" /* its number follows without a = */

/* The numbers that TRENTo, IP-Glasma and clv-cat write as `key = value`. */
enum { B, NPART, CENTRALITY, MULT, XMAX, YMAX, TAU, KEYS };
static const char *const keys[KEYS] = {"b", "npart", "centrality", "mult", "xmax", "ymax", "tau"};

typedef struct {
    double values[KEYS]; /* NAN where absent */
    char *names;         /* of a table's columns, or null */
} header;

/* Leaves `value` alone unless the first word of `rest` is a number. */
static void take_number(const char *rest, double *value)
{
    rest += strspn(rest, BLANKS);
    char *word = clv_format("%.*s", (int)strcspn(rest, " \t;\""), rest);
    char *comma = strchr(word, ',');
    if (comma) /* a decimal mark, or the end of a spreadsheet's cell */
        *comma = isdigit((unsigned char)comma[1]) ? '.' : '\0';
    double number = 0;
    if (clv_parse_real(word, &number))
        *value = number;
    free(word);
}

/* Leaves `value` alone unless the line has "key = number". */
static void find_value(const char *line, const char *key, double *value)
{
    for (const char *found = strstr(line, key); found; found = strstr(found + 1, key)) {
        const char *rest = found + strlen(key);
        rest += strspn(rest, BLANKS);
        if ((found == line || strchr("#" BLANKS, found[-1])) && *rest == '=')
            take_number(rest + 1, value);
    }
}

static header read_header(clv_text *text)
{
    header head = {{NAN, NAN, NAN, NAN, NAN, NAN, NAN}, NULL};
    while (clv_text_next_with_comments(text)) {
        if (!clv_text_is_heading(text)) {
            clv_text_unread(text);
            return head;
        }
        clv_refuse_hadron_list(text);
        const char *line = clv_text_line(text);
        for (size_t i = 0; i < KEYS; i++)
            find_value(line, keys[i], &head.values[i]);
        const char *time = strstr(line, KOMPOST_TIME);
        if (time)
            take_number(time + strlen(KOMPOST_TIME), &head.values[TAU]);
        if (clv_names_columns(line)) {
            free(head.names);
            head.names = clv_format("%s", line);
        }
    }
    clv_fail("%s: there are no rows of numbers; give a matrix or a table as in clv-init(1)",
             clv_text_name(text));
}

static void scale_extra(clv_gridded *state, size_t extra, double factor)
{
    for (size_t i = 0; state->extras[extra] && i < clv_grid_cells(&state->density.grid); i++)
        state->extras[extra][i] *= factor;
}

/* IP-Glasma has true Milne components, and pi in 1/fm^4. */
static void convert_ip_glasma(clv_gridded *state)
{
    static const int eta_indices[CLV_PAIRS] = {[CLV_XETA] = 1, [CLV_YETA] = 1, [CLV_ETAETA] = 2};
    const double tau = state->density.grid.tau;
    scale_extra(state, CLV_EXTRA_U + CLV_ETA, tau);
    for (size_t pair = 0; pair < CLV_PAIRS; pair++)
        scale_extra(state, CLV_EXTRA_PI + pair, CLV_HBARC * pow(tau, eta_indices[pair]));
}

static void read_ip_glasma(clv_text *text, const header *head, clv_gridded *state)
{
    enum { SHORT_ROW = 11 };
    clv_text_next(text);
    const bool has_shear = clv_text_field_count(text) != SHORT_ROW;
    clv_text_unread(text);
    clv_read_cell_table(text,
                        has_shear ? "eta x y e - ux uy ueta - - - - pixx pixy pixeta piyy piyeta "
                                    "pietaeta"
                                  : "eta x y e - ux uy - - - -",
                        state);
    const int32_t *size = state->density.grid.size;
    if (size[CLV_X] != head->values[XMAX] || size[CLV_Y] != head->values[YMAX])
        clv_fail("%s: the header announces %g x %g cells, but the rows hold %d x %d; the file may "
                 "be cut short",
                 clv_text_name(text), head->values[XMAX], head->values[YMAX], size[CLV_X],
                 size[CLV_Y]);
    convert_ip_glasma(state);
}

static void settle_time(const clv_text *text, const clv_gridded_hints *hints, clv_grid *grid)
{
    if (!hints->is_tau_fixed)
        return;
    if (fabs(grid->tau / hints->tau - 1) > 1e-3)
        clv_warn("%s: the state is that at tau = %g fm, but --tau0 starts it at %g",
                 clv_text_name(text), grid->tau, hints->tau);
    grid->tau = hints->tau;
}

static double label(const header *head, size_t key, double highest)
{
    return head->values[key] >= 0 && head->values[key] <= highest ? head->values[key] : CLV_UNKNOWN;
}

clv_gridded clv_gridded_read(clv_text *text, const clv_gridded_hints *hints)
{
    header head = read_header(text);
    clv_gridded state = {.density.grid.tau = head.values[TAU] > 0 ? head.values[TAU] : hints->tau,
                         .b = label(&head, B, 100),
                         .participants = (int32_t)label(&head, NPART, 1000),
                         .centrality = label(&head, CENTRALITY, 100)};
    if (!hints->columns && !isnan(head.values[XMAX]) && !isnan(head.values[YMAX])) {
        state.layout = CLV_LAYOUT_IP_GLASMA;
        read_ip_glasma(text, &head, &state);
        if (!(head.values[TAU] > 0) && !hints->is_tau_fixed)
            clv_warn("%s: the header does not state the time, so %g fm is assumed; give --tau0",
                     clv_text_name(text), hints->tau);
    } else if (hints->columns || head.names) {
        state.layout = CLV_LAYOUT_TABLE;
        clv_read_cell_table(text, hints->columns ? hints->columns : head.names, &state);
    } else {
        state.layout = CLV_LAYOUT_MATRIX;
        clv_read_matrix(text, hints, head.values[MULT], &state);
    }
    settle_time(text, hints, &state.density.grid);
    free(head.names);
    return state;
}

void clv_gridded_free(clv_gridded *state)
{
    free(state->density.values);
    for (size_t i = 0; i < CLV_EXTRAS; i++)
        free(state->extras[i]);
}
