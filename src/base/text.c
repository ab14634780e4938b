#include "base/text.h"

#include "base/embedded.h"
#include "base/lines.h"
#include "base/memory.h"
#include "base/number.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\f\v"

struct clv_text {
    clv_lines lines;
    const char *line;
    bool is_unread, is_split;
    char *pieces; /* a copy of the line, cut into the fields */
    const char **fields;
    size_t pieces_capacity, field_count, field_capacity;
};

clv_text *clv_text_open_input(clv_input *input)
{
    clv_text *text = clv_allocate(1, sizeof *text);
    text->line = "";
    clv_lines_start(&text->lines, input);
    return text;
}

clv_text *clv_text_open(const char *path)
{
    return clv_text_open_input(clv_input_open(path));
}

clv_text *clv_text_open_memory(const char *name, const char *bytes, size_t size)
{
    return clv_text_open_input(clv_input_open_memory(name, bytes, size));
}

clv_text *clv_text_open_embedded(const char *path)
{
    const char *content = clv_embedded(path);
    return clv_text_open_memory(path, content, strlen(content));
}

void clv_text_close(clv_text *text)
{
    clv_lines_finish(&text->lines);
    free(text->pieces);
    free(text->fields);
    free(text);
}

const char *clv_text_name(const clv_text *text)
{
    return clv_input_name(text->lines.input);
}

size_t clv_text_line_number(const clv_text *text)
{
    return text->lines.number;
}

const char *clv_text_line(const clv_text *text)
{
    return text->line;
}

void clv_text_fail(const clv_text *text, const char *format, ...)
{
    char message[CLV_MESSAGE_SIZE];
    CLV_FORMAT_MESSAGE(message, format);
    clv_fail("%s: line %zu: %s", clv_text_name(text), clv_text_line_number(text), message);
}

static char *trim(char *line)
{
    size_t length = strlen(line);
    while (length > 0 && strchr(BLANKS, line[length - 1]))
        line[--length] = '\0';
    return line + strspn(line, BLANKS);
}

bool clv_text_next_with_comments(clv_text *text)
{
    if (text->is_unread) {
        text->is_unread = false;
        return true;
    }
    text->is_split = false;
    while (clv_lines_next(&text->lines)) {
        text->line = trim(text->lines.line);
        if (text->line[strspn(text->line, BLANKS ",;\"")] != '\0') /* a spreadsheet's empty row */
            return true;
    }
    text->line = "";
    return false;
}

bool clv_text_next(clv_text *text)
{
    while (clv_text_next_with_comments(text))
        if (text->line[strspn(text->line, "\"")] != '#')
            return true;
    return false;
}

void clv_text_unread(clv_text *text)
{
    text->is_unread = true;
}

/* A damaged first row, which starts with "nan" or goes on with numbers, is not a title. */
static bool is_title(const char *line)
{
    line += strspn(line, "\"+-.");
    const bool is_special = strncasecmp(line, "nan", 3) == 0 || strncasecmp(line, "inf", 3) == 0;
    if (isdigit((unsigned char)line[0]) || (is_special && !isalpha((unsigned char)line[3])))
        return false;
    const char *rest = line + strcspn(line, BLANKS ",;");
    const bool goes_on_with_numbers = rest[strspn(rest, BLANKS ",;\"0123456789+-.eEdD")] == '\0';
    const char *second = rest + strspn(rest, BLANKS ",;");
    return !(goes_on_with_numbers && strpbrk(second, BLANKS ",;") && strpbrk(rest, "0123456789"));
}

bool clv_text_is_heading(const clv_text *text)
{
    return text->line[strspn(text->line, "\"")] == '#' || is_title(text->line);
}

void clv_text_skip_titles(clv_text *text)
{
    while (clv_text_next(text))
        if (!is_title(text->line)) {
            clv_text_unread(text);
            return;
        }
}

static void add_field(clv_text *text, char *field)
{
    const size_t length = strlen(field);
    if (length >= 2 && field[0] == '"' && field[length - 1] == '"') {
        field[length - 1] = '\0';
        field++;
    }
    text->fields = clv_reserve(text->fields, &text->field_capacity, text->field_count + 1,
                               sizeof *text->fields);
    text->fields[text->field_count++] = field;
}

/* Splits one cell of a row at blanks, and returns how many fields it held. */
static size_t add_words(clv_text *text, char *cell)
{
    const size_t before = text->field_count;
    char *rest = NULL;
    for (char *word = strtok_r(cell, BLANKS, &rest); word; word = strtok_r(NULL, BLANKS, &rest))
        add_field(text, word);
    return text->field_count - before;
}

static bool has_comma_between_digits(const char *line)
{
    for (const char *comma = strchr(line, ','); comma; comma = strchr(comma + 1, ','))
        if (comma > line && isdigit((unsigned char)comma[-1]) && isdigit((unsigned char)comma[1]))
            return true;
    return false;
}

static void add_cells(clv_text *text, char *row, char separator)
{
    const bool may_be_decimal = separator == ',' && has_comma_between_digits(row);
    for (char *cell = row, *end = NULL; cell; cell = end ? end + 1 : NULL) {
        end = strchr(cell, separator);
        if (end)
            *end = '\0';
        const size_t words = add_words(text, cell);
        if (words == 0)
            clv_text_fail(text, "column %zu is empty; fill it in", text->field_count + 1);
        if (words > 1 && may_be_decimal)
            clv_text_fail(text, "commas here may be decimal marks or separators; write decimal "
                                "points, or separate the columns with semicolons");
    }
}

static void split(clv_text *text)
{
    size_t length = strcspn(text->line, "#");
    while (length > 0 && strchr(BLANKS ",;", text->line[length - 1]))
        length--;
    text->pieces = clv_reserve(text->pieces, &text->pieces_capacity, length + 1, 1);
    memcpy(text->pieces, text->line, length);
    text->pieces[length] = '\0';
    text->field_count = 0;
    text->is_split = true;

    const bool has_semicolons = strchr(text->pieces, ';') != NULL;
    if (has_semicolons) /* as written where the comma is the decimal mark */
        for (char *comma = strchr(text->pieces, ','); comma; comma = strchr(comma, ','))
            *comma = '.';
    if (length > 0)
        add_cells(text, text->pieces, has_semicolons ? ';' : ',');
}

size_t clv_text_field_count(clv_text *text)
{
    if (!text->is_split)
        split(text);
    return text->field_count;
}

const char *clv_text_field(clv_text *text, size_t index)
{
    if (index >= clv_text_field_count(text))
        clv_text_fail(text, "%zu columns where at least %zu are needed; complete the line",
                      text->field_count, index + 1);
    return text->fields[index];
}

bool clv_text_is_number(clv_text *text, size_t index)
{
    double value = 0;
    return index < clv_text_field_count(text) && clv_parse_real(text->fields[index], &value);
}

double clv_text_real(clv_text *text, size_t index)
{
    double value = 0;
    if (!clv_parse_real(clv_text_field(text, index), &value))
        clv_text_fail(text, "column %zu: '%.60s' is not a finite number; correct it", index + 1,
                      text->fields[index]);
    return value;
}

int64_t clv_text_integer(clv_text *text, size_t index, int64_t lowest, int64_t highest)
{
    int64_t value = 0;
    if (!clv_parse_integer(clv_text_field(text, index), &value) || value < lowest ||
        value > highest)
        clv_text_fail(text,
                      "column %zu: '%.60s' is not a whole number from %" PRId64 " to %" PRId64
                      "; correct it",
                      index + 1, text->fields[index], lowest, highest);
    return value;
}
