/* The line that describes an event in text: "event 3: b=7.2 npart=180 samples=100". */
#ifndef CLV_FORMATS_LABEL_H
#define CLV_FORMATS_LABEL_H

#include "base/output.h"
#include "base/text.h"
#include "stream/event.h"
#include "stream/particles.h"

typedef struct {
    clv_event event;
    clv_sampling sampling; /* no samples in an event that is not of particles */
} clv_event_label;

/* Leaves out what is unknown, and the end of the line. */
void clv_event_label_print(const clv_event_label *label, clv_output *output);

/* False unless the current line is such a line, as a comment. */
bool clv_event_label_parse(const clv_text *text, clv_event_label *label);

#endif
