#include "initial/trento.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_expint.h>

/* Nucleons at a distance d collide with probability 1 - exp(-exp(c - d^2/(4 w^2))). Over the plane
 * that adds up to 4 pi w^2 (gamma + c + E1(exp c)), which must be the cross section. This is
 * convex in c, so Newton's method converges from above. */
static double log_central_opacity(const clv_trento_parameters *parameters)
{
    const double wanted = parameters->cross_section / (4 * M_PI * gsl_pow_2(parameters->width));
    double c = wanted;
    for (int i = 0; i < 50; i++) {
        const double opacity = exp(fmin(c, 5)); /* beyond which E1 is nothing */
        c -= (M_EULER + c + gsl_sf_expint_E1(opacity) - wanted) / -expm1(-opacity);
    }
    return c;
}

clv_trento clv_trento_create(const clv_trento_parameters *parameters, const clv_nucleus *projectile,
                             const clv_nucleus *target)
{
    const double c = log_central_opacity(parameters);
    const double last_exponent = fmax(c, 0) + 8; /* leaves out under 4e-4 of the cross section */
    clv_trento model = {
        *parameters, {projectile, target}, .range = 2 * parameters->width * sqrt(last_exponent)};
    for (int bin = 0; bin < CLV_MISS_BINS; bin++)
        model.miss[bin] = exp(-exp(c - last_exponent * (bin + 0.5) / CLV_MISS_BINS));
    model.miss[CLV_MISS_BINS] = 1;
    return model;
}

double clv_trento_largest_b(const clv_trento *model)
{
    return clv_nucleus_reach(model->nuclei[CLV_PROJECTILE]) +
           clv_nucleus_reach(model->nuclei[CLV_TARGET]) + model->range;
}

/* Marks the nucleons that collide, and counts the pairs. Both lists rise in x, so only a window
 * of the target is within range. In place of a random number for each pair, the chances to miss
 * are multiplied until they fall below one, which has the same distribution. */
static int32_t find_collisions(const clv_trento *model, const clv_nucleon *projectile,
                               const clv_nucleon *target, double b, gsl_rng *random,
                               bool is_hit[CLV_SIDES][CLV_MOST_NUCLEONS])
{
    const size_t targets = clv_nucleus_size(model->nuclei[CLV_TARGET]);
    const double bins_per_area = CLV_MISS_BINS / gsl_pow_2(model->range);
    double all_missed = 1, threshold = gsl_rng_uniform(random);
    int32_t pairs = 0;
    size_t first = 0;
    for (size_t i = 0, count = clv_nucleus_size(model->nuclei[CLV_PROJECTILE]); i < count; i++) {
        const double x = projectile[i].x + b, y = projectile[i].y, last_x = x + model->range;
        while (first < targets && target[first].x < x - model->range)
            first++;
        for (size_t j = first; j < targets && target[j].x < last_x; j++) {
            const double dx = x - target[j].x, dy = y - target[j].y;
            const int64_t bin = (int64_t)((dx * dx + dy * dy) * bins_per_area);
            all_missed *= model->miss[bin < CLV_MISS_BINS ? bin : CLV_MISS_BINS];
            if (all_missed > threshold)
                continue;
            is_hit[CLV_PROJECTILE][i] = is_hit[CLV_TARGET][j] = true;
            pairs++;
            all_missed = 1;
            threshold = gsl_rng_uniform(random);
        }
    }
    return pairs;
}

/* The projectile's part of b: the smaller nucleus, which shapes the overlap, stays nearer 0. */
static double projectile_offset(const clv_trento *model)
{
    const double projectile = clv_nucleus_reach(model->nuclei[CLV_PROJECTILE]);
    const double target = clv_nucleus_reach(model->nuclei[CLV_TARGET]);
    return projectile == target ? 0.5 : projectile / (projectile + target);
}

/* Gamma-distributed with mean 1; the usual k = 1 is exponential, and much cheaper. */
static double draw_weight(double k, gsl_rng *random)
{
    return k == 1 ? -log(gsl_rng_uniform_pos(random)) : gsl_ran_gamma(random, k, 1 / k);
}

bool clv_trento_collide(const clv_trento *model, const clv_nucleon *projectile,
                        const clv_nucleon *target, double b, gsl_rng *random,
                        clv_collision *collision)
{
    bool is_hit[CLV_SIDES][CLV_MOST_NUCLEONS] = {0};
    collision->b = b;
    collision->binary_collisions = find_collisions(model, projectile, target, b, random, is_hit);
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++) {
        const clv_nucleon *nucleons = side == CLV_PROJECTILE ? projectile : target;
        const double shift = b * (projectile_offset(model) - (side == CLV_TARGET));
        collision->count[side] = 0;
        for (size_t i = 0, count = clv_nucleus_size(model->nuclei[side]); i < count; i++)
            if (is_hit[side][i])
                collision->participants[side][collision->count[side]++] = (clv_participant){
                    nucleons[i].x + shift, nucleons[i].y, draw_weight(model->parameters.k, random)};
    }
    return collision->binary_collisions > 0;
}

int32_t clv_collision_participants(const clv_collision *collision)
{
    return (int32_t)(collision->count[CLV_PROJECTILE] + collision->count[CLV_TARGET]);
}

void clv_collision_reframe(clv_collision *collision, double x, double y, double angle)
{
    const double cosine = cos(angle), sine = sin(angle);
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++)
        for (size_t i = 0; i < collision->count[side]; i++) {
            clv_participant *at = &collision->participants[side][i];
            const double dx = at->x - x, dy = at->y - y;
            at->x = cosine * dx + sine * dy;
            at->y = cosine * dy - sine * dx;
        }
}
