/* One event in memory, as the records that a stream would hold. */
#ifndef CLV_API_DATA_H
#define CLV_API_DATA_H

#include "api/clv.h"
#include "api/segment.h"
#include "stream/field.h"

struct clv_data {
    clv_segment *segment;
    clv_context records; /* the 'event' record, and then all that precede the outcome */
    int32_t status;      /* a clv_event_status */
    char *reason;
    bool is_changed; /* by the program, in more than its 'event' record */
};

/* A successful event without content. It shares the segment. */
clv_data *clv_data_begin(clv_segment *segment, const clv_event *event);
void clv_data_set_outcome(clv_data *data, clv_outcome outcome);

/* Fails unless what the program has set makes a valid event. Returns the event's record, in which
 * what follows from the content is brought up to date. */
clv_event clv_data_check(const clv_data *data);

/* The event's last field. Fails if there is none. */
clv_field clv_data_field(const clv_data *data);

#endif
