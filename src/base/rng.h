/* Random numbers for the inner loops: xoshiro256++ [Blackman2021], started from the counter-based
 * sequence of a sample. They are made in blocks, as vector code. */
#ifndef CLV_BASE_RNG_H
#define CLV_BASE_RNG_H

#include "base/block.h"
#include "base/random.h"

/* Generators that run side by side. */
enum { CLV_RNG_LANES = 4 };

typedef struct {
    float x[CLV_BLOCK], y[CLV_BLOCK], z[CLV_BLOCK];
} clv_directions;

typedef struct {
    uint64_t state[4][CLV_RNG_LANES];
    /* Blocks that are handed out one number at a time, and how many each has left. */
    size_t words_left, exponentials_left, directions_left;
    uint32_t words[CLV_BLOCK];
    float exponentials[CLV_BLOCK];
    clv_directions directions;
} clv_rng;

/* The arguments are those of clv_random_start. */
clv_rng clv_rng_for(int64_t seed, clv_random_stage stage, int64_t event, int64_t sample);

void clv_fill_bits(clv_rng *rng, uint32_t bits[CLV_BLOCK]);

/* From 2^-32 to 1. */
void clv_fill_uniforms(clv_rng *rng, float values[CLV_BLOCK]);

/* With the density exp(-x). */
void clv_fill_exponentials(clv_rng *rng, float values[CLV_BLOCK]);

/* Isotropic unit vectors. */
void clv_fill_directions(clv_rng *rng, clv_directions *directions);

static inline uint32_t clv_random_bits(clv_rng *rng)
{
    if (rng->words_left == 0) {
        clv_fill_bits(rng, rng->words);
        rng->words_left = CLV_BLOCK;
    }
    return rng->words[--rng->words_left];
}

/* Strictly between 0 and 1, in steps of 2^-32. */
static inline double clv_uniform(clv_rng *rng)
{
    return (clv_random_bits(rng) + 0.5) * 0x1p-32;
}

static inline double clv_uniform_between(clv_rng *rng, double low, double high)
{
    return low + (high - low) * clv_uniform(rng);
}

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
