/* The grid in the fluid's velocity on which emitters are gathered; see clv-particlization(7),
 * "Gathering". A ring is all the nodes of one transverse velocity, and a circle is those of one
 * ring and one rapidity. */
#ifndef CLV_SPECTRA_VELOCITY_GRID_H
#define CLV_SPECTRA_VELOCITY_GRID_H

#include "kernels/spectra/layout.h"
#include "stream/spectra.h"

/* Rings are evenly spaced in asinh(u_t), and reach beyond the fastest emitter that is read. */
enum { CLV_RINGS = 100 };

/* In rapidity, from an emitter to the farthest of its hadrons that are computed. */
#define CLV_LONGEST_REACH 4.0

typedef struct {
    clv_y_nodes y;
    double first_y, y_step; /* of a boost-invariant surface, the step of the integral over y */
    double deta;            /* over which each emitter is spread in rapidity */
} clv_velocity_grid;

/* The nodes in rapidity include those of the momenta. `width` is that of the device's vectors. */
clv_velocity_grid clv_velocity_grid_for(const clv_momentum_grid *momenta, double deta,
                                        size_t width);

/* The transverse four-velocity u_t of a ring. */
double clv_ring_velocity(size_t ring);

/* The filter in rapidity that follows the gathering, as weights for distances of 0 to `reach`
 * nodes. Release `taps` with free(). */
typedef struct {
    float *taps;
    int32_t reach;
} clv_y_filter;

clv_y_filter clv_y_filter_of(const clv_velocity_grid *grid);

/* The factor by which gathering has scaled a harmonic in azimuth. */
double clv_harmonic_gain(int harmonic);

#endif
