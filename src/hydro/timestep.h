/* The length of a time step. All lengths and times are in fm, and hold at the grid's time. */
#ifndef CLV_HYDRO_TIMESTEP_H
#define CLV_HYDRO_TIMESTEP_H

#include "stream/field.h"

/* The relative error up to which two times count as equal. */
#define CLV_TIME_ROUNDING 1e-9

/* Whether `tau` has reached `time`, up to that rounding. */
bool clv_has_reached(double tau, double time);

/* Of a cell. Along eta that is tau deta. */
double clv_edge_length(const clv_grid *grid, clv_axis axis);
double clv_shortest_edge(const clv_grid *grid);

/* The step beyond which no flow is stable. Viscous flow turns unstable somewhat below it. */
double clv_stability_limit(const clv_grid *grid);

/* The range of steps that give a right result. The longest never falls as tau grows. */
double clv_shortest_safe_step(const clv_grid *grid);
double clv_longest_safe_step(const clv_grid *grid);

/* The safe step nearest to the requested one, or the default step if that is NAN. */
double clv_time_step(const clv_grid *grid, double requested);

/* The longer step for cells that the solver chooses, at this --resolution. */
double clv_long_time_step(const clv_grid *grid, double resolution);

#endif
