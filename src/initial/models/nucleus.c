#include "initial/models/nucleus.h"

#include "base/adaptive_rejection.h"
#include "base/hash.h"
#include "base/memory.h"
#include "base/random.h"
#include "initial/models/sort.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PLACEMENT_TRIES = 1000 };

/* The deuteron has Hulthen's wave function (exp(-a r) - exp(-b r))/r, where r is the distance
 * between its nucleons. a and b are in 1/fm [Miller2007]. */
static const double hulthen_a = 0.228, hulthen_b = 1.18;

struct clv_nucleus {
    clv_shape shape;
    clv_shape bound; /* a sphere whose density is nowhere lower */
    clv_adaptive_rejection *radii;
    double minimum_distance, reach;
    clv_configurations stored; /* from a file, or none */
};

/* The logarithm of r^2 (1 + w r^2/R^2)/(1 + exp((r - R)/a)). It is concave for w >= 0, as adaptive
 * rejection sampling needs. */
static double log_radial_density(double r, const void *parameters, double *slope)
{
    const clv_shape *sphere = parameters;
    const double depth = (r - sphere->radius) / sphere->skin;
    const double rise = sphere->w * r * r / (sphere->radius * sphere->radius);
    *slope = 2 / r - 1 / (sphere->skin * (1 + exp(-depth))) + 2 * rise / (r * (1 + rise));
    return 2 * log(r) - fmax(depth, 0) - log1p(exp(-fabs(depth))) + log1p(rise);
}

clv_nucleus *clv_nucleus_create(const clv_shape *shape, double minimum_distance)
{
    clv_nucleus *nucleus = clv_allocate(1, sizeof *nucleus);
    nucleus->shape = *shape;
    nucleus->minimum_distance = minimum_distance;
    if (!clv_shape_has_density(shape)) {
        /* No nucleus has a longer tail than the deuteron, whose density falls as exp(-4 a r) with
         * the distance from its centre: by e^6 at this reach. */
        nucleus->reach = shape->nucleons == 1 ? 0 : 1.5 / hulthen_a;
        return nucleus;
    }
    const double radius = clv_shape_outer_radius(shape);
    nucleus->bound = (clv_shape){.radius = radius, .skin = shape->skin, .w = fmax(shape->w, 0)};
    nucleus->reach = radius + 3 * shape->skin; /* where the density is down to 5 % */
    nucleus->radii = clv_adaptive_rejection_create(&(clv_log_concave){
        log_radial_density, &nucleus->bound, {0, INFINITY}, {radius / 2, nucleus->reach}});
    return nucleus;
}

clv_nucleus *clv_nucleus_from_configurations(const clv_shape *shape, clv_configurations stored)
{
    clv_nucleus *nucleus = clv_nucleus_create(shape, 0);
    nucleus->stored = stored;
    const double reach_per_rms_radius = 1.5; /* a uniform sphere ends at 1.29 */
    nucleus->reach = fmax(nucleus->reach, reach_per_rms_radius * stored.rms_radius);
    return nucleus;
}

void clv_nucleus_free(clv_nucleus *nucleus)
{
    free(nucleus->radii);
    free(nucleus->stored.nucleons);
    free(nucleus);
}

size_t clv_nucleus_size(const clv_nucleus *nucleus)
{
    return (size_t)nucleus->shape.nucleons;
}

double clv_nucleus_reach(const clv_nucleus *nucleus)
{
    return nucleus->reach;
}

uint64_t clv_nucleus_hash(const clv_nucleus *nucleus, uint64_t hash)
{
    const clv_shape *shape = &nucleus->shape;
    const double numbers[] = {
        shape->nucleons,          shape->radius, shape->skin, shape->beta2, shape->beta4, shape->w,
        nucleus->minimum_distance};
    const size_t stored = nucleus->stored.count * clv_nucleus_size(nucleus);
    return clv_hash(clv_hash(hash, numbers, sizeof numbers), nucleus->stored.nucleons,
                    stored * sizeof(clv_nucleon));
}

static void draw_deuteron(double minimum_distance, gsl_rng *rng, clv_nucleon *nucleons)
{
    double r = 0, acceptance = 0;
    do {
        r = gsl_ran_exponential(rng, 1 / (2 * hulthen_a));
        acceptance = pow(expm1((hulthen_a - hulthen_b) * r), 2);
    } while (gsl_rng_uniform(rng) > acceptance || r < minimum_distance);
    nucleons[0] = (clv_nucleon){0, 0, r / 2};
    nucleons[1] = (clv_nucleon){0, 0, -r / 2};
}

static clv_nucleon draw_position(const clv_nucleus *nucleus, gsl_rng *rng)
{
    const clv_shape *shape = &nucleus->shape;
    const bool is_its_bound = shape->radius == nucleus->bound.radius && shape->w >= 0;
    for (;;) {
        const double r = clv_adaptive_rejection_draw(nucleus->radii, rng);
        clv_nucleon unit;
        gsl_ran_dir_3d(rng, &unit.x, &unit.y, &unit.z);
        if (is_its_bound || gsl_rng_uniform(rng) * clv_shape_density(&nucleus->bound, r, 0) <
                                clv_shape_density(shape, r, unit.z))
            return (clv_nucleon){r * unit.x, r * unit.y, r * unit.z};
    }
}

