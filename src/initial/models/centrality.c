#include "initial/models/centrality.h"

#include "base/memory.h"
#include "base/random.h"
#include "initial/models/trento3d.h"

#include <math.h>
#include <stdlib.h>

/* The sample's cells, in widths of a constituent. Even on these its integral is right to 2 %, and
 * on average exactly. */
static const double coarse_cells = 2;

/* Work is counted in participants, so that small systems, which fluctuate most, get more trials. */
enum { WORK_PER_TRIAL = 15, WORK_PER_EFFORT = 1000000, MOST_ATTEMPTS = 200000 };
enum { POOLED_NUCLEONS = 200000, POOLED_CONSTITUENTS = 1200000 };
enum { MOST_POOLED_NUCLEI = 16384, ORIENTATIONS = 4 };

/* Drawing a nucleus costs more than colliding it, so the calibration uses each several times. */
typedef struct {
    clv_constituent *constituents;
    size_t size, count; /* constituents in a nucleus, and nuclei */
} pool;

static pool fill_pool(const clv_trento *model, clv_side side, gsl_rng *rng)
{
    const clv_nucleon_structure *structure = &model->colliding;
    const size_t mass = clv_nucleus_size(model->nuclei[side]);
    const size_t affordable =
        (size_t)fmin(POOLED_NUCLEONS, POOLED_CONSTITUENTS / (double)structure->constituents) / mass;
    /* With unequal counts, no pair of nuclei meets twice. */
    pool result = {.size = mass * structure->constituents,
                   .count =
                       (affordable < MOST_POOLED_NUCLEI ? affordable : MOST_POOLED_NUCLEI) + side};
    result.constituents = clv_allocate(result.count * result.size, sizeof *result.constituents);
    clv_nucleon nucleons[CLV_MOST_NUCLEONS];
    for (size_t i = 0; i < result.count; i++) {
        if (i % ORIENTATIONS == 0)
            clv_nucleus_draw(model->nuclei[side], rng, nucleons);
        else
            clv_nucleons_reorient(nucleons, mass, rng);
        clv_draw_constituents(structure, nucleons, mass, rng,
                              result.constituents + i * result.size);
    }
    return result;
}

static const clv_constituent *from_pool(const pool *nuclei, size_t trial)
{
    return nuclei->constituents + trial % nuclei->count * nuclei->size;
}

/* The impact parameter that encloses the fraction `part` of the area of a ring, so that a uniform
 * `part` gives the distribution b db. */
static double b_enclosing(clv_range ring, double part)
{
    return sqrt(ring.low * ring.low + part * (ring.high * ring.high - ring.low * ring.low));
}

/* On cells of `widths` times the width of a constituent. */
static double multiplicity_of(const clv_trento *model, const clv_collision *collision,
                              double widths)
{
    const clv_profile density =
        model->ranked_model ? clv_trento3d_plane(model->ranked_model, &model->parameters, collision,
                                                 model->ranked_eta, widths)
                            : clv_reduced_thickness_at(&model->parameters, collision, widths);
    const double multiplicity = clv_plane_integral(&density);
    free(density.values);
    return multiplicity;
}

static double rough_multiplicity(const clv_trento *model, clv_collision *collision, gsl_rng *rng)
{
    /* Protons sit on the x axis, so without a shift they would always lie alike in their cells. */
    const double cell = coarse_cells * model->parameters.nucleon.width;
    const double x = cell * gsl_rng_uniform(rng), y = cell * gsl_rng_uniform(rng);
    clv_collision_reframe(collision, x, y, 0);
    return multiplicity_of(model, collision, coarse_cells);
}

/* Multiples of the golden ratio spread b evenly for a sample of any size, where random values would
 * add noise. */
static void add_sample(const clv_trento *model, double effort, gsl_rng *rng,
                       clv_centrality *centrality)
{
    const double golden_ratio = 0.6180339887498949;
    const clv_range disc = {0, clv_trento_largest_b(model)};
    const pool projectiles = fill_pool(model, CLV_PROJECTILE, rng);
    const pool targets = fill_pool(model, CLV_TARGET, rng);
    size_t capacity = centrality->count;
    double part = gsl_rng_uniform(rng);
    for (size_t trial = 0, work = 0; (double)work < effort * WORK_PER_EFFORT; trial++) {
        part = fmod(part + golden_ratio, 1);
        clv_collision collision;
        const bool collides =
            clv_trento_collide(model, from_pool(&projectiles, trial), from_pool(&targets, trial),
                               b_enclosing(disc, part), rng, &collision);
        work += WORK_PER_TRIAL + (size_t)collision.participants;
        if (!collides)
            continue;
        centrality->ranking = clv_reserve(centrality->ranking, &capacity, centrality->count + 1,
                                          sizeof *centrality->ranking);
        centrality->ranking[centrality->count++] =
            (clv_ranked_collision){rough_multiplicity(model, &collision, rng), collision.b};
    }
    free(projectiles.constituents);
    free(targets.constituents);
}

static int compare_rank(const void *a, const void *b)
{
    const clv_ranked_collision *first = a, *second = b;
    if (first->multiplicity != second->multiplicity)
        return first->multiplicity < second->multiplicity ? 1 : -1;
    return (first->b > second->b) - (first->b < second->b);
}

