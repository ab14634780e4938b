#include "afterburner/batch.h"

#include "base/memory.h"
#include "base/random.h"

#include <stdlib.h>

/* UrQMD's generator takes the positive numbers below this. */
enum { SEED_LIMIT = 2147483399 };

void clv_batch_add(clv_batch *batch, const clv_event *event, clv_held_sample *sample)
{
    batch->items =
        clv_reserve(batch->items, &batch->capacity, batch->count + 1, sizeof *batch->items);
    batch->items[batch->count++] = (clv_batch_item){event, sample};
    batch->hadrons += sample->hadrons.count;
}

/* The programs take one seed for a run, so its first sample chooses it. */
static int32_t seed_of_run(int64_t seed, const clv_batch_item *first)
{
    gsl_rng *random = clv_random_create();
    clv_random_start(random, seed, CLV_RANDOM_AFTERBURNER, clv_event_key(first->event),
                     first->sample->number);
    const int32_t own = 1 + (int32_t)gsl_rng_uniform_int(random, SEED_LIMIT - 1);
    gsl_rng_free(random);
    return own;
}

static size_t run_items(const clv_rescatterer *transport, int64_t seed, const clv_batch_item *items,
                        size_t count, char **trouble)
{
    clv_particle_list *lists = clv_allocate(count, sizeof *lists);
    for (size_t i = 0; i < count; i++)
        lists[i] = items[i].sample->hadrons;
    const size_t done =
        clv_rescatterer_run(transport, lists, count, seed_of_run(seed, items), trouble);
    for (size_t i = 0; i < done; i++)
        items[i].sample->hadrons = lists[i];
    free(lists);
    return done;
}

/* Gives the trouble to the sample at which the run stopped, or to the last if all came back. */
static void blame(const clv_batch_item *items, size_t count, size_t done, char *trouble)
{
    clv_held_sample *sample = items[done < count ? done : count - 1].sample;
    sample->trouble = clv_format("sample %d: %s", sample->number, trouble);
    free(trouble);
}

static size_t count_of_first_event(const clv_batch_item *items, size_t count)
{
    size_t same = 0;
    while (same < count && items[same].event == items[0].event)
        same++;
    return same;
}

/* The cause of a crash may lie in a later sample than the first that is missing: SMASH reads them
 * all at its start, and a program's last output may be lost. So an event fails only in a run that
 * it has to itself. */
void clv_batch_run(clv_batch *batch, const clv_rescatterer *transport, int64_t seed)
{
    bool is_suspect = false;
    for (size_t first = 0; first < batch->count;) {
        const clv_batch_item *items = &batch->items[first];
        const size_t left = batch->count - first, alone = count_of_first_event(items, left);
        const size_t count = is_suspect ? alone : left;
        char *trouble = NULL;
        const size_t done = run_items(transport, seed, items, count, &trouble);
        is_suspect = trouble && count > alone;
        first += is_suspect ? done : count;
        if (!trouble)
            continue;
        free(batch->overcome);
        batch->overcome = is_suspect ? trouble : NULL;
        if (!is_suspect)
            blame(items, count, done, trouble);
    }
}

void clv_batch_free(clv_batch *batch)
{
    free(batch->items);
    free(batch->overcome);
}
