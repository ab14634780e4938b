#include "initial/models/nucleon.h"

#include "base/memory.h"
#include "base/random.h"
#include "initial/models/sort.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_roots.h>
#include <gsl/gsl_sf_expint.h>
#include <stdlib.h>

/* Recentring m positions leaves 1 - 1/m of their variance. */
static double variance_kept(const clv_nucleon_structure *structure)
{
    return structure->is_recentred ? 1 - 1 / (double)structure->constituents : 1;
}

clv_nucleon_structure clv_nucleon_of_width(double nucleon_width, size_t constituents, double width)
{
    clv_nucleon_structure structure = {constituents, width, .is_recentred = true};
    if (constituents > 1)
        structure.radius =
            sqrt((nucleon_width * nucleon_width - width * width) / variance_kept(&structure));
    return structure;
}

double clv_nucleon_spread(const clv_nucleon_structure *structure)
{
    return structure->radius * sqrt(variance_kept(structure));
}

static void scatter(const clv_nucleon_structure *structure, gsl_rng *rng, clv_constituent *own)
{
    const size_t count = structure->constituents;
    double mean_x = 0, mean_y = 0;
    for (size_t i = 0; i < count; i++) {
        const double x = gsl_ran_gaussian_ziggurat(rng, structure->radius);
        const double y = gsl_ran_gaussian_ziggurat(rng, structure->radius);
        own[i].x += x;
        own[i].y += y;
        mean_x += x / (double)count;
        mean_y += y / (double)count;
    }
    for (size_t i = 0; structure->is_recentred && i < count; i++) {
        own[i].x -= mean_x;
        own[i].y -= mean_y;
    }
}

void clv_draw_constituents(const clv_nucleon_structure *structure, const clv_nucleon *nucleons,
                           size_t count, gsl_rng *rng, clv_constituent *constituents)
{
    for (size_t i = 0; i < count; i++) {
        clv_constituent *own = constituents + i * structure->constituents;
        for (size_t k = 0; k < structure->constituents; k++)
            own[k] = (clv_constituent){nucleons[i].x, nucleons[i].y, i};
        if (structure->radius > 0)
            scatter(structure, rng, own);
    }
    clv_sort_by_x(constituents, count * structure->constituents, sizeof *constituents,
                  &(clv_constituent){0});
}

/* For one pair of Gaussians, the probability adds up over the plane to
 * 4 pi w^2 (gamma + c + E1(exp c)). This is convex in c, so Newton's method converges from above.
 */
static double log_opacity_of_pair(double width, double cross_section)
{
    enum { ITERATIONS = 50 };
    const double wanted = cross_section / (4 * M_PI * gsl_pow_2(width));
    double c = wanted;
    for (int i = 0; i < ITERATIONS; i++) {
        const double opacity = exp(fmin(c, 5)); /* E1(exp(5)) is below 1e-60 */
        c -= (M_EULER + c + gsl_sf_expint_E1(opacity) - wanted) / -expm1(-opacity);
    }
    return c;
}

/* Two nucleons at an impact parameter, as one point of a Monte Carlo integral over the plane. */
typedef struct {
    double overlap; /* the sum over pairs of exp(-d^2/(4 width^2)) */
    double area;    /* that the point stands for, fm^2 */
} encounter;

/* The impact parameter is drawn from Gaussians of this variance about the places where two
 * constituents meet head-on, since elsewhere there is nothing to integrate. */
static encounter draw_encounter(const clv_nucleon_structure *structure, double variance,
                                gsl_rng *rng)
{
    const size_t count = structure->constituents;
    clv_constituent first[CLV_MOST_CONSTITUENTS] = {0}, second[CLV_MOST_CONSTITUENTS] = {0};
    scatter(structure, rng, first);
    scatter(structure, rng, second);
    const double bx = first[0].x - second[0].x + gsl_ran_gaussian_ziggurat(rng, sqrt(variance));
    const double by = first[0].y - second[0].y + gsl_ran_gaussian_ziggurat(rng, sqrt(variance));
    double overlap = 0, density = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++) {
            const double dx = first[i].x - second[j].x - bx, dy = first[i].y - second[j].y - by;
            overlap += exp(-(dx * dx + dy * dy) / (4 * structure->width * structure->width));
            density += exp(-(dx * dx + dy * dy) / (2 * variance));
        }
    return (encounter){overlap, 2 * M_PI * variance * (double)(count * count) / density};
}

typedef struct {
    encounter *encounters;
    size_t count;
    double wanted; /* fm^2 */
} integral;

static double excess_cross_section(double c, void *parameters)
{
    const integral *sample = parameters;
    const double opacity = exp(c);
    double sum = 0;
    for (size_t i = 0; i < sample->count; i++)
        sum -= sample->encounters[i].area * expm1(-opacity * sample->encounters[i].overlap);
    return sum / (double)sample->count - sample->wanted;
}

static double find_root(integral *sample, double low, double high)
{
    const double precision = 1e-4;
    gsl_function function = {excess_cross_section, sample};
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    gsl_root_fsolver_set(solver, &function, low, high);
    while (gsl_root_fsolver_x_upper(solver) - gsl_root_fsolver_x_lower(solver) > precision)
        gsl_root_fsolver_iterate(solver);
    const double root = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    return root;
}

/* The Monte Carlo sample is the same for every seed, and gives the cross section to about 0.3 %. */
double clv_log_central_opacity(const clv_nucleon_structure *structure, double cross_section)
{
    enum { SAMPLED_CONSTITUENTS = 240000 };
    const double pairs = (double)(structure->constituents * structure->constituents);
    const double alone = log_opacity_of_pair(structure->width, cross_section);
    if (structure->constituents == 1 || structure->radius == 0)
        return alone - log(pairs);

    integral sample = {.count = SAMPLED_CONSTITUENTS / structure->constituents,
                       .wanted = cross_section};
    sample.encounters = clv_allocate(sample.count, sizeof *sample.encounters);
    const double variance = 2 * gsl_pow_2(structure->width) + cross_section / (4 * M_PI);
    gsl_rng *rng = clv_random_create();
    for (size_t i = 0; i < sample.count; i++)
        sample.encounters[i] = draw_encounter(structure, variance, rng);
    gsl_rng_free(rng);
    /* The pairs cover more area than one of them, and less than all would side by side. */
    const double margin = 2, apart = log_opacity_of_pair(structure->width, cross_section / pairs);
    const double c = find_root(&sample, apart - margin, alone + margin);
    free(sample.encounters);
    return c;
}
