/* No logarithm and no trigonometry per particle: rapidities are compared as their sinh, and
 * exp(i n phi) comes from px and py by recurrence. Each different cut is tested once for all
 * windows, in loops of fixed length, which compilers turn into vector code. */
#include "flow/events/tally_particles.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WORD_BITS = 32, WORDS = CLV_CHUNK_SIZE / WORD_BITS };
enum { CUTS_PER_WINDOW = CLV_MOMENTUM_AXES + 1, GUESS_BITS = 16 };

typedef struct {
    const clv_species_set *species; /* null for a cut on momentum */
    clv_momentum_axis axis;
    float low, high;
    uint32_t passed[WORDS]; /* a bit for each particle of the chunk */
} shared_cut;

typedef struct {
    const clv_window *window;
    const shared_cut *cuts[CUTS_PER_WINDOW];
    size_t cut_count;
    float upper_edges[CLV_MOST_BINS]; /* that of the last bin is NAN, which nothing reaches */
    uint16_t *lowest_bins;            /* of all floats that start with the same GUESS_BITS */
} fast_window;

struct clv_binner {
    fast_window *windows;
    shared_cut *cuts;
    size_t window_count, cut_count;
    float along[CLV_MOMENTUM_AXES][CLV_CHUNK_SIZE]; /* pT, sinh eta and sinh y */
    uint32_t bit[WORD_BITS];
};

static float coordinate(clv_momentum_axis axis, double value)
{
    return (float)(axis == CLV_ALONG_PT ? value : sinh(value));
}

static bool is_same_cut(const shared_cut *a, const shared_cut *b)
{
    if (a->species && b->species)
        return clv_species_set_equals(a->species, b->species);
    return a->species == b->species && a->axis == b->axis && a->low == b->low && a->high == b->high;
}

static void add_cut(clv_binner *binner, fast_window *fast, const shared_cut *cut)
{
    size_t index = 0;
    while (index < binner->cut_count && !is_same_cut(&binner->cuts[index], cut))
        index++;
    if (index == binner->cut_count)
        binner->cuts[binner->cut_count++] = *cut;
    fast->cuts[fast->cut_count++] = &binner->cuts[index];
}

static void prepare_cuts(clv_binner *binner, fast_window *fast)
{
    const clv_selection *selection = &fast->window->selection;
    /* A particle with pT = 0 has no azimuth, so it is left out of flow. */
    const bool needs_azimuth = fast->window->harmonics > 0 || fast->window->is_overlap;
    add_cut(binner, fast, &(shared_cut){.species = &selection->species});
    for (clv_momentum_axis axis = 0; axis < CLV_MOMENTUM_AXES; axis++) {
        clv_range range = selection->range[axis];
        if (axis == CLV_ALONG_PT && needs_azimuth)
            range.low = fmax(range.low, CLV_LEAST_MOMENTUM);
        const shared_cut cut = {
            .axis = axis, .low = coordinate(axis, range.low), .high = coordinate(axis, range.high)};
        if (isfinite(range.high) || range.low > (axis == CLV_ALONG_PT ? 0 : -INFINITY))
            add_cut(binner, fast, &cut);
    }
}

static size_t climb_to_bin(const fast_window *fast, size_t bin, float value)
{
    while (value >= fast->upper_edges[bin])
        bin++;
    return bin;
}

/* Makes a table from the leading bits of a float to its lowest possible bin, which spares a binary
 * search for each particle. The floats are visited in rising order: the bits of negative floats
 * fall, then those of positive ones rise. */
