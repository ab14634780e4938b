#include "decays/particles.h"

#include "base/memory.h"
#include "decays/phase_space.h"

#include <stdlib.h>

/* The energy is found anew, since a float of it has lost the mass at large rapidity. */
static clv_vector momentum_of(const clv_particle *particle)
{
    const double mass = particle->mass, px = particle->px, py = particle->py, pz = particle->pz;
    return (clv_vector){sqrt(mass * mass + px * px + py * py + pz * pz), px, py, pz};
}

/* Fills in the daughters' masses and channels. Each may use the energy that those before it have
 * left. */
static void choose_daughters(const clv_decay_table *table, const clv_decay_channel *channel,
                             size_t count, double parent_mass, double *masses,
                             const clv_decay_channel **channels, clv_rng *rng)
{
    double spare = parent_mass - channel->threshold;
#pragma GCC unroll 2
    for (size_t i = 0; i < count; i++) {
        const clv_decay_species *daughter = channel->daughters[i];
        masses[i] = daughter->mass;
        if (daughter->is_spread) {
            channels[i] = clv_draw_mass_and_channel(
                table, daughter, daughter->lightest + fmax(spare, 0), &masses[i], rng);
            spare -= masses[i] - daughter->lightest;
        } else
            channels[i] = clv_draw_channel(table, daughter, masses[i], rng);
    }
}

/* The list and the queue must have room for the `count` daughters. */
static void decay(const clv_decay_table *table, clv_pending_decay pending, size_t count,
                  clv_decay_queue *queue, clv_particle_list *particles, clv_rng *rng)
{
    const clv_decay_channel *channel = pending.channel;
    const clv_particle parent = particles->items[pending.place];
    const clv_vector p = momentum_of(&parent);
    const double flight =
        clv_exponential(rng) * channel->lifetime * (1 / (double)parent.mass); /* fm/GeV */
    const float t = (float)(parent.t + flight * p.t), x = (float)(parent.x + flight * p.x);
    const float y = (float)(parent.y + flight * p.y), z = (float)(parent.z + flight * p.z);

    double masses[CLV_MOST_DAUGHTERS] = {0};
    const clv_decay_channel *channels[CLV_MOST_DAUGHTERS];
    clv_vector momenta[CLV_MOST_DAUGHTERS];
    choose_daughters(table, channel, count, parent.mass, masses, channels, rng);
    clv_draw_phase_space(p, parent.mass, masses, count, momenta, rng);
#pragma GCC unroll 2
    for (size_t i = 0; i < count; i++) {
        const size_t place = i == 0 ? pending.place : particles->count++;
        particles->items[place] = (clv_particle){.sample = parent.sample,
                                                 .pdg = channel->daughters[i]->pdg,
                                                 .charge = channel->daughters[i]->charge,
                                                 .t = t,
                                                 .x = x,
                                                 .y = y,
                                                 .z = z,
                                                 .energy = (float)momenta[i].t,
                                                 .px = (float)momenta[i].x,
                                                 .py = (float)momenta[i].y,
                                                 .pz = (float)momenta[i].z,
                                                 .mass = (float)masses[i],
                                                 .weight = parent.weight};
        queue->items[queue->count] = (clv_pending_decay){place, channels[i]};
        queue->count += channels[i] != NULL;
    }
}

/* First in, first out: successive decays are then independent, and the processor overlaps them. */
__attribute__((flatten)) void clv_decay_all(const clv_decay_table *table, clv_decay_queue *queue,
                                            clv_particle_list *particles, clv_rng *rng)
{
    for (size_t next = 0; next < queue->count;) {
        const size_t end = queue->count;
        const size_t most_born = (end - next) * CLV_MOST_DAUGHTERS;
        queue->items =
            clv_reserve(queue->items, &queue->capacity, end + most_born, sizeof *queue->items);
        particles->items = clv_reserve(particles->items, &particles->capacity,
                                       particles->count + most_born, sizeof *particles->items);
        for (; next < end; next++) {
            const size_t count = queue->items[next].channel->daughter_count;
            if (count == 2) /* the usual case is compiled on its own */
                decay(table, queue->items[next], 2, queue, particles, rng);
            else
                decay(table, queue->items[next], count, queue, particles, rng);
        }
    }
    queue->count = 0;
}

void clv_decay_particle(const clv_decay_table *table, const clv_particle *parent,
                        clv_particle_list *particles, clv_rng *rng)
{
    const size_t place = particles->count++;
    particles->items =
        clv_reserve(particles->items, &particles->capacity, particles->count, sizeof *parent);
    particles->items[place] = *parent;
    const clv_species *species = clv_hadrons_find(table->hadrons, parent->pdg);
    if (!species)
        return;
    const clv_pending_decay first = {
        place, clv_draw_channel(table, &table->species[species - table->hadrons->species],
                                parent->mass, rng)};
    if (!first.channel)
        return;
    clv_decay_queue queue = {clv_duplicate(&first, 1, sizeof first), 1, 1};
    clv_decay_all(table, &queue, particles, rng);
    free(queue.items);
}
