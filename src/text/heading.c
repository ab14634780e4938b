#include "text/heading.h"

#include "base/memory.h"
#include "text/unit.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t"
#define QUOTES "\"'"
#define DIGITS "0123456789"

static char *copy_trimmed(const char *start, size_t length)
{
    for (; length > 0 && strchr(BLANKS QUOTES, *start); length--)
        start++;
    while (length > 0 && strchr(BLANKS QUOTES, start[length - 1]))
        length--;
    return clv_format("%.*s", (int)length, start);
}

/* The length up to the first separator that is outside quotes and brackets. */
static size_t item_length(const char *item, const char *separators)
{
    size_t length = strspn(item, " ");
    const char *closing = item[length] && strchr(QUOTES, item[length])
                              ? strchr(item + length + 1, item[length])
                              : NULL;
    length = closing ? (size_t)(closing - item) + 1 : 0;
    for (int depth = 0; item[length] && (depth > 0 || !strchr(separators, item[length])); length++)
        depth += (strchr("([", item[length]) != NULL) - (strchr(")]", item[length]) != NULL);
    return length;
}

/* Cuts the unit off the end of a name, and returns it. */
static char *cut_unit(char *name)
{
    if (strncmp(name, "1/(", strlen("1/(")) == 0) /* these brackets are part of a unit */
        return clv_format("%s", "");
    const size_t length = strlen(name);
    char *bracket = strchr(name, '[') ? strchr(name, '[') : strchr(name, '(');
    if (bracket && strchr(")]", name[length - 1])) {
        char *unit = copy_trimmed(bracket + 1, strlen(bracket) - 2);
        while (bracket > name && strchr(BLANKS "/_", bracket[-1]))
            bracket--;
        *bracket = '\0';
        return unit;
    }
    for (char *mark = name; !clv_is_unit(name) && (mark = strpbrk(mark, "/_ ")); mark++)
        if (clv_is_unit(mark + 1)) {
            *mark = '\0';
            return clv_format("%s", mark + 1);
        }
    return clv_format("%s", "");
}

/* The length of a column's number, as in "1:T", "1.T", "(1)T" and "[1]". */
static size_t numbering_length(const char *word, size_t place)
{
    const size_t opening = strspn(word, "([");
    const size_t end = opening + strspn(word + opening, DIGITS);
    const bool is_next = strtoull(word + opening, NULL, 10) == place + 1;
    return is_next && word[end] && strchr(":.)]", word[end]) && !strspn(word + end + 1, DIGITS)
               ? end + 1
               : 0;
}

static void add_item(clv_headings *heading, const char *item, size_t length, bool is_cell)
{
    char *word = copy_trimmed(item, length);
    const size_t numbering = heading->is_of_units ? 0 : numbering_length(word, heading->count);
    char *name = copy_trimmed(word + numbering, strlen(word) - numbering);
    free(word);
    if (numbering > 0 && !name[0]) {
        free(name);
        return;
    }
    char *unit = cut_unit(name);
    clv_heading_column *last = heading->count > 0 ? &heading->columns[heading->count - 1] : NULL;
    if (!is_cell && !name[0] && last && last->name[0] && !last->unit[0] && !heading->is_of_units) {
        free(name);
        free(last->unit);
        last->unit = unit;
        return;
    }
    heading->columns = clv_reserve(heading->columns, &heading->capacity, heading->count + 1,
                                   sizeof *heading->columns);
    heading->columns[heading->count++] = (clv_heading_column){name, unit};
}

/* Skips a leading "#" and a label such as "columns:" or "units =". */
static const char *after_label(const char *line, bool *is_of_units)
{
    line += strspn(line, BLANKS "#%");
    if (line[0] == '"' && line[1] == '#') /* a spreadsheet has quoted the first cell */
        line += 2 + strspn(line + 2, BLANKS);
    const size_t length = strcspn(line, BLANKS ":=,;");
    char *label = copy_trimmed(line, length);
    const char *mark = line + length + strspn(line + length, BLANKS);
    const size_t shortest_label = 4; /* "unit"; a shorter word is rather a column's name */
    const bool is_label =
        (*mark == ':' && isalpha((unsigned char)label[0]) && length >= shortest_label) ||
        (*mark == '=' && clv_name_is_among(label, "columns variables units", true));
    *is_of_units = is_label && clv_name_is_among(label, "unit units", true);
    free(label);
    return is_label ? mark + 1 + strspn(mark + 1, BLANKS) : line;
}

