/* The time derivatives of a cell's primitive variables, from their spatial derivatives.
 * "Stresses in the rest frame" in clv-physics(7) derives them. */

/* d/dtau of the primitive variables. */
typedef struct {
    real e, baryons;
    vector u;
} fluid_rates;

/* Step 6: d/dtau of the stresses, given the acceleration `a`. */
INLINE stresses stress_rates(local_state cell, kinematics k, const gradients *g, vector a,
                             float inverse_tau)
{
    const matrix gradient = add_outer(k.gradient, k.v, a);
    const vector u = k.frame.u;
    stresses rates =
        add_stresses(relaxation_rates(cell, gradient),
                     -(1.0f + cell.cs2) * heating(cell.viscous, gradient), cell.viscous);
    if (DENSE)
        rates = add_stresses(rates, -dense_pressure_rate(cell, k, gradient), cell.viscous);
    rates = add_stresses(rates, -1.0f, g->advection);
    rates.shear =
        add_tensor(rates.shear, -k.frame.k,
                   precession(cell.viscous.shear, u, add_along(a, ETA, inverse_tau * u.z)));
    return (stresses){scaled_tensor(k.inverse_gamma, rates.shear), k.inverse_gamma * rates.bulk};
}

INLINE fluid_rates fluid_rates_of(fluid f, stresses viscous, kinematics k, const gradients *g,
                                  vector a, float inverse_tau)
{
    const matrix gradient = add_outer(k.gradient, k.v, a);
    const vector du = add(add(a, k.frame.k * dot3(f.u, a), f.u), -1.0f, combine_rows(f.u, g->u));
    const real outflow = DIFFUSION ? (f.e + f.pressure) * k.outflow : (real)0.0f;
    return (fluid_rates){
        .e = k.inverse_gamma * ((f.e + f.pressure) * heating(viscous, gradient) - along(f.u, g->e)),
        .baryons = BARYONS ? -k.inverse_gamma *
                                 (f.baryons * trace(gradient) + outflow + along(f.u, g->baryons))
                           : (real)0.0f,
        .u = add_along(scaled(k.inverse_gamma, du), ETA, -inverse_tau * f.u.z)};
}

/* All that is found on the way to the time derivatives of one vector of cells. */
typedef struct {
    transport transport;
    gradients gradients;
    kinematics kinematics;
    vector acceleration;
    stresses stress_rates;
    conductivity conductivity;
    vector diffusion_rate;
} motion;

/* The outflow of baryons changes the pressure, and with it the acceleration. What that does to the
 * outflow in turn is smaller by n (dP/dn)/(e + P), a few per cent, and is left out. */
INLINE void add_diffusion(motion *m, const stage_arguments *args, global const float *cells)
{
    const clv_stage stage = args->stage;
    const vector q = load_diffusion(cells);
    const local_state cell =
        no_faster_than(local_state_of(cells, &m->transport, args->couplings), 1.0f / stage.dtau);
    kinematics *k = &m->kinematics;
    m->conductivity =
        find_conductivity(args->tables, load_fluid(cells), args->couplings, stage.dtau);
    conductivity slowed = m->conductivity;
    slowed.rate = smaller(1.0f / stage.dtau, slowed.rate);
    k->outflow =
        diffusion_outflow(q, slowed, cell, *k, &m->gradients, m->acceleration, stage.inverse_tau);
    const vector force = scaled(-cell.pressure_per_baryon * k->outflow, k->v);
    m->acceleration = add(m->acceleration, 1.0f, balancing(momentum_response(cell, k->v), force));
    m->diffusion_rate = stored_diffusion_rate(q, m->conductivity, cell, *k, &m->gradients,
                                              m->acceleration, stage.inverse_tau);
}

/* Completes the motions of a run, whose gradients are known. Its cells start at `first`, and have
 * `variables` each. */
ALIGNED_STACK void find_motions(const stage_arguments *args, global const float *first,
                                int variables, int count, motion *motions)
{
#define CELLS (first + i * (variables * BLOCK))
#define LOCAL_STATE local_state_of(CELLS, &motions[i].transport, args->couplings)
    const clv_stage stage = args->stage;
    for (int i = 0; i < count; i++) {
        find_transport(&motions[i].transport, load_fluid(CELLS), args->tables, stage.dtau);
        start_kinematics(&motions[i].kinematics, load_fluid(CELLS));
        if (!VARIES_IN_ETA)
            set_fluid_derivatives(&motions[i].gradients, ETA, 0.0f, ZERO_VECTOR);
        if (!VARIES_IN_ETA && DENSE)
            motions[i].gradients.baryons.z = 0.0f;
    }
    for (int i = 0; i < count; i++)
        complete_kinematics(&motions[i].kinematics, LOCAL_STATE, &motions[i].gradients,
                            stage.inverse_tau);
    for (int i = 0; i < count; i++)
        motions[i].acceleration =
            acceleration(no_faster_than(LOCAL_STATE, 1.0f / stage.dtau), motions[i].kinematics);
    for (int i = 0; i < count && DIFFUSION; i++)
        add_diffusion(&motions[i], args, CELLS);
    for (int i = 0; i < count && SHEAR; i++)
        motions[i].stress_rates =
            stress_rates(LOCAL_STATE, motions[i].kinematics, &motions[i].gradients,
                         motions[i].acceleration, stage.inverse_tau);
}
