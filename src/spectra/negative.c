#include "spectra/negative.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

/* Rapidities with less than this fraction of the largest dN/dy are ignored: in those tails, inflow
 * can outweigh the few hadrons at any pT. */
static const double tail_yield = 0.1;
/* A negative value is ignored below this fraction of the largest value at the same pT. */
static const double negligible = 0.01;

/* The values at one y and pT, all around in phi. */
typedef struct {
    float lowest, highest, sum;
} circle;

static circle measure_circle(const float *values, int32_t count)
{
    circle found = {values[0], values[0], 0};
    for (int32_t i = 0; i < count; i++) {
        found.lowest = values[i] < found.lowest ? values[i] : found.lowest;
        found.highest = values[i] > found.highest ? values[i] : found.highest;
        found.sum += values[i];
    }
    return found;
}

/* `circles` is [y][pT]. Marks the rapidities outside the tails. */
static void find_body(const clv_momentum_grid *grid, const circle *circles, const double *nodes,
                      const double *weights, bool *is_in_body)
{
    double yields[CLV_MOST_Y_NODES]; /* proportional to dN/dy */
    double peak = 0;
    for (int32_t y = 0; y < grid->y_count; y++) {
        yields[y] = 0;
        for (int32_t pt = 0; pt < grid->pt_count; pt++)
            yields[y] += weights[pt] * nodes[pt] * circles++->sum;
        peak = fmax(peak, yields[y]);
    }
    for (int32_t y = 0; y < grid->y_count; y++)
        is_in_body[y] = yields[y] >= tail_yield * peak;
}

static bool is_negative_at(const clv_momentum_grid *grid, const circle *circles,
                           const bool *is_in_body, int32_t pt)
{
    float highest = 0;
    float lowest = 0;
    for (int32_t y = 0; y < grid->y_count; y++) {
        const circle *at = &circles[y * grid->pt_count + pt];
        highest = at->highest > highest ? at->highest : highest;
        lowest = is_in_body[y] && at->lowest < lowest ? at->lowest : lowest;
    }
    return lowest < -negligible * highest;
}

double clv_lowest_negative_pt(const clv_spectrum *spectrum)
{
    const clv_momentum_grid *grid = &spectrum->grid;
    const size_t count = (size_t)grid->y_count * (size_t)grid->pt_count;
    circle *circles = clv_allocate(count, sizeof *circles);
    for (size_t i = 0; i < count; i++)
        circles[i] =
            measure_circle(spectrum->values + i * (size_t)grid->phi_count, grid->phi_count);
    double nodes[CLV_MOST_PT_NODES];
    double weights[CLV_MOST_PT_NODES];
    clv_pt_quadrature(0, grid->pt_max, (size_t)grid->pt_count, nodes, weights);
    bool is_in_body[CLV_MOST_Y_NODES];
    find_body(grid, circles, nodes, weights, is_in_body);
    int32_t pt = 0;
    while (pt < grid->pt_count && !is_negative_at(grid, circles, is_in_body, pt))
        pt++;
    free(circles);
    return pt < grid->pt_count ? nodes[pt] : INFINITY;
}
