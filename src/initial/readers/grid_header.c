#include "initial/readers/grid_header.h"

#include "base/memory.h"
#include "initial/readers/foreign.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* In order of precedence. If a file gives both the start and the end of free streaming, the end is
 * the time of the state, so tau0 comes after tauswitch and taufs. */
#define TIME_KEYS                                                                                  \
    "tau tauinfm tauhydro tauswitch taufs tau0 taui tauinit tauinitial taustart initialtime "      \
    "initialtimetau0 starttime startingtime propertime"

/* The settings of clv's own tools say how a table was made, and not what it holds: their tau0 is
 * not the time of an evolved field. Such a line is replaced by this one. */
#define OWN_SETTINGS "# settings"

/* Relative differences up to these are put down to rounding. */
static const double time_tolerance = 1e-3, step_tolerance = 0.01;

clv_preamble clv_read_grid_header(clv_text *text)
{
    clv_preamble preamble = {.file = clv_text_name(text)};
    while (clv_text_next_heading(text)) {
        clv_refuse_particle_list(text);
        clv_preamble_add(&preamble, text);
        char **line = &preamble.lines[preamble.count - 1].text;
        if (strncmp(*line, "# clv-", strlen("# clv-")) == 0) {
            free(*line);
            *line = clv_format("%s", OWN_SETTINGS);
        }
    }
    if (!clv_text_next(text))
        clv_fail("%s: there are no rows of numbers; give a matrix or a table as in clv-init(1)",
                 clv_text_name(text));
    return preamble;
}

bool clv_preamble_mentions(const clv_preamble *preamble, const char *words)
{
    for (size_t i = 0; i < preamble->count; i++)
        for (const char *rest = preamble->lines[i].text; *rest; rest++)
            if (strncasecmp(rest, words, strlen(words)) == 0)
                return true;
    return false;
}

static bool has_number_in_fm_over_c(const char *line)
{
    for (const char *digit = line; (digit = strpbrk(digit, "0123456789")); digit++) {
        const char *unit = digit + 1 + strspn(digit + 1, " \t.([");
        if (strncasecmp(unit, "fm/c", strlen("fm/c")) == 0)
            return true;
    }
    return false;
}

/* Whether a word such as tau_end, time or t has a number after it, or a number has the unit fm/c.
 */
static bool hints_at_time(const char *line)
{
    const char *const separators = " \t,;:=\"'([#";
    for (const char *word = line; *(word += strspn(word, separators));) {
        const size_t length = strcspn(word, separators);
        const bool is_time = strncasecmp(word, "tau", 3) == 0 ||
                             strncasecmp(word, "time", 4) == 0 ||
                             (word[0] == 't' && strspn(word + 1, "_0") == length - 1);
        word += length;
        if (is_time && isdigit((unsigned char)word[strspn(word, " \t:=([fm/c]).-")]))
            return true;
    }
    return has_number_in_fm_over_c(line);
}

void clv_warn_of_late_time(clv_text *text)
{
    if (!clv_text_next_with_comments(text))
        return;
    if (clv_line_is_comment(clv_text_line(text)) && hints_at_time(clv_text_line(text)))
        clv_warn("%s: line %zu: a time below the first row is ignored; state it above the rows",
                 clv_text_name(text), clv_text_line_number(text));
    clv_text_unread(text);
}

static void warn_of_assumed_time(const clv_preamble *preamble, const clv_gridded *state, double tau)
{
    for (size_t i = 0; i < preamble->count; i++)
        if (hints_at_time(preamble->lines[i].text) ||
            strcmp(preamble->lines[i].text, OWN_SETTINGS) == 0) {
            clv_warn("%s: line %zu may state a time, but is not understood, so %g fm is assumed; "
                     "write 'tau = NUMBER' there, or give --tau0",
                     preamble->file, preamble->lines[i].number, tau);
            return;
        }
    if (state->layout == CLV_LAYOUT_IP_GLASMA)
        clv_warn("%s: the header does not state the time, so %g fm is assumed; give --tau0",
                 preamble->file, tau);
}

double clv_time_of_state(const clv_preamble *preamble, const clv_gridded_hints *hints,
                         const clv_gridded *state)
{
    const double in_column = state->density.grid.tau;
    const double stated = clv_preamble_number(preamble, TIME_KEYS, "fm");
    if (in_column > 0 && fabs(stated / in_column - 1) > time_tolerance)
        clv_warn("%s: the header states tau = %g fm, but the rows have %g, which is used",
                 preamble->file, stated, in_column);
    if (in_column > 0 || stated > 0)
        return in_column > 0 ? in_column : stated;
    if (!hints->is_tau_fixed)
        warn_of_assumed_time(preamble, state, hints->tau);
    return hints->tau;
}

/* Only this check finds a file that was cut short after a whole layer of cells. */
void clv_check_stated_counts(const clv_preamble *preamble, const clv_gridded *state)
{
    static const char *const keys[CLV_AXES] = {"nx", "ny", "neta"};
    static const char *const ip_glasma_keys[CLV_AXES] = {"xmax", "ymax", "etamax"};
    const bool is_ip_glasma = state->layout == CLV_LAYOUT_IP_GLASMA;
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++) {
        const char *key = is_ip_glasma ? ip_glasma_keys[axis] : keys[axis];
        const double stated = clv_preamble_number(preamble, key, "");
        const int32_t size = state->density.grid.size[axis];
        /* MUSIC reads one slice, whatever etamax says. */
        if (isnan(stated) || stated == size || (axis == CLV_ETA && size == 1 && is_ip_glasma))
            continue;
        clv_fail_or_warn(
            is_ip_glasma,
            "%s: the header announces %s = %g cells, but the rows hold %d; the file may be cut "
            "short",
            preamble->file, key, stated, size);
    }
}

void clv_check_stated_steps(const clv_preamble *preamble, const clv_gridded *state)
{
    static const char *const keys[CLV_AXES] = {"dx", "dy", "deta"};
    const clv_grid *grid = &state->density.grid;
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++) {
        const double stated =
            clv_preamble_number(preamble, keys[axis], axis == CLV_ETA ? "" : "fm");
        if (grid->size[axis] > 1 && fabs(stated / grid->step[axis] - 1) > step_tolerance)
            clv_warn("%s: the header states %s = %g, but the coordinates are %g apart, which is "
                     "used; correct one of them",
                     preamble->file, keys[axis], stated, grid->step[axis]);
    }
}
