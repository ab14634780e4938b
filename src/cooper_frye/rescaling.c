#include "cooper_frye/rescaling.h"

#include <stdlib.h>

bool clv_model_rescales(const clv_particlization *model)
{
    return model->delta_f->rescale != NULL;
}

bool clv_rescale(const clv_distribution *gas, const clv_emitter *emitter, clv_rescaling *rescaling)
{
    return gas->form->rescale && gas->form->rescale(gas, emitter, rescaling);
}

/* A matrix is positive definite if its three leading minors are positive. */
double clv_rescaling_determinant(const clv_rescaling *rescaling, const float shear[CLV_PAIRS])
{
    const double stretch = rescaling->stretch, strain = rescaling->strain;
    const double xx = stretch + strain * shear[CLV_XX], xy = strain * shear[CLV_XY];
    const double yy = stretch + strain * shear[CLV_YY], xz = strain * shear[CLV_XETA];
    const double zz = stretch + strain * shear[CLV_ETAETA], yz = strain * shear[CLV_YETA];
    const double minor = xx * yy - xy * xy;
    const double determinant = zz * minor + 2 * xy * xz * yz - xx * yz * yz - yy * xz * xz;
    return xx > 0 && minor > 0 && determinant > 0 ? determinant : 0;
}

double clv_source_norm(const clv_particlization *model, const clv_distribution *gas,
                       const clv_rescaling *rescaling, size_t species)
{
    if (rescaling->bulk == 0)
        return rescaling->yield;
    clv_quadrature source = {0};
    clv_quadrature_add(&source, model->listed, species, rescaling->temperature,
                       clv_source_mu(gas, rescaling, species));
    double density = 0;
    for (size_t i = 0; i < source.count; i++)
        density += source.shells[i].number;
    free(source.shells);
    const double wanted = gas->densities[species] * clv_rescaled_yield(gas, rescaling, species);
    return density > 0 ? wanted / density : 0;
}
