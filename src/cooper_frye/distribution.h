/* The hadrons' distribution in the fluid's rest frame, with its viscous correction delta f.
 *
 * Every form of delta f (forms/form.h) comes down to the numbers of this file, so that the sampler
 * and the spectra know no form by name. An emitter is corrected in one of two ways: by the linear
 * terms below, or by a rescaling of the momenta (rescaling.h). Throughout, E and k are a hadron's
 * energy and momentum in the rest frame, S is the `shear` of its emitter and Pi the `bulk`, and the
 * upper sign is for fermions. kernels/spectra/direct.cl has the same formulas over vectors. */
#ifndef CLV_COOPER_FRYE_DISTRIBUTION_H
#define CLV_COOPER_FRYE_DISTRIBUTION_H

#include "cooper_frye/model.h"
#include "cooper_frye/quadrature.h"
#include "cooper_frye/statistics.h"
#include "cooper_frye/surface.h"

/* The function constant + inverse / E. Neither coefficient is negative. */
typedef struct {
    double constant, inverse;
} clv_energy_factor;

/* f = f0 [1 + (1 -+ f0) (shear(E) k.S.k + bulk(E) Pi (k^2 / 3 - slope E^2 - offset E))]. */
typedef struct {
    clv_energy_factor shear, bulk;
    double slope;
    double *offsets; /* GeV, per species; all 0 in chemical equilibrium */
} clv_linear_terms;

/* With a diffusion current q, f0 (1 -+ f0) (B/E - n/(e + P)) k.q / kappa is added [Denicol2018]. */
typedef struct {
    double per_kappa;            /* fm^3 */
    double baryons_per_enthalpy; /* 1/GeV */
} clv_diffusion_terms;

/* The hadron gas in one state. If the table has widths, all its integrals run over the masses
 * too, and the functions below hold at each mass. */
typedef struct {
    const clv_delta_f_form *form;
    const clv_species *species;    /* those of the model */
    double temperature;            /* GeV */
    bool is_dense;                 /* as in clv_gas_state */
    double *mu;                    /* GeV, per species */
    double *densities;             /* of f0, in 1/fm^3, per species */
    double e, pressure;            /* of f0, in GeV/fm^3 */
    clv_linear_terms linear;       /* those of corrections that were not asked for may be 0 */
    clv_diffusion_terms diffusion; /* 0 unless the gas is dense */
    double *yield_slopes;          /* per species; see clv_rescaled_yield */
    void *table; /* what else the form has prepared, in one allocation; may be null */
} clv_distribution;

typedef struct {
    const clv_particlization *model;
    clv_corrections corrections; /* those that are needed; never CLV_IDEAL */
    clv_quadrature quadrature;   /* of the whole gas */
} clv_form_input;

typedef struct clv_rescaling clv_rescaling;

/* A form turns the equilibrium gas into the numbers of this file and of rescaling.h. */
struct clv_delta_f_form {
    /* Sets the gas's `linear`, and if need be its `yield_slopes` and `table`. They start as 0. */
    void (*prepare)(clv_distribution *gas, const clv_form_input *input);
    /* As clv_rescale; null for a linear form. */
    bool (*rescale)(const clv_distribution *gas, const clv_emitter *emitter,
                    clv_rescaling *rescaling);
};

/* Fails if a boson would condense. */
clv_distribution clv_distribution_of(const clv_particlization *model, clv_gas_state state,
                                     clv_corrections corrections);
void clv_distribution_free(clv_distribution *gas);

/* The shear term is this times k.S.k, for the momentum k and the `shear` S of an emitter. */
static inline double clv_shear_factor(const clv_distribution *gas, double energy)
{
    return gas->linear.shear.constant + gas->linear.shear.inverse / energy;
}

/* The bulk term per unit of Pi, in fm^3/GeV. */
static inline double clv_bulk_delta_f(const clv_distribution *gas, size_t species, double energy,
                                      double momentum)
{
    const clv_linear_terms *terms = &gas->linear;
    return (terms->bulk.constant + terms->bulk.inverse / energy) *
           (momentum * momentum / 3 - (terms->slope * energy + terms->offsets[species]) * energy);
}

/* The diffusion term is this times k.q, in fm^3/GeV. */
static inline double clv_diffusion_factor(const clv_distribution *gas, size_t species,
                                          double energy)
{
    return gas->diffusion.per_kappa *
           (gas->species[species].baryon_number / energy - gas->diffusion.baryons_per_enthalpy);
}

#endif
