/* One time step by the midpoint rule, with a predictor in the manner of Hancock [vanLeer1984]:
 *   predictor   takes the primitive variables to the middle of the step, without any fluxes
 *   corrector   takes the stresses and the conserved variables through the whole step, with the
 * rates and the fluxes of the middle, and then finds e and u See "Time step" in clv-physics(7). */

/* In half a step, the predictor changes ln(e), and each u^i over gamma, by at most this. Only
 * nearly empty cells ask for more. */
#define LARGEST_LOG_CHANGE 1.0f
#define LARGEST_KICK 0.25f

/* How one vector of cells moves. */
typedef struct {
    transport transport;
    gradients gradients;
    kinematics kinematics;
    vector acceleration;
    stresses stress_rates;
} motion;

INLINE void start_motions(const stage_arguments *args, run r, bool is_corrector, motion *motions)
{
    const clv_stage stage = args->stage;
    const clv_lattice lattice = args->lattice;
    const int variables = is_corrector ? PREDICTED : VARIABLES;
    const stencil first =
        stencil_of(is_corrector ? args->predicted : args->state, variables, lattice, r);
    for (int i = 0; i < r.count; i++) {
        const stencil s = moved(first, i);
        if (!is_corrector)
            prefetch_next_row(s.centre + s.offsets[ETA][4], variables, lattice);
        find_transport(&motions[i].transport, load(s.centre, VAR_E), args->tables, stage.dtau);
        start_kinematics(&motions[i].kinematics, load_fluid(s.centre));
        if (!is_corrector)
            find_fluid_gradients(&motions[i].gradients, &s, stage);
        if (SHEAR)
            find_stress_gradients(&motions[i].gradients, &s, is_corrector, stage);
    }
}
ALIGNED_STACK void start_predictor(const stage_arguments *args, run r, motion *motions)
{
    start_motions(args, r, false, motions);
}
ALIGNED_STACK void start_corrector(const stage_arguments *args, run r, motion *motions)
{
    start_motions(args, r, true, motions);
}

ALIGNED_STACK void find_motions(const stage_arguments *args, global const float *buffer,
                                int variables, run r, motion *motions)
{
    const clv_stage stage = args->stage;
#define CELL                                                                                       \
    local_state_of(cells_of(buffer, variables, args->lattice, r, i), &motions[i].transport,        \
                   args->couplings)
    for (int i = 0; i < r.count; i++)
        complete_kinematics(&motions[i].kinematics, CELL, &motions[i].gradients, stage.inverse_tau);
    for (int i = 0; i < r.count; i++)
        motions[i].acceleration =
            acceleration(no_faster_than(CELL, 1.0f / stage.dtau), motions[i].kinematics);
    for (int i = 0; i < r.count && SHEAR; i++)
        motions[i].stress_rates = stress_rates(CELL, motions[i].kinematics, &motions[i].gradients,
                                               motions[i].acceleration, stage.inverse_tau);
}

INLINE real within(real a, real bound)
{
    return larger(-bound, smaller(bound, a));
}

/* The same fluid at another energy density, along the tangent of P(e). */
INLINE fluid with_energy(fluid f, real e)
{
    f.pressure = larger(0.0f, f.pressure + f.cs2 * (e - f.e));
    f.e = e;
    return f;
}

/* e changes by a factor, so it stays positive and follows a power of tau. */
INLINE fluid predicted_fluid(fluid f, fluid_rates rates, real gamma, float duration)
{
    const real x = within(duration * rates.e / f.e, LARGEST_LOG_CHANGE);
    const real exp_x = 1.0f + x * (1.0f + x * (0.5f + x * (1.0f / 6.0f)));
    const real most = (LARGEST_KICK / duration) * gamma;
    f.u = add(f.u, duration,
              (vector){within(rates.u.x, most), within(rates.u.y, most), within(rates.u.z, most)});
    f.baryons += duration * rates.baryons;
    return with_energy(f, f.e * exp_x);
}

/* The relaxation is taken at the end of the half step, so that it is stable however fast it is. */
INLINE stresses predicted_stresses(local_state cell, stresses rates, real gamma, float duration)
{
    const real shear_time = smaller(duration, gamma / cell.shear_rate);
    const real bulk_time = smaller(duration, gamma / cell.bulk_rate);
    return (stresses){add_tensor(cell.viscous.shear, shear_time, rates.shear),
                      cell.viscous.bulk + bulk_time * rates.bulk};
}

