#include "spectra/spin_terms.h"

#include "base/units.h"

#include <math.h>

enum { PLUS, X, Y, MINUS };

static const size_t pairs[CLV_INDEX_PAIRS][2] = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};

typedef struct {
    double of[4];
} vector;

static double dot(vector a, vector b)
{
    return a.of[0] * b.of[0] + a.of[1] * b.of[1] + a.of[2] * b.of[2] + a.of[3] * b.of[3];
}

/* A vector with a lower index, from the local frame at eta; `forward` is exp(eta). */
static vector on_light_cone(double tau, double x, double y, double eta, double forward)
{
    return (vector){{(tau + eta) / forward, x, y, (tau - eta) * forward}};
}

static vector raised(vector a)
{
    return (vector){{a.of[MINUS] / 2, -a.of[X], -a.of[Y], a.of[PLUS] / 2}};
}

/* Row mu becomes d_mu beta_nu, without a unit. */
static void thermal_gradient(const clv_gradients *gradients, double forward, vector rows[4])
{
    vector local[4];
    for (size_t mu = 0; mu < 4; mu++) {
        const float *beta = gradients->beta[mu];
        local[mu] = on_light_cone(beta[0], -beta[1], -beta[2], -beta[3], forward);
    }
    for (size_t nu = 0; nu < 4; nu++) {
        const vector column = on_light_cone(local[0].of[nu], local[1].of[nu], local[2].of[nu],
                                            local[3].of[nu], forward);
        for (size_t mu = 0; mu < 4; mu++)
            rows[mu].of[nu] = CLV_HBARC * column.of[mu];
    }
}

/* The part of a vector that is orthogonal to u. */
static vector across(vector a, vector u)
{
    const double along = dot(a, raised(u));
    for (size_t mu = 0; mu < 4; mu++)
        a.of[mu] -= along * u.of[mu];
    return a;
}

/* Across u, d_mu beta_nu is (d_mu u_nu) / T. The projection of the thermal shear xi turns a product
 * with p into one with p - (p.u) u. */
static void set_moments(const vector gradient[4], vector beta, vector u, vector alpha_gradient,
                        float moments[CLV_SPIN_MOMENTS])
{
    vector shear[4];
    for (size_t mu = 0; mu < 4; mu++) {
        const vector isothermal = across(gradient[mu], u);
        for (size_t nu = 0; nu < 4; nu++) {
            moments[CLV_THERMAL_MOMENTS + 4 * mu + nu] = (float)gradient[mu].of[nu];
            moments[CLV_ISOTHERMAL_MOMENTS + 4 * mu + nu] = (float)isothermal.of[nu];
            shear[mu].of[nu] = (gradient[mu].of[nu] + gradient[nu].of[mu]) / 2;
        }
        shear[mu] = across(shear[mu], u);
    }
    for (size_t pair = 0; pair < CLV_INDEX_PAIRS; pair++) {
        const size_t mu = pairs[pair][0], nu = pairs[pair][1];
        for (size_t i = 0; i < 4; i++)
            moments[CLV_SHEAR_MOMENTS + 4 * pair + i] =
                (float)(beta.of[mu] * shear[nu].of[i] - beta.of[nu] * shear[mu].of[i]);
        moments[CLV_HALL_MOMENTS + pair] =
            (float)(beta.of[mu] * alpha_gradient.of[nu] - beta.of[nu] * alpha_gradient.of[mu]);
    }
}

void clv_make_spin_source(const clv_element *element, const clv_gradients *gradients,
                          const clv_species *species, clv_spin_emission emission,
                          clv_spin_source *source)
{
    const double forward = exp(emission.eta);
    double local_u[4];
    clv_fluid_velocity(&element->fluid, local_u);
    const vector u = on_light_cone(local_u[0], -local_u[1], -local_u[2], -local_u[3], forward);
    const float *area = element->dsigma, *alpha = gradients->alpha;
    const vector dsigma = on_light_cone(area[0], area[1], area[2], area[3], forward);
    vector alpha_gradient = on_light_cone(alpha[0], alpha[1], alpha[2], alpha[3], forward);
    vector beta, gradient[4];
    for (size_t mu = 0; mu < 4; mu++) {
        alpha_gradient.of[mu] *= CLV_HBARC * species->baryon_number;
        beta.of[mu] = u.of[mu] / emission.temperature;
        source->beta[mu] = (float)beta.of[mu];
        source->dsigma[mu] = (float)(emission.weight * dsigma.of[mu]);
    }
    source->alpha = (float)(emission.mu / emission.temperature);
    source->log_strength = source->alpha + logf((float)(emission.weight * emission.size));
    thermal_gradient(gradients, forward, gradient);
    set_moments(gradient, beta, u, alpha_gradient, source->moments);
}

void clv_spin_momentum(const clv_spin_row *row, double mass, double p[4])
{
    const double y = row->y, pt = row->pt, phi = row->phi;
    p[PLUS] = hypot(mass, pt) * exp(y) / 2;
    p[X] = pt * cos(phi);
    p[Y] = pt * sin(phi);
    p[MINUS] = hypot(mass, pt) * exp(-y) / 2;
}

