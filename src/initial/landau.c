#include "initial/landau.h"

#include <math.h>

/* The Lorentz factor beyond which a cell is emptied. clv-hydro allows no more. */
static const double largest_gamma = 50;

/* The limit on |T^{tau i}|/T^{tau tau}. The tail of a lone massless parton is at 1, where u is
 * infinite. */
static const double largest_momentum_ratio = 0.999;

static double dot(const double a[CLV_AXES], const double b[CLV_AXES])
{
    return a[CLV_X] * b[CLV_X] + a[CLV_Y] * b[CLV_Y] + a[CLV_ETA] * b[CLV_ETA];
}

/* The spatial part of the eigenvalue problem is (T^{ij} + e delta^{ij}) v^j = T^{tau i}. This
 * solves it for a trial e, by Cramer's rule. */
static void velocity_for(const clv_stress_tensor *tensor, double e, double v[CLV_AXES])
{
    const double *s = tensor->stress;
    const double xx = s[CLV_XX] + e, yy = s[CLV_YY] + e, zz = s[CLV_ETAETA] + e;
    const double xy = s[CLV_XY], xz = s[CLV_XETA], yz = s[CLV_YETA];
    const double cofactors[CLV_AXES][CLV_AXES] = {
        {yy * zz - yz * yz, xz * yz - xy * zz, xy * yz - xz * yy},
        {xz * yz - xy * zz, xx * zz - xz * xz, xy * xz - xx * yz},
        {xy * yz - xz * yy, xy * xz - xx * yz, xx * yy - xy * xy}};
    const double inverse = 1 / dot(cofactors[CLV_X], (const double[]){xx, xy, xz});
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++)
        v[axis] = inverse * dot(cofactors[axis], tensor->momentum);
}

/* The time part is e - T^{tau tau} + T^{tau i} v^i(e) = 0. Its left side is convex in e and has the
 * slope 1 - v^2, so from T^{tau tau} Newton's method falls to the root whose v is below 1. Returns
 * 0 if the flow is too fast. */
static double find_rest_frame(const clv_stress_tensor *tensor, double v[CLV_AXES])
{
    const double precision = 1e-7; /* that of the floats in a field */
    for (double e = tensor->energy; e > 0;) {
        velocity_for(tensor, e, v);
        const double slope = 1 - dot(v, v);
        if (!(slope * largest_gamma * largest_gamma > 1))
            break;
        const double change = (e - tensor->energy + dot(tensor->momentum, v)) / slope;
        if (change < precision * e)
            return e;
        e -= change;
    }
    return 0;
}

/* Massless matter in a gas with P = e/3 must get exactly 0, or clv-hydro would warn of it. */
float clv_matched_bulk(double e, double mean_pressure, const clv_eos *eos)
{
    const double rounding = 1e-6, bulk = mean_pressure - clv_eos_at_energy(eos, e).pressure;
    return fabs(bulk) > rounding * e ? (float)bulk : 0;
}

clv_fluid clv_landau_match(const clv_stress_tensor *tensor, const clv_eos *eos)
{
    double v[CLV_AXES] = {0};
    const double e = find_rest_frame(tensor, v);
    if (e == 0)
        return (clv_fluid){0};
    const double *s = tensor->stress;
    const double trace = tensor->energy - s[CLV_XX] - s[CLV_YY] - s[CLV_ETAETA];
    const double mean_pressure = (e - trace) / 3; /* P + Pi */
    const double gamma = 1 / sqrt(1 - dot(v, v)), inertia = (e + mean_pressure) * gamma * gamma;
    clv_fluid fluid = {.e = (float)e, .bulk = clv_matched_bulk(e, mean_pressure, eos)};
    clv_axis_pair pair = CLV_XX;
    for (clv_axis i = CLV_X; i < CLV_AXES; i++) {
        fluid.u[i] = (float)(gamma * v[i]);
        for (clv_axis j = i; j < CLV_AXES; j++, pair++)
            fluid.pi[pair] =
                (float)(s[pair] - inertia * v[i] * v[j] - (i == j ? mean_pressure : 0));
    }
    return fluid;
}

/* Solves (E + P(e, n)) v = M for the speed v, where E = T^{tau tau}, M = |T^{tau i}|, e = E - M v
 * and n = N^tau/gamma. Newton's method starts from the solution for P = e/3. */
static double flow_speed(double energy, double momentum, double baryons, const clv_eos *eos)
{
    enum { MOST_ITERATIONS = 30 };
    const double precision = 1e-7; /* that of the floats in a field */
    const double ratio = momentum / energy;
    double v = 3 * ratio / (2 + sqrt(4 - 3 * ratio * ratio));
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        const clv_thermo state = clv_eos_at(eos, energy - momentum * v, baryons * sqrt(1 - v * v));
        const double change = ((energy + state.pressure) * v - momentum) /
                              (energy + state.pressure - momentum * v * state.cs2);
        v = fmin(v - change, ratio);
        if (fabs(change) < precision)
            break;
    }
    return v;
}

clv_fluid clv_ideal_fluid(double energy, const double momentum[CLV_AXES], double baryons,
                          const clv_eos *eos)
{
    const double length = sqrt(dot(momentum, momentum));
    const double limited = fmin(length, largest_momentum_ratio * energy);
    const double v = limited > 0 ? flow_speed(energy, limited, baryons, eos) : 0;
    clv_fluid fluid = {.e = (float)(energy - limited * v),
                       .baryons = (float)(baryons * sqrt(1 - v * v))};
    for (clv_axis axis = CLV_X; length > 0 && axis < CLV_AXES; axis++)
        fluid.u[axis] = (float)(momentum[axis] / length * v / sqrt(1 - v * v));
    return fluid;
}
