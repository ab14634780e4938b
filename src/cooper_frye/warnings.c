/* Each check returns whether it has warned. `gas` is the surface's typical one. */
#include "cooper_frye/warnings.h"

#include "base/memory.h"
#include "cooper_frye/distribution.h"
#include "cooper_frye/gas_grid.h"
#include "cooper_frye/quadrature.h"
#include "cooper_frye/rescaling.h"
#include "hadrons/widths.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

/* The relative errors from which each warning is given; clv-sample(1) quotes them. */
static const double energy_tolerance = 0.05;
static const double widths_tolerance = 0.01;
static const double pressure_tolerance = 0.01; /* of e; the energy is off by about as much */
static const double baryon_tolerance = 0.01;
static const double yield_tolerance = 0.01;

/* In eta. Planes of point-like emitters that are 0.3 apart move the spectrum of protons at 2 GeV by
 * under 0.01 %, and planes 0.4 apart by 1 %. */
static const double widest_harmless_spacing = 0.35;

/* The Cooper-Frye formula conserves energy only where the equation of state is the hadron gas. */
static bool check_energy(const clv_particlization *model, const clv_emitting_surface *surface,
                         const clv_distribution *gas)
{
    const double fluid_e = clv_eos_at_temperature(model->eos, gas->temperature).e;
    if (fabs(gas->e - fluid_e) <= energy_tolerance * fluid_e)
        return false;
    clv_warn("%s: at T = %.3g GeV the hadrons have e = %.3g GeV/fm^3 and the fluid %.3g, so "
             "yields do not conserve energy; freeze out where the equation of state is a "
             "hadron gas, see clv-eos(1)",
             surface->place, gas->temperature, gas->e, fluid_e);
    return true;
}

/* The energy density that the gas would have with widths if it has none, and the other way round.
 */
static double energy_with_other_widths(const clv_particlization *model, const clv_distribution *gas)
{
    clv_hadrons other = *model->listed;
    other.species = clv_duplicate(other.species, other.species_count, sizeof *other.species);
    for (size_t i = 0; i < other.species_count; i++)
        other.species[i].spectral = (clv_spectral){0};
    if (!clv_hadrons_have_widths(model->listed))
        clv_hadrons_add_widths(&other, clv_eos_potentials(model->eos)->count > 0);
    clv_quadrature quadrature = {0};
    for (size_t i = 0; i < other.species_count; i++)
        if (clv_species_is_hadron(&other.species[i]))
            clv_quadrature_add(&quadrature, &other, i, gas->temperature, gas->mu[i]);
    double e = 0;
    for (size_t i = 0; i < quadrature.count; i++)
        e += quadrature.shells[i].number * quadrature.shells[i].energy;
    free(quadrature.shells);
    free(other.species);
    return e;
}

/* An equation of state from a file does not say whether its gas has widths, but its e tells. */
static bool check_widths(const clv_particlization *model, const clv_emitting_surface *surface,
                         const clv_distribution *gas)
{
    const double fluid_e = clv_eos_at_temperature(model->eos, gas->temperature).e;
    const double miss = fabs(gas->e - fluid_e);
    if (miss <= widths_tolerance * fluid_e ||
        !(fabs(energy_with_other_widths(model, gas) - fluid_e) < miss / 4))
        return false;
    const bool has_widths = clv_hadrons_have_widths(model->listed);
    clv_warn("%s: the equation of state matches the hadron gas %s widths, so these hadrons have "
             "%.1f %% too %s energy; give --widths %s",
             surface->place, has_widths ? "without" : "with", 100 * miss / fluid_e,
             gas->e > fluid_e ? "much" : "little",
             has_widths ? "to clv-init with a named --eos, or leave it out everywhere" : "here");
    return true;
}

/* The hadrons are emitted at mu_B = 0. That errs in the yields of baryons and of antibaryons by
 * about (B - Bbar) / (B + Bbar). */
