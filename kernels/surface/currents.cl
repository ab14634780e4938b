/* The energy current of the solver, interpolated to any point of a hypercube. element.cl matches
 * each surface element to it; "Matching the energy" in clv-physics(7) gives the reason and the
 * derivation.
 *
 * The current is J^mu = tau (T^{mu tau} + tanh(eta) T^{mu eta}), which is that of the collision
 * frame's energy divided by cosh(eta). A cell stores its own J^tau, and J^i on its upper faces. */

INLINE real collision_frame_energy(four_vector flux, float tanh_eta)
{
    return flux.t + tanh_eta * flux.space.z;
}

/* tanh(eta) at a cell index along eta, which may be fractional. */
INLINE float tanh_eta_at(clv_lattice lattice, float index, float deta)
{
    return tanh((index - origin_of(lattice, ETA)) * deta);
}

ALIGNED_STACK void store_currents(global const float *state, global float *target,
                                  clv_lattice lattice, int x, int row, float tau, float deta)
{
    const int eta = row / lattice.size[Y];
    const stencil s = stencil_at(state, VARIABLES, lattice, x, row % lattice.size[Y], eta);
    global float *cells = target + cell_offset(lattice, PREDICTED, x, row);
    prefetch_next_row(s.centre + s.offsets[ETA][4], VARIABLES, lattice);
    prefetch_next_row(s.centre, VARIABLES, lattice);
    prefetch_next_row(cells, PREDICTED, lattice);
    const float tanh_eta = VARIES_IN_ETA ? tanh_eta_at(lattice, eta, deta) : 0.0f;
    vector fluxes = {collision_frame_energy(face_flux(&s, X, 0).stress, tanh_eta),
                     collision_frame_energy(face_flux(&s, Y, 0).stress, tanh_eta), 0.0f};
    if (VARIES_IN_ETA)
        fluxes.z = collision_frame_energy(face_flux(&s, ETA, 0).stress,
                                          tanh_eta_at(lattice, eta + 0.5f, deta));
    store(cells, 0, collision_frame_energy(load_conserved(s.centre), tanh_eta));
    store_vector(cells, 1, scaled(tau, fluxes));
}

/* One work item per `real`. The currents take the place of the first four predicted variables,
 * which nothing reads between two steps. */
kernel void find_currents(global const float *restrict state,
                          global const uchar *restrict is_active, global float *restrict predicted,
                          clv_lattice lattice, float tau, float deta)
{
    const int block = get_global_id(0) / (BLOCK / WIDTH);
    const int x = block % lattice.blocks * BLOCK + get_global_id(0) % (BLOCK / WIDTH) * WIDTH;
    if (block < lattice.blocks * lattice.size[Y] * lattice.size[ETA] && is_active[block] &&
        x < lattice.size[X])
        store_currents(state, predicted, lattice, x, block / lattice.blocks, tau, deta);
}

/* The offset in floats from a cell to the one below it along an axis; 0 at the edge of the grid. */
INLINE long step_down(clv_lattice lattice, int variables, clv_cut cut, int axis)
{
    const int rows = axis == Y                                   ? cut.row % lattice.size[Y] > 0
                     : axis == ETA && cut.row >= lattice.size[Y] ? lattice.size[Y]
                                                                 : 0;
    return cell_offset(lattice, variables, cut.x - (axis == X && cut.x > 0), cut.row - rows) -
           cell_offset(lattice, variables, cut.x, cut.row);
}

/* The flux along an axis: linear along the other axes, and along its own the quadratic B-spline of
 * the faces below, between and above the two ends of each edge. Its derivative is then the linear
 * interpolation of the flux differences that the solver uses, so energy stays conserved. */
INLINE float flux_at(global const float *currents[CORNERS], clv_lattice lattice, clv_cut cut,
                     int axis, float4 position)
{
    const float along = axis == X ? position.y : axis == Y ? position.z : position.w;
    const float below = 0.5f * (1.0f - along) * (1.0f - along), above = 0.5f * along * along;
    const bool is_at_mirror = axis == ETA && lattice.is_mirrored && cut.row < lattice.size[Y];
    const long down[2] = {step_down(lattice, KEPT, cut, axis),
                          step_down(lattice, PREDICTED, cut, axis)};
    const int flux = (1 + axis) * BLOCK;
    float sum = 0.0f;
    UNROLLED
    for (int low = 0; low < CORNERS; low++) {
        const int high = low | 2 << axis;
        if (low != high)
            sum += (weight_of(low, position) + weight_of(high, position)) *
                   ((is_at_mirror ? -below : below) * currents[low][flux + down[low & 1]] +
                    (1.0f - below - above) * currents[low][flux] + above * currents[high][flux]);
    }
    return sum;
}

/* The ratio of the cubic to the linear interpolation of the density along eta. Cells are long in
 * eta, and the density falls steeply towards the beams, so a straight line would be off by several
 * per cent. The bounds act only at the very ends of the fireball. */
INLINE float bend_along_eta(global const float *currents[CORNERS], clv_lattice lattice, clv_cut cut,
                            float4 position, float density)
{
    const float least = 0.7f, most = 1.1f;
    const long plane = cell_offset(lattice, 1, 0, lattice.size[Y]);
    const int eta = cut.row / lattice.size[Y];
    const long down = (eta - plane_for(lattice, eta - 1)) * plane,
               up = eta + 2 < lattice.size[ETA] ? plane : 0;
    float curvature = 0.0f;
    UNROLLED
    for (int low = 0; low < CORNERS / 2; low++) {
        const int high = low + CORNERS / 2, variables = low & 1 ? PREDICTED : KEPT;
        curvature += 0.5f * (weight_of(low, position) + weight_of(high, position)) *
                     (currents[low][-down * variables] - currents[low][0] - currents[high][0] +
                      currents[high][up * variables]);
    }
    return clamp(1.0f - 0.5f * position.w * (1.0f - position.w) * curvature / density, least, most);
}

/* J^mu at a position in the hypercube. */
INLINE float4 current_at(global const float *currents[CORNERS], clv_lattice lattice, clv_cut cut,
                         float4 position)
{
    float density = 0.0f;
    UNROLLED
    for (int corner = 0; corner < CORNERS; corner++)
        density += weight_of(corner, position) * currents[corner][0];
    const float4 current =
        (float4)(density, flux_at(currents, lattice, cut, X, position),
                 flux_at(currents, lattice, cut, Y, position),
                 VARIES_IN_ETA ? flux_at(currents, lattice, cut, ETA, position) : 0.0f);
    return VARIES_IN_ETA ? bend_along_eta(currents, lattice, cut, position, density) * current
                         : current;
}
