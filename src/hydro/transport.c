#include "hydro/transport.h"

#include "base/units.h"

#include <math.h>

/* zeta/tau_Pi = 14.55 (1/3 - cs^2)^2 (e + P) in a gas of light particles [Denicol2014]. */
static const double bulk_relaxation_constant = 14.55;

/* That time diverges as cs^2 goes to 1/3, so 1/3 - cs^2 has a floor and the time a ceiling. */
static const double least_nonconformality = 1e-6;
static const double longest_bulk_relaxation = 10; /* fm */

/* The largest pi^{ii}/(e+P) along one axis at the regulator's default bound: 0.7 sqrt(2/3). */
static const double largest_axial_stress = 0.57;

/* If cs^2 and the stress alone leave no room for causality, no relaxation time can restore it.
 * These floors on eta/[tau_pi (e+P)] and zeta/[tau_Pi (e+P)] then keep the times finite. */
static const double least_shear_modulus = 0.2, least_bulk_modulus = 0.1;

/* A ripple in the baryon density travels with the squared speed kappa/tau_q d(mu/T)/dn. That is
 * about 1/3 at small n, but far above 1 in cold, dense matter. The bound leaves room for the
 * coupling to sound. */
static const double fastest_ripple_squared = 0.8;

/* The shortest tau_pi for which sound is slower than light, along an axis in which the shear stress
 * is `stress` times e + P. "Causality" in clv-physics(7) gives the condition. */
static double causal_shear_time(clv_coefficients c, double cs2, double stress)
{
    return c.eta / fmax(0.75 * (1 - cs2) * (1 + stress) - stress, least_shear_modulus);
}

/* The shortest tau_Pi that meets the same condition, once tau_pi is chosen. */
static double causal_bulk_time(clv_coefficients c, double cs2, double stress)
{
    const double shear_part = c.tau_pi > 0 ? 4 * (c.eta / c.tau_pi + stress) / 3 : 0;
    return c.zeta / fmax((1 - cs2) * (1 + stress) - shear_part, least_bulk_modulus);
}

/* tau_Pi from kinetic theory [Denicol2014], raised as far as causality needs. */
static double kinetic_bulk_time(clv_coefficients c, double cs2)
{
    const double nonconformality = fmax(fabs(1.0 / 3 - cs2), least_nonconformality);
    const double time = c.zeta / (bulk_relaxation_constant * nonconformality * nonconformality);
    return fmax(fmin(time, longest_bulk_relaxation), causal_bulk_time(c, cs2, 0));
}

clv_coefficients clv_transport_at(const clv_transport *transport, clv_thermo state)
{
    const double eta_over_s = clv_viscosity_at(&transport->shear, state.temperature);
    const double zeta_over_s = clv_viscosity_at(&transport->bulk, state.temperature);
    const double thermal_length = CLV_HBARC / state.temperature;
    /* T s is less than e + P with net baryons, and in partial chemical equilibrium. */
    const double length = transport->scale == CLV_PER_ENTHALPY
                              ? thermal_length
                              : CLV_HBARC * state.entropy / (state.e + state.pressure);

    clv_coefficients c = {eta_over_s * length, transport->tau_pi, zeta_over_s * length,
                          transport->tau_bulk};
    if (!(c.tau_pi > 0))
        c.tau_pi = transport->tau_pi_factor * eta_over_s * thermal_length;
    /* The viscosities over e + P grow as 1/T, so any fixed time is acausal in cold enough cells.
     * In cells below freeze-out, the times are therefore raised as far as causality needs. */
    const bool is_cold = state.e < transport->causal_below;
    /* The stress allowed for grows from 0 at freeze-out to its bound at half that density. */
    const double stress = largest_axial_stress * fmin(transport->causal_below / state.e - 1, 1);
    if (is_cold)
        c.tau_pi = fmax(c.tau_pi, causal_shear_time(c, state.cs2, stress));
    if (!(c.tau_bulk > 0))
        c.tau_bulk = transport->tau_bulk_factor > 0
                         ? transport->tau_bulk_factor * zeta_over_s * thermal_length
                         : kinetic_bulk_time(c, state.cs2);
    c.tau_bulk = fmax(c.tau_bulk, transport->shortest_tau_bulk);
    if (is_cold)
        c.tau_bulk = fmax(c.tau_bulk, causal_bulk_time(c, state.cs2, stress));
    return c;
}

