/* The optical Glauber model [Miller2007]. The projectile's centre is at x = b/2 and the target's at
 * -b/2; deformed nuclei are averaged over orientations. */
#ifndef CLV_INITIAL_MODELS_GLAUBER_H
#define CLV_INITIAL_MODELS_GLAUBER_H

#include "base/option.h"
#include "initial/models/shape.h"
#include "initial/profile.h"

typedef struct clv_glauber clv_glauber;

typedef struct {
    double wounded, binary; /* N_part and N_coll */
} clv_glauber_counts;

/* The cross section is in fm^2. Release with clv_glauber_free. */
clv_glauber *clv_glauber_create(const clv_shape shapes[CLV_SIDES], double cross_section);
void clv_glauber_free(clv_glauber *model);

clv_glauber_counts clv_glauber_totals(const clv_glauber *model, double b);

/* The percentage of the inelastic cross section at smaller impact parameters. */
double clv_glauber_percentile(const clv_glauber *model, double b);

/* The mean impact parameter of a centrality class. */
double clv_glauber_class_b(const clv_glauber *model, clv_range percentiles);

/* The two-component profile (1 - hard_fraction) n_part + hard_fraction n_coll, divided by its value
 * at the centre for b = 0. The grid covers it (initial/fit.h). */
clv_profile clv_glauber_profile(const clv_glauber *model, double b, double hard_fraction,
                                const clv_grid *request);

/* The participants of each side per fm^2, on the same grid. */
void clv_glauber_participants(const clv_glauber *model, double b, const clv_grid *request,
                              clv_profile sides[CLV_SIDES]);

#endif
