#include "spectra/hartley.h"

#include "spectra/rings.h"

#include <math.h>

static double cas(double angle)
{
    return cos(angle) + sin(angle);
}

void clv_hartley_fill(clv_hartley_bases *bases)
{
    for (int node = 0; node < CLV_ANGLES; node++) {
        const double phi = 2 * M_PI * node / CLV_ANGLES;
        for (int n = 0; n < CLV_ANGLES; n++) {
            bases->ring[0][node][n] = (float)cas(n * phi);
            bases->ring[1][node][n] = (float)cas(-n * phi);
        }
        if (node >= CLV_HALF_CIRCLE)
            continue;
        bases->directions[node][0] = (float)cos(phi);
        bases->directions[node][1] = (float)sin(phi);
        const double copies = node % (CLV_ANGLES / 2) == 0 ? 1 : 2;
        for (int n = 0; n < CLV_ANGLES; n++) {
            bases->response[0][node][n] = (float)(copies * cos(n * phi));
            bases->response[1][node][n] = (float)(copies * sin(n * phi));
        }
    }
}

void clv_add_harmonics(const clv_momentum_grid *grid, const float *harmonics, float *values)
{
    const size_t angles = (size_t)grid->phi_count;
    float bases[CLV_MOST_PHI_NODES][CLV_ANGLES] = {0};
    for (size_t i = 0; i < angles; i++)
        for (int n = 0; n < CLV_ANGLES; n++) {
            const int order = n <= CLV_ANGLES / 2 ? n : n - CLV_ANGLES;
            const double angle = order * clv_momentum_grid_phi(grid, (int32_t)i);
            bases[i][n] = (float)((n == CLV_ANGLES / 2 ? cos(angle) : cas(angle)) /
                                  (CLV_ANGLES * clv_ring_gain(order)));
        }
    for (size_t i = 0; i < clv_momentum_grid_size(grid); i++) {
        const float *circle = harmonics + i / angles * CLV_ANGLES;
        float sum = 0;
        for (size_t n = 0; n < CLV_ANGLES; n++)
            sum += circle[n] * bases[i % angles][n];
        values[i] += sum;
    }
}
