/* The table of trento --table and trento3d --table. */
#ifndef CLV_TOOLS_INIT_TRENTO_TABLE_H
#define CLV_TOOLS_INIT_TRENTO_TABLE_H

#include "initial/models/centrality.h"
#include "initial/models/trento3d.h"
#include "tools/init/model.h"

/* Prints a row for each collision, or for each of its slices unless `along_eta` is null. */
void init_print_collisions(const init_setup *setup, const clv_trento *model,
                           const clv_event_class *selection, const clv_trento3d *along_eta);

#endif
