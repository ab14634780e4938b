/* What clv-sample and clv-spectra do alike: the options that choose the physics, and the loop that
 * reads a stream of surfaces and writes a stream of hadrons. */
#ifndef CLV_TOOLS_COMMON_COOPER_FRYE_FILTER_H
#define CLV_TOOLS_COMMON_COOPER_FRYE_FILTER_H

#include "cooper_frye/model.h"
#include "cooper_frye/surface.h"
#include "tools/common/command.h"
#include "tools/common/pdg_options.h"

/* --no-decays, --stable, --delta-f, --no-delta-f, --widths and --deta. */
extern const clv_option clv_cooper_frye_options[];

/* What each tool adds to that loop. */
typedef struct {
    clv_kind kind; /* of the output */
    /* What the model points to is valid until end_model. One model serves all successive segments
     * with the same equation of state, hadron table and defaults, and so the same options. */
    void (*begin_model)(const clv_particlization *model);
    /* Called only for events that succeeded. */
    void (*write_event)(clv_writer *writer, const clv_event *event,
                        const clv_emitting_surface *surface);
    void (*end_model)(void); /* may be null */
    /* Whether the resonances are left to a later stage. Called once the options have their values
     * for a segment; may be null. */
    bool (*has_afterburner)(clv_arguments *arguments);
    bool needs_gradients;
    void (*check_segment)(const clv_context *context); /* may be null */
} clv_cooper_frye_filter;

clv_exit clv_cooper_frye_run(const clv_cooper_frye_filter *filter, clv_arguments *arguments);

#endif
