/* The decays of resonances, each after its lifetime and without rescattering. */
#ifndef CLV_DECAYS_PARTICLES_H
#define CLV_DECAYS_PARTICLES_H

#include "decays/table.h"
#include "stream/particles.h"

/* A particle of a list that has yet to decay. */
typedef struct {
    size_t place;
    const clv_decay_channel *channel;
} clv_pending_decay;

/* Zero-initialise, and free() the items. */
typedef struct {
    clv_pending_decay *items;
    size_t count, capacity;
} clv_decay_queue;

/* Carries out the decays of the queue and those of their daughters, and leaves the queue empty. One
 * daughter takes its parent's place in the list, and the others are appended. They start where and
 * when the parent decayed, and have its sample and weight. */
void clv_decay_all(const clv_decay_table *table, clv_decay_queue *queue,
                   clv_particle_list *particles, clv_rng *rng);

/* Appends the final decay products of one particle, which decays with its own mass. It is appended
 * itself if it is stable, is not in the table, or is too light for all its channels. */
void clv_decay_particle(const clv_decay_table *table, const clv_particle *parent,
                        clv_particle_list *particles, clv_rng *rng);

#endif
