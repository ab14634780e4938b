#include "tools/spectra/polarization.h"

#include "tools/common/cooper_frye_filter.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_wanted;
static clv_list codes;
static clv_spin_sum *method;
static bool has_warned_of_flow, has_warned_of_temperature;

const clv_option spectra_polarization_options[] = {
    {"polarization", NULL, "add the mean spin; the surface needs clv-hydro --gradients",
     .flag = &is_wanted},
    {"spin-species", "PDG,...", "the spin-1/2 hadrons to polarize", "3122,-3122", .list = &codes},
    {0}};

bool spectra_wants_polarization(clv_arguments *arguments)
{
    if (!is_wanted && clv_arguments_has(arguments, "spin-species"))
        clv_fail_usage("--spin-species has no effect without --polarization; add that or leave it "
                       "out");
    if (!is_wanted)
        clv_settings_remove(&arguments->effective, "spin-species");
    clv_check_pdg_codes(&codes, "spin-species");
    clv_refuse_repeated_codes(&codes, "spin-species");
    return is_wanted;
}

static bool starts_without_flow(const clv_context *context)
{
    clv_settings stage = clv_context_first_stage(context);
    const char *share = clv_settings_get(&stage, "flow-share");
    const bool is_found = share && strcmp(share, "0") == 0;
    clv_settings_free(&stage);
    return is_found;
}

void spectra_polarization_check(const clv_context *context)
{
    if (!is_wanted || has_warned_of_flow || !starts_without_flow(context))
        return;
    has_warned_of_flow = true;
    clv_warn("%s: with --flow-share 0 the fluid starts without shear flow along the beam, so the "
             "global polarization comes mostly from the tilt of the stopped baryons, and can be "
             "opposite for baryons and antibaryons; give clv-init --flow-share, about 0.3 at 19.6 "
             "GeV, and see clv-gallery(7)",
             context->name);
}

/* The standard deviation of T over its mean, weighted with the energy that crosses the surface. */
static double temperature_spread(const clv_emitting_surface *surface)
{
    double total = 0, sum = 0, squares = 0;
    for (size_t i = 0; i < surface->count; i++) {
        const clv_element *element = &surface->gradients->elements[i];
        const double energy = fabsf(surface->emitters[i].volume * element->fluid.e);
        total += energy;
        sum += energy * element->temperature;
        squares += energy * element->temperature * element->temperature;
    }
    return sum > 0 ? sqrt(fmax(squares * total / (sum * sum) - 1, 0)) : 0;
}

static void check_isothermal(const clv_emitting_surface *surface)
{
    const double tolerance = 0.01;
    const double spread = has_warned_of_temperature ? 0 : temperature_spread(surface);
    if (spread <= tolerance)
        return;
    has_warned_of_temperature = true;
    clv_warn("%s: T varies by %.1f %% rms over the surface, but the isothermal terms of the "
             "polarization assume that it is constant; use bbp or ly, not iso",
             surface->place, 100 * spread);
}

void spectra_polarization_begin(const clv_device *device, const clv_spectra_request *request)
{
    if (!is_wanted)
        return;
    const clv_hadrons *hadrons = request->model.hadrons;
    for (size_t i = 0; i < codes.count; i++) {
        const clv_species *species =
            &hadrons->species[clv_named_species(hadrons, codes.values[i], "spin-species")];
        if (species->degeneracy != 2 || species->baryon_number == 0)
            clv_fail_usage("--spin-species: %s is no hadron of spin 1/2; choose one such as 3122",
                           species->name);
    }
    method = clv_spin_sum_create(device);
}

void spectra_polarization_end(void)
{
    if (method)
        clv_spin_sum_free(method);
    method = NULL;
}

void spectra_polarization_write(clv_writer *writer, const clv_spectra_request *request,
                                const clv_emitting_surface *surface)
{
    if (!is_wanted)
        return;
    check_isothermal(surface);
    const clv_hadrons *hadrons = request->model.hadrons;
    for (size_t i = 0; i < codes.count; i++) {
        const size_t index = clv_named_species(hadrons, codes.values[i], "spin-species");
        const clv_species *species = &hadrons->species[index];
        const clv_spectrum header = {.grid = request->grid,
                                     .pdg = species->pdg,
                                     .charge = species->charge,
                                     .mass = species->mass};
        clv_spin_row *rows = clv_sum_spin(method, request, surface, index);
        clv_spin_write(writer, &header, rows);
        free(rows);
    }
}
