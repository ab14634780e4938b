#include "cooper_frye/forms/form.h"

const char *const clv_delta_f_names[] = {"mixed", "grad", "ce", "ptm", "ptb", NULL};
const clv_delta_f_form *const clv_delta_f_forms[] = {
    &clv_mixed_form, &clv_grad_form, &clv_chapman_enskog_form, &clv_ptm_form, &clv_ptb_form};
