/* The forms of the viscous correction delta f. Each has a file in this folder, which fills in the
 * clv_delta_f_form of distribution.h, and is listed here and in form.c. */
#ifndef CLV_COOPER_FRYE_FORMS_FORM_H
#define CLV_COOPER_FRYE_FORMS_FORM_H

#include "cooper_frye/rescaling.h"

extern const clv_delta_f_form clv_mixed_form, clv_grad_form, clv_chapman_enskog_form, clv_ptm_form,
    clv_ptb_form;

/* The values of --delta-f, which end with null, and the form of each. */
extern const char *const clv_delta_f_names[];
extern const clv_delta_f_form *const clv_delta_f_forms[];

#endif
