#include "flow/ensemble.h"

#include "base/memory.h"
#include "flow/jackknife.h"

#include <stdlib.h>
#include <string.h>

static void add_means(clv_mean *sums, const clv_mean *means, size_t count, double sign)
{
    for (size_t i = 0; i < count; i++) {
        sums[i].sum += sign * means[i].sum;
        sums[i].weight += sign * means[i].weight;
    }
}

static void add_to_block(clv_ensemble *ensemble, uint64_t block, const clv_mean *means)
{
    const size_t count = ensemble->study->mean_count;
    if (!ensemble->blocks[block])
        ensemble->blocks[block] = clv_allocate(count, sizeof *means);
    add_means(ensemble->blocks[block], means, count, 1);
    ensemble->block_events[block]++;
}

static void regroup_by_key(clv_ensemble *ensemble)
{
    clv_mean *events[CLV_EVENT_BLOCKS];
    memcpy(events, ensemble->blocks, sizeof events);
    memset(ensemble->blocks, 0, sizeof ensemble->blocks);
    memset(ensemble->block_events, 0, sizeof ensemble->block_events);
    for (size_t i = 0; i < CLV_EVENT_BLOCKS; i++) {
        add_to_block(ensemble, ensemble->first_keys[i] % CLV_EVENT_BLOCKS, events[i]);
        free(events[i]);
    }
}

void clv_ensemble_add(clv_ensemble *ensemble, const clv_summary *summary, uint64_t key)
{
    const int64_t index = ensemble->events++;
    if (index == 0)
        ensemble->first_samples = summary->samples;
    if (index == 0 && summary->has_errors)
        ensemble->first_errors =
            clv_duplicate(summary->errors, ensemble->study->cell_count, sizeof(double));
    if (index == CLV_EVENT_BLOCKS)
        regroup_by_key(ensemble);
    if (index < CLV_EVENT_BLOCKS)
        ensemble->first_keys[index] = key;
    add_to_block(ensemble, index < CLV_EVENT_BLOCKS ? (uint64_t)index : key % CLV_EVENT_BLOCKS,
                 summary->means);
}

void clv_ensemble_free(clv_ensemble *ensemble)
{
    for (size_t i = 0; i < CLV_EVENT_BLOCKS; i++)
        free(ensemble->blocks[i]);
    free(ensemble->first_errors);
    *ensemble = (clv_ensemble){0};
}

typedef struct {
    const clv_ensemble *ensemble;
    clv_mean *total;
} summed_events;

static double leave_out_events(const void *data, size_t block, clv_mean *means)
{
    const summed_events *summed = data;
    const clv_ensemble *ensemble = summed->ensemble;
    if (!ensemble->blocks[block])
        return 0;
    memcpy(means, summed->total, ensemble->study->mean_count * sizeof *means);
    add_means(means, ensemble->blocks[block], ensemble->study->mean_count, -1);
    return (double)ensemble->block_events[block] / (double)ensemble->events;
}

static clv_error_source error_source(const clv_ensemble *ensemble)
{
    if (ensemble->events != 1)
        return CLV_ERRORS_FROM_EVENTS;
    if (ensemble->first_samples == 0)
        return CLV_ERRORS_ZERO;
    return ensemble->first_errors ? CLV_ERRORS_FROM_SAMPLES : CLV_ERRORS_UNKNOWN;
}

clv_result clv_ensemble_result(const clv_ensemble *ensemble)
{
    const clv_study *study = ensemble->study;
    const summed_events summed = {ensemble, clv_allocate(study->mean_count, sizeof(clv_mean))};
    for (size_t i = 0; i < CLV_EVENT_BLOCKS; i++)
        if (ensemble->blocks[i])
            add_means(summed.total, ensemble->blocks[i], study->mean_count, 1);

    const clv_result result = {clv_allocate(study->cell_count, sizeof(double)),
                               clv_allocate(study->cell_count, sizeof(double)),
                               error_source(ensemble)};
    clv_study_estimate(study, summed.total, result.cells);
    if (result.source == CLV_ERRORS_FROM_SAMPLES)
        memcpy(result.errors, ensemble->first_errors, study->cell_count * sizeof(double));
    else if (result.source != CLV_ERRORS_ZERO)
        clv_jackknife(study, result.cells, leave_out_events, &summed, CLV_EVENT_BLOCKS,
                      result.errors);
    free(summed.total);
    return result;
}

void clv_result_free(clv_result *result)
{
    free(result->cells);
    free(result->errors);
    *result = (clv_result){0};
}
