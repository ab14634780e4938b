/* The table of clv-eos that lists thermodynamic states. */
#ifndef CLV_TOOLS_EOS_STATES_H
#define CLV_TOOLS_EOS_STATES_H

#include "eos/eos.h"
#include "tools/eos/species.h"

/* Where the states are wanted. If the first three are empty, it is at each MeV. */
typedef struct {
    clv_list temperatures, energies, entropies;
    clv_list potentials; /* mu_B, at each temperature */
    clv_list densities;  /* n, at each energy density */
} eos_points;

static inline bool eos_wants_baryons(const eos_points *points)
{
    return points->potentials.count > 0 || points->densities.count > 0;
}

/* Each chosen species gets a column for its chemical potential. Warnings use the `name`. */
void eos_print_states(clv_output *output, const clv_eos *eos, const char *name,
                      const eos_points *points, const eos_selection *chosen);

#endif
