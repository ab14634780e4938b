/* Grad's method of 14 moments [Grad1949]: delta f / (f0 (1 -+ f0)) is a polynomial of second degree
 * in the four-momentum, with the same coefficients for all species [Everett2021]. */
#include "cooper_frye/forms/matching.h"

static void prepare(clv_distribution *gas, const clv_form_input *input)
{
    gas->linear.shear = CLV_GRAD_SHAPE;
    clv_match_bulk(gas, input, CLV_GRAD_SHAPE);
}

const clv_delta_f_form clv_grad_form = {.prepare = prepare};
