/* Random numbers for the inner loops: xoshiro256+ [Blackman2021], started from the
 * counter-based sequence of a sample. A call through GSL for each of the thirty numbers that a
 * hadron takes would be a quarter of the sampler's time. */
#ifndef CLV_BASE_RNG_H
#define CLV_BASE_RNG_H

#include "base/random.h"

typedef struct {
    uint64_t state[4];
} clv_rng;

/* The arguments are those of clv_random_start. */
clv_rng clv_rng_for(int64_t seed, clv_random_stage stage, int64_t event, int64_t sample);

/* Strictly between 0 and 1. */
static inline double clv_uniform(clv_rng *rng)
{
    uint64_t *s = rng->state;
    const uint64_t word = s[0] + s[3];
    const uint64_t shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = s[3] << 45 | s[3] >> 19;
    return ((double)(int64_t)(word >> 12) + 0.5) * 0x1p-52;
}

static inline double clv_uniform_between(clv_rng *rng, double low, double high)
{
    return low + (high - low) * clv_uniform(rng);
}

/* An isotropic unit vector [Marsaglia1972]. */
void clv_random_direction(clv_rng *rng, double n[3]);

#endif
