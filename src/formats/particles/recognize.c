#include "formats/particles/recognize.h"

#include "formats/words.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool word_is(const clv_words *line, int place, const char *word)
{
    return place < line->count && strcasecmp(line->items[place], word) == 0;
}

static bool ends_with_count(const clv_words *line, int words)
{
    if (line->count != words)
        return false;
    const char *last = line->items[words - 1];
    return last[strspn(last, "0123456789")] == '\0';
}

static clv_list_format format_of(const clv_words *line, bool is_comment)
{
    const bool is_oscar2013 = word_is(line, 0, "!OSCAR2013") ||
                              word_is(line, 0, "!OSCAR2013Extended") || word_is(line, 0, "!ASCII");
    /* SMASH writes its initial conditions as OSCAR2013 and as tau x y eta mt px py Rap ... */
    if ((is_oscar2013 && word_is(line, 1, "SMASH_IC")) ||
        (word_is(line, 0, "tau") && word_is(line, 4, "mt") && word_is(line, 7, "Rap")))
        return CLV_SMASH_INITIAL_CONDITIONS;
    if (is_oscar2013)
        return CLV_OSCAR2013;
    if (word_is(line, 0, "OSC1997A"))
        return CLV_OSCAR1997A;
    if (word_is(line, 0, "UQMD"))
        return CLV_URQMD;
    if (word_is(line, 0, "event") && word_is(line, 2, "particles") && ends_with_count(line, 4))
        return CLV_DUKE_OUTPUT;
    return is_comment && ends_with_count(line, 1) ? CLV_DUKE_INPUT : CLV_UNMARKED;
}

clv_list_format clv_list_format_of(const clv_text *text)
{
    clv_words line = clv_words_split(text);
    const clv_list_format format = format_of(&line, clv_text_is_comment(text));
    free(line.copy);
    return format;
}

void clv_refuse_other_list(const clv_text *text, const char *own_format)
{
    /* A comment with a lone number, as in Duke's input, could stand in any file. */
    static const char *const readers[] = {[CLV_OSCAR2013] = "oscar2013",
                                          [CLV_OSCAR1997A] = "oscar1997a",
                                          [CLV_URQMD] = "urqmd",
                                          [CLV_DUKE_OUTPUT] = "duke"};
    const clv_list_format format = clv_list_format_of(text);
    if (format == CLV_SMASH_INITIAL_CONDITIONS)
        clv_text_fail(text, "these are SMASH's initial conditions for hydrodynamics (SMASH_IC), "
                            "of which clv-init smash reads SMASH_IC_For_vHLLE.dat; SMASH's final "
                            "particles are in particle_lists.oscar");
    if (readers[format] && strcmp(readers[format], own_format) != 0)
        clv_text_fail(text, "this line belongs to another format than %s; use --from %s",
                      own_format, readers[format]);
}
