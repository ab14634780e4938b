#include "initial/foreign.h"

#include "base/memory.h"

#include <string.h>

void clv_refuse_hadron_list(const clv_text *text)
{
    static const struct {
        const char *start, *format;
    } marks[] = {{"#!OSCAR2013", "OSCAR2013"}, {"OSC1997A", "OSCAR1997A"}, {"UQMD", "UrQMD"}};
    for (size_t i = 0; i < CLV_COUNT(marks); i++)
        if (strncmp(clv_text_line(text), marks[i].start, strlen(marks[i].start)) == 0)
            clv_text_fail(text,
                          "this is a list of hadrons (%s), not an initial state; clv-cat --from "
                          "reads it",
                          marks[i].format);
}
