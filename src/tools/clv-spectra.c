/* clv-spectra: smooth hadron spectra from freeze-out surfaces. */
#include "base/memory.h"
#include "cooper_frye/distribution.h"
#include "spectra/direct.h"
#include "spectra/fast.h"
#include "spectra/negative.h"
#include "tools/common/command.h"
#include "tools/common/cooper_frye_filter.h"
#include "tools/common/device_options.h"
#include "tools/spectra/polarization.h"
#include "tools/spectra/report.h"

#include <math.h>
#include <stdlib.h>

/* In the spectra of one event, which then take 1 GiB. */
enum { MOST_VALUES = 1 << 28 };

enum { FAST, DIRECT };
static const char *const method_names[] = {"fast", "direct", NULL};

static clv_list codes;
static int method;
static clv_clipping clipping;
static int64_t y_count, pt_count, phi_count;
static double y_max, pt_max;

static const clv_option options[] = {
    {"species", "PDG,...", "the species to compute (default: all hadrons left after the decays)",
     .list = &codes},
    {"method", NULL, "how to sum over the surface (default: fast, or direct if terms are clipped)",
     .choice = &method, .choices = method_names},
    {"clip-delta-f", NULL, "keep delta f within +-f0, as clv-sample does",
     .flag = &clipping.clips_delta_f},
    {"outward-only", NULL, "drop terms with p.dSigma < 0, as clv-sample does",
     .flag = &clipping.is_outward_only},
    {"ny", "N", "nodes in rapidity", "41", .integer = &y_count, .limits = {4, CLV_MOST_Y_NODES}},
    {"npt", "N", "nodes in pT", "15", .integer = &pt_count, .limits = {6, CLV_MOST_PT_NODES}},
    {"nphi", "N", "nodes in azimuth", "48", .integer = &phi_count,
     .limits = {4, CLV_MOST_PHI_NODES}},
    {"y-max", "Y", "largest rapidity", "8", .real = &y_max, .limits = {1, 12}},
    {"pt-max", "GEV", "largest pT", "6", .real = &pt_max, .limits = {1, 12}},
    {0}};

static const clv_command command = {
    .tool = "clv-spectra",
    .synopsis = "[OPTION]... [FILE]...",
    .summary = "Integrates the Cooper-Frye formula over freeze-out surfaces, with decays.",
    .example = "clv-spectra surfaces.clv | clv-flow vn-pt --species 211",
    .tables = {options, spectra_polarization_options, clv_cooper_frye_options, clv_device_options}};

static clv_device *device;
static clv_direct_sum *direct_sum;
static clv_fast_sum *fast_sum; /* null if the direct sum does everything */
static clv_spectra_request request;
static size_t chosen[CLV_MOST_SPECIES];
static spectra_report report;

static bool is_clipped(void)
{
    return clipping.clips_delta_f || clipping.is_outward_only;
}

static bool sums_directly(void)
{
    return method == DIRECT || is_clipped();
}

static void check_options(void)
{
    clv_check_pdg_codes(&codes, "species");
    if (method == FAST && is_clipped())
        clv_fail_usage("--method fast cannot clip terms; leave it out, or --clip-delta-f and "
                       "--outward-only");
    clv_refuse_repeated_codes(&codes, "species");
}

static size_t choose_species(const clv_hadrons *hadrons)
{
    size_t count = 0;
    for (size_t i = 0; codes.count == 0 && i < hadrons->species_count; i++)
        if (clv_species_is_hadron(&hadrons->species[i]) && hadrons->species[i].channel_count == 0)
            chosen[count++] = i;
    for (; count < codes.count; count++) {
        chosen[count] = clv_named_species(hadrons, codes.values[count], "species");
        const clv_species *species = &hadrons->species[chosen[count]];
        if (!clv_species_is_hadron(species))
            clv_fail_usage("--species: %s is not a hadron; clv-sample gives its spectrum",
                           species->name);
        if (species->channel_count > 0)
            clv_fail_usage("--species: %s decays, so none is left; add --stable %d or --no-decays",
                           species->name, species->pdg);
    }
    return count;
}

