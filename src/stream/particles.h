/* Sampled hadrons: per event one 'sampling' record, then 'particles' records in rising order of
 * sample. A sample may be empty, or span records. */
#ifndef CLV_STREAM_PARTICLES_H
#define CLV_STREAM_PARTICLES_H

#include "stream/record.h"

typedef struct {
    int64_t samples;
    /* The rapidities that a boost-invariant event was sampled in; both 0 where there is no cut. */
    double y_low, y_high;
} clv_sampling;

/* Cartesian, in the collision frame. */
typedef struct {
    int32_t sample; /* from 0 */
    int32_t pdg;
    int32_t charge;
    float t, x, y, z;
    float energy, px, py, pz;
    float mass; /* stored, since E^2 - p^2 loses it in single precision at large rapidity */
} clv_particle;

extern const clv_schema clv_sampling_schema, clv_particles_schema;

#endif
