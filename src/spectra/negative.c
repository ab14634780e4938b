#include "spectra/negative.h"

#include <math.h>

/* Of the largest value at the same pT. Tails in rapidity may dip below zero, but do not matter. */
static const double negligible = 0.01;

static bool is_negative_at(const clv_spectrum *spectrum, int32_t pt)
{
    const clv_momentum_grid *grid = &spectrum->grid;
    float lowest = 0;
    float highest = 0;
    for (int32_t y = 0; y < grid->y_count; y++)
        for (int32_t phi = 0; phi < grid->phi_count; phi++) {
            const float value = spectrum->values[(y * grid->pt_count + pt) * grid->phi_count + phi];
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
    return lowest < -negligible * highest;
}

double clv_lowest_negative_pt(const clv_spectrum *spectrum)
{
    const clv_momentum_grid *grid = &spectrum->grid;
    double nodes[CLV_MOST_PT_NODES];
    clv_pt_quadrature(0, grid->pt_max, (size_t)grid->pt_count, nodes, NULL);
    for (int32_t pt = 0; pt < grid->pt_count; pt++)
        if (is_negative_at(spectrum, pt))
            return nodes[pt];
    return INFINITY;
}