static void begin_model(const clv_particlization *model)
{
    check_options(); /* again, now that the stream's defaults have been applied */
    request = (clv_spectra_request){
        .model = *model, .species = chosen, .species_count = choose_species(model->hadrons)};
    const int64_t values = (int64_t)request.species_count * y_count * pt_count * phi_count;
    if (values > MOST_VALUES)
        clv_fail_usage("%zu species on this grid are %lld values, and the limit is %d; choose "
                       "--species or fewer nodes",
                       request.species_count, (long long)values, MOST_VALUES);
    if (!device)
        device = clv_device_open(&clv_requested_device);
    spectra_polarization_begin(device, &request);
    direct_sum = clv_direct_sum_create(device, clipping);
    const bool has_decays = model->hadrons->channel_count > 0;
    if (has_decays && is_clipped())
        clv_warn("only the hadrons that leave the surface stable are clipped, not the resonances; "
                 "give --no-decays, or use clv-sample");
    if (has_decays || !sums_directly())
        fast_sum = clv_fast_sum_create(device, model->hadrons,
                                       sums_directly() ? CLV_DAUGHTERS_ONLY : CLV_ALL_HADRONS);
}

static void end_model(void)
{
    spectra_polarization_end();
    clv_direct_sum_free(direct_sum);
    if (fast_sum)
        clv_fast_sum_free(fast_sum);
    fast_sum = NULL;
}

static void write_spectra(clv_writer *writer, float *values)
{
    double negative_pt = INFINITY;
    for (size_t i = 0; i < request.species_count; i++) {
        const clv_species *species = &request.model.hadrons->species[chosen[i]];
        float *own_values = values + i * clv_momentum_grid_size(&request.grid);
        const clv_spectrum spectrum = {request.grid,  species->pdg,    species->charge,
                                       species->mass, codes.count > 0, own_values};
        clv_spectrum_write(writer, &spectrum);
        negative_pt = fmin(negative_pt, clv_lowest_negative_pt(&spectrum));
    }
    spectra_report_event(&report, &request, negative_pt);
}

static void write_event(clv_writer *writer, const clv_event *event,
                        const clv_emitting_surface *surface)
{
    const bool is_boost_invariant = event->boost_invariant;
    request.grid = (clv_momentum_grid){is_boost_invariant ? 1 : (int32_t)y_count, (int32_t)pt_count,
                                       (int32_t)phi_count, is_boost_invariant ? 0 : y_max, pt_max};
    const size_t size = clv_momentum_grid_size(&request.grid);
    float *values = clv_allocate(request.species_count * size, sizeof *values);
    if (sums_directly())
        clv_direct_sum_add(direct_sum, &request, surface, values);
    if (fast_sum) {
        clv_layers layers = clv_layers_of(&request.model, surface);
        spectra_report_layers(&report, &layers);
        clv_fast_sum_add(fast_sum, &request, surface, &layers, values);
        clv_layers_free(&layers);
    }
    write_spectra(writer, values);
    free(values);
    spectra_polarization_write(writer, &request, surface);
}

static clv_exit run_tool(int argc, char **argv)
{
    clv_arguments *arguments = clv_command_parse(&command, argc, argv);
    if (clv_requested_device.wants_list) {
        clv_device_list(&clv_requested_device, arguments->output);
        return CLV_EXIT_DONE;
    }
    check_options();
    if (clipping.clips_delta_f && clv_arguments_has(arguments, "no-delta-f"))
        clv_warn("--clip-delta-f has nothing to clip with --no-delta-f; leave it out");
    const clv_cooper_frye_filter filter = {.kind = CLV_KIND_SPECTRA,
                                           .begin_model = begin_model,
                                           .write_event = write_event,
                                           .end_model = end_model,
                                           .needs_gradients = spectra_wants_polarization(arguments),
                                           .check_segment = spectra_polarization_check};
    const clv_exit status = clv_cooper_frye_run(&filter, arguments);
    spectra_report_end(&report,
                       clv_arguments_has(arguments, "ny") || clv_arguments_has(arguments, "y-max"));
    if (device)
        clv_device_close(device);
    return status;
}

int main(int argc, char **argv)
{
    return clv_run_tool("clv-spectra", run_tool, argc, argv);
}
