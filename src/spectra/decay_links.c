#include "spectra/decay_links.h"

#include "base/memory.h"
#include "cooper_frye/statistics.h"
#include "hadrons/widths.h"
#include "spectra/recoil.h"

#include <math.h>

/* The masses at which a broad daughter is made. They are equally likely. */
enum { DAUGHTER_MASSES = 6 };

/* One decay, while the masses of its daughters are chosen. */
typedef struct {
    const clv_hadrons *hadrons;
    clv_decay_links *links;
    size_t parent; /* a state */
    double parent_mass;
    const clv_channel *channel;
    double masses[CLV_MOST_DAUGHTERS];
} decay;

static double *factors_between(clv_decay_links *links, size_t parent, size_t daughter)
{
    for (size_t i = links->count; i-- > 0 && links->links[i].parent == parent;)
        if (links->links[i].daughter == daughter)
            return links->links[i].factors;
    links->links =
        clv_reserve(links->links, &links->capacity, links->count + 1, sizeof(clv_decay_link));
    links->links[links->count] = (clv_decay_link){.parent = parent, .daughter = daughter};
    return links->links[links->count++].factors;
}

static void add_to_link(const decay *work, size_t daughter, double weight,
                        const double factors[restrict CLV_WAVES])
{
    double *restrict sums = factors_between(work->links, work->parent, daughter);
    for (size_t wave = 0; wave < CLV_WAVES; wave++)
        sums[wave] += weight * factors[wave];
}

/* A daughter between two states of its species is shared between them, so as to keep its mass on
 * average. */
static void add_daughter(const decay *work, size_t species, double mass, double weight,
                         const double factors[CLV_WAVES])
{
    const clv_mass_rule rule = clv_mass_rule_of(&work->hadrons->species[species]);
    size_t below = 0;
    while (below + 1 < rule.count && rule.mass[below + 1] <= mass)
        below++;
    const bool is_between = below + 1 < rule.count && mass > rule.mass[below];
    const double above =
        is_between ? (mass - rule.mass[below]) / (rule.mass[below + 1] - rule.mass[below]) : 0;
    const size_t state = work->links->first_state[species] + below;
    add_to_link(work, state, weight * (1 - above), factors);
    if (is_between)
        add_to_link(work, state + 1, weight * above, factors);
}

/* Each daughter in turn is taken as the first body, which recoils against the others. */
static void link_daughters(const decay *work, double weight)
{
    const size_t count = work->channel->daughter_count;
    for (size_t i = 0; i < count; i++) {
        const size_t species = work->channel->daughters[i];
        if (!clv_species_is_hadron(&work->hadrons->species[species]))
            continue;
        double masses[CLV_MOST_DAUGHTERS] = {0};
        for (size_t j = 0; j < count; j++)
            masses[j] = work->masses[(i + j) % count];
        const clv_recoil recoil = clv_recoil_of(work->parent_mass, masses, count);
        double steps[CLV_RECOIL_NODES];
        for (size_t j = 0; j < recoil.count; j++)
            steps[j] = asinh(recoil.momenta[j] / masses[0]);
        double factors[CLV_WAVES];
        clv_waves_step_factors(steps, recoil.weights, recoil.count, factors);
        add_daughter(work, species, masses[0], weight, factors);
    }
}

/* Goes through the masses of the daughters from `next` on. Each may use the energy that those
 * before it have left to `spare`. */
static void choose_masses(decay *work, size_t next, double spare, double weight)
{
    if (next == work->channel->daughter_count) {
        link_daughters(work, weight);
        return;
    }
    const clv_species *daughter = &work->hadrons->species[work->channel->daughters[next]];
    const double lightest = clv_lightest_mass(daughter);
    const double heaviest = fmin(lightest + spare, clv_heaviest_mass(daughter));
    const int count = heaviest > lightest ? DAUGHTER_MASSES : 1;
    for (int i = 0; i < count; i++) {
        work->masses[next] =
            count > 1 ? clv_breit_wigner_quantile(daughter, lightest, heaviest, (i + 0.5) / count)
                      : lightest;
        choose_masses(work, next + 1, spare - (work->masses[next] - lightest), weight / count);
    }
}

/* The branching ratio of a channel among those that are open at this mass. Below all thresholds,
 * the lowest counts as open. */
static double open_branching(const clv_hadrons *hadrons, const clv_species *species,
                             const clv_channel *channel, double mass)
{
    const clv_channel *channels = &hadrons->channels[species->first_channel];
    double lowest = INFINITY;
    for (size_t i = 0; i < species->channel_count; i++)
        lowest = fmin(lowest, clv_channel_threshold(hadrons, &channels[i]));
    mass = fmax(mass, lowest);
    double open = 0;
    for (size_t i = 0; i < species->channel_count; i++)
        open += clv_channel_threshold(hadrons, &channels[i]) <= mass ? channels[i].branching : 0;
    return clv_channel_threshold(hadrons, channel) <= mass && open > 0 ? channel->branching / open
                                                                       : 0;
}

static void link_species(clv_decay_links *links, const clv_hadrons *hadrons, size_t index)
{
    const clv_species *species = &hadrons->species[index];
    const clv_mass_rule rule = clv_mass_rule_of(species);
    for (size_t state = 0; state < rule.count; state++)
        for (size_t i = 0; i < species->channel_count; i++) {
            const clv_channel *channel = &hadrons->channels[species->first_channel + i];
            const double mass = rule.mass[state];
            const double branching = open_branching(hadrons, species, channel, mass);
            decay work = {hadrons, links, links->first_state[index] + state, mass, channel, {0}};
            if (branching > 0)
                choose_masses(&work, 0, mass - clv_channel_threshold(hadrons, channel), branching);
        }
}

clv_decay_links clv_decay_links_of(const clv_hadrons *hadrons)
{
    const size_t count = hadrons->species_count;
    clv_decay_links links = {.first_state = clv_allocate(count + 1, sizeof(size_t))};
    for (size_t i = 0; i < count; i++)
        links.first_state[i + 1] =
            links.first_state[i] + clv_mass_rule_of(&hadrons->species[i]).count;
    for (size_t i = count; i-- > 0;)
        link_species(&links, hadrons, i);
    return links;
}
