/* Where on a surface hadrons are tried. The candidates are a Poisson process over the emitters, at
 * a rate that lies above the true one for every momentum. Rejecting the right share of them then
 * leaves a Poisson process at the true rate [Lewis1979]. The bounds are derived in
 * clv-particlization(7), "The sampler". */
#ifndef CLV_SAMPLE_CANDIDATES_H
#define CLV_SAMPLE_CANDIDATES_H

#include "cooper_frye/gas_grid.h"
#include "sample/thermal.h"

/* Which form of the Cooper-Frye formula is drawn. */
typedef enum {
    CLV_CLIPPED, /* with p.dSigma > 0 and |delta f| <= f0, so that it is a probability */
    CLV_SIGNED   /* all of it, with weights of +1 and -1 */
} clv_formula;

typedef struct {
    clv_particlization model;
    const clv_emitting_surface *surface;
    const double *lengths;
    clv_formula formula;
    bool may_rescale; /* some emitter may have rescaled momenta, in place of a linear delta f */
    clv_corrections corrections;
    clv_gas_grid gases;
    clv_thermal_table **tables; /* per node of those; null where none is needed */
    bool is_isothermal;         /* so that all emitters take the table of the median temperature */
    clv_alias_cell *cells;      /* per emitter, of its mean number of candidates */
    double total;               /* the mean number of candidates in a sample */
} clv_candidates;

/* `lengths` has, per species, the range of rapidity that a boost-invariant surface is sampled in,
 * or else 1. Call clv_candidates_set_rates before drawing any. */
clv_candidates clv_candidates_create(const clv_particlization *model,
                                     const clv_emitting_surface *surface, const double *lengths);
void clv_candidates_set_rates(clv_candidates *candidates, clv_formula formula);
void clv_candidates_free(clv_candidates *candidates);

/* That of all emitters if the candidates are isothermal; otherwise it may be null. */
static inline clv_thermal_table *clv_median_table(const clv_candidates *candidates)
{
    return candidates->tables[candidates->gases.median_node];
}

static inline float clv_positive_part(float x)
{
    return (x + fabsf(x)) / 2;
}

/* The mean of max(p.dSigma / E, 0) over a momentum and its opposite, for which p.dSigma / E is
 * volume + area and volume - area. It never falls as |area| grows. */
static inline float clv_mean_outward_flux(float volume, float area)
{
    return (clv_positive_part(volume + area) + clv_positive_part(volume - area)) / 2;
}

/* An emitter's mean number of candidates is a density times this bound, in fm^3. In the mean over a
 * momentum and its opposite in the rest frame, it bounds max(p.dSigma / E, 0) if the formula is
 * clipped, and |p.dSigma / E| if it is signed. */
static inline float clv_flux_bound(clv_formula formula, float volume, float out, float side,
                                   float along)
{
    const float area = sqrtf(out * out + side * side + along * along);
    const float largest = fabsf(volume) > area ? fabsf(volume) : area;
    return formula == CLV_SIGNED ? largest : clv_mean_outward_flux(volume, area);
}

/* Whether each candidate stands for three perpendicular axes; see corrections.c. */
static inline bool clv_has_three_axes(const clv_candidates *candidates)
{
    return candidates->formula == CLV_CLIPPED && candidates->corrections == CLV_WITH_SHEAR &&
           !candidates->may_rescale && !candidates->surface->has_diffusion;
}

/* The largest f / f0 of a clipped, linear delta f, in the mean over the axes of a candidate. */
static inline float clv_clipped_bound(const clv_candidates *candidates)
{
    return candidates->corrections == CLV_IDEAL ? 1 : clv_has_three_axes(candidates) ? 4.0F / 3 : 2;
}

/* The density of candidates that an emitter takes from the envelope of one of its stresses. */
static inline double clv_envelope_density(const clv_candidates *candidates,
                                          const clv_thermal_table *table,
                                          const clv_emitter *emitter, clv_envelope_kind kind)
{
    const double density = table->envelopes[kind].density;
    return density > 0 ? clv_envelope_stress(candidates->surface, emitter, kind) * density : 0;
}

/* A sample walks along the cells. This fills in the emitters of its next candidates and returns
 * their number, which is less than CLV_BLOCK only at the end. `position` starts at 0, and
 * `expected` is the mean number of candidates on the whole way. */
size_t clv_candidates_next(const clv_candidates *candidates, double expected, double *position,
                           const void *emitters[CLV_BLOCK], clv_rng *rng);

/* Draws the gas that a candidate comes from. An emitter between nodes emits a mixture of their
 * gases. */
const clv_thermal_table *clv_candidates_gas(const clv_candidates *candidates,
                                            const clv_emitter *emitter, clv_rng *rng);

#endif
