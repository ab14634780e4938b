/* The form of Pratt, Torrieri and McNelis [McNelis2021]: the rescaling whose first order in the
 * stresses is Chapman and Enskog's delta f. Each part of that is the first order of a change to f0:
 * the terms in k^2 of a stretch, that in E of a shift of T, and the offset of a shift of mu / T.
 * The density of each species is exactly Chapman and Enskog's. */
#include "base/memory.h"
#include "cooper_frye/forms/matching.h"
#include "hadrons/widths.h"

#include <math.h>

/* Below this det M, the emitter falls back on the linear terms. */
static const double smallest_determinant = 0.01;

/* The bulk pressures, in GeV/fm^3, for which the source exists and no density is negative. */
typedef clv_range bulk_range;

/* Narrows the range to where room + rate Pi > 0. `room` is not negative. */
static void require(bulk_range *range, double room, double rate)
{
    if (rate > 0)
        range->low = fmax(range->low, -room / rate);
    if (rate < 0)
        range->high = fmin(range->high, -room / rate);
}

/* (T_source / T - 1) / Pi, in fm^3/GeV. */
static double heating(const clv_distribution *gas)
{
    return -gas->linear.bulk.inverse * gas->linear.slope * gas->temperature;
}

static bulk_range find_range(const clv_distribution *gas, const clv_hadrons *hadrons)
{
    bulk_range range = {-INFINITY, INFINITY};
    require(&range, 0.5, heating(gas)); /* the source keeps half of the temperature */
    for (size_t i = 0; i < hadrons->species_count; i++) {
        const clv_species *species = &hadrons->species[i];
        require(&range, 1, gas->yield_slopes[i]);
        if (!clv_species_is_hadron(species) || clv_species_is_fermion(species))
            continue;
        /* (m - mu)/T of the source is convex in Pi, so it lies above this tangent. */
        const double mass = clv_lightest_mass(species) / gas->temperature;
        require(&range, mass - gas->mu[i] / gas->temperature - CLV_SMALLEST_BOSE_GAP,
                gas->linear.bulk.inverse * gas->linear.offsets[i] - mass * heating(gas));
    }
    return range;
}

static void prepare(clv_distribution *gas, const clv_form_input *input)
{
    clv_chapman_enskog_form.prepare(gas, input);
    if (input->corrections != CLV_WITH_BULK)
        return;
    for (size_t i = 0; i < input->quadrature.count; i++) {
        const clv_shell *shell = &input->quadrature.shells[i];
        const double k = sqrt(3 * shell->energy * shell->pressure);
        if (shell->weight > 0)
            gas->yield_slopes[shell->species] +=
                shell->weight / gas->densities[shell->species] *
                clv_bulk_delta_f(gas, shell->species, shell->energy, k);
    }
    const bulk_range range = find_range(gas, input->model->listed);
    gas->table = clv_duplicate(&range, 1, sizeof range);
}

static bool rescale(const clv_distribution *gas, const clv_emitter *emitter,
                    clv_rescaling *rescaling)
{
    const bulk_range *range = gas->table;
    const double bulk = emitter->bulk;
    const double temperature = gas->temperature;
    *rescaling = (clv_rescaling){.stretch = 1 + bulk * gas->linear.bulk.inverse * temperature / 3,
                                 .strain = gas->linear.shear.inverse * temperature,
                                 .yield = 1,
                                 .bulk = bulk,
                                 .temperature = temperature * (1 + bulk * heating(gas))};
    return (!range || (bulk > range->low && bulk < range->high)) &&
           clv_rescaling_determinant(rescaling, emitter->shear) > smallest_determinant;
}

const clv_delta_f_form clv_ptm_form = {prepare, rescale};
