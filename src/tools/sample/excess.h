/* The warnings of clv-sample about what clipping has added to the events of a run. */
#ifndef CLV_TOOLS_SAMPLE_EXCESS_H
#define CLV_TOOLS_SAMPLE_EXCESS_H

#include "sample/excess.h"

/* An event is judged either by its energy and net baryons, or by its number of hadrons. */
void sample_excess_count(int64_t event, clv_excess excess, bool is_by_conservation);
void sample_excess_warn(int64_t events);

#endif
