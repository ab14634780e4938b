#include "cooper_frye/rescaling_warnings.h"

#include "base/memory.h"
#include "cooper_frye/gas_grid.h"
#include "cooper_frye/quadrature.h"
#include "cooper_frye/rescaling.h"

#include <math.h>
#include <stdlib.h>

/* A warning is given from this share on; clv-particlization(7) quotes it. */
static const double tolerance = 0.01;

/* Sums of the energy that crosses the surface, either way, in GeV. */
typedef struct {
    double all, fallen_back, clamped, collapsed;
    double frozen_change; /* weighted with the change of the yields that the fluid conserves */
    double shift,
        shift_squared;     /* weighted with the Pi / P that shifts the source, and its square */
    double strain_squared; /* weighted with the trace of (strain S)^2 */
} energy_sums;

static double trace_of_square(const float s[CLV_PAIRS])
{
    return s[CLV_XX] * s[CLV_XX] + s[CLV_YY] * s[CLV_YY] + s[CLV_ETAETA] * s[CLV_ETAETA] +
           2 * (s[CLV_XY] * s[CLV_XY] + s[CLV_XETA] * s[CLV_XETA] + s[CLV_YETA] * s[CLV_YETA]);
}

static void add_emitter(energy_sums *sums, const clv_distribution *gas, const clv_emitter *emitter,
                        bool is_frozen)
{
    const double energy = gas->e * fabsf(emitter->volume);
    sums->all += energy;
    clv_rescaling rescaling;
    if (!clv_rescale(gas, emitter, &rescaling)) {
        sums->fallen_back += energy;
        return;
    }
    sums->clamped += rescaling.is_clamped ? energy : 0;
    sums->collapsed += clv_rescaling_determinant(&rescaling, emitter->shear) == 0 ? energy : 0;
    const double shift = rescaling.bulk / gas->pressure;
    sums->shift += energy * shift;
    sums->shift_squared += energy * shift * shift;
    sums->strain_squared +=
        energy * rescaling.strain * rescaling.strain * trace_of_square(emitter->shear);
    sums->frozen_change += is_frozen ? energy * (rescaling.yield - 1) : 0;
}

/* An estimate, from evenly spaced emitters and the nearest of a few gases. */
static energy_sums survey(const clv_particlization *model, const clv_emitting_surface *surface,
                          const clv_distribution *median_gas)
{
    enum { SAMPLE_SIZE = 2000 };
    const double log_t_step = 0.05;
    const clv_corrections corrections = clv_needed_corrections(surface);
    const clv_gas_grid grid = clv_gas_grid_for(surface, log_t_step);
    const size_t median = surface->is_dense ? grid.node_count : grid.median_node;
    clv_distribution *gases = clv_allocate(grid.node_count, sizeof *gases);
    bool *is_frozen = clv_allocate(grid.node_count, sizeof *is_frozen);
    const size_t sampled = surface->count < SAMPLE_SIZE ? surface->count : SAMPLE_SIZE;
    energy_sums sums = {0};
    for (size_t i = 0; i < sampled; i++) {
        const clv_emitter *emitter = &surface->emitters[i * surface->count / sampled];
        clv_gas_shares shares;
        clv_share_among_gases(&grid, emitter, &shares);
        const size_t node = clv_nearest_gas(&shares);
        if (!gases[node].mu) {
            const clv_gas_state state = clv_node_gas(&grid, node);
            gases[node] =
                node == median ? *median_gas : clv_distribution_of(model, state, corrections);
            is_frozen[node] = state.is_dense || clv_is_chemically_frozen(model, state.temperature);
        }
        add_emitter(&sums, &gases[node], emitter, is_frozen[node]);
    }
    for (size_t node = 0; node < grid.node_count; node++)
        if (node != median)
            clv_distribution_free(&gases[node]);
    free(is_frozen);
    free(gases);
    return sums;
}

