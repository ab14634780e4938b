/* The shear term of the method of moments [Teaney2003], as in [Pang2018], with the bulk term of the
 * relaxation time approximation [Bozek2010]. */
#include "cooper_frye/forms/matching.h"

static void prepare(clv_distribution *gas, const clv_form_input *input)
{
    gas->linear.shear = CLV_GRAD_SHAPE;
    clv_match_bulk(gas, input, CLV_CHAPMAN_ENSKOG_SHAPE);
}

const clv_delta_f_form clv_mixed_form = {.prepare = prepare};