static void prepare_bins(fast_window *fast)
{
    const clv_bins *bins = &fast->window->bins;
    for (size_t i = 0; i < bins->count; i++)
        fast->upper_edges[i] =
            i + 1 < bins->count ? coordinate(bins->axis, bins->edges[i + 1]) : NAN;
    const uint32_t guesses = 1U << GUESS_BITS, half = guesses / 2, rest = WORD_BITS - GUESS_BITS;
    fast->lowest_bins = clv_allocate(guesses, sizeof *fast->lowest_bins);
    size_t bin = 0;
    for (uint32_t i = 0; i < guesses; i++) {
        const uint32_t lowest_bits = i < half ? ~(i << rest) : (i - half) << rest;
        float lowest = 0;
        memcpy(&lowest, &lowest_bits, sizeof lowest);
        bin = climb_to_bin(fast, bin, lowest);
        fast->lowest_bins[lowest_bits >> rest] = (uint16_t)bin;
    }
}

static size_t find_bin(const fast_window *fast, float value)
{
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return climb_to_bin(fast, fast->lowest_bins[bits >> (WORD_BITS - GUESS_BITS)], value);
}

clv_binner *clv_binner_create(const clv_analyses *analyses)
{
    clv_binner *binner = clv_allocate(1, sizeof *binner);
    binner->window_count = analyses->window_count;
    binner->windows = clv_allocate(analyses->window_count, sizeof *binner->windows);
    binner->cuts = clv_allocate(analyses->window_count * CUTS_PER_WINDOW, sizeof *binner->cuts);
    for (size_t i = 0; i < analyses->window_count; i++) {
        binner->windows[i].window = analyses->windows[i];
        prepare_cuts(binner, &binner->windows[i]);
        if (analyses->windows[i]->bins.count > 1)
            prepare_bins(&binner->windows[i]);
    }
    for (uint32_t i = 0; i < WORD_BITS; i++)
        binner->bit[i] = 1U << i;
    return binner;
}

void clv_binner_free(clv_binner *binner)
{
    for (size_t i = 0; i < binner->window_count; i++)
        free(binner->windows[i].lowest_bins);
    free(binner->windows);
    free(binner->cuts);
    free(binner);
}

static void find_coordinates(clv_binner *restrict binner, const clv_particle_chunk *restrict chunk,
                             size_t words)
{
    for (size_t i = 0; i < words * WORD_BITS; i++) {
        const float pt2 = chunk->px[i] * chunk->px[i] + chunk->py[i] * chunk->py[i];
        const float pt = sqrtf(pt2), mt = sqrtf(pt2 + chunk->mass[i] * chunk->mass[i]);
        binner->along[CLV_ALONG_PT][i] = pt;
        binner->along[CLV_ALONG_ETA][i] = chunk->pz[i] / (pt + CLV_LEAST_MOMENTUM);
        binner->along[CLV_ALONG_Y][i] = chunk->pz[i] / (mt + CLV_LEAST_MOMENTUM);
    }
}

static uint32_t bits_within(const clv_binner *binner, const float *values, float low, float high)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < WORD_BITS; i++)
        bits |= binner->bit[i] & -(uint32_t)((values[i] >= low) & (values[i] < high));
    return bits;
}

static uint32_t bits_equal(const clv_binner *binner, const int32_t *values, int32_t wanted)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < WORD_BITS; i++)
        bits |= binner->bit[i] & -(uint32_t)(values[i] == wanted);
    return bits;
}

static uint32_t bits_passing(const clv_binner *binner, const shared_cut *cut,
                             const clv_particle_chunk *chunk, size_t first)
{
    const clv_species_set *set = cut->species;
    if (!set)
        return bits_within(binner, binner->along[cut->axis] + first, cut->low, cut->high);
    uint32_t bits = set->is_list ? 0 : UINT32_MAX;
    for (size_t i = 0; i < set->count; i++)
        bits |= bits_equal(binner, chunk->pdg + first, set->pdg[i]);
    return set->is_charged_only ? bits & ~bits_equal(binner, chunk->charge + first, 0) : bits;
}

