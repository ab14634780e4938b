/* What the writers of particle lists share. Each sample becomes one event of the file. */
#ifndef CLV_FORMATS_PARTICLES_LISTS_H
#define CLV_FORMATS_PARTICLES_LISTS_H

#include "formats/export.h"
#include "formats/label.h"
#include "formats/particles/particle.h"

typedef struct {
    int64_t index; /* counts the lists of the file from 0 */
    clv_event_label label;
    bool is_implied; /* a reader can restore the label from the header, b and the index */
    void *state;     /* that of the layout */
} clv_list_origin;

typedef struct {
    const char *afterburner; /* the preset of --hadrons whose codes the file keeps to, or null */
    bool has_labels;         /* each list can carry that of its event */
    /* `sampling` holds what samples and window the first event has, and is null without one.
     * The member is null for a format without a header. */
    void (*write_header)(clv_output *output, const clv_event_label *sampling);
    void (*write_list)(clv_output *output, const clv_list_origin *origin,
                       const clv_particle_list *list);

    /* For a format that remembers something; otherwise null. finish() releases the state. */
    void *state;
    void (*begin_segment)(void *state, const clv_context *context);
    void (*finish)(void *state, clv_output *output);
} clv_list_layout;

/* What SMASH, UrQMD's original converter and Duke's converter read. */
extern const clv_list_layout clv_oscar2013_layout, clv_oscar1997a_layout, clv_duke_layout;

/* Writes lists of no event, as they are, to a file in a private folder. */
void clv_write_lists(const char *path, const clv_list_layout *layout,
                     const clv_particle_list *lists, size_t count);

clv_sink *clv_list_sink(const clv_export *output_options, const clv_list_layout *layout);

#endif