static double distance_squared(clv_nucleon a, clv_nucleon b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

static bool is_too_close(const clv_nucleon *nucleons, size_t last, double distance)
{
    for (size_t i = 0; i < last; i++)
        if (distance_squared(nucleons[i], nucleons[last]) < distance * distance)
            return true;
    return false;
}

/* Moves a nucleon to a random point where the density is the same. */
static void move_at_equal_density(const clv_shape *shape, gsl_rng *rng, clv_nucleon *at)
{
    clv_nucleon unit = {0};
    if (shape->beta2 == 0 && shape->beta4 == 0) {
        const double r = sqrt(distance_squared(*at, unit));
        gsl_ran_dir_3d(rng, &unit.x, &unit.y, &unit.z);
        *at = (clv_nucleon){r * unit.x, r * unit.y, r * unit.z};
    } else {
        const double r = hypot(at->x, at->y);
        gsl_ran_dir_2d(rng, &unit.x, &unit.y);
        *at = (clv_nucleon){r * unit.x, r * unit.y, at->z};
    }
}

static int compare_radii(const void *a, const void *b)
{
    const double first = distance_squared(*(const clv_nucleon *)a, (clv_nucleon){0});
    const double second = distance_squared(*(const clv_nucleon *)b, (clv_nucleon){0});
    return (first > second) - (first < second);
}

/* Drawing a nucleon anew until it fits would swell the nucleus, so only its angles change, as in
 * TRENTo. The inner nucleons, which have the least room, are placed first. */
static void keep_apart(const clv_nucleus *nucleus, gsl_rng *rng, clv_nucleon *nucleons)
{
    const size_t size = clv_nucleus_size(nucleus);
    qsort(nucleons, size, sizeof *nucleons, compare_radii);
    for (size_t i = 1; i < size; i++)
        for (int k = 0; k < PLACEMENT_TRIES && is_too_close(nucleons, i, nucleus->minimum_distance);
             k++)
            move_at_equal_density(&nucleus->shape, rng, &nucleons[i]);
}

static void turn(double *a, double *b, double cosine, double sine)
{
    const double turned = cosine * *a - sine * *b;
    *b = sine * *a + cosine * *b;
    *a = turned;
}

/* The Euler angles are drawn uniformly over all rotations. */
static void rotate_randomly(clv_nucleon *nucleons, size_t size, gsl_rng *rng)
{
    double cos_spin, sin_spin, cos_azimuth, sin_azimuth;
    gsl_ran_dir_2d(rng, &cos_spin, &sin_spin);
    gsl_ran_dir_2d(rng, &cos_azimuth, &sin_azimuth);
    const double cos_tilt = gsl_ran_flat(rng, -1, 1), sin_tilt = sqrt(1 - cos_tilt * cos_tilt);
    for (size_t i = 0; i < size; i++) {
        turn(&nucleons[i].x, &nucleons[i].y, cos_spin, sin_spin);
        turn(&nucleons[i].z, &nucleons[i].x, cos_tilt, sin_tilt);
        turn(&nucleons[i].x, &nucleons[i].y, cos_azimuth, sin_azimuth);
    }
}

void clv_nucleons_reorient(clv_nucleon *nucleons, size_t size, gsl_rng *rng)
{
    rotate_randomly(nucleons, size, rng);
    clv_sort_by_x(nucleons, size, sizeof *nucleons, &(clv_nucleon){0});
}

void clv_nucleus_draw(const clv_nucleus *nucleus, gsl_rng *rng, clv_nucleon *nucleons)
{
    const size_t size = clv_nucleus_size(nucleus);
    if (nucleus->stored.nucleons) {
        const size_t chosen = gsl_rng_uniform_int(rng, nucleus->stored.count);
        memcpy(nucleons, nucleus->stored.nucleons + chosen * size, size * sizeof *nucleons);
    } else if (size == 1) {
        nucleons[0] = (clv_nucleon){0};
    } else if (size == 2) {
        draw_deuteron(nucleus->minimum_distance, rng, nucleons);
    } else {
        for (size_t i = 0; i < size; i++)
            nucleons[i] = draw_position(nucleus, rng);
        if (nucleus->minimum_distance > 0)
            keep_apart(nucleus, rng, nucleons);
    }
    clv_nucleons_reorient(nucleons, size, rng);
}

double clv_nucleus_crowding(const clv_nucleus *nucleus)
{
    enum { TRIAL_NUCLEONS = 2000 };
    if (nucleus->minimum_distance == 0)
        return 0;
    const size_t size = clv_nucleus_size(nucleus);
    gsl_rng *rng = clv_random_create();
    size_t drawn = 0, crowded = 0;
    for (; drawn < TRIAL_NUCLEONS; drawn += size) {
        clv_nucleon nucleons[CLV_MOST_NUCLEONS];
        clv_nucleus_draw(nucleus, rng, nucleons);
        for (size_t i = 1; i < size; i++)
            crowded += is_too_close(nucleons, i, nucleus->minimum_distance);
    }
    gsl_rng_free(rng);
    return (double)crowded / (double)drawn;
}
