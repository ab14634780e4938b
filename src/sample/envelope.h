/* Envelopes for the rejection sampling of an unclipped delta f; see clv-particlization(7), "The
 * signed formula".
 *
 * |delta f| / f0 grows with the momentum, so no multiple of f0 lies above |delta f|. A hotter
 * Boltzmann gas does. For each species, with K = E - m and z = exp((mu - m)/T),
 *
 *     |delta f| <= (|S| shear height + |Pi| bulk height) z exp(-K / T_envelope),
 *
 * where |S| is the largest eigenvalue of the emitter's shear, in magnitude. */
#ifndef CLV_SAMPLE_ENVELOPE_H
#define CLV_SAMPLE_ENVELOPE_H

#include "base/rng.h"
#include "cooper_frye/distribution.h"

/* T_envelope / T. This ratio wastes the fewest candidates on the shear term of a heavy hadron. */
#define CLV_ENVELOPE_T_RATIO (5.0 / 3)

typedef enum { CLV_SHEAR_ENVELOPE, CLV_BULK_ENVELOPE, CLV_ENVELOPES } clv_envelope_kind;

/* The envelope of one correction, for a stress of 1: |S| in 1/GeV^2, or |Pi| in GeV/fm^3. */
typedef struct {
    double *heights;    /* per species */
    double *cumulative; /* densities up to and including each species */
    double density;     /* of all species, 1/fm^3 */
} clv_envelope;

clv_envelope clv_envelope_create(const clv_hadrons *hadrons, const clv_distribution *gas,
                                 clv_envelope_kind kind);
void clv_envelope_free(clv_envelope *envelope);

/* The factor of the envelope at this emitter: its |Pi|, or a bound on its |S|. */
double clv_envelope_stress(const clv_emitter *emitter, clv_envelope_kind kind);

/* Draws the index of a species. The envelope's density must be above 0. */
size_t clv_envelope_draw_species(const clv_envelope *envelope, clv_rng *rng);

#endif
