/* Turns partons at tau0 into a fluid, by Gaussian smearing of their four-momenta [Pang2012]. The
 * sum over partons runs on the OpenCL device. */
#ifndef CLV_INITIAL_MODELS_SMEAR_H
#define CLV_INITIAL_MODELS_SMEAR_H

#include "device/device.h"
#include "eos/eos.h"
#include "initial/models/parton.h"
#include "stream/field.h"

typedef struct {
    double k_factor; /* on the four-momenta */
    double sigma_r;  /* fm */
    double sigma_eta;
    bool keeps_stress; /* match the whole T^{mu nu}, and not only an ideal fluid's T^{tau mu} */
} clv_smearing;

typedef struct clv_smearer clv_smearer;

/* Compiles the kernel. The device must outlive the result. */
clv_smearer *clv_smearer_create(const clv_device *device, const clv_smearing *smearing);
void clv_smearer_free(clv_smearer *smearer);

/* The fluid with the partons' T^{tau mu}, on a grid that covers it (initial/fit.h). For a
 * boost-invariant request it is the slice at eta = 0, without its momentum along eta. */
clv_field clv_smear(const clv_smearer *smearer, const clv_placed_parton *partons, size_t count,
                    const clv_grid *request, const clv_eos *eos);

#endif
