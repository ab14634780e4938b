/* The spatial derivatives of a cell's primitive variables, which kinematics.cl starts from. They
 * are found axis by axis, starting with X. */

typedef struct {
    vector e, baryons;
    matrix u;                   /* d_i u_j */
    stresses advection;         /* u_i d_i of the stresses */
    vector divergence;          /* d_i of their sum */
    vector diffusion_advection; /* the same two of the diffusion current */
    real diffusion_divergence;
} gradients;

enum { VARYING_AXES = VARIES_IN_ETA ? 3 : 2 };

/* a.b, for a gradient b. */
INLINE real along(vector a, vector gradient)
{
    return VARIES_IN_ETA ? dot3(a, gradient) : a.x * gradient.x + a.y * gradient.y;
}

/* Member `axis` of a vector, or row `axis` of a matrix. */
#define ON_AXIS(a, axis) (*((axis) == X ? &(a).x : (axis) == Y ? &(a).y : &(a).z))

INLINE void set_fluid_derivatives(gradients *g, int axis, real of_e, vector of_u)
{
    ON_AXIS(g->e, axis) = of_e;
    ON_AXIS(g->u, axis) = of_u;
}

INLINE real limited_derivative(const stencil *s, int variable, int axis, bool is_density,
                               clv_stage stage)
{
    return (THETA * stage.inverse_length[axis]) *
           limited_difference(profile_of(s, variable, axis), is_density);
}

INLINE void find_baryon_derivative(gradients *g, const stencil *s, int axis, clv_stage stage)
{
    ON_AXIS(g->baryons, axis) = limited_derivative(s, VAR_BARYONS, axis, true, stage);
}

INLINE void find_fluid_derivatives(gradients *g, const stencil *s, int axis, clv_stage stage)
{
#define OF_VELOCITY(variable) limited_derivative(s, variable, axis, false, stage)
    set_fluid_derivatives(g, axis, limited_derivative(s, VAR_E, axis, true, stage),
                          VECTOR_FROM(OF_VELOCITY, VAR_U));
    if (BARYONS)
        find_baryon_derivative(g, s, axis, stage);
}

/* Returns the derivative of a stress, and adds to its advection. The regulator bounds the stresses,
 * so they need no limiter. */
INLINE real stress_derivative(real *advection, const stencil *s, int variable, int axis,
                              clv_stage stage, bool is_corrector)
{
    const profile p = profile_of(s, variable, axis);
    const real u = load(s->centre, VAR_U + axis);
    const float twelfth = stage.inverse_length[axis] * (1.0f / 12.0f);
    const real derivative =
        is_corrector ? twelfth * central_difference(p) : (6.0f * twelfth) * (p.at[3] - p.at[1]);
    real sum = axis == X ? u * derivative : *advection + u * derivative;
    if (is_corrector)
        sum += (twelfth * fabs(u)) * fourth_difference(p);
    *advection = sum;
    return derivative;
}

INLINE void add_diffusion_derivatives(gradients *g, const stencil *s, int axis, clv_stage stage,
                                      bool is_corrector)
{
    UNROLLED
    for (int i = X; i <= ETA; i++) {
        const real derivative = stress_derivative(&ON_AXIS(g->diffusion_advection, i), s,
                                                  VAR_DIFFUSION + i, axis, stage, is_corrector);
        if (i == axis)
            g->diffusion_divergence = axis == X ? derivative : g->diffusion_divergence + derivative;
    }
}

INLINE void add_stress_derivatives(gradients *g, const stencil *s, int axis, clv_stage stage,
                                   bool is_corrector)
{
#define DERIVATIVE(member, variable)                                                               \
    stress_derivative(&g->advection.member, s, variable, axis, stage, is_corrector)
    const tensor of_shear = {DERIVATIVE(shear.xx, VAR_PI_XX), DERIVATIVE(shear.xy, VAR_PI_XY),
                             DERIVATIVE(shear.xz, VAR_PI_XETA), DERIVATIVE(shear.yy, VAR_PI_YY),
                             DERIVATIVE(shear.yz, VAR_PI_YETA)};
    vector row = tensor_row(of_shear, axis);
    if (BULK)
        row = add_along(row, axis, DERIVATIVE(bulk, VAR_BULK));
    g->divergence = axis == X ? row : add(g->divergence, 1.0f, row);
    if (DIFFUSION)
        add_diffusion_derivatives(g, s, axis, stage, is_corrector);
}
