#include "flow/analyses.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

static void label_rows_by_bins(clv_plan *plan, const clv_bins *bins)
{
    plan->label =
        (clv_heading){clv_momentum_axis_name(bins->axis), bins->axis == CLV_ALONG_PT ? "GeV" : "1"};
    plan->rows = bins->count;
    for (size_t bin = 0; bin < bins->count; bin++)
        plan->labels[bin] = clv_range_centre(clv_bin_range(bins, bin));
}

clv_analysis *clv_analyses_add(clv_analyses *analyses, const clv_observable *observable,
                               const clv_cuts *cuts, const char *name)
{
    clv_analysis *analysis = clv_allocate(1, sizeof *analysis);
    analyses->items[analyses->count++] = analysis;
    analysis->observable = observable;
    analysis->name = clv_format("%s", name);
    analysis->cuts = *cuts;

    clv_plan *plan = &analysis->plan;
    if (observable->binning != CLV_UNBINNED)
        label_rows_by_bins(plan, &cuts->bins);
    observable->plan(cuts, plan);
    while (plan->columns[analysis->columns].name)
        analysis->columns++;

    for (size_t i = 0; i < plan->window_count; i++) {
        plan->windows[i].first_tally = analyses->tally_count;
        analyses->tally_count += clv_window_tallies(&plan->windows[i]);
        analyses->windows[analyses->window_count++] = &plan->windows[i];
    }
    analysis->first_mean = analyses->mean_count;
    analysis->first_cell = analyses->cell_count;
    analyses->mean_count += plan->mean_count;
    analyses->cell_count += clv_analysis_cells(analysis);
    return analysis;
}

void clv_analyses_free(clv_analyses *analyses)
{
    for (size_t i = 0; i < analyses->count; i++) {
        free(analyses->items[i]->name);
        free(analyses->items[i]);
    }
    *analyses = (clv_analyses){0};
}

size_t clv_analysis_cells(const clv_analysis *analysis)
{
    return analysis->plan.rows * analysis->columns;
}

size_t clv_first_cell(const clv_analysis *analysis, size_t row)
{
    return analysis->first_cell + row * analysis->columns;
}

void clv_analyses_measure(const clv_analyses *analyses, const clv_tally *tallies, int64_t samples,
                          clv_mean *means)
{
    for (size_t i = 0; i < analyses->count; i++) {
        const clv_analysis *analysis = analyses->items[i];
        clv_tallied_event event = {.samples = samples > 0 ? (double)samples : 1,
                                   .self = samples > 0};
        for (size_t j = 0; j < analysis->plan.window_count; j++)
            event.window[j] = tallies + analysis->plan.windows[j].first_tally;
        analysis->observable->measure(&analysis->cuts, &event, means + analysis->first_mean);
    }
}

void clv_analyses_estimate(const clv_analyses *analyses, const clv_mean *sums, double *cells)
{
    double *means = clv_allocate(analyses->mean_count, sizeof *means);
    for (size_t i = 0; i < analyses->mean_count; i++)
        means[i] = sums[i].weight > 0 ? sums[i].sum / sums[i].weight : NAN;
    for (size_t i = 0; i < analyses->count; i++) {
        const clv_analysis *analysis = analyses->items[i];
        for (size_t row = 0; row < analysis->plan.rows; row++)
            analysis->observable->estimate(&analysis->cuts, means + analysis->first_mean, row,
                                           cells + clv_first_cell(analysis, row));
    }
    free(means);
}

void clv_analyses_correct_errors(const clv_analyses *analyses, const double *cells, double *errors)
{
    for (size_t i = 0; i < analyses->count; i++) {
        const clv_analysis *analysis = analyses->items[i];
        for (size_t row = 0; analysis->observable->correct_errors && row < analysis->plan.rows;
             row++)
            analysis->observable->correct_errors(cells + clv_first_cell(analysis, row),
                                                 errors + clv_first_cell(analysis, row));
    }
}

clv_summary clv_summary_create(const clv_analyses *analyses)
{
    return (clv_summary){.means = clv_allocate(analyses->mean_count, sizeof(clv_mean)),
                         .errors = clv_allocate(analyses->cell_count, sizeof(double))};
}

void clv_summary_free(clv_summary *summary)
{
    free(summary->means);
    free(summary->errors);
    *summary = (clv_summary){0};
}
