#include "base/rng.h"

#include "base/memory.h"

#include <math.h>

clv_rng clv_rng_for(int64_t seed, clv_random_stage stage, int64_t event, int64_t sample)
{
    gsl_rng *random = clv_random_create();
    clv_random_start(random, seed, stage, event, sample);
    clv_rng rng = {{0}};
    for (size_t i = 0; i < 2 * CLV_COUNT(rng.state); i++) /* GSL gives 32 bits at a time */
        rng.state[i / 2] = rng.state[i / 2] << 32 | gsl_rng_get(random);
    gsl_rng_free(random);
    return rng;
}

void clv_random_direction(clv_rng *rng, double n[3])
{
    for (;;) {
        const double a = clv_uniform_between(rng, -1, 1);
        const double b = clv_uniform_between(rng, -1, 1);
        const double square = a * a + b * b;
        if (square < 1) {
            const double scale = 2 * sqrt(1 - square);
            n[0] = a * scale;
            n[1] = b * scale;
            n[2] = 1 - 2 * square;
            return;
        }
    }
}
