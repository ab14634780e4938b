/* The derivatives of the fluid at each surface element, from the corners of its hypercube.
 * src/hydro/thermal_gradients.c turns them into those of u/T and mu/T. */

/* In 1/GeV: no matter has less energy per baryon than a nucleon's mass. A nearly empty corner may
 * hold any n/e, and would otherwise decide the slope. */
#define MOST_N_OVER_E (1.0f / 0.938f)

/* ln(e) is nearly linear even where e falls steeply, and n/e changes little as matter expands. */
INLINE void read_sloped_variables(float values[CLV_SLOPED_VARIABLES], global const float *cell)
{
    UNROLLED
    for (int axis = X; axis <= ETA; axis++)
        values[CLV_SLOPE_OF_U + axis] = cell[(VAR_U + axis) * BLOCK];
    const float e = cell[VAR_E * BLOCK];
    values[CLV_SLOPE_OF_LOG_E] = log(e);
    values[CLV_SLOPE_OF_N_OVER_E] =
        BARYONS ? clamp(cell[VAR_BARYONS * BLOCK] / e, -MOST_N_OVER_E, MOST_N_OVER_E) : 0.0f;
}

/* Where an element lies in its hypercube, from 0 to 1 along each axis. */
INLINE float4 place_in_hypercube(global const float *element, clv_lattice lattice, clv_slab slab,
                                 clv_cut cut)
{
    return (float4)((element[0] - slab.start) / slab.duration,
                    element[1] / slab.step[X] + origin_of(lattice, X) - cut.x,
                    element[2] / slab.step[Y] + origin_of(lattice, Y) - cut.row % lattice.size[Y],
                    element[3] / slab.step[ETA] + origin_of(lattice, ETA) -
                        cut.row / lattice.size[Y]);
}

/* The differences along the edges of each axis, interpolated to the element along the others. In
 * time they are taken over ln(tau), which is exact for a density that falls as a power of tau. */
ALIGNED_STACK void find_slopes_at(global const float *corners[CORNERS], float4 place, float tau,
                                  clv_slab slab, global clv_slopes *slopes)
{
    float values[CORNERS][CLV_SLOPED_VARIABLES];
    for (int corner = 0; corner < CORNERS; corner++)
        read_sloped_variables(values[corner], corners[corner]);
    const float lengths[4] = {tau * log1p(slab.duration / slab.start), slab.step[X], slab.step[Y],
                              tau * slab.step[ETA]};
    for (int axis = 0; axis < 4; axis++) {
        float sums[CLV_SLOPED_VARIABLES] = {0.0f};
        for (int low = 0; axis < DIMENSIONS && low < CORNERS; low++) {
            const int high = low | 1 << axis;
            const float weight = weight_of(low, place) + weight_of(high, place);
            for (int i = 0; low != high && i < CLV_SLOPED_VARIABLES; i++)
                sums[i] += weight * (values[high][i] - values[low][i]);
        }
        for (int i = 0; i < CLV_SLOPED_VARIABLES; i++)
            slopes->along[axis][i] = sums[i] / lengths[axis];
    }
}

/* One work item for each of the `count` elements that build_pieces has just made. */
kernel void find_slopes(global const float *restrict kept, global const float *restrict state,
                        global const clv_cut *restrict cuts, global const float *restrict elements,
                        global clv_slopes *restrict slopes, clv_lattice lattice, clv_slab slab,
                        int first, int count)
{
    const int index = get_global_id(0);
    if (index >= count)
        return;
    const clv_cut cut = cuts[first + index];
    global const float *element = elements + index * CLV_ELEMENT_FLOATS;
    global const float *corners[CORNERS];
    find_corners(corners, kept, state, VARIABLES, lattice, cut);
    find_slopes_at(corners, place_in_hypercube(element, lattice, slab, cut), element[0], slab,
                   slopes + index);
}
