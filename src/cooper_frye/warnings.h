/* Warnings about surfaces whose hadrons are not what a user would expect. */
#ifndef CLV_COOPER_FRYE_WARNINGS_H
#define CLV_COOPER_FRYE_WARNINGS_H

#include "cooper_frye/rescaling_warnings.h"

/* Which warnings a run has given, so that each comes once. Zero-initialise. */
typedef struct {
    bool of_energy, of_net_baryons, of_closed_channels, of_ripple;
    bool has_checked_widths; /* in this segment of the stream */
    clv_rescaling_warnings of_rescaling;
} clv_surface_warnings;

/* Gives the warnings that apply to this surface and have not been given yet. */
void clv_warn_about_surface(clv_surface_warnings *given, const clv_particlization *model,
                            const clv_emitting_surface *surface);

#endif
