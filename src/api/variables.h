/* The variables that a program can ask for by name. */
#ifndef CLV_API_VARIABLES_H
#define CLV_API_VARIABLES_H

#include "eos/eos.h"
#include "stream/fluid.h"

/* Both fill one value for each of `names`, which end with null. An unknown name is a failure. */
void clv_pick_thermo(const clv_eos *eos, const clv_thermo *thermo, const char *const *names,
                     double *values);

/* `eta` is the rapidity of the fluid's local frame in the collision frame. `nB` is the fluid's,
 * even beyond the table of the equation of state. */
void clv_pick_fluid(const clv_eos *eos, const clv_thermo *thermo, const clv_fluid *fluid,
                    double eta, const char *const *names, double *values);

#endif
