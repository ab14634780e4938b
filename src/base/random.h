/* Counter-based random numbers [Salmon2011] behind GSL's interface. A number depends only on its
 * key and its counter, so an event is the same alone or in any batch, and on any number of threads.
 */
#ifndef CLV_BASE_RANDOM_H
#define CLV_BASE_RANDOM_H

#include <gsl/gsl_rng.h>
#include <stdint.h>

/* The values enter every random number, so they never change. */
typedef enum {
    CLV_RANDOM_INITIAL = 1,
    CLV_RANDOM_CENTRALITY = 2,
    CLV_RANDOM_SAMPLING = 3,
    CLV_RANDOM_DECAYS = 4,
    CLV_RANDOM_EXCESS = 5,
    CLV_RANDOM_AFTERBURNER = 6,
    CLV_RANDOM_LATE_DECAYS = 7
} clv_random_stage;

/* Release with gsl_rng_free. */
gsl_rng *clv_random_create(void);

/* Starts the sequence that belongs to these four numbers, independent of all others. */
void clv_random_start(gsl_rng *random, int64_t seed, clv_random_stage stage, int64_t event,
                      int64_t sample);

#endif
