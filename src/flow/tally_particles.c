/* No logarithm and no trigonometry per particle: rapidities are compared as their sinh, and
 * exp(i n phi) comes from px and py by recurrence. Cuts shorten a list, without branches. */
#include "flow/tally_particles.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

/* Stands in for a pT or mT of zero, in GeV. */
#define LEAST_MOMENTUM 1e-18F

typedef struct {
    clv_momentum_axis axis;
    float low, high;
} axis_cut;

typedef struct {
    const clv_window *window;
    axis_cut cuts[CLV_MOMENTUM_AXES];
    size_t cut_count;
    size_t first_step; /* of the bisection: a power of two, with twice as many edges padded out */
    float edges[2 * CLV_MOST_BINS];
} window_sieve;

struct clv_sorter {
    window_sieve *sieves;
    size_t count;
    float along[CLV_MOMENTUM_AXES][CLV_BUNCH_SIZE]; /* pT, sinh eta and sinh y */
    uint32_t everyone[CLV_BUNCH_SIZE], chosen[CLV_BUNCH_SIZE], bins[CLV_BUNCH_SIZE];
};

static float coordinate(clv_momentum_axis axis, double value)
{
    return (float)(axis == CLV_ALONG_PT ? value : sinh(value));
}

static void prepare_sieve(window_sieve *sieve, const clv_window *window)
{
    static const clv_momentum_axis sharpest_first[] = {CLV_ALONG_Y, CLV_ALONG_ETA, CLV_ALONG_PT};
    sieve->window = window;
    for (size_t i = 0; i < CLV_MOMENTUM_AXES; i++) {
        const clv_momentum_axis axis = sharpest_first[i];
        const clv_range range = window->selection.range[axis];
        if (isfinite(range.high) || range.low > (axis == CLV_ALONG_PT ? 0 : -INFINITY))
            sieve->cuts[sieve->cut_count++] =
                (axis_cut){axis, coordinate(axis, range.low), coordinate(axis, range.high)};
    }
    const clv_bins *bins = &window->bins;
    for (size_t step = 1; step < bins->count; step *= 2)
        sieve->first_step = step;
    for (size_t i = 0; i < 2 * sieve->first_step; i++)
        sieve->edges[i] = i < bins->count ? coordinate(bins->axis, bins->edges[i]) : NAN;
}

clv_sorter *clv_sorter_create(const clv_study *study)
{
    clv_sorter *sorter = clv_allocate(1, sizeof *sorter);
    sorter->count = study->window_count;
    sorter->sieves = clv_allocate(sorter->count, sizeof *sorter->sieves);
    for (size_t i = 0; i < sorter->count; i++)
        prepare_sieve(&sorter->sieves[i], study->windows[i]);
    for (uint32_t i = 0; i < CLV_BUNCH_SIZE; i++)
        sorter->everyone[i] = i;
    return sorter;
}

void clv_sorter_free(clv_sorter *sorter)
{
    free(sorter->sieves);
    free(sorter);
}

/* Over the whole array, whose fixed length lets the compiler use vectors. */
static void find_coordinates(clv_sorter *restrict sorter, const clv_bunch *restrict bunch)
{
    for (size_t i = 0; i < CLV_BUNCH_SIZE; i++) {
        const float pt2 = bunch->px[i] * bunch->px[i] + bunch->py[i] * bunch->py[i];
        const float pt = sqrtf(pt2), mt = sqrtf(pt2 + bunch->mass[i] * bunch->mass[i]);
        sorter->along[CLV_ALONG_PT][i] = pt;
        sorter->along[CLV_ALONG_ETA][i] = bunch->pz[i] / (pt + LEAST_MOMENTUM);
        sorter->along[CLV_ALONG_Y][i] = bunch->pz[i] / (mt + LEAST_MOMENTUM);
    }
}

/* These copy the particles that pass to sorter->chosen, and return their number. */
static size_t keep_within(clv_sorter *sorter, axis_cut cut, const uint32_t *from, size_t count)
{
    const float *values = sorter->along[cut.axis];
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t particle = from[i];
        sorter->chosen[kept] = particle;
        kept += (values[particle] >= cut.low) & (values[particle] < cut.high);
    }
    return kept;
}

static size_t keep_species(clv_sorter *sorter, const clv_species_set *set, const clv_bunch *bunch,
                           const uint32_t *from, size_t count)
{
    const bool takes_neutral = !set->is_charged_only, takes_any = !set->is_list;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t particle = from[i];
        bool is_listed = takes_any;
        for (size_t j = 0; j < set->count; j++)
            is_listed |= set->pdg[j] == bunch->pdg[particle];
        sorter->chosen[kept] = particle;
        kept += is_listed & (takes_neutral | (bunch->charge[particle] != 0));
    }
    return kept;
}

static size_t keep_selected(clv_sorter *sorter, const window_sieve *sieve, const clv_bunch *bunch)
{
    const uint32_t *from = sorter->everyone;
    size_t count = bunch->count;
    for (size_t i = 0; i < sieve->cut_count; i++, from = sorter->chosen)
        count = keep_within(sorter, sieve->cuts[i], from, count);
    return keep_species(sorter, &sieve->window->selection.species, bunch, from, count);
}

/* Each step is taken for all particles before the next, so that none waits for another. */
static void find_bins(clv_sorter *sorter, const window_sieve *sieve, size_t count)
{
    const float *values = sorter->along[sieve->window->bins.axis];
    uint32_t *bins = sorter->bins;
    for (size_t i = 0; i < count; i++)
        bins[i] = 0;
    for (uint32_t step = (uint32_t)sieve->first_step; step > 0; step /= 2)
        for (size_t i = 0; i < count; i++)
            bins[i] += step * (values[sorter->chosen[i]] >= sieve->edges[bins[i] + step]);
}

/* z^(n+1) = 2 cos(phi) z^n - z^(n-1), for z = exp(i phi). */
static void add_harmonics(clv_tally *tally, double px, double py, int harmonics)
{
    const double pt = sqrt(px * px + py * py);
    double complex previous = 1, power = pt > 0 ? CMPLX(px / pt, py / pt) : 1;
    const double twice_cosine = 2 * creal(power);
    for (int i = 0; i < harmonics; i++) {
        tally->q[i] += power;
        const double complex next = twice_cosine * power - previous;
        previous = power;
        power = next;
    }
}

void clv_tally_particles(clv_sorter *sorter, const clv_bunch *bunch, clv_tally *tallies)
{
    find_coordinates(sorter, bunch);
    for (const window_sieve *sieve = sorter->sieves; sieve < sorter->sieves + sorter->count;
         sieve++) {
        const size_t count = keep_selected(sorter, sieve, bunch);
        const int harmonics = sieve->window->harmonics;
        find_bins(sorter, sieve, count);
        for (size_t i = 0; i < count; i++) {
            const uint32_t particle = sorter->chosen[i];
            clv_tally *tally = &tallies[sieve->window->first_tally + sorter->bins[i]];
            tally->count++;
            tally->pt += sorter->along[CLV_ALONG_PT][particle];
            if (harmonics > 0)
                add_harmonics(tally, bunch->px[particle], bunch->py[particle], harmonics);
        }
    }
}
