#include "sample/excess.h"

#include "base/memory.h"
#include "eos/potentials.h"
#include "sample/acceptance.h"

#include <stdlib.h>

/* The candidates that the estimate takes. Its error falls as the root of their number. */
enum { BLOCKS = 320, POINTS = BLOCKS * CLV_BLOCK };

/* Where as much flows in as out, the signed yield vanishes. The excess is then given as this. */
static const double largest_excess = 1000;

/* Per species, the mean number of hadrons that it ends as. To be freed. */
static double *count_descendants(const clv_hadrons *decays)
{
    double *descendants = clv_allocate(decays->species_count, sizeof *descendants);
    bool is_stable[CLV_MOST_SPECIES];
    for (size_t i = 0; i < decays->species_count; i++) {
        is_stable[i] = decays->species[i].channel_count == 0;
        descendants[i] = clv_species_is_hadron(&decays->species[i]);
    }
    clv_sum_over_decays(decays, is_stable, descendants);
    return descendants;
}

/* The mean number of hadrons from one trial, if each that is emitted ends as `hadrons`. */
static double yield_of(clv_formula formula, const clv_trials *trials, size_t i, double hadrons)
{
    if (trials->has_odd_term)
        return hadrons *
               (clv_rate_towards(formula, trials, i, 1) + clv_rate_towards(formula, trials, i, -1));
    if (formula == CLV_SIGNED)
        return hadrons * (trials->f0[i] * (1 + trials->delta_f[i])) * trials->volume[i];
    return hadrons * clv_clipped_f(trials, i) *
           clv_mean_outward_flux(trials->volume[i], trials->area[i]);
}

/* Sums over the trials. `added` is what the clipped formula gives beyond the signed one. */
typedef struct {
    double energy, added_energy; /* GeV */
    double added_baryons, variance;
} conserved_sums;

/* In the collision frame, of the hadron along the trial's axis or against it. */
static double energy_towards(const clv_trials *trials, size_t i, float direction)
{
    const double u_t = trials->at.u_t[i], rapidity = trials->at.rapidity[i];
    const double k = direction * trials->k[i], at_rest = trials->mass[i] + trials->kinetic[i];
    return (sqrt(1 + u_t * u_t) * at_rest + u_t * k * trials->n.x[i]) * cosh(rapidity) +
           k * trials->n.z[i] * sinh(rapidity);
}

static void add_conserved(const clv_candidates *candidates, const clv_trials *trials, size_t i,
                          conserved_sums *sums)
{
    const size_t species = trials->bands[i]->species;
    const double length = candidates->lengths[species];
    double baryons = 0;
    for (int way = -1; way <= 1; way += 2) {
        const float direction = (float)way;
        const double rate = clv_rate_towards(CLV_SIGNED, trials, i, direction) / length;
        const double added = clv_rate_towards(CLV_CLIPPED, trials, i, direction) / length - rate;
        const double energy = energy_towards(trials, i, direction);
        sums->energy += rate * energy;
        sums->added_energy += added * energy;
        baryons += added * candidates->model.listed->species[species].baryon_number;
    }
    sums->added_baryons += baryons;
    sums->variance += baryons * baryons;
}

static double excess_of(double clipped, double unclipped)
{
    return clipped == 0 ? 0 : clipped / fmax(unclipped, clipped / (1 + largest_excess)) - 1;
}

/* Both formulas are evaluated at the same candidates, so that most of the noise cancels. There is
 * one in each of many equal stretches of the cells, which is less noisy than a Poisson process. */
clv_excess clv_clipping_excess(const clv_candidates *candidates, clv_rng *rng)
{
    if (candidates->total == 0)
        return (clv_excess){0};
    double *descendants = count_descendants(candidates->model.hadrons);
    double signed_yield = 0;
    double clipped_yield = 0;
    conserved_sums sums = {0};
    const double stretch = (double)candidates->surface->count / POINTS;
    for (int block = 0; block < BLOCKS; block++) {
        clv_trials trials;
        trials.count = CLV_BLOCK;
        for (int i = 0; i < CLV_BLOCK; i++) {
            const double place = block * CLV_BLOCK + i + clv_uniform_between(rng, 0, 1 - 1e-9);
            trials.emitters[i] =
                &candidates->surface->emitters[clv_alias_at(candidates->cells, stretch * place)];
        }
        clv_draw_trials(candidates, &trials, rng);
        for (size_t i = 0; i < CLV_BLOCK; i++) {
            const size_t species = trials.bands[i]->species;
            const double hadrons = descendants[species] / candidates->lengths[species];
            signed_yield += yield_of(CLV_SIGNED, &trials, i, hadrons);
            clipped_yield += yield_of(CLV_CLIPPED, &trials, i, hadrons);
            if (candidates->surface->is_dense)
                add_conserved(candidates, &trials, i, &sums);
        }
    }
    free(descendants);
    const double net_baryons = candidates->surface->net_baryons;
    const double scale = net_baryons == 0 ? 0 : candidates->total / (POINTS * net_baryons);
    return (clv_excess){excess_of(clipped_yield, signed_yield),
                        excess_of(sums.energy + sums.added_energy, sums.energy),
                        scale * sums.added_baryons, fabs(scale) * sqrt(sums.variance)};
}
