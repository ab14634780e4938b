#include "spectra/feed_down.h"

#include "base/lagrange.h"
#include "base/memory.h"
#include "spectra/recoil.h"
#include "spectra/waves.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The angular momentum l of each multipole. */
static const size_t order_of[CLV_MULTIPOLES] = {0, 1, 2, 1, 3, 0, 1};
/* How many of the multipoles each level of corrections needs. */
static const size_t multipoles_with[] = {[CLV_IDEAL] = CLV_SHEAR_VOLUME,
                                         [CLV_WITH_SHEAR] = CLV_BULK_VOLUME,
                                         [CLV_WITH_BULK] = CLV_MULTIPOLES};

/* In units of T. Beyond this kinetic energy a distribution is lost in rounding. */
static const double thermal_reach = 50;

/* All the channels that lead from one species straight to another. */
typedef struct {
    size_t parent, daughter;
    double factors[CLV_WAVES]; /* from the parent's amplitude of each wave to the daughter's */
} decay_link;

typedef struct {
    double of[CLV_MULTIPOLES][CLV_WAVES];
} amplitudes;

struct clv_feed_down {
    const clv_hadrons *hadrons;
    clv_wave_basis *basis;
    decay_link *links; /* heaviest parent first, so that one pass follows every chain */
    size_t link_count, link_capacity;
    amplitudes *waves; /* per species */
    size_t multipoles; /* how many are in use */
};

/* (E V + k n.A) f, sorted by multipole. */
static void thermal_multipoles(const clv_source *source, size_t species, double mass, double k,
                               double radial[CLV_MULTIPOLES])
{
    const double energy = sqrt(k * k + mass * mass);
    const clv_source_terms terms = clv_source_at(source, species, mass, k);
    radial[CLV_VOLUME] = terms.ideal * energy;
    radial[CLV_AREA] = terms.ideal * k;
    radial[CLV_SHEAR_VOLUME] = terms.shear * energy;
    radial[CLV_SHEAR_TRACE] = radial[CLV_SHEAR_AREA] = terms.shear * k;
    radial[CLV_BULK_VOLUME] = terms.bulk * energy;
    radial[CLV_BULK_AREA] = terms.bulk * k;
}

static double table_momentum(size_t node)
{
    const double root = (double)node / (CLV_RADIAL_NODES - 1);
    return CLV_LARGEST_MOMENTUM * root * root;
}

void clv_add_thermal_multipoles(const clv_source *source, size_t species, clv_radial_table *table)
{
    const double mass = source->hadrons->species[species].mass;
    for (size_t node = 0; node < CLV_RADIAL_NODES; node++) {
        double radial[CLV_MULTIPOLES];
        thermal_multipoles(source, species, mass, table_momentum(node), radial);
        for (size_t i = 0; i < CLV_MULTIPOLES; i++)
            table->at[node][i] += (float)radial[i];
    }
}

static decay_link *link_between(clv_feed_down *feed_down, size_t parent, size_t daughter)
{
    for (size_t i = feed_down->link_count; i-- > 0 && feed_down->links[i].parent == parent;)
        if (feed_down->links[i].daughter == daughter)
            return &feed_down->links[i];
    feed_down->links = clv_reserve(feed_down->links, &feed_down->link_capacity,
                                   feed_down->link_count + 1, sizeof(decay_link));
    feed_down->links[feed_down->link_count] = (decay_link){.parent = parent, .daughter = daughter};
    return &feed_down->links[feed_down->link_count++];
}

/* Each daughter in turn is taken as the first body, which recoils against the others. */
static void link_channel(clv_feed_down *feed_down, size_t parent, const clv_channel *channel)
{
    const clv_species *species = feed_down->hadrons->species;
    const size_t count = channel->daughter_count;
    for (size_t i = 0; i < count; i++) {
        if (!clv_species_is_hadron(&species[channel->daughters[i]]))
            continue;
        double masses[CLV_MOST_DAUGHTERS] = {0};
        for (size_t j = 0; j < count; j++)
            masses[j] = species[channel->daughters[(i + j) % count]].mass;
        const clv_recoil recoil = clv_recoil_of(species[parent].mass, masses, count);
        decay_link *link = link_between(feed_down, parent, channel->daughters[i]);
        for (size_t j = 0; j < recoil.count; j++)
            clv_waves_add_step(asinh(recoil.momenta[j] / masses[0]),
                               channel->branching * recoil.weights[j], link->factors);
    }
}

