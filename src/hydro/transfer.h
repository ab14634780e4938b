/* Whole fields to and from the device. */
#ifndef CLV_HYDRO_TRANSFER_H
#define CLV_HYDRO_TRANSFER_H

#include "hydro/solver.h"

void clv_solver_upload(const clv_solver *solver, const clv_field *field);

/* Overwrites a field of the solver's size with the current state. */
void clv_solver_download(const clv_solver *solver, clv_field *field);

#endif
