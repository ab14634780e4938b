/* Finds the participants of a collision in the TRENTo model [Moreland2015]. */
#ifndef CLV_INITIAL_MODELS_TRENTO_H
#define CLV_INITIAL_MODELS_TRENTO_H

#include "initial/models/nucleon.h"

enum { CLV_MISS_BINS = 1024 };

/* In the form of [Soeder2023], nucleons collide as round Gaussians, whatever their constituents.
 * The weight of a participant is then the share of its energy that it gives to the fireball. */
typedef struct {
    double collision_width; /* fm; 0 in all other forms */
    double mean;
    double variance; /* over mean (1 - mean), so between 0 and 1 */
} clv_energy_sharing;

typedef struct {
    double p; /* exponent of the generalised mean */
    double k; /* shape of the gamma distribution of a constituent's weight */
    clv_nucleon_structure nucleon;
    double cross_section; /* inelastic, of two nucleons, fm^2 */
    clv_energy_sharing sharing;
} clv_trento_parameters;

typedef struct {
    clv_trento_parameters parameters;
    const clv_nucleus *nuclei[CLV_SIDES];
    clv_nucleon_structure colliding; /* the nucleon that decides which pairs collide */
    double range;                    /* fm; constituents further apart do not collide */
    /* The probability that two constituents do not collide, in bins of distance^2 up to range^2. */
    double miss[CLV_MISS_BINS + 1];

    /* If this is set, its density at ranked_eta ranks the collisions, in place of T_R. */
    const struct clv_trento3d *ranked_model;
    double ranked_eta;
} clv_trento;

/* A constituent of a participant. The weights of a nucleon add up to 1 on average, or to its share
 * of energy. */
typedef struct {
    double x, y, weight;
} clv_gaussian;

typedef struct {
    double b; /* fm; the projectile lies towards +x */
    int32_t participants;
    size_t count[CLV_SIDES];
    clv_gaussian gaussians[CLV_SIDES][CLV_MOST_GAUSSIANS];
} clv_collision;

/* The nuclei must outlive the model. */
clv_trento clv_trento_create(const clv_trento_parameters *parameters, const clv_nucleus *projectile,
                             const clv_nucleus *target);

/* The impact parameter beyond which collisions are negligible. */
double clv_trento_largest_b(const clv_trento *model);

/* Takes two results of clv_draw_constituents for `colliding`. Returns false if no nucleons collide.
 */
bool clv_trento_collide(const clv_trento *model, const clv_constituent *projectile,
                        const clv_constituent *target, double b, gsl_rng *rng,
                        clv_collision *collision);

/* Puts the origin at (x, y) and the x axis at `angle`. */
void clv_collision_reframe(clv_collision *collision, double x, double y, double angle);

#endif
