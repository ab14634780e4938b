/* The transport coefficients. */
#ifndef CLV_HYDRO_TRANSPORT_H
#define CLV_HYDRO_TRANSPORT_H

#include "eos/eos.h"
#include "hydro/viscosity.h"
#include "kernels/hydro/interface.h"

typedef enum { CLV_ISRAEL_STEWART, CLV_DNMR } clv_second_order;

/* The viscosities are given as multiples of s, or of (e + P)/T. */
typedef enum { CLV_PER_ENTROPY, CLV_PER_ENTHALPY } clv_viscosity_scale;

typedef enum { CLV_KINETIC_DIFFUSION, CLV_SIMPLE_DIFFUSION } clv_diffusion_form;

/* clv-physics(7) defines these. A relaxation time or factor that is not positive is not in use. */
typedef struct {
    clv_viscosity shear, bulk;
    clv_viscosity_scale scale;
    double tau_pi, tau_pi_factor; /* fm, or in units of eta/(T s) */
    double tau_bulk, tau_bulk_factor;
    double shortest_tau_bulk; /* fm; 0 or NAN for no floor */
    clv_second_order second_order;
    double nonlinear[CLV_NONLINEAR_TERMS]; /* added to those that `second_order` implies */
    double shear_limit, dilute_density;
    double causal_below; /* GeV/fm^3; below it, relaxation times are raised to keep sound causal */
    double diffusion;    /* C_B; 0 or NAN for none */
    clv_diffusion_form diffusion_form;
} clv_transport;

/* Viscosities over e + P, and relaxation times, all in fm. */
typedef struct {
    double eta, tau_pi, zeta, tau_bulk;
} clv_coefficients;

clv_coefficients clv_transport_at(const clv_transport *transport, clv_thermo state);

/* kappa d(mu/T) is of_baryons [dn - n de/(e + P)] + of_energy de. */
typedef struct {
    double tau_q;      /* fm */
    double of_baryons; /* fm */
    double of_energy;  /* fm/GeV */
    double carriers;   /* n coth(mu/T): in a dilute gas, baryons plus antibaryons per fm^3 */
} clv_conductivity;

/* For 0 < n < the table's edge. */
clv_conductivity clv_conductivity_at(const clv_transport *transport, const clv_eos *eos, double e,
                                     double n);

/* The viscosities make short sound waves faster than cs. Returns the lowest temperature above
 * `causal_below` at which they exceed this squared speed, or NAN if there is none. */
double clv_temperature_with_faster_sound(const clv_transport *transport, const clv_eos *eos,
                                         double speed_squared);

clv_couplings clv_transport_couplings(const clv_transport *transport);
bool clv_transport_is_nonlinear(const clv_transport *transport);

/* With a constant tau_pi, a field's own shear stress decays slowly even without viscosity. */
bool clv_transport_evolves_shear(const clv_transport *transport);

#endif
