#include "flow/warnings/particles.h"

#include "flow/events/acceptance.h"
#include "flow/warnings/particle_kind.h"
#include "hadrons/pdg_code.h"

#include <math.h>
#include <stdlib.h>

/* Per cent. A smaller share of the particles changes no number that could be measured. */
static const double noticeable = 0.1;

/* Fractions of the yield: that above the highest pT of smooth spectra, and the sampler's excess
 * over the Cooper-Frye integral, of which clv-sample warns from the same size on. */
static const double noticeable_tail = 0.003, noticeable_excess = 0.02;

/* Some of the particles that a set of species holds. */
typedef struct {
    double percent;
    clv_species_count commonest;
} share;

static const clv_species_set everything = {0};

static bool is_of_kind(const clv_species_count *species, clv_particle_kind kind)
{
    return clv_particle_kind_of(species->pdg) == kind;
}

static bool has_wrong_charge(const clv_species_count *species, clv_particle_kind kind)
{
    clv_quantum_numbers numbers;
    return is_of_kind(species, kind) && clv_pdg_decode(species->pdg, &numbers) &&
           (numbers.charge == 0) != (species->charge == 0);
}

static share share_of(const clv_census *census, const clv_species_set *set, clv_particle_kind kind,
                      bool (*matches)(const clv_species_count *, clv_particle_kind))
{
    share found = {0};
    double all = 0, matching = 0;
    for (const clv_species_count *it = census->species; it < census->species + census->count;
         it++) {
        if (!clv_species_set_has(set, it->pdg, it->charge))
            continue;
        all += it->count;
        if (!matches(it, kind))
            continue;
        matching += it->count;
        if (it->count > found.commonest.count)
            found.commonest = *it;
    }
    found.percent = all > 0 ? 100 * matching / all : 0;
    return found;
}

/* A user who lists only resonances wants them undecayed, and needs no warning. */
static bool counts_final_hadrons(const clv_species_set *set)
{
    bool counts = !set->is_list;
    for (size_t i = 0; i < set->count; i++)
        counts |= clv_particle_kind_of(set->pdg[i]) == CLV_PARTICLE_FINAL;
    return counts;
}

static void check_decays(const clv_summary_source *source, clv_warnings *warnings)
{
    const share strong = share_of(source->census, &everything, CLV_PARTICLE_RESONANCE, is_of_kind);
    const share slow = share_of(source->census, &everything, CLV_PARTICLE_LONG_LIVED, is_of_kind);
    if (strong.percent >= noticeable)
        clv_warnings_add(
            warnings, CLV_AS_WARNING,
            "%.2g %% of the particles are undecayed resonances (%d is the commonest), so "
            "the final hadrons lack their decay products; sample without --no-decays "
            "and --stable, or put clv-afterburner between",
            strong.percent, strong.commonest.pdg);
    else if (slow.percent >= noticeable)
        clv_warnings_add(warnings, CLV_AS_NOTE,
                         "the eta and the Sigma0 are kept as final (%.2g %% of the particles), as "
                         "after SMASH or UrQMD and in the published tunes, so pions and Lambdas "
                         "lack their products; clv-afterburner decay adds those, as experiments do",
                         slow.percent);
    else if (source->lacks_decays)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "the input was made with --no-decays or --stable, so the final hadrons "
                         "lack the products of undecayed resonances; leave those options out to "
                         "compare with measurements");
}

static void check_non_hadrons(const clv_census *census, const clv_species_set *set,
                              clv_warnings *warnings)
{
    static const struct {
        clv_particle_kind kind;
        const char *name;
    } non_hadrons[] = {{CLV_PARTICLE_PHOTON_OR_LEPTON, "are photons or leptons"},
                       {CLV_PARTICLE_FRAGMENT, "are nuclear fragments"},
                       {CLV_PARTICLE_UNKNOWN, "have codes of no known hadron"}};
    for (size_t i = 0; i < sizeof non_hadrons / sizeof non_hadrons[0]; i++) {
        const share found = share_of(census, set, non_hadrons[i].kind, is_of_kind);
        if (found.percent >= noticeable)
            clv_warnings_add(
                warnings, CLV_AS_WARNING,
                "%.2g %% of %s particles %s (%d is the commonest), and are counted like "
                "hadrons; to leave them out, list the hadrons in --species",
                found.percent, set->is_charged_only ? "the charged" : "all", non_hadrons[i].name,
                found.commonest.pdg);
    }
}

static void check_charges(const clv_census *census, clv_warnings *warnings)
{
    const share wrong = share_of(census, &everything, CLV_PARTICLE_FINAL, has_wrong_charge);
    if (wrong.percent >= noticeable)
        clv_warnings_add(
            warnings, CLV_AS_WARNING,
            "%.2g %% of the particles have a charge that their code contradicts (%d has "
            "%d), and 'charged' goes by the charge; correct the list, or give the codes "
            "in --species",
            wrong.percent, wrong.commonest.pdg, wrong.commonest.charge);
    const share unknown = share_of(census, &everything, CLV_PARTICLE_UNKNOWN, is_of_kind);
    if (unknown.percent >= noticeable && unknown.commonest.charge == 0)
        clv_warnings_add(
            warnings, CLV_AS_WARNING,
            "%.2g %% of the particles have codes of no known hadron, and those without "
            "a charge, such as %d, count as neutral; give the list PDG codes",
            unknown.percent, unknown.commonest.pdg);
}

static bool holds_code(const clv_census *census, int32_t pdg)
{
    for (size_t i = 0; i < census->count; i++)
        if (census->species[i].pdg == pdg)
            return true;
    return false;
}

