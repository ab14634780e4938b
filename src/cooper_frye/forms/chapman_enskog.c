/* The first order of the Chapman-Enskog expansion in the relaxation time approximation, with one
 * relaxation time for all species and momenta [Everett2021]. */
#include "cooper_frye/forms/matching.h"

static void prepare(clv_distribution *gas, const clv_form_input *input)
{
    clv_match_shear(gas, input);
    clv_match_bulk(gas, input, CLV_CHAPMAN_ENSKOG_SHAPE);
}

const clv_delta_f_form clv_chapman_enskog_form = {.prepare = prepare};
