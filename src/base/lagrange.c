#include "base/lagrange.h"

clv_stencil clv_lagrange_stencil(const double *nodes, size_t count, size_t width, double x)
{
    clv_stencil stencil = {.count = width < count ? width : count};
    while (stencil.first + stencil.count < count && nodes[stencil.first + stencil.count / 2] < x)
        stencil.first++;
    const double *near = nodes + stencil.first;
    for (size_t i = 0; i < stencil.count; i++) {
        double numerator = 1;
        double denominator = 1;
        for (size_t j = 0; j < stencil.count; j++)
            if (j != i) {
                numerator *= x - near[j];
                denominator *= near[i] - near[j];
            }
        stencil.weights[i] = numerator / denominator;
    }
    return stencil;
}
