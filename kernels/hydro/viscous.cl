/* The time derivatives of the stresses.
 *
 * They depend on du/dtau, through the velocity gradient, and du/dtau depends on them, through
 * energy and momentum conservation. The two are solved together, so the step needs no earlier
 * velocities and is of second order from the start. `boost` is du/dtau in the rest frame.
 *
 * For a speed v and a viscous speed of sound c, that solution amplifies any rate by up to
 * 1/(1 - v^2 c^2). Where c comes near 1, the host sets STIFF, and the scheme's own damping is kept
 * out of the solution: amplified, it would overshoot in each step and leave a checkerboard. */

enum { LAMBDA3_PASSES = 5 };

/* What is known of a cell before du/dtau is. */
typedef struct {
    frame frame;
    real inverse_gamma;
    matrix gradient;        /* d_i u_j in the rest frame, if du/dtau were 0 */
    stresses carried;       /* u^i nabla_i of the stresses, over the three spatial axes */
    stresses damping;       /* if STIFF, what upwinding adds to that */
    four_vector unbalanced; /* dT^{tau nu}/dtau in the rest frame, over e + P */
} kinematics;

INLINE vector velocity_derivative(const stencil *s, int axis, float inverse_length)
{
#define DERIVATIVE(variable) ((2.0f * inverse_length) * half_slope(s, variable, axis, 0))
    return VECTOR_FROM(DERIVATIVE, VAR_U);
}

#define STRESSES_FROM(READ)                                                                        \
    ((stresses){TENSOR_FROM(READ, VAR_SHEAR), BULK ? READ(VAR_BULK) : (real)0.0f})

INLINE void add_advection(kinematics *k, const stencil *s, int axis, clv_stage stage)
{
#define CENTRAL(variable) central_difference(s, variable, axis)
#define FOURTH(variable) fourth_difference(s, variable, axis)
    const real speed = (stage.inverse_length[axis] / 12.0f) * component(k->frame.u, axis);
    k->carried = add_stresses(k->carried, speed, STRESSES_FROM(CENTRAL));
    stresses *damped = STIFF ? &k->damping : &k->carried;
    *damped = add_stresses(*damped, fabs(speed), STRESSES_FROM(FOURTH));
}

/* `derivatives` are the partial ones of u. Along eta the local frames are boosted, which adds
 * u^tau/tau to the derivative of u^eta. */
INLINE matrix rest_frame_gradient(frame f, real inverse_gamma, matrix derivatives,
                                  float inverse_tau)
{
    derivatives.z.z += inverse_tau * f.gamma;
    const matrix changes = {change_in_rest_frame(f, inverse_gamma, derivatives.x),
                            change_in_rest_frame(f, inverse_gamma, derivatives.y),
                            change_in_rest_frame(f, inverse_gamma, derivatives.z)};
    return add_outer(changes, scaled(f.k, f.u), combine_rows(f.u, changes));
}

/* What u^i nabla_i adds by turning the rest frame. The boost of the local frames turns it too: the
 * paper's I^{mu nu}. */
INLINE stresses turned_stresses(frame f, tensor shear, matrix derivatives, float inverse_tau)
{
    vector turn = scaled(f.k, combine_rows(f.u, derivatives));
    turn.z += inverse_tau * f.u.z;
    return (stresses){precession(shear, f.u, turn), 0.0f};
}

INLINE kinematics kinematics_of(const stencil *s, fluid f, tensor shear, four_vector stress_rate,
                                clv_stage stage)
{
    const frame rest = frame_with(f.u, lorentz_factor(f.u));
    const real inverse_gamma = 1.0f / rest.gamma;
    const matrix derivatives = {
        velocity_derivative(s, X, stage.inverse_length[X]),
        velocity_derivative(s, Y, stage.inverse_length[Y]),
        VARIES_IN_ETA ? velocity_derivative(s, ETA, stage.inverse_length[ETA]) : ZERO_VECTOR};
    kinematics k = {rest,
                    inverse_gamma,
                    rest_frame_gradient(rest, inverse_gamma, derivatives, stage.inverse_tau),
                    turned_stresses(rest, shear, derivatives, stage.inverse_tau),
                    {ZERO_TENSOR, 0.0f},
                    scaled4(1.0f / (f.e + f.pressure), to_rest_frame(rest, stress_rate))};
    add_advection(&k, s, X, stage);
    add_advection(&k, s, Y, stage);
    if (VARIES_IN_ETA)
        add_advection(&k, s, ETA, stage);
    return k;
}

