/* The relaxation equation of the baryon diffusion current q [Denicol2018]; see "Baryon diffusion"
 * in clv-physics(7). Like the stresses, q is held in the rest frame and divided by e + P, and so
 * are the gradients and rates of densities here. The host sets DIFFUSION, which implies SHEAR and
 * DENSE. */

/* kappa grad(mu/T) is of_baryons grad(n) + of_energy grad(e). */
typedef struct {
    real rate;       /* 1/tau_q */
    real of_baryons; /* fm */
    real of_energy;  /* fm/GeV */
    real bound;      /* of the regulator, on |q|/(e+P) */
} conductivity;

/* The current cannot exceed the density of baryons plus antibaryons. */
INLINE real largest_diffusion(global const float4 *tables, dense_place place,
                              clv_couplings couplings)
{
    return density_factor(place.e, couplings) * dense_value(tables, CLV_DENSE_CARRIERS, place);
}

/* In a fireball n and e fall together, so the two terms nearly cancel. The tables hold what is left
 * of them along an adiabat, since their errors would otherwise drive a current of their own. */
INLINE conductivity find_conductivity(global const float4 *tables, fluid f, clv_couplings couplings,
                                      float dtau)
{
    const dense_place place = dense_place_of(tables, f.e, f.baryons);
    const real of_baryons = dense_value(tables, CLV_DENSE_DIFFUSION_BY_N, place);
    const real of_energy = dense_value(tables, CLV_DENSE_DIFFUSION_BY_E, place) -
                           of_baryons * place.density / (place.e + f.pressure);
    return (conductivity){relaxation_rate(dense_value(tables, CLV_DENSE_TAU_Q, place), dtau),
                          of_baryons, f.baryons < 0.0f ? -of_energy : of_energy,
                          largest_diffusion(tables, place, couplings)};
}

INLINE vector regulate_diffusion(vector q, real bound)
{
    const real size = sqrt(dot3(q, q));
    return scaled(size > bound ? bound / size : 1.0f, q);
}

/* The comoving derivative of q, for these gradients of u, e and n in the rest frame. */
INLINE vector diffusion_rate(vector q, conductivity c, clv_couplings couplings, matrix gradient,
                             vector e_gradient, vector baryon_gradient)
{
    const vector lag = add(add(q, c.of_baryons, baryon_gradient), c.of_energy, e_gradient);
    const vector rate =
        add(scaled(-c.rate, lag), -couplings.diffusion_expansion * trace(gradient), q);
    return add(rate, -couplings.diffusion_shear, apply(bracket(gradient), q));
}

/* The comoving derivative of the diffusion current q, over e + P. */
INLINE vector comoving_diffusion_rate(vector q, conductivity c, local_state cell, kinematics k,
                                      matrix gradient)
{
    return diffusion_rate(q, c, cell.couplings, gradient,
                          add(k.e_gradient, heating(cell.viscous, gradient), k.v),
                          add(k.baryon_gradient, baryon_rate(cell, k, gradient), k.v));
}

/* The divergence of q over e + P, given the acceleration `a` and k.outflow = 0. It contains v.Dq,
 * and Dq in turn contains it through v Dn in the gradient of n, which gives the denominator. */
INLINE real diffusion_outflow(vector q, conductivity c, local_state cell, kinematics k,
                              const gradients *g, vector a, float inverse_tau)
{
    const vector u = k.frame.u;
    const matrix turns = turns_of(k, inverse_tau);
    const real turning = trace(turns) * dot3(q, u) - dot3(combine_rows(u, turns), q);
    const real across = g->diffusion_divergence + dot3(q, k.enthalpy_gradient) +
                        k.frame.k * (turning - dot3(k.v, g->diffusion_advection));
    const vector rate = comoving_diffusion_rate(q, c, cell, k, add_outer(k.gradient, k.v, a));
    return (across + dot3(k.v, rate) + dot3(a, q)) /
           (1.0f - c.rate * c.of_baryons * dot3(k.v, k.v));
}

/* d/dtau of q/(e+P), as in step 6. */
INLINE vector stored_diffusion_rate(vector q, conductivity c, local_state cell, kinematics k,
                                    const gradients *g, vector a, float inverse_tau)
{
    const matrix gradient = add_outer(k.gradient, k.v, a);
    const vector u = k.frame.u;
    const real enthalpy_rate = (1.0f + cell.cs2) * heating(cell.viscous, gradient) +
                               dense_pressure_rate(cell, k, gradient);
    vector rate = add(comoving_diffusion_rate(q, c, cell, k, gradient), -enthalpy_rate, q);
    rate = add(rate, -k.frame.k, vector_precession(q, u, add_along(a, ETA, inverse_tau * u.z)));
    return scaled(k.inverse_gamma, add(rate, -1.0f, g->diffusion_advection));
}
