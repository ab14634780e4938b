/* What the tests of the hydro kernels need: an open device and an equation of state. */
#ifndef CLV_TESTS_HYDRO_FIXTURE_H
#define CLV_TESTS_HYDRO_FIXTURE_H

#include "eos/eos.h"
#include "hydro/kernels.h"

extern clv_kernels kernels;

/* Opens the default device for `kernels`, and returns the equation of state of that name. */
const clv_eos *open_hydro(const char *eos_name);

/* A cmocka group's teardown, which releases both. */
int close_hydro(void **state);

#endif
