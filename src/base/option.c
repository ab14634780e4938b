#include "base/option.h"

#include "base/memory.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 63 };

typedef struct {
    const clv_option *option;
    const char *value, *origin;
} assignment;

void clv_option_refuse(const char *name, const char *value, const char *origin, const char *format,
                       ...)
{
    char expected[CLV_MESSAGE_SIZE];
    CLV_FORMAT_MESSAGE(expected, format);
    clv_fail_usage("%s%s--%s '%s': give %s", origin ? origin : "", origin ? ": " : "", name, value,
                   expected);
}

#define REFUSE(given, ...)                                                                         \
    clv_option_refuse((given)->option->name, (given)->value, (given)->origin, __VA_ARGS__)

static void check_limits(const assignment *given, double number)
{
    const clv_range limits = given->option->limits;
    if (limits.low < limits.high && (number < limits.low || number > limits.high))
        REFUSE(given, "a value from %.15g to %.15g", limits.low, limits.high);
}

/* The number in the first `length` characters of `start`. */
static double parse_number(const assignment *given, const char *start, size_t length,
                           const char *expected)
{
    while (length > 0 && start[length - 1] == ' ')
        length--;
    char *text = clv_format("%.*s", (int)length, start);
    double number = 0;
    const bool is_number = clv_parse_real(text + strspn(text, " "), &number);
    free(text);
    if (!is_number)
        REFUSE(given, "%s", expected);
    check_limits(given, number);
    return number;
}

static bool parse_flag(const assignment *given)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (size_t i = 0; i < CLV_COUNT(words); i++)
        if (strcasecmp(given->value, words[i]) == 0)
            return i % 2 == 1;
    REFUSE(given, "true or false");
}

static int64_t parse_integer(const assignment *given)
{
    int64_t number = 0;
    if (!clv_parse_integer(given->value, &number))
        REFUSE(given, "a whole number");
    check_limits(given, (double)number);
    return number;
}

static int parse_choice(const assignment *given)
{
    const char *const *choices = given->option->choices;
    for (int i = 0; choices[i]; i++)
        if (strcmp(given->value, choices[i]) == 0)
            return i;
    char *names = clv_join_names(choices);
    clv_cleanup cleanup;
    clv_cleanup_add(&cleanup, free, names);
    REFUSE(given, "one of %s", names);
}

/* The colon, or else the dash that is neither a sign nor part of an exponent. */
static const char *range_separator(const char *text)
{
    const char *colon = strchr(text, ':');
    if (colon || !*text)
        return colon;
    const char *dash = strchr(text + 1, '-');
    while (dash && strchr("eEdD", dash[-1]))
        dash = strchr(dash + 1, '-');
    return dash;
}

static clv_range parse_range(const assignment *given)
{
    const char *expected = "a range LOW:HIGH with LOW below HIGH";
    const char *separator = range_separator(given->value);
    if (!separator)
        REFUSE(given, "%s", expected);
    const clv_range range = {
        parse_number(given, given->value, (size_t)(separator - given->value), expected),
        parse_number(given, separator + 1, strlen(separator + 1), expected)};
    if (range.low >= range.high)
        REFUSE(given, "%s", expected);
    return range;
}

static void parse_list(const assignment *given, clv_list *list)
{
    list->count = 0;
    for (const char *item = given->value; item;) {
        if (list->count == CLV_LONGEST_LIST)
            REFUSE(given, "at most %d numbers", CLV_LONGEST_LIST);
        const size_t length = strcspn(item, ",");
        list->values[list->count++] = parse_number(given, item, length, "numbers between commas");
        item = item[length] ? item + length + 1 : NULL;
    }
}

void clv_option_assign(const clv_option *option, const char *value, const char *origin)
{
    const assignment given = {option, value, origin};
    if (value && !*value)
        REFUSE(&given, "a value");
    if (option->flag)
        *option->flag = value && parse_flag(&given);
    else if (option->integer)
        *option->integer = value ? parse_integer(&given) : 0;
    else if (option->real)
        *option->real = value ? parse_number(&given, value, strlen(value), "a number") : NAN;
    else if (option->text)
        *option->text = value;
    else if (option->choice)
        *option->choice = value ? parse_choice(&given) : -1;
    else if (option->range)
        *option->range = value ? parse_range(&given) : (clv_range){NAN, NAN};
    else
        parse_list(&given, option->list);
}

char *clv_join_names(const char *const *names)
{
    char *joined = clv_format("%s", names[0]);
    for (size_t i = 1; names[i]; i++) {
        char *longer = clv_format("%s|%s", joined, names[i]);
        free(joined);
        joined = longer;
    }
    return joined;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Levenshtein's distance, one row of the table at a time. */
static size_t edit_distance(const char *word, const char *name)
{
    const size_t length = strnlen(name, LONGEST_NAME);
    size_t row[LONGEST_NAME + 1] = {0};
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (size_t i = 0; word[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const size_t replaced = diagonal + (word[i] != name[j - 1]);
            diagonal = row[j];
            row[j] = smaller(replaced, smaller(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

const char *clv_nearest_name(const char *word, const char *const *names)
{
    const char *nearest = names[0];
    size_t least = SIZE_MAX;
    for (size_t i = 0; names[i]; i++) {
        const bool is_abbreviation = strncmp(word, names[i], strlen(word)) == 0;
        const size_t distance = is_abbreviation ? 0 : edit_distance(word, names[i]);
        if (distance < least) {
            least = distance;
            nearest = names[i];
        }
    }
    return nearest;
}