clv_feed_down *clv_feed_down_create(const clv_hadrons *hadrons)
{
    clv_feed_down *feed_down = clv_allocate(1, sizeof *feed_down);
    feed_down->hadrons = hadrons;
    feed_down->basis = clv_wave_basis_create();
    feed_down->waves = clv_allocate(hadrons->species_count, sizeof(amplitudes));
    for (size_t parent = hadrons->species_count; parent-- > 0;) {
        const clv_species *species = &hadrons->species[parent];
        for (size_t i = 0; i < species->channel_count; i++)
            link_channel(feed_down, parent, &hadrons->channels[species->first_channel + i]);
    }
    return feed_down;
}

void clv_feed_down_free(clv_feed_down *feed_down)
{
    free(feed_down->basis);
    free(feed_down->links);
    free(feed_down->waves);
    free(feed_down);
}

/* Expands a resonance's thermal density in velocity space, m^2 E dN/d^3k, in waves. */
static void analyse_resonance(clv_feed_down *feed_down, const clv_source *source, size_t index)
{
    const double mass = feed_down->hadrons->species[index].mass;
    const double last = acosh(1 + thermal_reach * source->hottest / mass) / CLV_XI_STEP;
    for (size_t node = 0; node < CLV_XI_NODES && (double)node < last; node += CLV_ANALYSIS_STRIDE) {
        double radial[CLV_MULTIPOLES];
        thermal_multipoles(source, index, mass, mass * sinh((double)node * CLV_XI_STEP), radial);
        for (size_t i = 0; i < feed_down->multipoles; i++)
            clv_waves_analyse(feed_down->basis, order_of[i], node, mass * mass * radial[i],
                              feed_down->waves[index].of[i]);
    }
}

static void add_decay_products(const double *restrict factors, const double *restrict parent,
                               double *restrict daughter)
{
    for (size_t wave = 0; wave < CLV_WAVES; wave++)
        daughter[wave] += factors[wave] * parent[wave];
}

void clv_feed_down_run(clv_feed_down *feed_down, const clv_source *source)
{
    const clv_hadrons *hadrons = feed_down->hadrons;
    feed_down->multipoles = multipoles_with[source->state.corrections];
    memset(feed_down->waves, 0, hadrons->species_count * sizeof(amplitudes));
    for (size_t i = 0; i < hadrons->species_count; i++)
        if (hadrons->species[i].channel_count > 0 && clv_species_is_hadron(&hadrons->species[i]))
            analyse_resonance(feed_down, source, i);
    for (size_t i = 0; i < feed_down->link_count; i++) {
        const decay_link *link = &feed_down->links[i];
        for (size_t j = 0; j < feed_down->multipoles; j++)
            add_decay_products(link->factors, feed_down->waves[link->parent].of[j],
                               feed_down->waves[link->daughter].of[j]);
    }
}

void clv_feed_down_add_daughters(const clv_feed_down *feed_down, size_t species,
                                 clv_radial_table *table)
{
    if (feed_down->link_count == 0)
        return;
    double values[CLV_MULTIPOLES][CLV_XI_NODES];
    for (size_t i = 0; i < feed_down->multipoles; i++)
        clv_waves_synthesise(feed_down->basis, order_of[i], feed_down->waves[species].of[i],
                             values[i]);
    const double mass = feed_down->hadrons->species[species].mass;
    for (size_t node = 0; node < CLV_RADIAL_NODES; node++) {
        const double place = asinh(table_momentum(node) / mass) / CLV_XI_STEP;
        const size_t first = place < 1 ? 0 : (size_t)place - 1;
        if (first + 3 >= CLV_XI_NODES)
            return;
        double weights[4];
        clv_cubic_weights(place - (double)first - 1, weights);
        for (size_t i = 0; i < feed_down->multipoles; i++) {
            const double *near = values[i] + first;
            const double density = weights[0] * near[0] + weights[1] * near[1] +
                                   weights[2] * near[2] + weights[3] * near[3];
            table->at[node][i] += (float)(density / (mass * mass));
        }
    }
}
