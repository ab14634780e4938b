/* The options of free streaming, and what they mean for the other options. */
#ifndef CLV_TOOLS_INIT_STREAMING_H
#define CLV_TOOLS_INIT_STREAMING_H

#include "tools/init/model.h"

extern const clv_option init_streaming_options[];

/* Checks those options, and enters them in the setup. */
void init_complete_streaming(const init_model *model, init_setup *setup);

/* Refuses a default of `scale`, the option that sets the density, unless it was made for streaming
 * exactly if this run streams. `meaning` says what it is with streaming. */
void init_check_streaming_scale(const init_setup *setup, const char *scale, const char *meaning);

/* The time at which an event stops streaming; see clv_streaming_time. */
double init_streaming_time(const init_setup *setup, double mean_density);

#endif