static double log_fugacity(const clv_eos *eos, double e, double n)
{
    const clv_thermo state = clv_eos_at(eos, e, n);
    return state.mu / state.temperature;
}

/* The kinetic form is that of the relaxation time approximation [Denicol2018]. */
clv_conductivity clv_conductivity_at(const clv_transport *transport, const clv_eos *eos, double e,
                                     double n)
{
    const double up = 1 + 1e-4, down = 1 - 1e-4;
    const clv_thermo state = clv_eos_at(eos, e, n);
    const double alpha = state.mu / state.temperature;
    const double tau_q = transport->diffusion * CLV_HBARC / state.temperature;
    if (!(alpha > 0)) /* a table that was read may have rounded a small mu to 0 */
        return (clv_conductivity){.tau_q = tau_q};
    const double carriers = n / tanh(alpha);
    const double kinetic = carriers / 3 - n * n * state.temperature / (e + state.pressure);
    const double kappa =
        tau_q * (transport->diffusion_form == CLV_SIMPLE_DIFFUSION ? n / alpha : fmax(kinetic, 0));
    const double by_n =
        (log_fugacity(eos, e, n * up) - log_fugacity(eos, e, n * down)) / (n * (up - down));
    const double dn = n * e * (up - 1) / (e + state.pressure);
    const double by_e = (log_fugacity(eos, e * up, n + dn) - log_fugacity(eos, e * down, n - dn)) /
                        (e * (up - down));
    const double of_baryons = kappa * fmax(by_n, 0);
    return (clv_conductivity){fmax(tau_q, of_baryons / fastest_ripple_squared), of_baryons,
                              kappa * by_e, carriers};
}

double clv_temperature_with_faster_sound(const clv_transport *transport, const clv_eos *eos,
                                         double speed_squared)
{
    enum { STEPS = 200 }; /* from the usual freeze-out to beyond 1000 GeV/fm^3 */
    const double e_ratio = 1.05;
    for (int step = 0; step < STEPS; step++) {
        const clv_thermo state =
            clv_eos_at_energy(eos, transport->causal_below * pow(e_ratio, step + 0.5));
        const clv_coefficients c = clv_transport_at(transport, state);
        const double shear = c.eta > 0 ? 4 * c.eta / (3 * c.tau_pi) : 0;
        if (state.cs2 + shear + (c.zeta > 0 ? c.zeta / c.tau_bulk : 0) > speed_squared)
            return state.temperature;
    }
    return NAN;
}

clv_couplings clv_transport_couplings(const clv_transport *transport)
{
    clv_couplings couplings = {.bulk_expansion = 4.0F / 3,
                               .shear_limit = (float)transport->shear_limit,
                               .dilute_density = (float)transport->dilute_density};
    for (size_t term = 0; term < CLV_NONLINEAR_TERMS; term++)
        couplings.nonlinear[term] = (float)transport->nonlinear[term];
    if (transport->diffusion_form == CLV_KINETIC_DIFFUSION) {
        couplings.diffusion_expansion = 1;
        couplings.diffusion_shear = 3.0F / 5;
    }
    if (transport->second_order == CLV_DNMR) { /* the values for light particles [Denicol2014] */
        couplings.nonlinear[CLV_PHI7] += 18.0F / 35;
        couplings.nonlinear[CLV_TAU_PI_PI] += 10.0F / 7;
        couplings.nonlinear[CLV_SHEAR_FROM_BULK] +=
            clv_viscosity_is_zero(&transport->shear) ? 0 : 6.0F / 5;
        couplings.bulk_expansion = 2.0F / 3;
        couplings.nonlinear[CLV_BULK_FROM_SHEAR] += 8.0F / 5;
    }
    return couplings;
}

bool clv_transport_is_nonlinear(const clv_transport *transport)
{
    const clv_couplings couplings = clv_transport_couplings(transport);
    for (size_t term = 0; term < CLV_NONLINEAR_TERMS; term++)
        if (couplings.nonlinear[term] != 0)
            return true;
    return false;
}

bool clv_transport_evolves_shear(const clv_transport *transport)
{
    return !clv_viscosity_is_zero(&transport->shear) ||
           (!clv_viscosity_is_zero(&transport->bulk) && transport->tau_pi > 0);
}
