#include "tools/init/grid_norm.h"

#include "tools/init/streaming.h"
#include "tools/init/warnings.h"

#include <math.h>
#include <string.h>

/* A norm above this can only be meant for TRENTo's bare reduced thickness. Other factors, such as
 * 1/tau0 or a K factor, are well below it. */
static const double smallest_full_norm = 30;

/* 1/fm^2. The reduced thickness stays below this even in central Pb+Pb. */
static const double highest_thickness = 15;

bool init_is_supermc(const char *path)
{
    return strstr(path, "_block.dat") != NULL;
}

static bool is_entropy_matrix(const clv_gridded *source)
{
    return source->layout == CLV_LAYOUT_MATRIX && source->quantity == CLV_ENTROPY;
}

/* A tune's norm is for TRENTo's reduced thickness, and applies to nothing else. */
double init_grid_norm(const init_setup *setup, const clv_gridded *source, double norm)
{
    if (is_entropy_matrix(source))
        init_check_streaming_scale(setup, "norm", "the factor that makes the matrix tau e");
    const double factor =
        is_entropy_matrix(source) || clv_arguments_has(setup->arguments, "norm") ? norm : 1;
    clv_settings_set_real(&setup->arguments->effective, "norm", factor);
    return factor;
}

/* A participant has a mean weight of 1, so the generalised mean of two thicknesses integrates to at
 * most 1/2 per participant. The limit leaves 20 % to spare, and 4 standard deviations for the
 * fluctuation of the weights. */
static bool is_normalised(const clv_gridded *source, double peak)
{
    const double participants = source->participants;
    if (isnan(source->multiplicity) || participants <= 0)
        return peak > highest_thickness;
    return source->multiplicity / participants > 0.6 * (1 + 4 / sqrt(participants));
}

static void warn_of_second_norm(const char *path, const clv_gridded *source, double peak,
                                double norm)
{
    char evidence[96];
    if (source->multiplicity > 0 && source->participants > 0)
        snprintf(evidence, sizeof evidence, "mult/npart = %.2g, where TRENTo gives about 0.35",
                 source->multiplicity / source->participants);
    else
        snprintf(evidence, sizeof evidence, "a peak of %.3g, where TRENTo gives a few", peak);
    clv_warn("%s: the matrix is normalised already (%s without its -n), and the norm multiplies it "
             "by %g again; give --norm as %g divided by TRENTo's -n, or 1 if it is the density",
             path, evidence, norm, norm);
}

static bool check_thickness(const init_setup *setup, const char *path, const clv_gridded *source,
                            double norm)
{
    const double peak = source->density.values[clv_gridded_peak(source)];
    const double tau = source->density.grid.tau;
    const bool is_given = clv_arguments_has(setup->arguments, "norm");
    const bool has_norm = is_normalised(source, peak);
    if (has_norm && norm > smallest_full_norm)
        warn_of_second_norm(path, source, peak, norm);
    else if (!is_given && !setup->system && !has_norm)
        clv_warn(
            "%s: the matrix looks like TRENTo's reduced thickness, but is taken as the entropy "
            "density; give --system or --norm",
            path);
    else if (!is_given && !setup->system && !isnan(source->multiplicity))
        clv_warn("%s: the matrix is taken as the entropy density; give --norm %.4g if TRENTo's -n "
                 "was fitted to tau0 times that density, or else --norm 1",
                 path, 1 / tau);
    else {
        const bool has_other_time = init_check_starting_time(setup, "norm", 1, tau);
        return init_check_fitted_with(setup, "norm", (const char *[]){"eos", NULL}) ||
               has_other_time;
    }
    return true;
}

/* An energy norm is about a tenth of the entropy norm, so the tests for that do not carry over. */
static bool check_streamed(const init_setup *setup, const char *path, const clv_gridded *source,
                           double norm)
{
    if (clv_arguments_has(setup->arguments, "norm") || source->is_times_tau)
        return false;
    const double peak = source->density.values[clv_gridded_peak(source)];
    if (!is_entropy_matrix(source))
        clv_warn("%s: the energy density is taken as tau e in GeV/fm^2; give --norm as the time "
                 "in fm that it belongs to, or 1 if it is tau e",
                 path);
    else if (is_normalised(source, peak))
        warn_of_second_norm(path, source, peak, norm);
    else
        return init_check_fitted_with(
            setup, "norm", (const char *[]){"eos", "free-stream", "free-stream-exponent", NULL});
    return true;
}

bool init_check_grid_norm(const init_setup *setup, const char *path, const clv_gridded *source,
                          double norm)
{
    if (init_is_supermc(path) && !clv_arguments_has(setup->arguments, "norm")) {
        clv_warn(
            "%s: superMC leaves the scale of its densities to the user, and a system's norm is "
            "for TRENTo; give --norm",
            path);
        return true;
    }
    if (setup->free_stream > 0)
        return check_streamed(setup, path, source, norm);
    if (is_entropy_matrix(source))
        return check_thickness(setup, path, source, norm);
    const double peak = source->density.values[clv_gridded_peak(source)];
    if (source->layout != CLV_LAYOUT_MATRIX && clv_arguments_has(setup->arguments, "norm") &&
        norm > smallest_full_norm && peak > highest_thickness) {
        clv_warn("%s: a peak of %.3g looks like a density in physical units, but --norm multiplies "
                 "it by %g; a norm of that size is for TRENTo's reduced thickness",
                 path, peak, norm);
        return true;
    }
    if (!setup->system || clv_arguments_has(setup->arguments, "norm"))
        return false;
    clv_note("%s: the density is taken as it is, since the norm of %s is for TRENTo's matrices",
             path, setup->system);
    return true;
}
