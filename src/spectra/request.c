#include "spectra/request.h"

clv_viscosity clv_source_viscosity(const clv_source *source)
{
    clv_viscosity viscosity = CLV_IDEAL;
    for (size_t i = 0; i < source->count; i++) {
        if (source->emitters[i].bulk != 0)
            return CLV_WITH_BULK;
        if (clv_emitter_has_shear(&source->emitters[i]))
            viscosity = CLV_WITH_SHEAR;
    }
    return viscosity;
}
