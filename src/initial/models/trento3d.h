/* TRENTo in three dimensions: a density along eta for each point of the transverse plane, from the
 * participant thicknesses there. The projectile flies towards +eta. */
#ifndef CLV_INITIAL_MODELS_TRENTO3D_H
#define CLV_INITIAL_MODELS_TRENTO3D_H

#include "initial/envelope.h"
#include "initial/models/fragments.h"
#include "initial/models/skew.h"
#include "initial/models/thickness.h"

typedef struct clv_trento3d {
    double sqrt_s;      /* of two nucleons, GeV */
    double eta_shift;   /* the rapidity of their centre of mass */
    double eta_max;     /* the state ends this far from there */
    bool has_fragments; /* the form of [Soeder2023], and not that of [Ke2017] */
    clv_skew skew;      /* only one of these two is used */
    clv_fragments fragments;
} clv_trento3d;

/* The density without its norm, on a grid that covers it (initial/fit.h). With fragments it is
 * tau e in GeV/fm^2. The skewed form is in 1/fm^2, and equals T_R at eta = eta_shift. */
clv_profile clv_trento3d_density(const clv_trento3d *model, const clv_trento_parameters *parameters,
                                 const clv_collision *collision, const clv_grid *request);

/* The same at one eta, on square cells of `widths` times the width of a constituent. */
clv_profile clv_trento3d_plane(const clv_trento3d *model, const clv_trento_parameters *parameters,
                               const clv_collision *collision, double eta, double widths);

/* Adds all that the density depends on to a hash. */
uint64_t clv_trento3d_hash(const clv_trento3d *model, uint64_t hash);

#endif
