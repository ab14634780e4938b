/* The transport coefficients, and the tables of them that the kernels read. */
#ifndef CLV_HYDRO_TRANSPORT_H
#define CLV_HYDRO_TRANSPORT_H

#include "eos/eos.h"
#include "hydro/viscosity.h"
#include "kernels/hydro/interface.h"

typedef enum { CLV_ISRAEL_STEWART, CLV_DNMR } clv_second_order;

/* clv-physics(7) defines these. A relaxation time or factor that is not positive is not in use. */
typedef struct {
    clv_viscosity shear, bulk;
    double tau_pi, tau_pi_factor; /* fm, or in units of eta/(T s) */
    double tau_bulk, tau_bulk_factor;
    double shortest_tau_bulk; /* fm; 0 or NAN for no floor */
    clv_second_order second_order;
    double nonlinear[CLV_NONLINEAR_TERMS]; /* added to those that `second_order` implies */
    double shear_limit, dilute_density;
    double causal_below; /* GeV/fm^3; below it, relaxation times are raised to keep sound causal */
} clv_transport;

/* Viscosities over e + P, and relaxation times, all in fm. */
typedef struct {
    double eta, tau_pi, zeta, tau_bulk;
} clv_coefficients;

clv_coefficients clv_transport_at(const clv_transport *transport, clv_thermo state);

/* The viscosities make short sound waves faster than cs. Returns the lowest temperature above
 * `causal_below` at which they exceed this squared speed, or NAN if there is none. */
double clv_temperature_with_faster_sound(const clv_transport *transport, const clv_eos *eos,
                                         double speed_squared);

clv_couplings clv_transport_couplings(const clv_transport *transport);
bool clv_transport_is_nonlinear(const clv_transport *transport);

typedef struct {
    float intercept, slope;
} clv_line;

/* kernels/hydro/interface.h describes the three tables. */
typedef struct {
    clv_line rows[3 * CLV_TABLE_ROWS][2];
} clv_tables;

void clv_tables_fill(clv_tables *tables, const clv_eos *eos, const clv_transport *transport);

/* The two lines that the kernels use at this e, in the table that starts at `first_row`. */
const clv_line *clv_tables_row(const clv_tables *tables, int first_row, float e);

static inline float clv_line_at(clv_line line, float e)
{
    return line.intercept + line.slope * e;
}

#endif
