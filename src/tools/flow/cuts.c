#include "tools/flow/cuts.h"

#include "base/append.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct {
    const char *species, *reference_species;
    clv_range range[CLV_MOMENTUM_AXES], reference_pt, reference_eta, second_reference_eta;
    int64_t bins;
    clv_list edges;
    double gap;
    bool is_one_sided, is_event_mean, is_net;
} options;

enum { OPTIONS_OF_ALL = 4, OPTIONS_OF_BINNED = 6 };

static const clv_option all_options[] = {
    {"species", "LIST", "charged, all, or PDG codes between commas, which are summed", "charged",
     .text = &options.species},
    {"pt", "LOW:HIGH", "range of pT", .range = &options.range[CLV_ALONG_PT], .limits = {0, 1e6}},
    {"eta", "LOW:HIGH", "range of pseudorapidity", .range = &options.range[CLV_ALONG_ETA],
     .limits = {-50, 50}},
    {"y", "LOW:HIGH", "range of rapidity, in place of --eta", .range = &options.range[CLV_ALONG_Y],
     .limits = {-50, 50}},
    {"bins", "N", "number of equal bins", .integer = &options.bins, .limits = {1, CLV_MOST_BINS}},
    {"edges", "LIST", "edges of the bins, in place of their range", .list = &options.edges,
     .limits = {-50, 1e6}},
    {"gap", "WIDTH", "correlate only across a gap in the middle of the range of eta or y",
     .real = &options.gap, .limits = {0, 100}},
    {"reference-species", "LIST", "species of the reference", .text = &options.reference_species},
    {"reference-pt", "LOW:HIGH", "range of pT of the reference", .range = &options.reference_pt,
     .limits = {0, 1e6}},
    {"reference-eta", "LOW:HIGH", "range of |eta| of the reference",
     .range = &options.reference_eta, .limits = {0, 50}},
    {"second-reference-eta", "LOW:HIGH", "the same for the columns that end in _ref2",
     .range = &options.second_reference_eta, .limits = {0, 50}},
    {"one-sided", NULL, "take references at positive eta only", .flag = &options.is_one_sided},
    {"event-mean", NULL, "take the flow of each event first, and then its mean",
     .flag = &options.is_event_mean},
    {"net", NULL, "subtract the antiparticles of --species", .flag = &options.is_net},
    {0}};

/* Whether the observable lists the option, whose default it then sets. */
static bool adopt(const clv_observable *observable, clv_option *option)
{
    for (size_t i = 0; i < CLV_MOST_OBSERVABLE_OPTIONS && observable->options[i].name; i++)
        if (strcmp(observable->options[i].name, option->name) == 0) {
            option->fallback = observable->options[i].fallback;
            return true;
        }
    return false;
}

const clv_option *clv_cut_options(const clv_observable *observable)
{
    static clv_option table[CLV_COUNT(all_options)];
    if (!observable)
        return all_options;
    const size_t common = observable->binning == CLV_UNBINNED ? OPTIONS_OF_ALL : OPTIONS_OF_BINNED;
    size_t count = 0;
    for (size_t i = 0; all_options[i].name; i++) {
        clv_option_assign(&all_options[i], NULL, NULL);
        table[count] = all_options[i];
        count += adopt(observable, &table[count]) || i < common;
    }
    table[count] = (clv_option){0};
    return table;
}

static void set_numbers(clv_settings *settings, const char *key, const double *values, size_t count,
                        char separator)
{
    char *text = clv_format("%.15g", values[0] + 0.0);
    for (size_t i = 1; i < count; i++)
        clv_append(&text, "%c%.15g", separator, values[i] + 0.0);
    clv_settings_set(settings, key, text, NULL);
    free(text);
}

void clv_settings_set_range(clv_settings *settings, const char *key, clv_range range)
{
    set_numbers(settings, key, (double[]){range.low, range.high}, 2, ':');
}

