/* The shear stress and bulk pressure that an event starts with. */
#ifndef CLV_HYDRO_INITIAL_STRESS_H
#define CLV_HYDRO_INITIAL_STRESS_H

#include "hydro/tables.h"
#include "stream/field.h"

typedef enum {
    CLV_STRESS_AS_GIVEN,
    CLV_STRESS_ZERO,
    CLV_STRESS_NAVIER_STOKES /* of Bjorken flow, in each cell's rest frame */
} clv_initial_stress;

/* Sets the stresses of each cell, within the regulator's bounds. Those that the equations lack
 * become 0, and cells near the vacuum are put at rest. */
void clv_set_initial_stresses(clv_field *field, clv_initial_stress choice,
                              const clv_equations *equations, const clv_tables *tables,
                              const clv_couplings *couplings);

typedef struct {
    bool shear, bulk, baryons, diffusion;
} clv_field_parts;

/* Which of them the field has in any cell. */
clv_field_parts clv_field_parts_of(const clv_field *field);

#endif
