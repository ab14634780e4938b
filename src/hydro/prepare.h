/* The stresses that an event starts with. */
#ifndef CLV_HYDRO_PREPARE_H
#define CLV_HYDRO_PREPARE_H

#include "hydro/solver.h"

/* Sets them, drops those that the equations lack, and applies the regulator's bounds. */
void clv_prepare_field(const clv_solver *solver, clv_field *field,
                       clv_initial_stress initial_stress);

typedef struct {
    bool shear, bulk;
} clv_stress_kinds;

/* Those that are not zero everywhere. */
clv_stress_kinds clv_field_stresses(const clv_field *field);

#endif
