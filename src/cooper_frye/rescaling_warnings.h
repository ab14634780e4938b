/* Warnings about stresses that a rescaling form of delta f cannot carry. */
#ifndef CLV_COOPER_FRYE_RESCALING_WARNINGS_H
#define CLV_COOPER_FRYE_RESCALING_WARNINGS_H

#include "cooper_frye/distribution.h"

/* Which of them a run has given. Zero-initialise. */
typedef struct {
    bool of_fall_back, of_clamp, of_collapse, of_frozen_yields, of_energy;
} clv_rescaling_warnings;

/* Gives those that apply to this surface and have not been given yet. The gas is that at
 * its median temperature, with the corrections that it needs. */
void clv_warn_about_rescaling(clv_rescaling_warnings *given, const clv_particlization *model,
                              const clv_emitting_surface *surface,
                              const clv_distribution *median_gas);

#endif
