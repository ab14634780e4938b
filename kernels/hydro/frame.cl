/* Between the local frame and the fluid's rest frame, which a pure boost with u leads to.
 *
 * The shear stress is kept in the rest frame, where it has five independent components and is
 * traceless and orthogonal to u by construction. */

typedef struct {
    vector u;
    real gamma; /* u^tau */
    real k;     /* 1/(1 + gamma) */
} frame;

INLINE real lorentz_factor(vector u)
{
    return sqrt(1.0f + dot3(u, u));
}

INLINE frame frame_with(vector u, real gamma)
{
    return (frame){u, gamma, 1.0f / (1.0f + gamma)};
}

INLINE four_vector to_rest_frame(frame f, four_vector a)
{
    const real along = dot3(f.u, a.space);
    return (four_vector){f.gamma * a.t - along, add(a.space, f.k * along - a.t, f.u)};
}

/* The rest-frame components of a change of u^mu, whose time component follows from u.u = 1. */
INLINE vector change_in_rest_frame(frame f, real inverse_gamma, vector change)
{
    return add(change, -(f.k * inverse_gamma) * dot3(f.u, change), f.u);
}

/* pi^{axis nu} in the local frame. */
INLINE four_vector boosted_row(frame f, tensor pi, int axis)
{
    const vector pi_u = apply(pi, f.u);
    const real u_axis = component(f.u, axis);
    const real time = component(pi_u, axis) + u_axis * f.k * dot3(f.u, pi_u);
    return (four_vector){time, add(add(tensor_row(pi, axis), f.k * u_axis, pi_u), f.k * time, f.u)};
}

/* How the components of `pi` appear to change when the axes turn by c ^ u. The rest frame's axes
 * do so when u changes its direction (Thomas precession). */
INLINE tensor precession(tensor pi, vector u, vector c)
{
    const vector a = apply(pi, u), b = apply(pi, c);
    return (tensor){2.0f * (c.x * a.x - u.x * b.x), c.x * a.y + c.y * a.x - u.x * b.y - u.y * b.x,
                    c.x * a.z + c.z * a.x - u.x * b.z - u.z * b.x, 2.0f * (c.y * a.y - u.y * b.y),
                    c.y * a.z + c.z * a.y - u.y * b.z - u.z * b.y};
}
