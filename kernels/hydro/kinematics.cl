/* The velocity gradient and the forces in a cell's rest frame, as far as spatial derivatives give
 * them. The steps named below are those of "Stresses in the rest frame" in clv-physics(7). */

/* What is known of a cell before its acceleration is. */
typedef struct {
    frame frame;
    real inverse_gamma, inverse_enthalpy;
    vector v;        /* u/gamma */
    matrix gradient; /* d_i u_j in the rest frame, if the acceleration were 0 */
    vector force; /* the divergence of the pressure tensor over e + P, if nothing changed along the
                     flow */

    /* In dense matter, over e + P. The gradients are in the rest frame, if nothing changed along
     * the flow. `outflow` is the divergence of the diffusion current. */
    vector e_gradient, baryon_gradient, enthalpy_gradient;
    real outflow;
} kinematics;

/* Step 2: the velocity gradient in the rest frame, from the partial derivatives of u. The boost
 * of the local frames adds u^tau/tau to the derivative of u^eta [Pang2018, eq. 26]. */
INLINE matrix rest_frame_gradient(frame f, real inverse_gamma, matrix derivatives,
                                  float inverse_tau)
{
    derivatives.z.z += inverse_tau * f.gamma;
    const matrix changes = {change_in_rest_frame(f, inverse_gamma, derivatives.x),
                            change_in_rest_frame(f, inverse_gamma, derivatives.y),
                            change_in_rest_frame(f, inverse_gamma, derivatives.z)};
    return add_outer(changes, scaled(-(f.k * inverse_gamma), f.u), combine_rows(f.u, changes));
}

/* (1 + stresses) a: the momentum density, over e + P, that a small velocity `a` gives. */
INLINE vector inertia(stresses viscous, vector a)
{
    return add(apply(viscous.shear, a), BULK ? 1.0f + viscous.bulk : (real)1.0f, a);
}

/* The sum of the shear stress and the bulk pressure, or of their rates, applied to a vector. */
INLINE vector apply_stresses(stresses viscous, vector a)
{
    return BULK ? add(apply(viscous.shear, a), viscous.bulk, a) : apply(viscous.shear, a);
}

/* How the rest frame turns from place to place, by rows. The boost of the local frames takes the
 * place of I^{mu nu} in [Pang2018, eqs. 35 to 38]. */
INLINE matrix turns_of(kinematics k, float inverse_tau)
{
    const vector boost =
        add_along(scaled(-inverse_tau * k.frame.k * k.v.z, k.frame.u), ETA, inverse_tau);
    matrix turns = k.gradient;
    turns.x.z += boost.x;
    turns.y.z += boost.y;
    turns.z.z += boost.z;
    return turns;
}

/* Step 3: what that precession adds to the divergence of the shear stress. */
INLINE vector precession_divergence(kinematics k, tensor pi, float inverse_tau)
{
    const vector u = k.frame.u, pi_u = apply(pi, u);
    const matrix turns = turns_of(k, inverse_tau);
    const vector sum = add(combine_rows(pi_u, turns), trace(turns), pi_u);
    return add(add(sum, -1.0f, apply(pi, combine_rows(u, turns))), -contract(pi, bracket(turns)),
               u);
}

INLINE void start_kinematics(kinematics *k, fluid f)
{
    k->frame = frame_with(f.u, lorentz_factor(f.u));
    k->inverse_gamma = 1.0f / k->frame.gamma;
    k->inverse_enthalpy = 1.0f / (f.e + f.pressure);
}

/* In dense matter the pressure changes by cs^2 de, and by dP/dn times the change of n beyond the
 * adiabatic n de/(e + P). Returns the second part of its gradient. */
INLINE vector find_dense_gradients(kinematics *k, local_state cell, const gradients *g,
                                   vector e_gradient)
{
    k->e_gradient = e_gradient;
    k->baryon_gradient =
        scaled(k->inverse_enthalpy, change_in_rest_frame(k->frame, k->inverse_gamma, g->baryons));
    const vector beyond = scaled(cell.pressure_per_baryon,
                                 add(k->baryon_gradient, -cell.baryons_per_enthalpy, e_gradient));
    k->enthalpy_gradient = add(beyond, 1.0f + cell.cs2, e_gradient);
    k->outflow = 0.0f;
    return beyond;
}

INLINE void complete_kinematics(kinematics *k, local_state cell, const gradients *g,
                                float inverse_tau)
{
    k->v = scaled(k->inverse_gamma, k->frame.u);
    k->gradient = rest_frame_gradient(k->frame, k->inverse_gamma, g->u, inverse_tau);
    const vector e_gradient =
        scaled(k->inverse_enthalpy, change_in_rest_frame(k->frame, k->inverse_gamma, g->e));
    vector force = scaled(cell.cs2, e_gradient);
    if (SHEAR) {
        force = add(add(force, 1.0f, g->divergence), 1.0f + cell.cs2,
                    apply_stresses(cell.viscous, e_gradient));
        force = add(force, k->frame.k,
                    add(precession_divergence(*k, cell.viscous.shear, inverse_tau), -1.0f,
                        apply_stresses(g->advection, k->v)));
    }
    if (DENSE)
        force =
            add(force, 1.0f, inertia(cell.viscous, find_dense_gradients(k, cell, g, e_gradient)));
    k->force = force;
}