static bool has_only_units(const clv_headings *heading)
{
    bool has_a_unit = false;
    for (size_t i = 0; i < heading->count; i++) {
        const clv_heading_column *column = &heading->columns[i];
        const char *word = column->name[0] ? column->name : column->unit;
        if (!clv_is_unit(word) && isnan(clv_unit_factor(word, "")))
            return false;
        has_a_unit |= clv_is_unit(word);
    }
    return has_a_unit;
}

static void turn_names_into_units(clv_headings *heading)
{
    heading->is_of_units = true;
    for (size_t i = 0; i < heading->count; i++) {
        clv_heading_column *column = &heading->columns[i];
        if (column->name[0] && !column->unit[0])
            *column = (clv_heading_column){column->unit, column->name};
        column->name[0] = '\0';
    }
}

static const char *cell_separator(const char *line)
{
    static const char *const separators[] = {";", ",", "\t"};
    for (size_t i = 0; i < CLV_COUNT(separators); i++)
        for (const char *rest = line; *rest; rest++) {
            rest += item_length(rest, ";,\t");
            if (*rest == separators[i][0])
                return separators[i];
            if (!*rest)
                break;
        }
    return NULL;
}

static void drop_last(clv_headings *heading)
{
    heading->count--;
    free(heading->columns[heading->count].name);
    free(heading->columns[heading->count].unit);
}

clv_headings clv_headings_parse(const char *line, bool has_cells)
{
    clv_headings heading = {0};
    line = after_label(line, &heading.is_of_units);
    const char *separator = has_cells ? cell_separator(line) : NULL;
    while (*line) {
        const size_t length = item_length(line, separator ? separator : BLANKS ",;");
        if (separator || length > 0)
            add_item(&heading, line, length, separator != NULL);
        line += length + (line[length] != '\0');
    }
    while (heading.count > 0 && !heading.columns[heading.count - 1].name[0] &&
           !heading.columns[heading.count - 1].unit[0])
        drop_last(&heading);
    if (heading.is_of_units || has_only_units(&heading))
        turn_names_into_units(&heading);
    return heading;
}

void clv_headings_free(clv_headings *heading)
{
    while (heading->count > 0)
        drop_last(heading);
    free(heading->columns);
    *heading = (clv_headings){0};
}

enum { LONGEST_NAME = 63 };

/* Drops the marks of typesetting, and spells out Greek letters. */
static void make_plain(const char *name, size_t length, char plain[LONGEST_NAME + 1])
{
    static const char *const greek[][2] = {
        {"\u03b7", "eta"}, {"\u03b6", "zeta"},    {"\u03c4", "tau"},   {"\u03c0", "pi"},
        {"\u03a0", "Pi"},  {"\u03b5", "epsilon"}, {"\u03c3", "sigma"}, {"\u03bc", "mu"}};
    plain[0] = '\0';
    for (size_t i = 0; i < length; i++) {
        const char letter[] = {name[i], '\0'};
        const char *spelled = strchr(" _^{}$\\", name[i]) ? "" : letter;
        for (size_t j = 0; j < CLV_COUNT(greek) && spelled == letter; j++)
            if (strncmp(name + i, greek[j][0], 2) == 0) {
                spelled = greek[j][1];
                i++;
            }
        strncat(plain, spelled, LONGEST_NAME - strlen(plain));
    }
}

bool clv_name_is_among(const char *name, const char *names, bool in_any_case)
{
    char plain[LONGEST_NAME + 1], other[LONGEST_NAME + 1];
    make_plain(name, strlen(name), plain);
    for (; *names; names += strspn(names, " ")) {
        const size_t length = strcspn(names, " ");
        make_plain(names, length, other);
        if ((in_any_case ? strcasecmp : strcmp)(plain, other) == 0)
            return true;
        names += length;
    }
    return false;
}
