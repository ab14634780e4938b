/* What trento and trento3d share: options, centrality classes, and the making of an event.
 * The functions are those of an init_model. */
#ifndef CLV_TOOLS_INIT_TRENTO_EVENTS_H
#define CLV_TOOLS_INIT_TRENTO_EVENTS_H

#include "initial/models/trento3d.h"
#include "tools/init/model.h"

/* What trento3d adds to trento. */
typedef struct {
    clv_trento3d model;
    clv_energy_sharing sharing;
    double centrality_eta; /* NAN: collisions are ranked as in trento */
} init_extension;

extern const clv_option init_trento_options[];

/* `along_eta` is null for a plane, and must outlive the run. */
void init_trento_start(init_setup *setup, const init_extension *along_eta);
bool init_trento_print(const init_setup *setup);
void init_trento_fill(const init_setup *setup, init_state *state);
void init_trento_finish(void);

#endif
