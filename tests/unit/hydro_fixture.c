#include "hydro_fixture.h"

#include "tools/common/device_options.h"

clv_kernels kernels;

static clv_device *device;
static clv_hadrons *hadrons;
static clv_eos *eos;

const clv_eos *open_hydro(const char *eos_name)
{
    device = clv_device_open(&clv_requested_device);
    kernels.device = device;
    hadrons = clv_hadrons_load(NULL);
    eos = clv_eos_create(eos_name, hadrons);
    return eos;
}

int close_hydro(void **state)
{
    clv_kernels_release(&kernels);
    clv_device_close(device);
    clv_eos_free(eos);
    clv_hadrons_free(hadrons);
    return 0;
}
