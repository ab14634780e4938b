#include "decays/table.h"

#include "base/memory.h"
#include "base/units.h"
#include "cooper_frye/kinematics.h"
#include "hadrons/widths.h"

#include <stdlib.h>

/* Without a spectral function, masses are spread this many widths from the pole. */
static const double widths_kept = 2;

/* In fm, about 3 seconds. It keeps the positions within the range of a float. */
static const double longest_lifetime = 1e24;

double *clv_lightest_masses(const clv_hadrons *hadrons)
{
    double *lightest = clv_allocate(hadrons->species_count, sizeof *lightest);
    for (size_t i = 0; i < hadrons->species_count; i++) {
        const clv_species *species = &hadrons->species[i];
        lightest[i] = species->mass;
        for (size_t j = 0; j < species->channel_count; j++)
            lightest[i] = fmin(
                lightest[i],
                clv_channel_threshold(hadrons, &hadrons->channels[species->first_channel + j]));
    }
    return lightest;
}

/* A table that lists decays but no width does not know the lifetime. The f0(500) stands for an
 * attraction between two pions, and not for a particle that travels. Both decay on the spot. */
static double lifetime_of(const clv_species *species)
{
    if (species->width <= 0 || species->pdg == CLV_SIGMA_MESON)
        return 0;
    return fmin(CLV_HBARC / species->width, longest_lifetime);
}

/* A daughter is fastest when all the others recoil as one body. Its rapidity then differs from its
 * parent's by at most asinh(p* / m), and along a chain these add up. */
static double reach_of(const clv_decay_species *parent, const clv_decay_channel *channel)
{
    double reach = 0;
    for (size_t i = 0; i < channel->daughter_count; i++) {
        const clv_decay_species *daughter = channel->daughters[i];
        if (parent->is_spread || daughter->is_spread || daughter->mass == 0)
            return CLV_LONGEST_REACH;
        reach = fmax(reach, daughter->reach +
                                asinh(clv_breakup_momentum(parent->mass, daughter->mass,
                                                           channel->threshold - daughter->mass) /
                                      daughter->mass));
    }
    return fmin(reach, CLV_LONGEST_REACH);
}

static void add_channels(clv_decay_table *table, clv_decay_species *species)
{
    const size_t first = species->first_channel;
    for (size_t i = first; i < first + species->channel_count; i++) {
        const clv_channel *listed = &table->hadrons->channels[i];
        clv_decay_channel *channel = &table->channels[i];
        *channel = (clv_decay_channel){.daughter_count = listed->daughter_count,
                                       .threshold = clv_channel_threshold(table->hadrons, listed),
                                       .lifetime = species->lifetime};
        for (size_t j = 0; j < listed->daughter_count; j++)
            channel->daughters[j] = &table->species[listed->daughters[j]];
        channel->reach = reach_of(species, channel);
        species->reach = fmax(species->reach, channel->reach);
        table->branchings[i].share = (float)listed->branching;
    }
    clv_alias_build(table->branchings + first, species->channel_count);
}

clv_decay_table *clv_decay_table_create(const clv_hadrons *hadrons, const double *lightest)
{
    clv_decay_table *table = clv_allocate(1, sizeof *table);
    *table = (clv_decay_table){
        .hadrons = hadrons,
        .species = clv_allocate(hadrons->species_count, sizeof(clv_decay_species)),
        .channels = clv_allocate(hadrons->channel_count, sizeof(clv_decay_channel)),
        .branchings = clv_allocate(hadrons->channel_count, sizeof(clv_alias_cell))};
    if (lightest && !clv_hadrons_have_widths(hadrons))
        table->lightest = clv_duplicate(lightest, hadrons->species_count, sizeof *lightest);
    for (size_t i = 0; i < hadrons->species_count; i++) {
        const clv_species *listed = &hadrons->species[i];
        table->species[i] = (clv_decay_species){
            .pdg = listed->pdg,
            .charge = listed->charge,
            .mass = listed->mass,
            .lightest = clv_lightest_mass(listed),
            .lifetime = lifetime_of(listed),
            .is_spread = table->lightest ? listed->width > 0 && table->lightest[i] < listed->mass
                                         : clv_species_is_broad(listed),
            .first_channel = listed->first_channel,
            .channel_count = listed->channel_count};
        add_channels(table, &table->species[i]);
    }
    return table;
}

void clv_decay_table_free(clv_decay_table *table)
{
    if (!table)
        return;
    free(table->species);
    free(table->channels);
    free(table->branchings);
    free(table->lightest);
    free(table);
}

const clv_decay_channel *clv_draw_open_channel(const clv_decay_table *table,
                                               const clv_decay_species *species, double mass,
                                               clv_rng *rng)
{
    /* Each open channel replaces the choice with its share of the branchings so far. */
    const clv_decay_channel *chosen = NULL;
    double total = 0;
    for (size_t i = species->first_channel; i < species->first_channel + species->channel_count;
         i++)
        if (table->channels[i].threshold < mass) {
            const double branching = table->hadrons->channels[i].branching;
            total += branching;
            if (clv_uniform(rng) * total < branching)
                chosen = &table->channels[i];
        }
    return chosen;
}

const clv_decay_channel *clv_draw_mass_and_channel(const clv_decay_table *table,
                                                   const clv_decay_species *species,
                                                   double heaviest, double *mass, clv_rng *rng)
{
    const size_t index = (size_t)(species - table->species);
    const clv_species *listed = &table->hadrons->species[index];
    if (!table->lightest) {
        *mass = clv_breit_wigner_quantile(
            listed, species->lightest, fmin(heaviest, clv_heaviest_mass(listed)), clv_uniform(rng));
        return clv_draw_channel(table, species, *mass, rng);
    }
    const clv_decay_channel *channel = clv_draw_channel(table, species, listed->mass, rng);
    const double lightest = channel ? channel->threshold : table->lightest[index];
    const double spread = widths_kept * listed->width;
    *mass = clv_breit_wigner_quantile(listed, fmax(lightest, listed->mass - spread),
                                      fmin(heaviest, listed->mass + spread), clv_uniform(rng));
    return channel;
}
