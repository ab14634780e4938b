#include "formats/label.h"

#include "base/memory.h"
#include "base/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void print_known(clv_output *output, const char *key, double value)
{
    if (value != CLV_UNKNOWN)
        clv_output_print(output, " %s=%.10g", key, value);
}

void clv_label_print(const clv_label *label, clv_output *output)
{
    const clv_sampling *sampling = &label->sampling;
    clv_output_print(output, "event %" PRId64 ":", label->event.number);
    print_known(output, "b", label->event.b);
    print_known(output, "npart", label->event.participants);
    print_known(output, "centrality", label->event.centrality);
    if (label->event.boost_invariant)
        clv_output_print(output, " boost_invariant=1");
    if (sampling->samples > 0)
        clv_output_print(output, " samples=%" PRId64, sampling->samples);
    if (sampling->y_low != sampling->y_high)
        clv_output_print(output, " y_low=%.10g y_high=%.10g", sampling->y_low, sampling->y_high);
}

/* `key` is as " b=". */
static double value_or(const clv_text *text, const char *key, double fallback)
{
    const char *start = strstr(clv_text_line(text), key);
    if (!start)
        return fallback;
    start += strlen(key);
    char *word = clv_format("%.*s", (int)strcspn(start, " \t,;\""), start);
    double value = 0;
    if (!clv_parse_real(word, &value) || fabs(value) > INT32_MAX)
        clv_text_fail(text, "'%.60s' after '%s' is not a number in range; correct it", word,
                      key + 1);
    free(word);
    return value;
}

bool clv_label_parse(const clv_text *text, clv_label *label)
{
    static const char start[] = "# event ";
    const char *line = clv_text_line(text);
    line += strspn(line, "\"");
    if (strncmp(line, start, strlen(start)) != 0)
        return false;
    char *end = NULL;
    const int64_t number = strtoll(line + strlen(start), &end, 10);
    if (end == line + strlen(start) || *end != ':')
        return false;
    label->event = (clv_event){.number = number,
                               .b = value_or(text, " b=", CLV_UNKNOWN),
                               .participants = (int32_t)value_or(text, " npart=", CLV_UNKNOWN),
                               .centrality = value_or(text, " centrality=", CLV_UNKNOWN),
                               .boost_invariant = value_or(text, " boost_invariant=", 0) != 0};
    label->sampling = (clv_sampling){(int64_t)value_or(text, " samples=", 0),
                                     value_or(text, " y_low=", 0), value_or(text, " y_high=", 0)};
    return true;
}
