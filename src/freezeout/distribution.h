/* The hadrons' distribution in the fluid's rest frame, f = f0 [1 + (1 -+ f0) (shear + bulk)], with
 * the upper sign for fermions. kernels/spectra/direct.cl has the same formulas over vectors. */
#ifndef CLV_FREEZEOUT_DISTRIBUTION_H
#define CLV_FREEZEOUT_DISTRIBUTION_H

#include "freezeout/emitter.h"
#include "freezeout/model.h"

typedef struct {
    double temperature;
    double *mu; /* per species; release with free() */
    double e;   /* of f0, in GeV/fm^3 */
    /* Fixed by the gas itself, so that bulk delta f adds Pi to its pressure and leaves e alone. */
    double bulk_cs2;
    double bulk_scale; /* fm^3/GeV^2 */
} clv_distribution;

/* Fails if a boson would condense. */
clv_distribution clv_distribution_at(const clv_freezeout_model *model, double temperature);

/* Photons and leptons, which a table may list as decay products, are not emitted. */
bool clv_species_is_hadron(const clv_species *species);

/* g / (2 pi hbar c)^3, in 1/(GeV fm)^3. */
double clv_states_per_phase_space(const clv_species *species);

/* 1 for fermions and -1 for bosons. */
double clv_quantum_sign(const clv_species *species);

/* 1 -+ f0, which is also f0 over Boltzmann's factor exp(-(E - mu)/T). */
static inline double clv_quantum_factor(double sign, double boltzmann)
{
    return 1 / (1 + sign * boltzmann);
}

/* k_i k_j pi^ij / (2 T^2 (e + P)) (Teaney 2003). */
static inline double clv_shear_delta_f(const float shear[CLV_PAIRS], const double k[CLV_AXES])
{
    return k[0] * (shear[CLV_XX] * k[0] + 2 * (shear[CLV_XY] * k[1] + shear[CLV_XETA] * k[2])) +
           k[1] * (shear[CLV_YY] * k[1] + 2 * shear[CLV_YETA] * k[2]) +
           k[2] * shear[CLV_ETAETA] * k[2];
}

/* Per unit of Pi, to first order in the relaxation time approximation (Bozek 2010). */
static inline double clv_bulk_delta_f(const clv_distribution *gas, double energy, double momentum)
{
    return gas->bulk_scale * (momentum * momentum / (3 * energy) - gas->bulk_cs2 * energy);
}

#endif
