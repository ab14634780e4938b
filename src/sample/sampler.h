/* Exact samples of the Cooper-Frye formula [Cooper1974]. Hadrons are tried (candidates.h and
 * trials.h), accepted or rejected (acceptance.h), and boosted and decayed (emission.h). See
 * clv-particlization(7), "The sampler". */
#ifndef CLV_SAMPLE_SAMPLER_H
#define CLV_SAMPLE_SAMPLER_H

#include "base/option.h"
#include "cooper_frye/model.h"
#include "cooper_frye/surface.h"
#include "sample/excess.h"
#include "stream/particles.h"

/* In one sample. A central Pb+Pb event needs under a million, so more means wrong units. */
enum { CLV_MOST_CANDIDATES = 100000000 };

typedef struct {
    clv_particlization model;
    bool spreads_masses; /* by Breit-Wigner distributions, if the hadron table has no widths */
    bool is_signed;      /* otherwise p.dSigma < 0 is left out, and delta f is kept within +-f0 */
    bool conserves_charges; /* as in canonical.h; not with is_signed */
    int64_t seed;
    int64_t key;        /* the event's clv_event_key, which selects its random numbers */
    clv_range rapidity; /* to keep; {0, 0} is all, which a boost-invariant surface cannot give */
} clv_sampler_setup;

typedef struct clv_sampler clv_sampler;

/* What the arguments point to must outlive the sampler. */
clv_sampler *clv_sampler_create(const clv_sampler_setup *setup,
                                const clv_emitting_surface *surface);
void clv_sampler_free(clv_sampler *sampler);

/* The mean number of candidates in a sample, which sets its cost. */
double clv_sampler_candidates(const clv_sampler *sampler);

/* The mean number of particles in a sample. It is an estimate, good to a few per cent, that depends
 * on neither the seed nor any sample. */
double clv_sampler_expected_yield(const clv_sampler *sampler);

/* What the clipping adds to the mean of the samples; all 0 if they are signed. */
clv_excess clv_sampler_excess(const clv_sampler *sampler);

/* Appends sample first + i to lists[i]. A sample does not depend on which others are drawn with it,
 * but many are drawn faster together than one by one. Several threads may share a sampler. */
void clv_sampler_draw(const clv_sampler *sampler, int32_t first, size_t count,
                      clv_particle_list *lists);

#endif
