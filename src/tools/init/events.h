/* Runs a model over the batch of events, fits each to its grid and writes the stream. */
#ifndef CLV_TOOLS_INIT_EVENTS_H
#define CLV_TOOLS_INIT_EVENTS_H

#include "tools/init/model.h"

void init_write_events(const init_model *model, init_setup *setup);

#endif