/* Each term is S^mu = -eps^{mu rho sigma tau} A_{rho sigma} p_tau / (4 m) with a tensor of its own.
 * This holds A_{rho sigma} - A_{sigma rho}, summed over the surface. */
typedef struct {
    double of[CLV_INDEX_PAIRS];
} bivector;

/* A = varpi / 2, with the thermal vorticity varpi_{mu nu} = -(d_mu beta_nu - d_nu beta_mu) / 2. */
static bivector vorticity_term(const double *gradient)
{
    bivector term;
    for (size_t pair = 0; pair < CLV_INDEX_PAIRS; pair++) {
        const size_t mu = pairs[pair][0], nu = pairs[pair][1];
        term.of[pair] = -(gradient[4 * mu + nu] - gradient[4 * nu + mu]) / 2;
    }
    return term;
}

/* A_{mu nu} = t_mu xi_{nu lambda} p^lambda / E, where t is the time axis of the collision frame. */
static bivector collision_frame_shear_term(const double *gradient, vector p)
{
    const vector time = {{1, 0, 0, 1}};
    vector image = {{0}};
    for (size_t mu = 0; mu < 4; mu++)
        for (size_t nu = 0; nu < 4; nu++)
            image.of[mu] += (gradient[4 * mu + nu] + gradient[4 * nu + mu]) / 2 * p.of[nu];
    bivector term;
    for (size_t pair = 0; pair < CLV_INDEX_PAIRS; pair++) {
        const size_t mu = pairs[pair][0], nu = pairs[pair][1];
        term.of[pair] = (time.of[mu] * image.of[nu] - time.of[nu] * image.of[mu]) / dot(time, p);
    }
    return term;
}

/* A_{mu nu} = u_mu xi_{nu lambda} (p^lambda - p.u u^lambda) / p.u. */
static bivector fluid_frame_shear_term(const double *moments, vector p)
{
    bivector term = {{0}};
    for (size_t pair = 0; pair < CLV_INDEX_PAIRS; pair++)
        for (size_t i = 0; i < 4; i++)
            term.of[pair] += moments[4 * pair + i] * p.of[i];
    return term;
}

/* A_{mu nu} = -u_mu d_nu (B mu / T) / p.u. */
static bivector spin_hall_term(const double *moments)
{
    bivector term;
    for (size_t pair = 0; pair < CLV_INDEX_PAIRS; pair++)
        term.of[pair] = -moments[pair];
    return term;
}

/* S^mu. With eps^{txyz} = 1, eps^{+xy-} is -1/2. */
static vector spin_of(bivector term, vector p, double mass)
{
    const double a01 = term.of[0], a02 = term.of[1], a03 = term.of[2];
    const double a12 = term.of[3], a13 = term.of[4], a23 = term.of[5];
    const double p0 = 2 * p.of[MINUS], p1 = -p.of[X], p2 = -p.of[Y], p3 = 2 * p.of[PLUS];
    const double factor = 1 / (8 * mass);
    return (vector){
        {factor * (a12 * p3 - a13 * p2 + a23 * p1), -factor * (a02 * p3 - a03 * p2 + a23 * p0),
         factor * (a01 * p3 - a03 * p1 + a13 * p0), -factor * (a01 * p2 - a02 * p1 + a12 * p0)}};
}

/* Twice the spin in the rest frame, which a pure boost reaches from the collision frame. */
static void boost_to_rest(vector spin, vector p, double mass, double yield,
                          float polarization[CLV_AXES])
{
    const double shift = (spin.of[PLUS] + spin.of[MINUS]) / (p.of[PLUS] + p.of[MINUS] + mass);
    for (size_t mu = 0; mu < 4; mu++)
        spin.of[mu] = yield == 0 ? 0 : 2 * (spin.of[mu] - shift * p.of[mu]) / yield;
    polarization[CLV_X] = (float)spin.of[X];
    polarization[CLV_Y] = (float)spin.of[Y];
    polarization[CLV_ETA] = (float)(spin.of[PLUS] - spin.of[MINUS]);
}

void clv_set_polarization(clv_spin_row *row, double mass, const double sums[CLV_SPIN_SUMS])
{
    vector p;
    clv_spin_momentum(row, mass, p.of);
    const bivector terms[CLV_SPIN_TERMS] = {
        [CLV_VORTICITY] = vorticity_term(sums + CLV_THERMAL_MOMENTS),
        [CLV_SHEAR_BBP] = collision_frame_shear_term(sums + CLV_THERMAL_MOMENTS, p),
        [CLV_SHEAR_LY] = fluid_frame_shear_term(sums + CLV_SHEAR_MOMENTS, p),
        [CLV_VORTICITY_ISO] = vorticity_term(sums + CLV_ISOTHERMAL_MOMENTS),
        [CLV_SHEAR_ISO] = collision_frame_shear_term(sums + CLV_ISOTHERMAL_MOMENTS, p),
        [CLV_SPIN_HALL] = spin_hall_term(sums + CLV_HALL_MOMENTS)};
    for (clv_spin_term term = 0; term < CLV_SPIN_TERMS; term++)
        boost_to_rest(spin_of(terms[term], p, mass), p, mass, sums[CLV_SPIN_YIELD],
                      row->polarization[term]);
}