clv_centrality clv_centrality_calibrate(const clv_trento *model, double effort)
{
    enum { FEWEST_COLLISIONS = 100 };
    clv_centrality centrality = {0};
    gsl_rng *rng = clv_random_create();
    const int64_t samples = (int64_t)ceil(effort);
    for (int64_t sample = 0; sample < samples; sample++) {
        clv_random_start(rng, 0, CLV_RANDOM_CENTRALITY, 0, sample);
        add_sample(model, effort / (double)samples, rng, &centrality);
    }
    gsl_rng_free(rng);
    if (centrality.count < FEWEST_COLLISIONS)
        clv_fail("only %zu collisions to define centrality by; raise --calibration or "
                 "--cross-section",
                 centrality.count);
    qsort(centrality.ranking, centrality.count, sizeof *centrality.ranking, compare_rank);
    return centrality;
}

double clv_centrality_percentile(const clv_centrality *centrality, double multiplicity)
{
    const clv_ranked_collision *ranking = centrality->ranking;
    size_t above = 0; /* becomes the number of larger multiplicities */
    for (size_t end = centrality->count; above < end;) {
        const size_t middle = (above + end) / 2;
        if (ranking[middle].multiplicity > multiplicity)
            above = middle + 1;
        else
            end = middle;
    }
    /* n collisions divide the axis into n + 1 intervals of equal probability. */
    const double lower = above < centrality->count ? ranking[above].multiplicity : 0;
    const double upper = above > 0 ? ranking[above - 1].multiplicity : multiplicity + lower;
    const double within = upper > lower ? (upper - multiplicity) / (upper - lower) : 0;
    return 100 * ((double)above + within) / (double)(centrality->count + 1);
}

/* Takes the range of b of the sample's collisions in the class, and of NEIGHBOURS more on each
 * side, and widens it by a margin. Less than 1e-4 of the class lies outside that range. */
clv_event_class clv_select_class(const clv_trento *model, const clv_centrality *centrality,
                                 clv_range percentiles)
{
    enum { NEIGHBOURS = 200, FEWEST_IN_CLASS = 5, ENOUGH_IN_CLASS = 50 };
    const double margin = 1; /* fm */
    const double count = (double)centrality->count;
    const double first = count * percentiles.low / 100, last = count * percentiles.high / 100;
    if (last - first < FEWEST_IN_CLASS)
        clv_fail_usage("--centrality %g-%g holds under %d of the %zu collisions that define it; "
                       "widen it, or raise --calibration",
                       percentiles.low, percentiles.high, FEWEST_IN_CLASS, centrality->count);
    if (last - first < ENOUGH_IN_CLASS)
        clv_warn("--centrality %g-%g holds %.0f of the %zu collisions that define it, so its width "
                 "is uncertain by %.0f %%; raise --calibration",
                 percentiles.low, percentiles.high, last - first, centrality->count,
                 100 / sqrt(last - first));
    clv_range b = {INFINITY, 0};
    for (size_t i = (size_t)fmax(first - NEIGHBOURS, 0); i < (size_t)fmin(last + NEIGHBOURS, count);
         i++) {
        b.low = fmin(b.low, centrality->ranking[i].b - margin);
        b.high = fmax(b.high, centrality->ranking[i].b + margin);
    }
    return (clv_event_class){
        centrality, percentiles, {fmax(b.low, 0), fmin(b.high, clv_trento_largest_b(model))}};
}

static bool attempt(const clv_trento *model, const clv_event_class *selection, gsl_rng *rng,
                    clv_trento_event *event)
{
    clv_constituent drawn[CLV_SIDES][CLV_MOST_GAUSSIANS];
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++) {
        clv_nucleon nucleons[CLV_MOST_NUCLEONS];
        clv_nucleus_draw(model->nuclei[side], rng, nucleons);
        clv_draw_constituents(&model->colliding, nucleons, clv_nucleus_size(model->nuclei[side]),
                              rng, drawn[side]);
    }
    const double b = b_enclosing(selection->b, gsl_rng_uniform(rng));
    if (!clv_trento_collide(model, drawn[CLV_PROJECTILE], drawn[CLV_TARGET], b, rng,
                            &event->collision))
        return false;
    event->multiplicity = multiplicity_of(model, &event->collision, CLV_FINE_CELLS);
    event->percentile = selection->centrality
                            ? clv_centrality_percentile(selection->centrality, event->multiplicity)
                            : CLV_UNKNOWN;
    return !selection->centrality || (event->percentile >= selection->percentiles.low &&
                                      event->percentile <= selection->percentiles.high);
}

void clv_trento_generate(const clv_trento *model, const clv_event_class *selection, int64_t seed,
                         int64_t number, clv_trento_event *event)
{
    gsl_rng *rng = clv_random_create();
    clv_random_start(rng, seed, CLV_RANDOM_INITIAL, number, 0);
    for (int attempts = 1; !attempt(model, selection, rng, event); attempts++)
        if (attempts == MOST_ATTEMPTS)
            clv_fail("no such collision in %d attempts; lower --b, or widen --centrality",
                     MOST_ATTEMPTS);
    gsl_rng_free(rng);
}

clv_moments clv_collision_moments(const clv_trento *model, const clv_collision *collision)
{
    const clv_profile thickness =
        clv_reduced_thickness_at(&model->parameters, collision, CLV_FINE_CELLS);
    const clv_moments moments = clv_plane_moments(&thickness);
    free(thickness.values);
    return moments;
}
