#include "flow/ranking.h"

#include "base/memory.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Levels are even in log(1 + multiplicity), and reach a multiplicity of 2e11. */
enum { LEVELS_PER_E_FOLD = 10000, LEVELS = 1 << 18 };

struct clv_ranking {
    const clv_study *study;
    const char *folder;
    FILE *file;
    int64_t added, returned;
    int64_t events[LEVELS + 1]; /* at each level; once all are added, at that level or above */
};

typedef struct {
    uint64_t key;
    int64_t samples;
    uint32_t level, has_errors;
} entry;

static _Noreturn void fail_with_file(const clv_ranking *ranking)
{
    clv_fail("%s: cannot keep the events' summaries there to rank them: %s; set TMPDIR to a folder "
             "with free space",
             ranking->folder, strerror(errno));
}

clv_ranking *clv_ranking_create(const clv_study *study)
{
    clv_ranking *ranking = clv_allocate(1, sizeof *ranking);
    const char *folder = getenv("TMPDIR");
    ranking->study = study;
    ranking->folder = folder && *folder ? folder : "/tmp";
    char *path = clv_format("%s/clv-flow-XXXXXX", ranking->folder);
    const int descriptor = mkstemp(path);
    if (descriptor < 0 || unlink(path) != 0)
        fail_with_file(ranking);
    free(path);
    ranking->file = fdopen(descriptor, "w+b");
    if (!ranking->file)
        fail_with_file(ranking);
    return ranking;
}

void clv_ranking_free(clv_ranking *ranking)
{
    fclose(ranking->file);
    free(ranking);
}

static void put(const clv_ranking *ranking, const void *items, size_t count, size_t size)
{
    if (fwrite(items, size, count, ranking->file) != count)
        fail_with_file(ranking);
}

static void get(const clv_ranking *ranking, void *items, size_t count, size_t size)
{
    if (fread(items, size, count, ranking->file) != count)
        fail_with_file(ranking);
}

void clv_ranking_add(clv_ranking *ranking, const clv_summary *summary, uint64_t key,
                     double multiplicity)
{
    const double level = fmin(LEVELS_PER_E_FOLD * log1p(fmax(multiplicity, 0)), LEVELS - 1);
    const entry head = {key, summary->samples, (uint32_t)level, summary->has_errors};
    ranking->events[head.level]++;
    ranking->added++;
    put(ranking, &head, 1, sizeof head);
    put(ranking, summary->means, ranking->study->mean_count, sizeof(clv_mean));
    put(ranking, summary->errors, head.has_errors ? ranking->study->cell_count : 0, sizeof(double));
}

static void start_returning(clv_ranking *ranking)
{
    for (size_t level = LEVELS; level-- > 0;)
        ranking->events[level] += ranking->events[level + 1];
    if (fflush(ranking->file) != 0 || fseek(ranking->file, 0, SEEK_SET) != 0)
        fail_with_file(ranking);
}

bool clv_ranking_next(clv_ranking *ranking, clv_summary *summary, uint64_t *key, double *percentile)
{
    if (ranking->returned == ranking->added)
        return false;
    if (ranking->returned++ == 0)
        start_returning(ranking);
    entry head;
    get(ranking, &head, 1, sizeof head);
    get(ranking, summary->means, ranking->study->mean_count, sizeof(clv_mean));
    get(ranking, summary->errors, head.has_errors ? ranking->study->cell_count : 0, sizeof(double));
    summary->samples = head.samples;
    summary->has_errors = head.has_errors;
    *key = head.key;
    const int64_t *at_or_above = &ranking->events[head.level];
    *percentile = 100 * (double)(at_or_above[0] + at_or_above[1]) / (double)(2 * ranking->added);
    return true;
}