ALIGNED_STACK void predict_run(const stage_arguments *args, run r, const motion *motions)
{
    const clv_stage stage = args->stage;
    for (int i = 0; i < r.count; i++) {
        global const float *cells = cells_of(args->state, VARIABLES, args->lattice, r, i);
        global float *target = cells_of(args->predicted, PREDICTED, args->lattice, r, i);
        prefetch_next_row(target, PREDICTED, args->lattice);
        const motion *m = &motions[i];
        const fluid f = load_fluid(cells);
        const local_state cell = local_state_of(cells, &m->transport, args->couplings);
        const fluid middle =
            predicted_fluid(f,
                            fluid_rates_of(f, cell.viscous, m->kinematics, &m->gradients,
                                           m->acceleration, stage.inverse_tau),
                            m->kinematics.frame.gamma, stage.duration);
        store_fluid(target, middle);
        store_stresses(target,
                       regulate(predicted_stresses(cell, m->stress_rates, m->kinematics.frame.gamma,
                                                   stage.duration),
                                middle, args->couplings));
    }
}

/* The fluid at the end of the step, if it went on as in the first half. */
INLINE fluid extrapolated(fluid start, fluid middle)
{
    middle.u = add(scaled(-1.0f, start.u), 2.0f, middle.u);
    return with_energy(middle, middle.e * (middle.e / start.e));
}

/* What the change of a stress in the first half of the step, and its rate in the middle, count
 * towards its change in the whole step. z is the step over the relaxation time. For z = 0 this is
 * the midpoint rule, and for large z it extrapolates the Navier-Stokes values. */
typedef struct {
    real first_half, rate;
} step_weights;

INLINE step_weights weights_for(real z, float duration)
{
    const real inverse = 1.0f / (1.0f + z + 0.5f * square(z));
    return (step_weights){z * smaller(z, 1.0f + 0.5f * z) * inverse,
                          duration * (1.0f + z) * inverse};
}

INLINE stresses corrected_stresses(stresses start, local_state middle, stresses rates,
                                   real inverse_gamma, float duration)
{
    const step_weights shear = weights_for(duration * inverse_gamma * middle.shear_rate, duration);
    const step_weights bulk = weights_for(duration * inverse_gamma * middle.bulk_rate, duration);
    const stresses change = add_stresses(middle.viscous, -1.0f, start);
    return (stresses){add_tensor(add_tensor(start.shear, shear.first_half, change.shear),
                                 shear.rate, rates.shear),
                      start.bulk + bulk.first_half * change.bulk + bulk.rate * rates.bulk};
}

ALIGNED_STACK void correct_stresses(const stage_arguments *args, run r, const motion *motions)
{
    for (int i = 0; i < r.count; i++) {
        global const float *middle = cells_of(args->predicted, PREDICTED, args->lattice, r, i);
        global float *cells = cells_of(args->state, VARIABLES, args->lattice, r, i);
        const motion *m = &motions[i];
        const stresses end = corrected_stresses(
            load_stresses(cells), local_state_of(middle, &m->transport, args->couplings),
            m->stress_rates, m->kinematics.inverse_gamma, args->stage.duration);
        store_stresses(cells, regulate(end, extrapolated(load_fluid(cells), load_fluid(middle)),
                                       args->couplings));
    }
}

/* The upper faces of the tile's last row and last plane. They are the lower
 * faces of the next, so a CPU finds each only once. */
typedef struct {
    face_result y[TILE_LENGTH], eta[TILE][TILE_LENGTH];
} tile_faces;

INLINE void find_lower_face(face_result *result, const stencil *s, int axis)
{
    face f;
    reconstruct(&f, s, axis, -1);
    evaluate_face(result, &f, axis);
}

