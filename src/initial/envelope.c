#include "initial/envelope.h"

#include "base/units.h"
#include "initial/landau.h"

#include <math.h>

double clv_beam_rapidity(double sqrt_s)
{
    return acosh(sqrt_s / (2 * CLV_PROTON_MASS));
}

double clv_eta_envelope_height(const clv_eta_envelope *envelope, double eta)
{
    const double beyond = fmax(fabs(eta) - envelope->flat, 0) / envelope->sigma;
    return exp(-beyond * beyond / 2);
}

double clv_eta_envelope_tail(const clv_eta_envelope *envelope, double eta)
{
    const double slope = envelope->sigma * sqrt(M_PI / 2);
    const double beyond = fmax(eta - envelope->flat, 0) / envelope->sigma;
    return (fmax(envelope->flat - eta, 0) + slope * erfc(beyond / M_SQRT2)) /
           (envelope->flat + slope);
}

double clv_eta_envelope_energy(const clv_eta_envelope *envelope, const clv_eos *eos, double e,
                               double height)
{
    if (envelope->quantity == CLV_ENERGY || height == 1)
        return height * e;
    return clv_eos_at_entropy(eos, height * clv_eos_at_energy(eos, e).entropy).e;
}

void clv_eta_envelope_slice(const clv_eta_envelope *envelope, const clv_eos *eos,
                            const clv_field *plane, double eta, clv_cell *slice)
{
    const double height = clv_eta_envelope_height(envelope, eta);
    for (size_t i = 0, cells = clv_grid_cells(&plane->grid); i < cells; i++) {
        if (plane->cells[i].fluid.e == 0)
            continue;
        slice[i] = plane->cells[i];
        clv_fluid *fluid = &slice[i].fluid;
        const double e = clv_eta_envelope_energy(envelope, eos, fluid->e, height);
        const float ratio = (float)(e / fluid->e);
        fluid->e = (float)e;
        for (int pair = 0; pair < CLV_PAIRS; pair++)
            fluid->pi[pair] *= ratio;
        fluid->bulk *= ratio;
        if (envelope->is_conformal && height < 1)
            fluid->bulk = clv_matched_bulk(e, e / 3, eos);
        fluid->baryons *= (float)height;
    }
}
