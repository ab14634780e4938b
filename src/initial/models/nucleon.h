/* The structure of a nucleon in the TRENTo model: one Gaussian [Moreland2015], or several, which
 * are its constituents [Moreland2020]. */
#ifndef CLV_INITIAL_MODELS_NUCLEON_H
#define CLV_INITIAL_MODELS_NUCLEON_H

#include "initial/models/nucleus.h"

enum { CLV_MOST_CONSTITUENTS = 32, CLV_MOST_GAUSSIANS = CLV_MOST_NUCLEONS * CLV_MOST_CONSTITUENTS };

/* A round nucleon is one constituent with a radius of 0. */
typedef struct {
    size_t constituents;
    double width;      /* of a constituent, fm */
    double radius;     /* of the Gaussian from which their positions are drawn, fm along an axis */
    bool is_recentred; /* they are then shifted, so that their mean is the nucleon's position */
} clv_nucleon_structure;

typedef struct {
    double x, y;    /* fm */
    size_t nucleon; /* the index of the nucleon that it belongs to */
} clv_constituent;

/* The recentred constituents of TRENTo 2.0 that give a nucleon this width on average. */
clv_nucleon_structure clv_nucleon_of_width(double nucleon_width, size_t constituents, double width);

/* The rms distance of a constituent from its nucleon's position, in fm along an axis. */
double clv_nucleon_spread(const clv_nucleon_structure *structure);

/* Draws the constituents of `count` nucleons, in order of rising x. */
void clv_draw_constituents(const clv_nucleon_structure *structure, const clv_nucleon *nucleons,
                           size_t count, gsl_rng *rng, clv_constituent *constituents);

/* Two constituents at a distance d collide with probability 1 - exp(-exp(c - d^2/(4 width^2))), and
 * two nucleons do if any of their constituents do. This is the c that gives nucleons the cross
 * section, in fm^2. */
double clv_log_central_opacity(const clv_nucleon_structure *structure, double cross_section);

#endif