/* `known` has the upper faces of the run below, wherever that was active. */
INLINE void add_faces(const stage_arguments *args, run r, int axis, face_result *known,
                      current *rates, motion *motions)
{
    const clv_lattice lattice = args->lattice;
    const stencil first = stencil_of(args->predicted, PREDICTED, lattice, r);
    global const float *state = cells_of(args->state, VARIABLES, lattice, r, 0);
    face faces[TILE_LENGTH];
    for (int i = 0; i < r.count; i++) {
        const stencil s = moved(first, i);
        if (axis == X)
            prefetch_next_row(s.centre + s.offsets[ETA][4], PREDICTED, lattice);
        if (axis == Y)
            prefetch_next_row(state + i * (VARIABLES * BLOCK), VARIABLES, lattice);
        reconstruct(&faces[i], &s, axis, 0);
    }
    for (int i = 0; i < (axis == X ? 1 : r.count); i++) {
        const stencil s = moved(first, i);
        if (axis == X || (axis == Y ? r.y : r.eta) % TILE == 0 ||
            !is_active_at(args, s.x, r.y - (axis == Y), r.eta - (axis == ETA)))
            find_lower_face(&known[i], &s, axis);
    }
    for (int i = 0; i < r.count; i++) {
        face_result upper, *place = &known[axis == X ? 0 : i];
        evaluate_face(&upper, &faces[i], axis);
        face_result lower = *place;
#if WIDTH > 1
        if (axis == X && i > 0)
            lower = from_lanes_before(place, &upper);
#endif
        const current rate = add_inflow(axis == X ? (current){{0.0f, ZERO_VECTOR}, 0.0f} : rates[i],
                                        lower.flux, upper.flux, axis, args->stage);
        rates[i].stress = rate.stress;
        if (BARYONS)
            rates[i].baryons = rate.baryons;
        if (SHEAR)
            set_derivatives(&motions[i].gradients, &lower, &upper, axis, args->stage);
        *place = upper;
    }
}

ALIGNED_STACK void find_flux_rates(const stage_arguments *args, run r, tile_faces *faces,
                                   current *rates, motion *motions)
{
    const int place = r.x / WIDTH % TILE_LENGTH;
    face_result x;
    add_faces(args, r, X, &x, rates, motions);
    add_faces(args, r, Y, faces->y + place, rates, motions);
    if (VARIES_IN_ETA)
        add_faces(args, r, ETA, faces->eta[r.y % TILE] + place, rates, motions);
    for (int i = 0; i < r.count && !VARIES_IN_ETA; i++) {
        const four_vector flux =
            uniform_flux(cells_of(args->predicted, PREDICTED, args->lattice, r, i), ETA);
        rates[i].stress = add_milne_source(rates[i].stress, flux, args->stage.inverse_tau);
        motions[i].gradients.e.z = 0.0f;
        motions[i].gradients.u.z = ZERO_VECTOR;
    }
}

ALIGNED_STACK void correct_fluid(const stage_arguments *args, run r, const current *rates)
{
    const float weight = args->stage.duration * args->stage.jacobian,
                jacobian = args->stage.next_jacobian;
    estimate estimates[TILE_LENGTH];
    for (int i = 0; i < r.count; i++) {
        global float *cells = cells_of(args->state, VARIABLES, args->lattice, r, i);
        const fluid middle = load_fluid(cells_of(args->predicted, PREDICTED, args->lattice, r, i));
        const four_vector q =
            clamp_to_physical(add4(load_conserved(cells), weight, rates[i].stress), jacobian);
        store_conserved(cells, q);
        if (BARYONS)
            store(cells, VAR_BARYON_Q, load(cells, VAR_BARYON_Q) + weight * rates[i].baryons);
        estimates[i] = first_estimate(scaled4(1.0f / jacobian, q), load_stresses(cells),
                                      extrapolated(load_fluid(cells), middle));
    }
    find_roots(estimates, r.count, args->tables);
    for (int i = 0; i < r.count; i++) {
        global float *cells = cells_of(args->state, VARIABLES, args->lattice, r, i);
        store_fluid(cells, fluid_of(estimates[i],
                                    BARYONS ? load(cells, VAR_BARYON_Q) / jacobian : (real)0.0f));
    }
}

ALIGNED_STACK void advance_tile(const stage_arguments *args, tile t)
{
    tile_faces faces;
    motion motions[TILE_LENGTH];
    current rates[TILE_LENGTH];
    for (run r = start_of(t); find_next_run(args, t, &r);) {
        if (!args->stage.is_corrector) {
            start_predictor(args, r, motions);
            find_motions(args, args->state, VARIABLES, r, motions);
            predict_run(args, r, motions);
            continue;
        }
        find_flux_rates(args, r, &faces, rates, motions);
        if (SHEAR) {
            start_corrector(args, r, motions);
            find_motions(args, args->predicted, PREDICTED, r, motions);
            correct_stresses(args, r, motions);
        }
        correct_fluid(args, r, rates);
    }
}

/* One work item per tile. */
kernel void advance(global float *restrict state, global float *restrict predicted,
                    global const uchar *restrict is_active, global const float4 *restrict tables,
                    clv_lattice lattice, clv_couplings couplings, clv_stage stage, int scatter)
{
    const stage_arguments args = {state, predicted, is_active, tables, lattice, couplings, stage};
    advance_tile(&args, own_tile(lattice, scatter));
}
