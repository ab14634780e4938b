#include "sample/envelope.h"

#include "base/memory.h"
#include "sample/boltzmann.h"

#include <math.h>
#include <stdlib.h>

/* A height is the maximum over K of |delta f| / (z exp(-K / T_envelope)). It is sought on nodes
 * that are evenly spaced in sqrt(K/T) and reach K = 20 T, far beyond the maximum at 5 T or below.
 * The margin covers what lies between the nodes. */
enum { NODES = 90 };
static const double node_step = 0.05;
static const double margin = 1.05;

typedef struct {
    double kinetic;   /* K, in GeV */
    double boltzmann; /* exp(-K/T) */
    double decline;   /* exp(-K/T) / exp(-K / T_envelope) */
} node;

static double height_of(const clv_hadrons *hadrons, size_t index, const clv_distribution *gas,
                        clv_envelope_kind kind, const node nodes[NODES])
{
    const clv_species *species = &hadrons->species[index];
    const double z = exp((gas->mu[index] - species->mass) / gas->temperature);
    const double sign = clv_quantum_sign(species);
    double height = 0;
    for (const node *at = nodes; at < nodes + NODES; at++) {
        const double k2 = at->kinetic * (at->kinetic + 2 * species->mass);
        const double correction =
            kind == CLV_SHEAR_ENVELOPE
                ? k2 * clv_shear_factor(gas, species->mass + at->kinetic)
                : fabs(clv_bulk_delta_f(gas, index, species->mass + at->kinetic, sqrt(k2)));
        const double quantum = clv_quantum_factor(sign, z * at->boltzmann);
        const double value = quantum * quantum * correction * at->decline;
        height = value > height ? value : height;
    }
    return margin * height;
}

clv_envelope clv_envelope_create(const clv_hadrons *hadrons, const clv_distribution *gas,
                                 clv_envelope_kind kind)
{
    node nodes[NODES];
    for (int i = 0; i < NODES; i++) {
        const double x = i * node_step * i * node_step;
        nodes[i] = (node){x * gas->temperature, exp(-x), exp(x / CLV_ENVELOPE_T_RATIO - x)};
    }
    clv_envelope envelope = {.heights = clv_allocate(hadrons->species_count, sizeof(double)),
                             .cumulative = clv_allocate(hadrons->species_count, sizeof(double))};
    for (size_t i = 0; i < hadrons->species_count; i++) {
        const clv_species *species = &hadrons->species[i];
        if (clv_species_is_hadron(species)) {
            /* At T_envelope, this chemical potential gives the same z. */
            const double mu = species->mass + CLV_ENVELOPE_T_RATIO * (gas->mu[i] - species->mass);
            envelope.heights[i] = height_of(hadrons, i, gas, kind, nodes);
            envelope.density +=
                envelope.heights[i] *
                clv_boltzmann_density(species, CLV_ENVELOPE_T_RATIO * gas->temperature, mu);
        }
        envelope.cumulative[i] = envelope.density;
    }
    return envelope;
}

void clv_envelope_free(clv_envelope *envelope)
{
    free(envelope->heights);
    free(envelope->cumulative);
}

/* No eigenvalue of a traceless 3 x 3 matrix exceeds sqrt(2/3 S:S). */
double clv_envelope_stress(const clv_emitter *emitter, clv_envelope_kind kind)
{
    if (kind == CLV_BULK_ENVELOPE)
        return fabsf(emitter->bulk);
    static const double entries[CLV_PAIRS] = {
        [CLV_XX] = 1, [CLV_XY] = 2, [CLV_XETA] = 2, [CLV_YY] = 1, [CLV_YETA] = 2, [CLV_ETAETA] = 1};
    double square = 0;
    for (size_t pair = 0; pair < CLV_PAIRS; pair++)
        square += entries[pair] * emitter->shear[pair] * emitter->shear[pair];
    return sqrt(2 * square / 3);
}

size_t clv_envelope_draw_species(const clv_envelope *envelope, clv_rng *rng)
{
    const double pick = clv_uniform(rng) * envelope->density;
    size_t species = 0;
    while (envelope->cumulative[species] < pick)
        species++;
    return species;
}
