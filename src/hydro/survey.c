#include "hydro/survey.h"

#include <stdlib.h>

clv_surveyor clv_surveyor_create(clv_solver *solver, double hot, double warm)
{
    const size_t blocks_size = solver->blocks * sizeof(clv_block_survey);
    return (clv_surveyor){.solver = solver,
                          .hot = (float)hot,
                          .warm = (float)warm,
                          .now = clv_buffer_create(solver->device, blocks_size, NULL),
                          .before = clv_buffer_create(solver->device, blocks_size, NULL),
                          .device_rows = clv_buffer_create(
                              solver->device, solver->rows * sizeof(clv_row_survey), NULL),
                          .rows = clv_allocate(solver->rows, sizeof(clv_row_survey))};
}

void clv_surveyor_free(clv_surveyor *surveyor)
{
    clv_buffer_free(surveyor->now);
    clv_buffer_free(surveyor->before);
    clv_buffer_free(surveyor->device_rows);
    free(surveyor->rows);
}

void clv_survey_blocks(clv_surveyor *surveyor)
{
    const clv_solver *solver = surveyor->solver;
    cl_mem oldest = surveyor->before;
    surveyor->before = surveyor->now;
    surveyor->now = oldest;
    const clv_argument arguments[] = {
        CLV_ARGUMENT(solver->state),   CLV_ARGUMENT(solver->is_active), CLV_ARGUMENT(surveyor->now),
        CLV_ARGUMENT(solver->lattice), CLV_ARGUMENT(solver->couplings), CLV_ARGUMENT(surveyor->hot),
        CLV_ARGUMENT(surveyor->warm)};
    clv_kernels_run(solver->kernels, solver->kernels->survey_blocks, solver->blocks, arguments,
                    CLV_COUNT(arguments));
}

static void include_hot_cell(clv_survey *survey, const int32_t cell[CLV_AXES])
{
    for (size_t axis = 0; axis < CLV_AXES; axis++) {
        if (!survey->is_hot || cell[axis] < survey->first_hot[axis])
            survey->first_hot[axis] = cell[axis];
        if (!survey->is_hot || cell[axis] > survey->last_hot[axis])
            survey->last_hot[axis] = cell[axis];
    }
    survey->is_hot = true;
}

static void include_row(clv_survey *survey, const clv_row_survey *row, int32_t y, int32_t eta)
{
    if (row->first_non_finite >= 0 && survey->is_finite) {
        survey->is_finite = false;
        survey->non_finite_cell[CLV_X] = row->first_non_finite;
        survey->non_finite_cell[CLV_Y] = y;
        survey->non_finite_cell[CLV_ETA] = eta;
    }
    if (row->first_hot >= 0) {
        include_hot_cell(survey, (const int32_t[]){row->first_hot, y, eta});
        include_hot_cell(survey, (const int32_t[]){row->last_hot, y, eta});
    }
    survey->energy += row->sums.energy;
    survey->regulated_energy += row->sums.regulated_energy;
    survey->eta_stress += row->sums.eta_stress;
    survey->active_blocks += (size_t)row->active_blocks;
}

clv_survey clv_survey_finish(clv_surveyor *surveyor)
{
    const clv_solver *solver = surveyor->solver;
    const clv_argument arguments[] = {
        CLV_ARGUMENT(surveyor->now),         CLV_ARGUMENT(solver->is_active),
        CLV_ARGUMENT(surveyor->device_rows), CLV_ARGUMENT(solver->state),
        CLV_ARGUMENT(solver->predicted),     CLV_ARGUMENT(solver->lattice)};
    clv_kernels_run(solver->kernels, solver->kernels->survey_rows, solver->rows, arguments,
                    CLV_COUNT(arguments));
    clv_buffer_read(solver->device, surveyor->device_rows, 0, solver->rows * sizeof(clv_row_survey),
                    surveyor->rows);

    clv_survey survey = {.is_finite = true};
    const clv_row_survey *row = surveyor->rows;
    for (int32_t eta = 0; eta < solver->grid.size[CLV_ETA]; eta++)
        for (int32_t y = 0; y < solver->grid.size[CLV_Y]; y++)
            include_row(&survey, row++, y, eta);
    return survey;
}

clv_axis clv_hot_edge(const clv_survey *survey, const clv_grid *grid)
{
    for (clv_axis axis = CLV_X; axis < CLV_AXES && survey->is_hot; axis++) {
        const int32_t last = grid->size[axis] - 1;
        if (last > 0 && (survey->first_hot[axis] == 0 || survey->last_hot[axis] == last))
            return axis;
    }
    return CLV_AXES;
}

clv_grid clv_widened_grid(const clv_solver *solver, const clv_survey *survey)
{
    enum { MARGIN = 3 }; /* cells; matter moves less than one between surveys */
    clv_grid wider = solver->grid;
    for (clv_axis axis = CLV_X; axis < CLV_AXES && survey->is_hot; axis++) {
        const int32_t size = wider.size[axis];
        const bool is_near =
            survey->first_hot[axis] < MARGIN || survey->last_hot[axis] >= size - MARGIN;
        const bool may_grow =
            wider.is_fitted[axis] && size > 1 && size < 2 * solver->first_grid.size[axis];
        if (is_near && may_grow)
            wider.size[axis] = size + 2 * (size / 8 + 1);
    }
    return wider;
}
