#include "sample/batches.h"

#include "base/memory.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

/* Some tens of milliseconds of work, and a few megabytes of particles. */
static const double candidates_per_batch = 1e5;

typedef struct {
    const clv_sampler *sampler;
    int64_t samples, batch_size;
    clv_particle_sink *sink;
    void *context;

    pthread_mutex_t lock; /* guards the two counts of samples below */
    pthread_cond_t has_advanced;
    int64_t claimed, delivered;
} queue;

/* Returns the first sample of a batch, which is past the last if none is left. */
static int64_t claim_batch(queue *work)
{
    pthread_mutex_lock(&work->lock);
    const int64_t first = work->claimed;
    work->claimed += work->batch_size;
    pthread_mutex_unlock(&work->lock);
    return first;
}

static void deliver_in_turn(queue *work, int64_t first, const clv_particle_list *particles)
{
    pthread_mutex_lock(&work->lock);
    while (work->delivered != first)
        pthread_cond_wait(&work->has_advanced, &work->lock);
    pthread_mutex_unlock(&work->lock);

    work->sink(work->context, particles->items, particles->count);

    pthread_mutex_lock(&work->lock);
    work->delivered += work->batch_size;
    pthread_cond_broadcast(&work->has_advanced);
    pthread_mutex_unlock(&work->lock);
}

static void *draw_batches(void *shared)
{
    queue *work = shared;
    clv_particle_list particles = {0};
    for (int64_t first; (first = claim_batch(work)) < work->samples;) {
        particles.count = 0;
        for (int64_t i = first; i < first + work->batch_size && i < work->samples; i++)
            clv_sampler_draw(work->sampler, (int32_t)i, &particles);
        deliver_in_turn(work, first, &particles);
    }
    free(particles.items);
    return NULL;
}

void clv_draw_samples(const clv_sampler *sampler, int32_t samples, size_t threads,
                      clv_particle_sink *sink, void *context)
{
    const double batch_size = ceil(candidates_per_batch / (1 + clv_sampler_candidates(sampler)));
    queue work = {.sampler = sampler,
                  .samples = samples,
                  .batch_size = (int64_t)batch_size,
                  .sink = sink,
                  .context = context,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .has_advanced = PTHREAD_COND_INITIALIZER};

    /* A thread that the system refuses only leaves more batches to the others. */
    const size_t wanted = (size_t)fmin((double)threads, ceil(samples / batch_size));
    pthread_t *others = clv_allocate(wanted, sizeof *others);
    size_t started = 0;
    while (started + 1 < wanted && pthread_create(&others[started], NULL, draw_batches, &work) == 0)
        started++;
    draw_batches(&work);
    for (size_t i = 0; i < started; i++)
        pthread_join(others[i], NULL);
    free(others);
}
