/* Random positions of the nucleons in a nucleus. */
#ifndef CLV_INITIAL_MODELS_NUCLEUS_H
#define CLV_INITIAL_MODELS_NUCLEUS_H

#include "initial/models/shape.h"

#include <gsl/gsl_rng.h>

typedef struct {
    double x, y, z; /* fm */
} clv_nucleon;

/* Nuclei whose nucleon positions another program has computed. */
typedef struct {
    clv_nucleon *nucleons; /* one nucleus after another; release with free() */
    size_t count;          /* of nuclei */
    double rms_radius;     /* fm, about the origin */
} clv_configurations;

typedef struct clv_nucleus clv_nucleus;

clv_nucleus *clv_nucleus_create(const clv_shape *shape, double minimum_distance);

/* A nucleus that is drawn from stored configurations, of which it takes ownership. They must have
 * the shape's mass number. */
clv_nucleus *clv_nucleus_from_configurations(const clv_shape *shape, clv_configurations stored);

void clv_nucleus_free(clv_nucleus *nucleus);

size_t clv_nucleus_size(const clv_nucleus *nucleus);

/* The radius, in fm, beyond which nucleons add nothing that matters to a cross section. */
double clv_nucleus_reach(const clv_nucleus *nucleus);

/* Continues `hash` over all that decides which configurations are drawn. */
uint64_t clv_nucleus_hash(const clv_nucleus *nucleus, uint64_t hash);

/* The fraction of nucleons that cannot keep the minimum distance, measured in a few trial nuclei.
 */
double clv_nucleus_crowding(const clv_nucleus *nucleus);

/* Draws a configuration in a random orientation, with the nucleons in order of rising x. */
void clv_nucleus_draw(const clv_nucleus *nucleus, gsl_rng *rng, clv_nucleon *nucleons);

/* Gives a configuration another random orientation, and sorts it again. */
void clv_nucleons_reorient(clv_nucleon *nucleons, size_t size, gsl_rng *rng);

#endif