static const char *advice_on_absent(const clv_census *census, int32_t pdg)
{
    enum { K_LONG = 130, K_SHORT = 310, K_ZERO = 311 };
    const clv_particle_kind kind = clv_particle_kind_of(pdg);
    if (kind == CLV_PARTICLE_UNKNOWN)
        return "that is no PDG code of a particle";
    if ((pdg == K_LONG || pdg == K_SHORT) && holds_code(census, K_ZERO))
        return "it is half of --species 311,-311";
    if (abs(pdg) == K_ZERO && holds_code(census, K_SHORT))
        return "the list has neutral kaons as 310 and 130";
    if (kind == CLV_PARTICLE_RESONANCE || kind == CLV_PARTICLE_LONG_LIVED)
        return "if it has decayed, keep it with clv-sample --stable";
    return "check the code, or give more samples";
}

static void check_listed(const clv_census *census, const clv_species_set *set,
                         clv_warnings *warnings)
{
    for (size_t i = 0; i < set->count; i++)
        if (!holds_code(census, set->pdg[i]))
            clv_warnings_add(warnings, CLV_AS_WARNING,
                             "no particle has the code %d, so it counts as zero; %s", set->pdg[i],
                             advice_on_absent(census, set->pdg[i]));
}

/* Along the beam eta is infinite, so a cut on it lets only a particle at rest pass. */
static void check_spectators(const clv_census_head *head, const clv_window *window,
                             clv_warnings *warnings)
{
    const clv_range *range = window->selection.range;
    const double y_reach = fmax(-range[CLV_ALONG_Y].low, range[CLV_ALONG_Y].high);
    const bool may_pass = isfinite(y_reach) ? head->spectator_y <= y_reach : head->spectator_y == 0;
    if (head->spectators > 0 && may_pass && range[CLV_ALONG_PT].low == 0 && window->harmonics == 0)
        clv_warnings_add(
            warnings, CLV_AS_WARNING,
            "%.0f particles have pT = 0, as spectators do, from |y| = %.2f on, and are "
            "counted; to leave them out, start --pt at 0.001",
            head->spectators, head->spectator_y);
}

static void check_margin(const clv_census_head *head, const clv_analysis *analysis,
                         const clv_window *window, clv_warnings *warnings)
{
    const double rounding = 1e-9;
    const clv_range y = clv_rapidities_needed(&window->selection);
    if (head->has_margin && (y.low < head->y_low - rounding || y.high > head->y_high + rounding))
        clv_warnings_add(
            warnings, CLV_AS_WARNING,
            "%s: after an afterburner the events are complete only for y in %g:%g, and "
            "dN/dy falls by up to 20 %% towards the edges of the sampled window; narrow "
            "the cuts, or rerun clv-sample with a wider --y",
            analysis->observable->name, head->y_low, head->y_high);
}

static void check_tail(const clv_census *census, const clv_selection *selection,
                       clv_warnings *warnings)
{
    double within = 0, beyond = 0;
    for (const clv_species_count *it = census->species; it < census->species + census->count; it++)
        if (clv_species_set_has(&selection->species, it->pdg, it->charge)) {
            within += it->count;
            beyond += it->beyond;
        }
    if (selection->range[CLV_ALONG_PT].high > census->head.pt_max && within > 0 &&
        beyond > noticeable_tail * within)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "the spectra end at pT = %g GeV and so lack up to %.1f %% of the hadrons, "
                         "which lowers yields, mean pT and flow; raise clv-spectra --pt-max",
                         census->head.pt_max, 100 * beyond / within);
}

static void check_species(const clv_summary_source *source, const clv_window *window,
                          clv_warnings *warnings)
{
    const clv_census *census = source->census;
    const clv_species_set *set = &window->selection.species;
    if (!set->is_list && !window->needs_energy) /* a calorimeter counts photons too */
        check_non_hadrons(census, set, warnings);
    if (window->needs_energy && !set->is_list && !set->is_charged_only && census->head.pt_max > 0)
        clv_warnings_add(warnings, CLV_AS_WARNING,
                         "et: smooth spectra lack the photons from decays, which carry about 2 %% "
                         "of the transverse energy; to count them, use clv-sample");
    if (set->is_list && census->events == source->successful_events)
        check_listed(census, set, warnings);
    if (set->is_charged_only)
        check_charges(census, warnings);
}

void clv_warn_about_particles(const clv_analysis *analysis, const clv_summary_source *source,
                              clv_warnings *warnings)
{
    const clv_plan *plan = &analysis->plan;
    const clv_census *census = source->census;
    if (source->missing_afterburner[0])
        clv_warnings_add(
            warnings, CLV_AS_WARNING,
            "the hadrons were sampled for an afterburner, as their tune asks, and have "
            "neither rescattered nor decayed; put clv-afterburner %s before clv-flow",
            source->missing_afterburner);
    else if (!plan->windows[0].needs_spin &&
             counts_final_hadrons(&analysis->cuts.particles.species))
        check_decays(source, warnings);
    for (const clv_window *it = plan->windows; it < plan->windows + plan->window_count; it++) {
        if (it->is_overlap || it->needs_spin || clv_selection_is_empty(&it->selection))
            continue;
        check_species(source, it, warnings);
        check_spectators(&census->head, it, warnings);
        check_margin(&census->head, analysis, it, warnings);
        if (it->bins.axis != CLV_ALONG_PT || it->bins.count == 1)
            check_tail(census, &it->selection, warnings);
    }
    /* clv-sample has warned of it, but the table may be read without its messages. */
    const double excess = census->events > 0 ? census->head.excess / (double)census->events : 0;
    if (excess > noticeable_excess)
        clv_warnings_add(warnings, CLV_AS_COMMENT,
                         "the sampler left out the negative contributions, which raises yields by "
                         "%.1f %% on average; clv-sample --signed keeps them",
                         100 * excess);
}
