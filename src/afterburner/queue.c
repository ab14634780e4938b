#include "afterburner/queue.h"

#include "afterburner/batch.h"
#include "base/memory.h"

#include <errno.h>
#include <inttypes.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* With several batches for each process, one slow batch does not leave the other cores idle. */
enum { BATCHES_PER_PROCESS = 4 };

/* A batch, and the thread that runs it. */
typedef struct job {
    clv_queue *queue;
    clv_batch batch;
    clv_held_event **events; /* those that need nothing beyond this batch */
    size_t event_count, event_capacity;
    pthread_t thread;
    atomic_bool is_done;
    clv_error error;
    struct job *next;
} job;

struct clv_queue {
    clv_queue_setup setup;
    sem_t free_processes;
    job *oldest, *open; /* a list, whose last job is being filled */
    size_t started;     /* jobs in the list */
    int64_t failed;
};

static job *new_job(clv_queue *queue)
{
    job *self = clv_allocate(1, sizeof *self);
    self->queue = queue;
    return self;
}

clv_queue *clv_queue_create(const clv_queue_setup *setup)
{
    clv_queue *queue = clv_allocate(1, sizeof *queue);
    queue->setup = *setup;
    sem_init(&queue->free_processes, 0, (unsigned)setup->processes);
    queue->oldest = queue->open = new_job(queue);
    return queue;
}

static void run_batch(void *context)
{
    job *self = context;
    clv_batch_run(&self->batch, self->queue->setup.transport, self->queue->setup.seed);
}

static void *run_job(void *context)
{
    job *self = context;
    while (sem_wait(&self->queue->free_processes) != 0 && errno == EINTR)
        continue;
    clv_try(run_batch, self, &self->error);
    sem_post(&self->queue->free_processes);
    self->is_done = true;
    return NULL;
}

static void write_event(clv_queue *queue, clv_held_event *held)
{
    const clv_held_sample *failure = clv_held_event_failure(held);
    if (failure) {
        clv_warn("event %" PRId64 " failed: %s", held->event.number, failure->trouble);
        queue->failed++;
    }
    clv_held_event_write(held, queue->setup.writer);
    clv_progress("event %" PRId64 " is done", held->event.number);
    clv_held_event_free(held);
}

static void retire_oldest(clv_queue *queue)
{
    job *self = queue->oldest;
    pthread_join(self->thread, NULL);
    if (self->error.status != CLV_EXIT_DONE)
        clv_raise(&self->error);
    if (self->batch.overcome)
        clv_warn("a run went wrong, but its samples came back from a second: %s",
                 self->batch.overcome);
    for (size_t i = 0; i < self->event_count; i++)
        write_event(queue, self->events[i]);
    queue->oldest = self->next;
    queue->started--;
    clv_batch_free(&self->batch);
    free((void *)self->events);
    free(self);
}

/* The thread gets no signals. So a handler that stops the programs also stops the writing, and no
 * event is written as failed for that reason. */
static void start_thread(job *self)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const int error = pthread_create(&self->thread, NULL, run_job, self);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (error != 0)
        clv_fail("cannot start a thread: %s; try fewer --threads", strerror(error));
}

static void start_open_job(clv_queue *queue)
{
    start_thread(queue->open);
    queue->started++;
    queue->open->next = new_job(queue);
    queue->open = queue->open->next;
    while (queue->started > 0 && (queue->oldest->is_done ||
                                  queue->started > BATCHES_PER_PROCESS * queue->setup.processes))
        retire_oldest(queue);
}

static bool is_open_job_full(const clv_queue *queue)
{
    return queue->open->batch.hadrons >= queue->setup.batch_size;
}

void clv_queue_add(clv_queue *queue, clv_held_event *held)
{
    for (size_t i = 0; i < held->count; i++) {
        /* UrQMD would stop at an empty list. */
        if (held->samples[i].hadrons.count == 0)
            continue;
        if (is_open_job_full(queue))
            start_open_job(queue);
        clv_batch_add(&queue->open->batch, &held->event, &held->samples[i]);
    }
    job *open = queue->open;
    open->events = (clv_held_event **)clv_reserve((void *)open->events, &open->event_capacity,
                                                  open->event_count + 1, sizeof(clv_held_event *));
    open->events[open->event_count++] = held;
    if (is_open_job_full(queue) || !queue->setup.transport->program->is_slow_to_start)
        start_open_job(queue);
}

int64_t clv_queue_finish(clv_queue *queue)
{
    start_open_job(queue);
    while (queue->started > 0)
        retire_oldest(queue);
    const int64_t failed = queue->failed;
    sem_destroy(&queue->free_processes);
    free(queue->open);
    free(queue);
    return failed;
}