/* The mean energy of a shell's hadrons after the rescaling, to second order in the strain. */
static double rescaled_energy(const clv_shell *shell, double stretch, double strain_squared)
{
    const double k2 = 3 * shell->energy * shell->pressure; /* in the source */
    const double energy = sqrt(shell->mass * shell->mass + stretch * stretch * k2);
    const double v2 = stretch * stretch * k2 / (energy * energy);
    return energy + strain_squared * k2 / energy * (1.0 / 6 - v2 / 15);
}

/* The fraction by which the hadrons have too much energy in the rest frame, from the shear, and
 * from a bulk pressure that shifts their source. It is of second order, so it is taken at the root
 * mean square of each. */
static double energy_error(const clv_particlization *model, const clv_distribution *gas,
                           const energy_sums *sums)
{
    const double shift = copysign(sqrt(sums->shift_squared / sums->all), sums->shift);
    const double strain_squared = sums->strain_squared / sums->all;
    const double most_from_shear = strain_squared / 10; /* that of massless hadrons */
    clv_rescaling rescaling;
    if ((shift == 0 && most_from_shear < tolerance) ||
        !clv_rescale(gas, &(clv_emitter){.bulk = (float)(shift * gas->pressure)}, &rescaling))
        return 0;
    clv_quadrature source = {0};
    double e = 0;
    for (size_t i = 0; i < model->listed->species_count; i++) {
        if (gas->densities[i] == 0)
            continue;
        source.count = 0;
        clv_quadrature_add(&source, model->listed, i, rescaling.temperature,
                           clv_source_mu(gas, &rescaling, i));
        const double norm = clv_source_norm(model, gas, &rescaling, i);
        for (const clv_shell *shell = source.shells; shell < source.shells + source.count; shell++)
            e += norm * shell->number * rescaled_energy(shell, rescaling.stretch, strain_squared);
    }
    free(source.shells);
    return e / gas->e - 1;
}

static bool is_due(bool *is_given, double share)
{
    const bool is_new = !*is_given && fabs(share) > tolerance;
    *is_given |= is_new;
    return is_new;
}

void clv_warn_about_rescaling(clv_rescaling_warnings *given, const clv_particlization *model,
                              const clv_emitting_surface *surface,
                              const clv_distribution *median_gas)
{
    const energy_sums sums = survey(model, surface, median_gas);
    if (sums.all == 0)
        return;
    if (is_due(&given->of_fall_back, sums.fallen_back / sums.all))
        clv_warn("%s: %.1f %% of the energy leaves where the stresses are too large for this "
                 "--delta-f, which falls back on the linear form ce there",
                 surface->place, 100 * sums.fallen_back / sums.all);
    if (is_due(&given->of_clamp, sums.clamped / sums.all))
        clv_warn("%s: %.1f %% of the energy leaves where the bulk pressure is below -P or above "
                 "about 0.7 P, to which this --delta-f clamps it; the hadrons lack the rest",
                 surface->place, 100 * sums.clamped / sums.all);
    if (is_due(&given->of_collapse, sums.collapsed / sums.all))
        clv_warn("%s: %.1f %% of the energy leaves where the stresses shrink the momenta along an "
                 "axis to zero or beyond, so the hadrons do not have the fluid's stresses there; "
                 "compare with another --delta-f",
                 surface->place, 100 * sums.collapsed / sums.all);
    if (is_due(&given->of_frozen_yields, sums.frozen_change / sums.all))
        clv_warn("%s: this --delta-f changes all yields by %+.1f %%, although %s; give --delta-f "
                 "ce, which keeps them",
                 surface->place, 100 * sums.frozen_change / sums.all,
                 surface->is_dense ? "the fluid conserves its net baryons"
                                   : "the equation of state has frozen them");
    const double error = given->of_energy ? 0 : energy_error(model, median_gas, &sums);
    if (is_due(&given->of_energy, error))
        clv_warn("%s: the hadrons' energy is off by about %+.1f %%, since the stresses are too "
                 "large for this --delta-f; ce conserves the energy",
                 surface->place, 100 * error);
}