static bool check_net_baryons(const clv_particlization *model, const clv_emitting_surface *surface,
                              const clv_distribution *gas)
{
    if (surface->net_baryons == 0 || surface->is_dense)
        return false;
    double volume = 0;
    for (size_t i = 0; i < surface->count; i++)
        volume += surface->emitters[i].volume;
    double baryons = 0;
    for (size_t i = 0; i < model->listed->species_count; i++)
        baryons += abs(model->listed->species[i].baryon_number) * gas->densities[i] * volume;
    if (fabs(surface->net_baryons) <= baryon_tolerance * fabs(baryons))
        return false;
    clv_warn(
        "%s: the surface carries %.3g net baryons%s, but its column nB is ignored: the hadrons "
        "are those of zero baryon density, %.3g baryons and as many antibaryons, so do not "
        "use their yields; give --eos hotqcd-dense to the first tool",
        surface->place, surface->net_baryons,
        surface->is_boost_invariant ? " per unit of rapidity" : "", baryons / 2);
    return true;
}

/* With net baryons the hadrons have the fluid's e and n in any case, but not its P. */
static bool check_pressure(const clv_emitting_surface *surface)
{
    const double excess = surface->dense->excess_pressure;
    if (fabs(excess) <= pressure_tolerance)
        return false;
    clv_warn("%s: the hadrons' P/e differs from the fluid's by %+.3f, so they do not conserve "
             "energy and momentum; freeze out where the equation of state is a hadron gas, see "
             "clv-eos(1)",
             surface->place, excess);
    return true;
}

/* An event that loses many baryons is always reported, and others only the first time. */
static bool check_too_dense(const clv_emitting_surface *surface, bool is_given)
{
    const clv_dense_surface *dense = surface->dense;
    const bool is_large = fabs(dense->lost_baryons) > baryon_tolerance * fabs(surface->net_baryons);
    if (dense->too_dense == 0 || (is_given && !is_large))
        return is_given;
    clv_warn("%s: %zu of %zu surface elements have more net baryons per energy than a hadron gas "
             "can hold, and emit the densest gas instead; the hadrons lack %.3g of the fluid's "
             "%.4g net baryons",
             surface->place, dense->too_dense, surface->count, dense->lost_baryons,
             surface->net_baryons);
    return true;
}

/* The densities with feed-down, to be freed. The species that are unstable in `decays` decay, by
 * the channels of `channels`. */
static double *final_densities(const clv_hadrons *channels, const clv_hadrons *decays,
                               const clv_distribution *gas)
{
    double *densities = clv_duplicate(gas->densities, channels->species_count, sizeof(double));
    for (size_t i = channels->species_count; i-- > 0;) {
        const clv_species *parent = &channels->species[i];
        for (size_t j = 0; decays->species[i].channel_count > 0 && j < parent->channel_count; j++) {
            const clv_channel *channel = &channels->channels[parent->first_channel + j];
            for (size_t k = 0; k < channel->daughter_count; k++)
                densities[channel->daughters[k]] += channel->branching * densities[i];
        }
    }
    return densities;
}

/* A channel that is closed at the pole masses and cannot be opened is dropped. */
static bool check_closed_channels(const clv_particlization *model,
                                  const clv_emitting_surface *surface, const clv_distribution *gas)
{
    double *listed = final_densities(model->listed, model->hadrons, gas);
    double *found = final_densities(model->hadrons, model->hadrons, gas);
    const clv_species *worst = NULL;
    double change = yield_tolerance;
    for (size_t i = 0; i < model->hadrons->species_count; i++) {
        const clv_species *species = &model->hadrons->species[i];
        if (clv_species_is_hadron(species) && species->channel_count == 0 &&
            fabs(found[i] - listed[i]) > fabs(change) * listed[i]) {
            worst = species;
            change = found[i] / listed[i] - 1;
        }
    }
    if (worst)
        clv_warn(
            "%s: the hadron table has decays that are closed at the pole masses; doing without "
            "them changes the yield of %s by %+.1f %%, and others by less; the built-in table "
            "has none",
            surface->place, worst->name, 100 * change);
    free(listed);
    free(found);
    return worst != NULL;
}

