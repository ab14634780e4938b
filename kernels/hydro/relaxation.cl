/* The Israel-Stewart equations in the rest frame, for stresses divided by e + P.
 * `gradient` is d_i u_j there. With the paper's metric, its sigma^{ij} is -2 <gradient>.
 * The host sets NONLINEAR if any coupling beyond the minimal equations is on. */

/* One cell's state and transport coefficients. */
typedef struct {
    stresses viscous;
    real cs2, enthalpy_over_e;
    real shear_rate, eta; /* 1/tau_pi and eta/(e+P) */
    real bulk_rate, zeta; /* 1/tau_Pi and zeta/(e+P) */
    clv_couplings couplings;
} medium;

INLINE stresses add_stresses(stresses a, real k, stresses b)
{
    return (stresses){add_tensor(a.shear, k, b.shear), a.bulk + k * b.bulk};
}

/* A relaxation time below the step cannot be resolved, and is raised to it. The viscosity stays. */
INLINE medium medium_of(fluid f, stresses viscous, global const float4 *tables,
                        clv_couplings couplings, float dtau)
{
    medium m = {viscous, f.cs2, (f.e + f.pressure) / f.e, 0.0f, 0.0f, 0.0f, 0.0f, couplings};
    const line_pair shear = look_up(tables + CLV_TABLE_SHEAR, f.e);
    m.shear_rate = 1.0f / larger(value_on(shear.first, f.e), dtau);
    m.eta = value_on(shear.second, f.e);
    if (BULK) {
        const line_pair bulk = look_up(tables + CLV_TABLE_BULK, f.e);
        m.bulk_rate = 1.0f / larger(value_on(bulk.first, f.e), dtau);
        m.zeta = value_on(bulk.second, f.e);
    }
    return m;
}

/* D ln(e+P), from De = -(e + P + Pi) theta - pi:sigma. */
INLINE real enthalpy_growth(medium m, real theta, real shear_work)
{
    return -(1.0f + m.cs2) * ((BULK ? theta + m.viscous.bulk * theta : theta) + shear_work);
}

/* The terms of D pi and D Pi that are linear in the velocity gradient. */
INLINE stresses driving_terms(medium m, matrix gradient)
{
    const tensor pi = m.viscous.shear, sigma = bracket(gradient);
    const real theta = trace(gradient), shear_work = contract(pi, sigma);
    const real growth = enthalpy_growth(m, theta, shear_work);
    const clv_couplings c = m.couplings;

    tensor shear = scaled_tensor(-2.0f * m.eta * m.shear_rate, sigma);
    shear = add_tensor(shear, -(4.0f / 3.0f) * theta - growth, pi);
    real bulk =
        -m.zeta * m.bulk_rate * theta - (c.bulk_expansion * theta + growth) * m.viscous.bulk;
    if (NONLINEAR) {
        const matrix vorticity = antisymmetric_part(gradient);
        shear = add_tensor(shear, -c.tau_pi_pi, bracket_product(as_matrix(pi), as_matrix(sigma)));
        shear = add_tensor(shear, -c.lambda2, bracket_product(as_matrix(pi), vorticity));
        shear = add_tensor(shear, -c.shear_from_bulk * m.viscous.bulk, sigma);
        bulk -= c.bulk_from_shear * (1.0f / 3.0f - m.cs2) * shear_work;
    }
    return (stresses){shear, bulk};
}

/* All of D pi and D Pi. */
INLINE stresses comoving_rates(medium m, matrix gradient)
{
    stresses rates = driving_terms(m, gradient);
    rates.shear = add_tensor(rates.shear, -m.shear_rate, m.viscous.shear);
    rates.bulk -= m.bulk_rate * m.viscous.bulk;
    if (NONLINEAR) {
        const clv_couplings c = m.couplings;
        const matrix pi = as_matrix(m.viscous.shear), vorticity = antisymmetric_part(gradient);
        rates.shear =
            add_tensor(rates.shear, m.shear_rate * (c.lambda1 * m.enthalpy_over_e - c.phi7),
                       bracket_product(pi, pi));
        rates.shear =
            add_tensor(rates.shear, c.lambda3 * m.eta, bracket_product(vorticity, vorticity));
    }
    return rates;
}
