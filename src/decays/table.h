/* A hadron table as the decays need it, and the choice of a hadron's channel and mass.
 *
 * There are three treatments of the masses:
 * - All hadrons are at their pole masses.
 * - The hadron table has widths (hadrons/widths.h). A resonance has its mass first, and then takes
 *   one of the channels that are open at that mass.
 * - The table has none, but masses are spread all the same. The channel is chosen first and a mass
 *   above its threshold second, so that no branching ratio changes. */
#ifndef CLV_DECAYS_TABLE_H
#define CLV_DECAYS_TABLE_H

#include "base/alias.h"
#include "base/rng.h"
#include "hadrons/hadrons.h"

/* In rapidity. A pion would need a breakup momentum of 3.8 GeV to go further from its parent, and
 * one photon in 1500 does. */
#define CLV_LONGEST_REACH 4.0

typedef struct {
    int32_t pdg, charge;
    double mass;     /* at the pole, in GeV */
    double lightest; /* what it adds to the threshold of a channel */
    double lifetime; /* mean, in fm */
    double reach;    /* the largest of its channels; 0 if it is stable */
    bool is_spread;  /* over masses */
    size_t first_channel, channel_count;
} clv_decay_species;

typedef struct {
    size_t daughter_count;
    const clv_decay_species *daughters[CLV_MOST_DAUGHTERS];
    double threshold; /* GeV */
    double lifetime;  /* of the parent */
    double reach;     /* in rapidity, of the final products from the parent */
} clv_decay_channel;

/* Species and channels have the indices that they have in `hadrons`. */
typedef struct {
    const clv_hadrons *hadrons;
    clv_decay_species *species;
    clv_decay_channel *channels;
    clv_alias_cell *branchings; /* per channel, a table for each species */
    double *lightest;           /* for the third treatment, and otherwise null */
} clv_decay_table;

/* `hadrons` is from clv_hadrons_with_open_channels, and must outlive the table. `lightest` may be
 * null; otherwise it is from clv_lightest_masses, and asks for the third treatment. */
clv_decay_table *clv_decay_table_create(const clv_hadrons *hadrons, const double *lightest);
void clv_decay_table_free(clv_decay_table *table);

/* The lowest threshold of each species in a table that has all its decays, or its pole mass if it
 * has none. To be freed. */
double *clv_lightest_masses(const clv_hadrons *hadrons);

/* The part of clv_draw_channel that is seldom needed. */
const clv_decay_channel *clv_draw_open_channel(const clv_decay_table *table,
                                               const clv_decay_species *species, double mass,
                                               clv_rng *rng);

/* One of the channels that are open at this mass, by their branching ratios; or null. */
static inline const clv_decay_channel *clv_draw_channel(const clv_decay_table *table,
                                                        const clv_decay_species *species,
                                                        double mass, clv_rng *rng)
{
    if (species->channel_count == 0)
        return NULL;
    const size_t first = species->first_channel;
    const clv_decay_channel *channel =
        &table->channels[first + clv_alias_pick(table->branchings + first, species->channel_count,
                                                clv_random_bits(rng))];
    return channel->threshold < mass ? channel : clv_draw_open_channel(table, species, mass, rng);
}

/* For a species that is spread. Draws a mass below `heaviest`, which must not be below the species'
 * `lightest`, and returns a channel as clv_draw_channel does. */
const clv_decay_channel *clv_draw_mass_and_channel(const clv_decay_table *table,
                                                   const clv_decay_species *species,
                                                   double heaviest, double *mass, clv_rng *rng);

#endif
