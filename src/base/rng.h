/* Random numbers for the inner loops: xoshiro256++ [Blackman2021], started from the counter-based
 * sequence of a sample. Whatever takes a logarithm or a sine is made in blocks, as vector code. */
#ifndef CLV_BASE_RNG_H
#define CLV_BASE_RNG_H

#include "base/random.h"

enum { CLV_BLOCK = 64 };

typedef struct {
    float x[CLV_BLOCK], y[CLV_BLOCK], z[CLV_BLOCK];
} clv_directions;

typedef struct {
    uint64_t state[4];
    /* Blocks that are handed out one number at a time, and how many each has left. */
    size_t exponentials_left, directions_left;
    float exponentials[CLV_BLOCK];
    clv_directions directions;
} clv_rng;

/* The arguments are those of clv_random_start. */
clv_rng clv_rng_for(int64_t seed, clv_random_stage stage, int64_t event, int64_t sample);

static inline uint64_t clv_xoshiro(uint64_t s[4])
{
    const uint64_t sum = s[0] + s[3];
    const uint64_t word = (sum << 23 | sum >> 41) + s[0];
    const uint64_t shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = s[3] << 45 | s[3] >> 19;
    return word;
}

/* Strictly between 0 and 1. */
static inline double clv_uniform(clv_rng *rng)
{
    return ((double)(int64_t)(clv_xoshiro(rng->state) >> 12) + 0.5) * 0x1p-52;
}

static inline double clv_uniform_between(clv_rng *rng, double low, double high)
{
    return low + (high - low) * clv_uniform(rng);
}

void clv_fill_bits(clv_rng *rng, uint32_t bits[CLV_BLOCK]);

/* From 2^-32 to 1. */
void clv_fill_uniforms(clv_rng *rng, float values[CLV_BLOCK]);

/* With the density exp(-x). */
void clv_fill_exponentials(clv_rng *rng, float values[CLV_BLOCK]);

/* Isotropic unit vectors. */
void clv_fill_directions(clv_rng *rng, clv_directions *directions);

static inline double clv_exponential(clv_rng *rng)
{
    if (rng->exponentials_left == 0) {
        clv_fill_exponentials(rng, rng->exponentials);
        rng->exponentials_left = CLV_BLOCK;
    }
    return rng->exponentials[--rng->exponentials_left];
}

static inline void clv_random_direction(clv_rng *rng, double n[3])
{
    if (rng->directions_left == 0) {
        clv_fill_directions(rng, &rng->directions);
        rng->directions_left = CLV_BLOCK;
    }
    const size_t i = --rng->directions_left;
    n[0] = rng->directions.x[i];
    n[1] = rng->directions.y[i];
    n[2] = rng->directions.z[i];
}

#endif