/* Lists the particles that pass all cuts of the window, and returns their number. */
static size_t choose(const fast_window *fast, size_t particles, uint32_t *chosen)
{
    size_t count = 0;
    for (uint32_t first = 0; first < particles; first += WORD_BITS) {
        uint32_t bits =
            particles - first < WORD_BITS ? (1U << (particles - first)) - 1 : UINT32_MAX;
        for (size_t i = 0; i < fast->cut_count; i++)
            bits &= fast->cuts[i]->passed[first / WORD_BITS];
        for (; bits; bits &= bits - 1)
            chosen[count++] = first + (uint32_t)__builtin_ctz(bits);
    }
    return count;
}

static void add_weight(clv_tally *tally, double w, double pt)
{
    tally->particles++;
    tally->count += w;
    tally->unsigned_count += fabs(w);
    tally->pt += w * pt;
    tally->w2 += w * w;
    tally->w2_pt += w * w * pt;
    tally->w2_pt2 += w * w * pt * pt;
}

/* E pT/|p|, in GeV. */
static double transverse_energy(double pt, double pz, double mass)
{
    const double momentum = hypot(pt, pz);
    return pt > 0 ? hypot(momentum, mass) * pt / momentum : 0;
}

/* Adds `factor` z^n to q[n]. For z = exp(i phi), z^(n+1) = 2 cos(phi) z^n - z^(n-1). */
static void add_powers(double complex *q, double factor, double complex z, int harmonics)
{
    const double twice_cosine = 2 * creal(z);
    double complex previous = factor * conj(z), power = factor;
    for (int n = 0; n <= harmonics; n++) {
        q[n] += power;
        const double complex next = twice_cosine * power - previous;
        previous = power;
        power = next;
    }
}

static void add_harmonics(const clv_window *window, clv_tally *tally, double w, double px,
                          double py)
{
    const double complex z = CMPLX(px, py) * (1 / sqrt(px * px + py * py));
    if (window->tuple_size == 0) {
        add_powers(tally->q, w, z, window->harmonics);
    } else if (w == 1) {
        add_powers(tally[CLV_UNWEIGHTED_VECTORS].q, 1, z, window->harmonics);
    } else {
        double power = 1;
        for (int p = 1; p <= window->tuple_size; p++)
            add_powers(tally[CLV_UNWEIGHTED_VECTORS + p].q, power *= w, z, window->harmonics);
    }
}

static void tally_window(const clv_binner *binner, const fast_window *fast,
                         const clv_particle_chunk *chunk, clv_tally *bins)
{
    uint32_t chosen[CLV_CHUNK_SIZE];
    const size_t count = choose(fast, chunk->count, chosen);
    const float *values = binner->along[fast->window->bins.axis];
    for (const uint32_t *particle = chosen; particle < chosen + count; particle++) {
        clv_tally *tally = fast->lowest_bins ? &bins[find_bin(fast, values[*particle])] : bins;
        const double weight = chunk->weight[*particle];
        const double pt = binner->along[CLV_ALONG_PT][*particle];
        add_weight(tally, weight, pt);
        if (fast->window->needs_energy)
            tally->et +=
                weight * transverse_energy(pt, chunk->pz[*particle], chunk->mass[*particle]);
        if (fast->window->harmonics > 0)
            add_harmonics(fast->window, tally, weight, chunk->px[*particle], chunk->py[*particle]);
    }
}

void clv_tally_particles(clv_binner *binner, const clv_particle_chunk *chunk, clv_tally *tallies)
{
    const size_t words = (chunk->count + WORD_BITS - 1) / WORD_BITS;
    find_coordinates(binner, chunk, words);
    for (shared_cut *cut = binner->cuts; cut < binner->cuts + binner->cut_count; cut++)
        for (size_t word = 0; word < words; word++)
            cut->passed[word] = bits_passing(binner, cut, chunk, word * WORD_BITS);
    for (size_t i = 0; i < binner->window_count; i++) {
        const fast_window *fast = &binner->windows[i];
        tally_window(binner, fast, chunk, tallies + fast->window->first_tally);
    }
}
