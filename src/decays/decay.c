#include "decays/decay.h"

#include "base/memory.h"
#include "decays/phase_space.h"

/* The Breit-Wigner distribution has no mean; it is cut this many widths from the pole. */
static const double widths_kept = 2;

static double threshold_of(const clv_hadrons *hadrons, const clv_channel *channel)
{
    double threshold = 0;
    for (size_t i = 0; i < channel->daughter_count; i++)
        threshold += hadrons->species[channel->daughters[i]].mass;
    return threshold;
}

double *clv_lightest_masses(const clv_hadrons *hadrons)
{
    double *lightest = clv_allocate(hadrons->species_count, sizeof *lightest);
    for (size_t i = 0; i < hadrons->species_count; i++) {
        const clv_species *species = &hadrons->species[i];
        lightest[i] = species->mass;
        for (size_t j = 0; j < species->channel_count; j++)
            lightest[i] = fmin(
                lightest[i], threshold_of(hadrons, &hadrons->channels[species->first_channel + j]));
    }
    return lightest;
}

static const clv_channel *draw_channel(const clv_hadrons *hadrons, const clv_species *species,
                                       clv_rng *rng)
{
    const clv_channel *channel = &hadrons->channels[species->first_channel];
    const clv_channel *last = channel + species->channel_count - 1;
    for (double pick = clv_uniform(rng); channel < last && pick > channel->branching;)
        pick -= channel++->branching;
    return channel;
}

/* The non-relativistic Breit-Wigner distribution, by inverting its integral, an arc tangent. */
static double draw_breit_wigner(const clv_species *species, double lightest, double heaviest,
                                clv_rng *rng)
{
    const double half_width = species->width / 2;
    const double reach = widths_kept * species->width;
    const double low = atan(fmax(lightest - species->mass, -reach) / half_width);
    const double high = atan(fmin(heaviest - species->mass, reach) / half_width);
    return species->mass + half_width * tan(clv_uniform_between(rng, low, high));
}

clv_hadron clv_hadron_create(const clv_decay_table *table, size_t species, double heaviest,
                             clv_rng *rng)
{
    const clv_species *listed = &table->channels->species[species];
    clv_hadron hadron = {.species = listed, .mass = listed->mass};
    if (listed->channel_count > 0)
        hadron.channel = draw_channel(table->channels, listed, rng);
    if (table->lightest && listed->width > 0 && table->lightest[species] < listed->mass) {
        const double lightest = hadron.channel ? threshold_of(table->channels, hadron.channel)
                                               : table->lightest[species];
        hadron.mass = draw_breit_wigner(listed, lightest, heaviest, rng);
    }
    return hadron;
}

/* Each daughter's mass may use the energy that those before it have left. */
static void decay(const clv_decay_table *table, const clv_hadron *parent, clv_hadron *daughters,
                  clv_rng *rng)
{
    const clv_channel *channel = parent->channel;
    double spare = parent->mass - threshold_of(table->channels, channel);
    double masses[CLV_MOST_DAUGHTERS] = {0};
    for (size_t i = 0; i < channel->daughter_count; i++) {
        const double pole = table->channels->species[channel->daughters[i]].mass;
        daughters[i] = clv_hadron_create(table, channel->daughters[i], pole + spare, rng);
        masses[i] = daughters[i].mass;
        spare -= masses[i] - pole;
    }
    clv_vector momenta[CLV_MOST_DAUGHTERS];
    clv_draw_phase_space(parent->momentum, parent->mass, masses, channel->daughter_count, momenta,
                         rng);
    for (size_t i = 0; i < channel->daughter_count; i++)
        daughters[i].momentum = momenta[i];
}

void clv_decay_all(const clv_decay_table *table, clv_hadron_list *hadrons, clv_rng *rng)
{
    for (size_t i = 0; i < hadrons->count; i++)
        while (hadrons->items[i].channel) {
            const clv_hadron parent = hadrons->items[i];
            const size_t born = parent.channel->daughter_count;
            hadrons->items = clv_reserve(hadrons->items, &hadrons->capacity, hadrons->count + born,
                                         sizeof parent);
            decay(table, &parent, hadrons->items + hadrons->count, rng);
            hadrons->count += born - 1;
            hadrons->items[i] = hadrons->items[hadrons->count];
        }
}
