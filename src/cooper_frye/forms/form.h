/* A form of the viscous correction delta f. Each has a file in this folder, and is listed here and
 * in form.c. It turns the equilibrium gas into the numbers of distribution.h and rescaling.h. */
#ifndef CLV_COOPER_FRYE_FORMS_FORM_H
#define CLV_COOPER_FRYE_FORMS_FORM_H

#include "cooper_frye/quadrature.h"
#include "cooper_frye/rescaling.h"

typedef struct {
    const clv_particlization *model;
    clv_corrections corrections; /* those that are needed; never CLV_IDEAL */
    clv_quadrature quadrature;   /* of the whole gas */
} clv_form_input;

struct clv_delta_f_form {
    /* Sets the gas's `linear`, and if need be its `yield_slopes` and `table`. They start as 0. */
    void (*prepare)(clv_distribution *gas, const clv_form_input *input);
    /* As clv_rescale; null for a linear form. */
    bool (*rescale)(const clv_distribution *gas, const clv_emitter *emitter,
                    clv_rescaling *rescaling);
};

extern const clv_delta_f_form clv_mixed_form, clv_grad_form, clv_chapman_enskog_form, clv_ptm_form,
    clv_ptb_form;

/* The values of --delta-f, which end with null, and the form of each. */
extern const char *const clv_delta_f_names[];
extern const clv_delta_f_form *const clv_delta_f_forms[];

#endif