static int compare_reals(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static clv_species_set read_species(const char *key, const char *text, clv_settings *settings)
{
    clv_species_set set = {.is_charged_only = strcmp(text, "charged") == 0};
    clv_settings_set(settings, key, text, NULL);
    if (set.is_charged_only || strcmp(text, "all") == 0)
        return set;
    clv_list codes = {0};
    if (strspn(text, "0123456789+-, ") == strlen(text))
        clv_option_assign(&(clv_option){key, .list = &codes, .limits = {-INT32_MAX, INT32_MAX}},
                          text, NULL);
    if (codes.count == 0 || codes.count > CLV_MOST_LISTED_SPECIES)
        clv_fail_usage("--%s '%s': give charged, all, or up to %d PDG codes, as in 211,-211", key,
                       text, CLV_MOST_LISTED_SPECIES);
    qsort(codes.values, codes.count, sizeof codes.values[0], compare_reals);
    set.is_list = true;
    for (size_t i = 0; i < codes.count; i++) {
        if (i > 0 && codes.values[i] == codes.values[i - 1])
            clv_fail_usage("--%s '%s' has %.0f twice; give it once", key, text, codes.values[i]);
        set.pdg[set.count++] = (int32_t)codes.values[i];
    }
    set_numbers(settings, key, codes.values, codes.count, ',');
    return set;
}

static clv_selection narrow(clv_selection selection, clv_momentum_axis axis, const char *key,
                            clv_range range, clv_settings *settings)
{
    if (isnan(range.low))
        return selection;
    clv_settings_set_range(settings, key, range);
    return clv_select_within(selection, axis, range);
}

static clv_bins read_edges(clv_momentum_axis axis, clv_settings *settings)
{
    const clv_list *edges = &options.edges;
    bool is_valid = edges->count >= 2 && edges->count <= CLV_MOST_BINS + 1 &&
                    (axis != CLV_ALONG_PT || edges->values[0] >= 0);
    for (size_t i = 1; i < edges->count; i++)
        is_valid &= edges->values[i] > edges->values[i - 1];
    if (!is_valid)
        clv_fail_usage("--edges: give 2 to %d values of %s in rising order", CLV_MOST_BINS + 1,
                       clv_momentum_axis_name(axis));
    clv_bins bins = {.axis = axis, .count = edges->count - 1};
    memcpy(bins.edges, edges->values, edges->count * sizeof edges->values[0]);
    set_numbers(settings, "edges", edges->values, edges->count, ',');
    return bins;
}

static void read_bins(const clv_observable *observable, clv_arguments *arguments, clv_cuts *cuts,
                      clv_settings *settings)
{
    const clv_momentum_axis axis =
        observable->binning == CLV_BINS_IN_PT ? CLV_ALONG_PT : cuts->rapidity;
    clv_range *range = &cuts->particles.range[axis];
    clv_arguments_exclude(arguments, "edges", "bins");
    clv_arguments_exclude(arguments, "edges", clv_momentum_axis_name(axis));
    if (options.edges.count > 0) {
        cuts->bins = read_edges(axis, settings);
        *range = (clv_range){cuts->bins.edges[0], cuts->bins.edges[cuts->bins.count]};
        return;
    }
    const double usual = round(clv_range_width(*range) / observable->bin_width);
    const double count =
        options.bins > 0 ? (double)options.bins : fmin(fmax(usual, 1), CLV_MOST_BINS);
    cuts->bins = clv_bins_uniform(axis, *range, (size_t)count);
    clv_settings_set_real(settings, "bins", count);
}

static void read_particles(const clv_observable *observable, clv_arguments *arguments,
                           clv_cuts *cuts, clv_settings *settings)
{
    clv_arguments_exclude(arguments, "eta", "y");
    const bool is_in_y =
        !clv_arguments_has(arguments, "eta") && !isnan(options.range[CLV_ALONG_Y].low);
    cuts->rapidity = is_in_y ? CLV_ALONG_Y : CLV_ALONG_ETA;
    const clv_species_set species = read_species("species", options.species, settings);
    cuts->particles = clv_select_species(&species);
    clv_range *eta = &options.range[CLV_ALONG_ETA];
    if (observable->mirrors_bins && eta->low == -eta->high)
        eta->low = 0;

    const struct {
        clv_momentum_axis axis;
        clv_binning binning;
    } ranges[] = {{CLV_ALONG_PT, CLV_BINS_IN_PT}, {cuts->rapidity, CLV_BINS_IN_RAPIDITY}};
    for (size_t i = 0; i < CLV_COUNT(ranges); i++) {
        const clv_momentum_axis axis = ranges[i].axis;
        if (options.edges.count == 0 || observable->binning != ranges[i].binning)
            cuts->particles = narrow(cuts->particles, axis, clv_momentum_axis_name(axis),
                                     options.range[axis], settings);
    }
}

static void read_references(clv_cuts *cuts, clv_settings *settings)
{
    const clv_species_set species =
        read_species("reference-species", options.reference_species, settings);
    const clv_selection any_eta = narrow(clv_select_species(&species), CLV_ALONG_PT, "reference-pt",
                                         options.reference_pt, settings);
    cuts->reference =
        narrow(any_eta, CLV_ALONG_ETA, "reference-eta", options.reference_eta, settings);
    cuts->second_reference = narrow(any_eta, CLV_ALONG_ETA, "second-reference-eta",
                                    options.second_reference_eta, settings);
}

clv_cuts clv_cuts_read(const clv_observable *observable, clv_arguments *arguments,
                       clv_settings *settings)
{
    clv_cuts cuts = {.gap = options.gap,
                     .is_one_sided = options.is_one_sided,
                     .is_event_mean = options.is_event_mean,
                     .is_net = options.is_net};
    read_particles(observable, arguments, &cuts, settings);
    if (observable->binning != CLV_UNBINNED)
        read_bins(observable, arguments, &cuts, settings);
    if (options.reference_species)
        read_references(&cuts, settings);
    if (!isnan(cuts.gap))
        set_numbers(settings, "gap", &cuts.gap, 1, ',');
    if (cuts.is_one_sided)
        clv_settings_set(settings, "one-sided", "true", NULL);
    if (cuts.is_event_mean)
        clv_settings_set(settings, "event-mean", "true", NULL);
    if (cuts.is_net)
        clv_settings_set(settings, "net", "true", NULL);
    const char *conflict = observable->find_conflict ? observable->find_conflict(&cuts) : NULL;
    if (conflict)
        clv_fail_usage("%s", conflict);
    return cuts;
}
