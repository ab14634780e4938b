/* The acceleration of a cell: step 5 of "Stresses in the rest frame" in clv-physics(7).
 *
 * The stresses depend on the acceleration through the velocity gradient, and the acceleration
 * depends on them through the conservation of momentum. The two are solved together, so a time step
 * needs no earlier velocities and is of second order from the start. */

enum { LAMBDA3_PASSES = 5 };

/* The floor on the determinant of the linear system. That is of order 1, and falls to 0 only where
 * the stresses break causality. */
#define LEAST_DETERMINANT 0.02f

/* De/(e+P), from the conservation of energy. */
INLINE real heating(stresses viscous, matrix gradient)
{
    const real theta = trace(gradient);
    if (!SHEAR)
        return -theta;
    return -(BULK ? theta + viscous.bulk * theta : theta) -
           contract(viscous.shear, bracket(gradient));
}

/* Dn/(e+P), from the conservation of baryons. */
INLINE real baryon_rate(local_state cell, kinematics k, matrix gradient)
{
    return -cell.baryons_per_enthalpy * trace(gradient) - (DIFFUSION ? k.outflow : (real)0.0f);
}

/* What DP/(e+P) has in dense matter beside cs^2 De/(e+P). */
INLINE real dense_pressure_rate(local_state cell, kinematics k, matrix gradient)
{
    return cell.pressure_per_baryon * (baryon_rate(cell, k, gradient) -
                                       cell.baryons_per_enthalpy * heating(cell.viscous, gradient));
}

/* Step 5: the force that is left beside the inertia, at the velocity gradient `gradient`. */
INLINE vector force_at(local_state cell, kinematics k, matrix gradient)
{
    vector force = add(k.force, cell.cs2 * heating(cell.viscous, gradient), k.v);
    if (DENSE && SHEAR)
        force = add(force, dense_pressure_rate(cell, k, gradient), k.v);
    return SHEAR ? add(force, 1.0f, apply_stresses(relaxation_rates(cell, gradient), k.v)) : force;
}

/* The derivative of inertia plus force with respect to the acceleration, by rows. */
INLINE matrix momentum_response(local_state cell, vector v)
{
    const tensor pi = cell.viscous.shear;
    const vector s = apply(pi, v);
    const response r = relaxation_response(cell, dot3(v, v), dot3(v, s));
    const real one = BULK ? 1.0f + cell.viscous.bulk : (real)1.0f;
    matrix m = as_matrix(NONLINEAR ? add_tensor(pi, r.pi, pi) : pi);
    m.x.x += one + r.unit;
    m.y.y += one + r.unit;
    m.z.z += one + r.unit;
    m = add_outer(m, v, add(scaled(r.vv - cell.cs2 * one, v), r.vs - cell.cs2, s));
    if (DENSE)
        m = add_outer(m, scaled(cell.pressure_per_baryon * cell.baryons_per_enthalpy, v),
                      apply_stresses(cell.viscous, v));
    return add_outer(m, s, scaled(r.sv, v));
}

/* The a for which rows a + force = 0, by Cramer's rule. */
INLINE vector balancing(matrix rows, vector force)
{
    const matrix cofactors = {cross3(rows.y, rows.z), cross3(rows.z, rows.x),
                              cross3(rows.x, rows.y)};
    const real determinant = larger(dot3(rows.x, cofactors.x), LEAST_DETERMINANT);
    return scaled(-1.0f / determinant, combine_rows(force, cofactors));
}

/* Only the lambda3 term is not linear in the acceleration. The iteration for it may diverge in
 * dilute cells, so it ends when a correction is no smaller than the one before. */
INLINE vector iterate_for_lambda3(local_state cell, kinematics k, matrix rows, vector a)
{
    vector change = a;
    NOT_UNROLLED
    for (int pass = 0; pass < LAMBDA3_PASSES; pass++) {
        const vector force = force_at(cell, k, add_outer(k.gradient, k.v, a));
        const vector next = balancing(rows, add(force, 1.0f, inertia(cell.viscous, a)));
        change = scaled(dot3(next, next) < dot3(change, change) ? (real)1.0f : 0.0f, next);
        a = add(a, 1.0f, change);
    }
    return a;
}

/* Du in the rest frame. */
INLINE vector acceleration(local_state cell, kinematics k)
{
    const vector force = force_at(cell, k, k.gradient);
    if (!SHEAR) { /* the matrix is 1 - cs^2 v v */
        const real along_v = cell.cs2 * dot3(k.v, force) / (1.0f - cell.cs2 * dot3(k.v, k.v));
        return scaled(-1.0f, add(force, along_v, k.v));
    }
    const matrix rows = momentum_response(cell, k.v);
    const vector a = balancing(rows, force);
    const bool has_lambda3 = NONLINEAR && cell.couplings.nonlinear[CLV_LAMBDA3] != 0.0f;
    return has_lambda3 ? iterate_for_lambda3(cell, k, rows, a) : a;
}
