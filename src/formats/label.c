#include "formats/label.h"

#include "formats/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void print_known(clv_output *output, const char *key, double value)
{
    if (value != CLV_UNKNOWN)
        clv_output_print(output, " %s=%.10g", key, value);
}

void clv_event_label_print(const clv_event_label *label, clv_output *output)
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

static int32_t count_after(const clv_words *words, const clv_text *text, const char *key,
                           int32_t fallback)
{
    const double count = clv_words_number(words, text, key, fallback);
    if (count != fallback && (count < 0 || count > INT32_MAX || count != floor(count)))
        clv_text_fail(text, "%s=%g is not a count; correct it", key, count);
    return (int32_t)count;
}

static clv_event_label label_of(const clv_words *words, const clv_text *text)
{
    const double number = clv_words_number(words, text, "event", 0);
    if (number < 0 || number != floor(number))
        clv_text_fail(text, "%g is not the number of an event; correct it", number);
    return (clv_event_label){
        .event = {.number = (int64_t)number,
                  .b = clv_words_number(words, text, "b", CLV_UNKNOWN),
                  .participants = count_after(words, text, "npart", CLV_UNKNOWN),
                  .centrality = clv_words_number(words, text, "centrality", CLV_UNKNOWN),
                  .boost_invariant = count_after(words, text, "boost_invariant", 0) != 0},
        .sampling = {.samples = count_after(words, text, "samples", 0),
                     .y_low = clv_words_number(words, text, "y_low", 0),
                     .y_high = clv_words_number(words, text, "y_high", 0)}};
}

bool clv_event_label_parse(const clv_text *text, clv_event_label *label)
{
    if (!clv_is_comment(text) || !strchr(clv_text_line(text), ':'))
        return false;
    clv_words words = clv_words_split(text);
    const bool is_label = clv_words_place(&words, "event") == 0 && words.count > 1 &&
                          isdigit((unsigned char)words.items[1][0]);
    if (is_label)
        *label = label_of(&words, text);
    free(words.copy);
    return is_label;
}