/* The least distance between planes in eta that many emitters share; 0 without two such planes. */
static double plane_spacing(const clv_emitting_surface *surface)
{
    enum { SAMPLE_SIZE = 2000, FEWEST_IN_PLANE = 20 }; /* emitters */
    const double plane_thickness = 1e-3;               /* in eta */
    const double largest_tanh = 0.999; /* of eta; beyond it, single precision blurs the planes */
    const size_t sampled = surface->count < SAMPLE_SIZE ? surface->count : SAMPLE_SIZE;
    double etas[SAMPLE_SIZE];
    size_t count = 0;
    for (size_t i = 0; i < sampled; i++) {
        const clv_emitter *emitter = &surface->emitters[i * surface->count / sampled];
        if (fabsf(emitter->z) < largest_tanh * emitter->t)
            etas[count++] = atanh((double)emitter->z / emitter->t);
    }
    gsl_sort(etas, 1, count);
    double spacing = INFINITY;
    double last_plane = -INFINITY;
    for (size_t first = 0, end; first < count; first = end) {
        for (end = first + 1; end < count && etas[end] - etas[first] < plane_thickness;)
            end++;
        if (end - first >= FEWEST_IN_PLANE) {
            const double plane = etas[(first + end) / 2]; /* the median ignores stray emitters */
            spacing = fmin(spacing, plane - last_plane);
            last_plane = plane;
        }
    }
    return isinf(spacing) ? 0 : spacing;
}

/* Emitters without an extent in eta, on the planes of a grid, leave its period in the spectra. */
static bool check_ripple(const clv_emitting_surface *surface)
{
    const double spacing =
        surface->deta == 0 && !surface->is_boost_invariant ? plane_spacing(surface) : 0;
    if (spacing <= widest_harmless_spacing)
        return false;
    clv_warn("%s: the elements lie on planes %.3g apart in eta and have no extent along it, so the "
             "spectra ripple in rapidity; give --deta %.3g",
             surface->place, spacing, spacing);
    return true;
}

/* Makes the gas of this surface, and the checks that depend on nothing else. */
static void check_new_gas(clv_surface_warnings *given, const clv_particlization *model,
                          const clv_emitting_surface *surface, clv_gas_state state,
                          clv_corrections corrections)
{
    const bool is_first = !given->gas.mu;
    clv_surface_warnings_forget_gas(given);
    given->gas = clv_distribution_of(model, state, corrections);
    given->corrections = corrections;
    const clv_distribution *gas = &given->gas;
    if (!state.is_dense)
        given->of_energy = given->of_energy || (is_first && check_widths(model, surface, gas)) ||
                           check_energy(model, surface, gas);
    given->of_closed_channels =
        given->of_closed_channels || check_closed_channels(model, surface, gas);
}

void clv_warn_about_surface(clv_surface_warnings *given, const clv_particlization *model,
                            const clv_emitting_surface *surface)
{
    const double rounding = 1e-5; /* relative; surfaces store T in single precision */
    if (surface->count == 0)
        return;
    const bool rescales = clv_model_rescales(model);
    const clv_gas_state state = clv_typical_gas(surface);
    const clv_corrections corrections = rescales ? clv_needed_corrections(surface) : CLV_IDEAL;
    if (fabs(given->gas.temperature - state.temperature) > rounding * state.temperature ||
        given->corrections != corrections || state.is_dense || given->gas.is_dense)
        check_new_gas(given, model, surface, state, corrections);
    if (surface->is_dense) {
        given->of_energy = given->of_energy || check_pressure(surface);
        given->of_too_dense = check_too_dense(surface, given->of_too_dense);
    }
    given->of_net_baryons = given->of_net_baryons || check_net_baryons(model, surface, &given->gas);
    given->of_ripple = given->of_ripple || check_ripple(surface);
    if (rescales)
        clv_warn_about_rescaling(&given->of_rescaling, model, surface, &given->gas);
}

void clv_surface_warnings_forget_gas(clv_surface_warnings *given)
{
    clv_distribution_free(&given->gas);
    given->gas = (clv_distribution){0};
}
