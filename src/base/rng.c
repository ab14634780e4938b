#include "base/rng.h"

#include "base/elementary.h"
#include "base/philox.h"

clv_rng clv_rng_for(int64_t seed, clv_random_stage stage, int64_t event, int64_t sample)
{
    clv_rng rng = {0};
    for (uint64_t lane = 0; lane < CLV_RNG_LANES; lane++) {
        const clv_philox_block start =
            clv_philox((clv_philox_block){{lane, (uint64_t)event, (uint64_t)sample, 0}},
                       (clv_philox_key){{(uint64_t)seed, stage}});
        for (size_t i = 0; i < 4; i++)
            rng.state[i][lane] = start.words[i];
    }
    return rng;
}

CLV_VECTOR_LOOPS void clv_fill_bits(clv_rng *rng, uint32_t bits[CLV_BLOCK])
{
    typedef uint64_t lanes __attribute__((vector_size(sizeof rng->state[0])));
    lanes s[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        memcpy(&s[i], rng->state[i], sizeof(lanes));
    for (size_t i = 0; i < CLV_BLOCK; i += sizeof(lanes) / sizeof *bits) {
        const lanes sum = s[0] + s[3];
        const lanes words = (sum << 23 | sum >> 41) + s[0];
        const lanes shifted = s[1] << 17;
        s[2] ^= s[0];
        s[3] ^= s[1];
        s[1] ^= s[2];
        s[0] ^= s[3];
        s[2] ^= shifted;
        s[3] = s[3] << 45 | s[3] >> 19;
        memcpy(bits + i, &words, sizeof words);
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        memcpy(rng->state[i], &s[i], sizeof(lanes));
}

CLV_VECTOR_LOOPS void clv_fill_uniforms(clv_rng *rng, float values[CLV_BLOCK])
{
    uint32_t bits[CLV_BLOCK];
    clv_fill_bits(rng, bits);
    for (size_t i = 0; i < CLV_BLOCK; i++)
        values[i] = ((float)(int32_t)(bits[i] >> 1) + 0.5F) * 0x1p-31F;
}

CLV_VECTOR_LOOPS void clv_fill_exponentials(clv_rng *rng, float values[CLV_BLOCK])
{
    clv_fill_uniforms(rng, values);
    for (size_t i = 0; i < CLV_BLOCK; i++)
        values[i] = -clv_logf(values[i]);
}

/* The height and the azimuth are both uniform. Half the azimuth is within the range of clv_sinf. */
CLV_VECTOR_LOOPS void clv_fill_directions(clv_rng *rng, clv_directions *directions)
{
    clv_fill_uniforms(rng, directions->x);
    clv_fill_uniforms(rng, directions->z);
    for (size_t i = 0; i < CLV_BLOCK; i++) {
        const float half_azimuth = (float)M_PI * (directions->x[i] - 0.5F);
        const float sine = clv_sinf(half_azimuth);
        const float cosine = clv_cosf(half_azimuth);
        const float z = 2 * directions->z[i] - 1;
        const float radius = sqrtf((1 - z) * (1 + z));
        directions->x[i] = radius * (cosine - sine) * (cosine + sine);
        directions->y[i] = radius * 2 * sine * cosine;
        directions->z[i] = z;
    }
}
