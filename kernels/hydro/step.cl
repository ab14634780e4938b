/* One stage of Heun's method, the two-stage Runge-Kutta step of the paper:
 *   predictor   B = A + dtau rate(A)
 *   corrector   A = (A + B + dtau rate(B))/2 */

INLINE evolved euler_step(const stencil *s, fluid f, global const float4 *tables,
                          clv_couplings couplings, clv_stage stage)
{
    evolved state = load_evolved(s->centre);
    const current rate = conservation_laws(s, stage);
    if (SHEAR) {
        const four_vector stress_rate =
            add4(rate.stress, -stage.inverse_tau * stage.inverse_jacobian, state.q);
        const medium m = medium_of(f, state.viscous, tables, couplings, stage.dtau);
        const kinematics k = kinematics_of(s, f, state.viscous.shear, stress_rate, stage);
        state.viscous = add_stresses(state.viscous, stage.dtau, stress_rates(m, k));
    }
    const float weight = stage.dtau / stage.inverse_jacobian;
    state.q = add4(state.q, weight, rate.stress);
    state.baryon_q += weight * rate.baryons;
    return state;
}

INLINE evolved mean_of(evolved a, evolved b)
{
    const stresses sum = add_stresses(a.viscous, 1.0f, b.viscous);
    return (evolved){scaled4(0.5f, add4(a.q, 1.0f, b.q)),
                     0.5f * (a.baryon_q + b.baryon_q),
                     {scaled_tensor(0.5f, sum.shear), 0.5f * sum.bulk}};
}

INLINE void advance_cells(const stencil *s, global float *target, global const float4 *tables,
                          clv_couplings couplings, clv_stage stage)
{
    const fluid before = load_fluid(s->centre);
    evolved state = euler_step(s, before, tables, couplings, stage);
    if (stage.is_corrector)
        state = mean_of(state, load_evolved(target));
    if (SHEAR)
        state.viscous = regulate(state.viscous, before, couplings);
    state.q = physical(state.q, stage.next_jacobian);
    const float inverse_jacobian = 1.0f / stage.next_jacobian;
    store_cells(target, state,
                recover(scaled4(inverse_jacobian, state.q), inverse_jacobian * state.baryon_q,
                        state.viscous, before, tables));
}

/* A work item takes every so-manieth vector of one row: all of them on a CPU, one on a GPU. */
kernel void advance(global const float *restrict source, global float *restrict target,
                    global const uchar *restrict is_active, global const float4 *restrict tables,
                    clv_lattice lattice, clv_couplings couplings, clv_stage stage)
{
    const int y = get_global_id(2) * CLV_STRIP + get_global_id(1) % CLV_STRIP;
    const int eta = get_global_id(1) / CLV_STRIP;
    if (y >= lattice.size[Y])
        return;
    const int row = eta * lattice.size[Y] + y;
    for (int x = get_global_id(0) * WIDTH; x < lattice.size[X]; x += get_global_size(0) * WIDTH) {
        if (!is_active[row * lattice.blocks + x / BLOCK])
            continue;
        const stencil s = stencil_at(source, lattice, x, y, eta);
        advance_cells(&s, target + (s.centre - source), tables, couplings, stage);
    }
}
