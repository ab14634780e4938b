#include "cooper_frye/rescaling.h"

#include "cooper_frye/forms/form.h"

#include <stdlib.h>

bool clv_model_rescales(const clv_particlization *model)
{
    return model->delta_f->rescale != NULL;
}

bool clv_rescale(const clv_distribution *gas, const clv_emitter *emitter, clv_rescaling *rescaling)
{
    return gas->form->rescale && gas->form->rescale(gas, emitter, rescaling);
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
