#include "spectra/velocity_grid.h"

#include "base/memory.h"

#include <gsl/gsl_sf_trig.h>
#include <math.h>
#include <stdlib.h>

/* At high pT the response is only 0.1 wide in rapidity. Following a point-like emitter takes a
 * finer step than integrating over one that is at least `long_extent` long, and that a finer step
 * than the integral over all rapidities. */
static const double point_y_step = 0.07;
static const double extent_y_step = 0.1;
static const double integration_y_step = 0.14;
static const double long_extent = 0.25;

/* The spline's prefilter spreads a node over its neighbours, and falls to 2e-6 within this many. */
enum { PREFILTER_REACH = 10 };

clv_velocity_grid clv_velocity_grid_for(const clv_momentum_grid *momenta, double deta, size_t width)
{
    /* The convolution reads whole vectors, with two lanes for each node. */
    const int32_t spare = (int32_t)width / 2;
    if (momenta->y_count == 1)
        return (clv_velocity_grid){{1, 0, 1, 1 + spare}, 0, integration_y_step, 0};
    const double output_step = 2 * momenta->y_max / (momenta->y_count - 1);
    const double widest = deta < long_extent ? point_y_step : extent_y_step;
    const double rounding = 1e-9; /* so that a whole number of steps gets no extra one */
    const int32_t stride = (int32_t)ceil(output_step / widest - rounding);
    const double step = output_step / stride;
    const int32_t margin = (int32_t)ceil(CLV_LONGEST_REACH / step);
    const int32_t count = (momenta->y_count - 1) * stride + 1 + 2 * margin;
    return (clv_velocity_grid){{count, margin, stride, count / stride + 1 + spare},
                               -momenta->y_max - margin * step,
                               step,
                               deta};
}

/* The first ring flows inwards, so that matter at rest has neighbours on both sides. */
double clv_ring_velocity(size_t ring)
{
    return sinh(((double)ring - 1) * CLV_RING_STEP);
}

/* The filter that undoes the B-spline's smoothing (1, 4, 1)/6 [Unser1999]. */
static double prefilter(int32_t distance)
{
    return sqrt(3) * pow(sqrt(3) - 2, abs(distance));
}

/* The integral of the cubic B-spline from 0 to x. */
static double spline_integral(double x)
{
    const double outer = fmax(2 - fabs(x), 0);
    const double inner = fmax(1 - fabs(x), 0);
    return copysign(0.5 - (pow(outer, 4) - 4 * pow(inner, 4)) / 24, x);
}

/* Spreading a node over the emitters' extent is a second gathering, which needs a second prefilter.
 * The two together have the weights prefilter(d) (|d| sqrt 3 + 2). */
static double spreading_tap(int32_t distance, double half_extent)
{
    const int32_t reach = (int32_t)half_extent + 2;
    double tap = 0;
    for (int32_t shift = -reach; shift <= reach; shift++) {
        const double covered =
            spline_integral(shift + half_extent) - spline_integral(shift - half_extent);
        const int32_t rest = abs(distance - shift);
        tap += covered / (2 * half_extent) * prefilter(rest) * (rest * sqrt(3) + 2);
    }
    return tap;
}

clv_y_filter clv_y_filter_of(const clv_velocity_grid *grid)
{
    if (grid->y.count == 1)
        return (clv_y_filter){clv_duplicate(&(float){1}, 1, sizeof(float)), 0};
    const double half_extent = grid->deta / 2 / grid->y_step;
    const bool spreads = half_extent > 1e-4; /* else the quotient above is all rounding */
    const int32_t reach = PREFILTER_REACH + (int32_t)ceil(half_extent);
    float *taps = clv_allocate((size_t)reach + 1, sizeof *taps);
    for (int32_t i = 0; i <= reach; i++)
        taps[i] = (float)(spreads ? spreading_tap(i, half_extent) : prefilter(i));
    return (clv_y_filter){taps, reach};
}

/* The Fourier transform of the cubic B-spline [Unser1999]. */
double clv_harmonic_gain(int harmonic)
{
    return pow(gsl_sf_sinc((double)harmonic / CLV_ANGLES), 4);
}
