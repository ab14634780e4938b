/* The spatial derivatives of a cell's primitive variables, which motion.cl starts from. */

typedef struct {
    vector e, baryons;
    matrix u;           /* d_i u_j */
    stresses advection; /* u_i d_i of the stresses */
    vector divergence;  /* d_i of their sum */
} gradients;

/* a.b, for a gradient b. */
INLINE real along(vector a, vector gradient)
{
    return VARIES_IN_ETA ? dot3(a, gradient) : a.x * gradient.x + a.y * gradient.y;
}

#define ON_EACH_AXIS(OF_AXIS)                                                                      \
    ((vector){OF_AXIS(X), OF_AXIS(Y), VARIES_IN_ETA ? OF_AXIS(ETA) : (real)0.0f})

INLINE vector limited_gradient(const stencil *s, int variable, bool is_density, clv_stage stage)
{
#define LIMITED(axis)                                                                              \
    ((THETA * stage.inverse_length[axis]) *                                                        \
     limited_difference(profile_of(s, variable, axis), is_density))
    return ON_EACH_AXIS(LIMITED);
}

INLINE void find_fluid_gradients(gradients *g, const stencil *s, clv_stage stage)
{
    g->e = limited_gradient(s, VAR_E, true, stage);
    if (BARYONS)
        g->baryons = limited_gradient(s, VAR_BARYONS, true, stage);
#define FIND_COLUMN(j, variable)                                                                   \
    {                                                                                              \
        FINISH_FIRST();                                                                            \
        const vector d = limited_gradient(s, variable, false, stage);                              \
        g->u.x.j = d.x;                                                                            \
        g->u.y.j = d.y;                                                                            \
        g->u.z.j = d.z;                                                                            \
    }
    FIND_COLUMN(x, VAR_U)
    FIND_COLUMN(y, VAR_U + 1)
    FIND_COLUMN(z, VAR_U + 2)
}

/* Returns a stress's gradient, and sets its advection. The regulator bounds the stresses, so they
 * need no limiter. */
INLINE vector stress_gradient(real *advection, const stencil *s, int variable, vector u,
                              bool is_corrector, clv_stage stage)
{
    FINISH_FIRST();
    real derivatives[3] = {0.0f, 0.0f, 0.0f}, sum = 0.0f;
    UNROLLED
    for (int axis = X; axis < 2 + VARIES_IN_ETA; axis++) {
        const profile p = profile_of(s, variable, axis);
        const float twelfth = stage.inverse_length[axis] * (1.0f / 12.0f);
        derivatives[axis] =
            is_corrector ? twelfth * central_difference(p) : (6.0f * twelfth) * (p.at[3] - p.at[1]);
        sum += component(u, axis) * derivatives[axis];
        if (is_corrector)
            sum += (twelfth * fabs(component(u, axis))) * fourth_difference(p);
    }
    *advection = sum;
    return (vector){derivatives[X], derivatives[Y], derivatives[ETA]};
}

INLINE void find_stress_gradients(gradients *g, const stencil *s, bool is_corrector,
                                  clv_stage stage)
{
#define GRADIENT(member, variable)                                                                 \
    stress_gradient(&g->advection.member, s, variable, u, is_corrector, stage)
    const vector u = load_fluid(s->centre).u;
    const vector xx = GRADIENT(shear.xx, VAR_SHEAR), xy = GRADIENT(shear.xy, VAR_SHEAR + 1),
                 xz = GRADIENT(shear.xz, VAR_SHEAR + 2);
    g->divergence.x = xx.x + xy.y + xz.z;
    const vector yy = GRADIENT(shear.yy, VAR_SHEAR + 3), yz = GRADIENT(shear.yz, VAR_SHEAR + 4);
    g->divergence.y = xy.x + yy.y + yz.z;
    g->divergence.z = xz.x + yz.y - xx.z - yy.z;
    if (BULK)
        g->divergence = add(g->divergence, 1.0f, GRADIENT(bulk, VAR_BULK));
}

/* The corrector has the fluid on the faces, whose differences are of fourth order too. */
INLINE void set_derivatives(gradients *g, const face_result *lower, const face_result *upper,
                            int axis, clv_stage stage)
{
    const float scale = 0.5f * stage.inverse_length[axis];
    *(axis == X   ? &g->e.x
      : axis == Y ? &g->e.y
                  : &g->e.z) = scale * (upper->twice_e - lower->twice_e);
    *(axis == X   ? &g->u.x
      : axis == Y ? &g->u.y
                  : &g->u.z) = scaled(scale, add(upper->twice_u, -1.0f, lower->twice_u));
}
