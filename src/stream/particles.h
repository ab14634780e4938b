/* Sampled hadrons: per event one 'sampling' record, then 'particles' records in rising order of
 * sample. A sample may be empty, or span records. */
#ifndef CLV_STREAM_PARTICLES_H
#define CLV_STREAM_PARTICLES_H

#include "stream/record.h"

typedef struct {
    int64_t samples;
    /* The rapidities that a boost-invariant event was sampled in; both 0 where there is no cut. */
    double y_low, y_high;
    int32_t is_signed; /* 1 if the particles carry weights, of which some may be negative */
    /* The fraction by which leaving out the negative part of the Cooper-Frye formula raises the
     * number of hadrons that the surface emits; 0 if it was kept, or is not known. */
    double excess;
    /* How far inside y_low and y_high the hadrons are complete. An afterburner moves hadrons out
     * of the window, and none come in from outside. */
    double y_margin;
} clv_sampling;

/* Cartesian, in the collision frame. */
typedef struct {
    int32_t sample; /* from 0 */
    int32_t pdg;
    int32_t charge;
    float t, x, y, z;
    float energy, px, py, pz;
    float mass;   /* stored, since E^2 - p^2 loses it in single precision at large rapidity */
    float weight; /* as stored: 0 in an event without weights, so read it by the function below */
} clv_particle;

/* Zero-initialise, and free() the items. */
typedef struct {
    clv_particle *items;
    size_t count, capacity;
} clv_particle_list;

/* How often a particle counts: -1 for one that flows back into the fluid, and usually 1. */
static inline double clv_particle_weight(const clv_particle *particle)
{
    return particle->weight == 0 ? 1 : particle->weight;
}

extern const clv_schema clv_sampling_schema, clv_particles_schema;

/* A copy of a 'particles' record that stores every weight, even those of 1; to be freed. */
clv_record clv_particles_with_weights(const clv_record *record);

#endif
