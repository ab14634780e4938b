/* From E = T^{tau tau} and M^i = T^{tau i} back to e and u, in a fixed number of steps.
 *
 * With v = u/u^tau, e = E - M.v holds whatever the stresses, and M = (E + P + Pi) v + (shear).
 * Where P is a straight line in e that is a quadratic equation, so each step solves it for the
 * tangent of P, with the shear term of the step before. */

enum { ROOT_STEPS = SHEAR ? 3 : 2 };

#define LARGEST_V2 (1.0f - 1.0f / (CLV_LARGEST_GAMMA * CLV_LARGEST_GAMMA))

/* No fluid has M >= E, but a nearly empty cell can come out so. */
INLINE four_vector physical(four_vector q, float jacobian)
{
    const real energy = larger(jacobian * CLV_VACUUM, q.t);
    const real momentum = sqrt(dot3(q.space, q.space));
    const real bound = energy > jacobian * CLV_NEAR_VACUUM ? LARGEST_V2 * energy : 0.0f;
    return (four_vector){energy, scaled(momentum > bound ? bound / momentum : 1.0f, q.space)};
}

/* (pi^{tau i} - pi^{tau tau} v^i)/(e+P) */
INLINE vector shear_momentum(tensor shear, vector u, real gamma)
{
    const vector shear_u = apply(shear, u);
    return add(shear_u, -dot3(u, shear_u) / (gamma * (1.0f + gamma)), u);
}

/* P + Pi, for Pi = bulk (e + P). */
INLINE line with_bulk(line pressure, real bulk)
{
    if (!BULK)
        return pressure;
    return (line){pressure.intercept * (1.0f + bulk), pressure.slope + bulk * (1.0f + pressure.slope)};
}

/* Solves (E + P(E - M.v)) v = ideal_momentum for v. */
INLINE vector velocity_for(four_vector t, vector ideal_momentum, line pressure)
{
    const real a = t.t + value_on(pressure, t.t);
    const real discriminant = square(a) - 4.0f * pressure.slope * dot3(t.space, ideal_momentum);
    return scaled(2.0f / (a + sqrt(larger(0.0f, discriminant))), ideal_momentum);
}

/* `guess` is the cell before the stage. */
INLINE fluid recover(four_vector t, real baryon_current, stresses viscous, fluid guess,
                     global const float4 *tables)
{
    fluid f = guess;
    line pressure = {f.pressure - f.cs2 * f.e, f.cs2};
    real gamma = lorentz_factor(f.u);
    UNROLLED
    for (int step = 0; step < ROOT_STEPS; step++) {
        if (step == ROOT_STEPS - 1)
            pressure = look_up(tables + CLV_TABLE_PRESSURE, f.e).first;
        const vector ideal_momentum =
            SHEAR ? add(t.space, -(f.e + f.pressure), shear_momentum(viscous.shear, f.u, gamma))
                  : t.space;
        const vector v = velocity_for(t, ideal_momentum, with_bulk(pressure, viscous.bulk));
        const real v2 = dot3(v, v);
        const real inverse_gamma = sqrt(1.0f - smaller(LARGEST_V2, v2));
        /* A speed past the limit is pulled back to it: 2/(1 + v^2) is at most 1/v. */
        gamma = 1.0f / inverse_gamma;
        const real pull = v2 > LARGEST_V2 ? 2.0f * LARGEST_V2 / (LARGEST_V2 + v2) : 1.0f;
        f.u = scaled(pull * gamma, v);
        f.e = larger(t.t * (0.25f * (1.0f - LARGEST_V2)), t.t - pull * dot3(t.space, v));
        f.pressure = larger(0.0f, value_on(pressure, f.e));
    }
    f.cs2 = pressure.slope;
    f.baryons = baryon_current / gamma;
    return f;
}