/* (1 + stresses) a: the momentum that a boost by `a` gives, over e + P. */
INLINE vector inertia(stresses viscous, vector a)
{
    return add(apply(viscous.shear, a), BULK ? 1.0f + viscous.bulk : (real)1.0f, a);
}

/* The spatial part of dT^{tau nu}/dtau that goes with this boost, with this time part, and with
 * these values of u^tau d/dtau of the stresses. It is linear in the three. */
INLINE vector momentum_rate(medium m, kinematics k, vector boost, real energy_rate, stresses rates)
{
    const vector u = k.frame.u, momentum = inertia(m.viscous, boost);
    const real e_rate = (energy_rate - dot3(u, momentum)) * k.inverse_gamma;
    /* d/de of the pressure tensor, applied to u */
    const vector stiffness = add(scaled(1.0f + m.cs2, inertia(m.viscous, u)), -1.0f, u);
    const vector relaxing =
        BULK ? add(apply(rates.shear, u), rates.bulk, u) : apply(rates.shear, u);
    return add(add(scaled(k.frame.gamma, momentum), e_rate, stiffness), k.inverse_gamma, relaxing);
}

INLINE vector response_to(medium m, kinematics k, vector boost)
{
    return momentum_rate(m, k, boost, 0.0f, driving_terms(m, outer(k.frame.u, boost)));
}

/* Cramer's rule. The determinant, about gamma^3, vanishes only for stresses that break causality.
 */
INLINE vector solve(matrix columns, vector right_side, real gamma)
{
    const matrix adjugate = {cross3(columns.y, columns.z), cross3(columns.z, columns.x),
                             cross3(columns.x, columns.y)};
    const real determinant = larger(dot3(columns.x, adjugate.x), 0.02f * gamma * square(gamma));
    return scaled(1.0f / determinant, apply_matrix(adjugate, right_side));
}

/* u^tau d/dtau of the stresses, in axes that do not turn. */
INLINE stresses rates_with(medium m, kinematics k, vector boost)
{
    return add_stresses(comoving_rates(m, add_outer(k.gradient, k.frame.u, boost)), -1.0f,
                        k.carried);
}

/* What `boost` lacks to balance the momentum. */
INLINE vector boost_correction(medium m, kinematics k, matrix response, vector boost)
{
    const vector found = momentum_rate(m, k, boost, k.unbalanced.t, rates_with(m, k, boost));
    return solve(response, add(k.unbalanced.space, -1.0f, found), k.frame.gamma);
}

INLINE vector find_boost(medium m, kinematics k)
{
    const matrix response = {response_to(m, k, (vector){1.0f, 0.0f, 0.0f}),
                             response_to(m, k, (vector){0.0f, 1.0f, 0.0f}),
                             response_to(m, k, (vector){0.0f, 0.0f, 1.0f})};
    vector change = boost_correction(m, k, response, ZERO_VECTOR), boost = change;
    /* Only the lambda3 term is not linear in the boost. In dilute cells its iteration may diverge.
     */
    for (int pass = 0; NONLINEAR && m.couplings.lambda3 != 0.0f && pass < LAMBDA3_PASSES; pass++) {
        const vector next = boost_correction(m, k, response, boost);
        change = scaled(dot3(next, next) < dot3(change, change) ? (real)1.0f : 0.0f, next);
        boost = add(boost, 1.0f, change);
    }
    return boost;
}

/* d/dtau of the stored stresses. */
INLINE stresses stress_rates(medium m, kinematics k)
{
    const vector boost = find_boost(m, k);
    stresses rates = rates_with(m, k, boost);
    if (STIFF)
        rates = add_stresses(rates, -1.0f, k.damping);
    const tensor turning = precession(m.viscous.shear, k.frame.u, scaled(-k.frame.k, boost));
    return (stresses){add_tensor(turning, k.inverse_gamma, rates.shear),
                      k.inverse_gamma * rates.bulk};
}
