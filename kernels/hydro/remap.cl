/* Moves the fluid onto other cells along one axis; see "Changing the cells" in clv-physics(7).
 *
 * Each old cell shares its content out among the new ones, and its shares add up to 1, so energy,
 * momentum and baryon number are conserved. Positions are in old cells, whose centres lie at the
 * whole numbers. */

/* Some vector of the old grid, and the way from there along the axis. */
typedef struct {
    global const float *line; /* its cells at the index 0 along the axis */
    clv_lattice lattice;
    int axis, first, last; /* indices; a negative one is a mirror image */
} old_cells;

/* The energy of the old cells at `index` along the axis. Beyond the grid there is vacuum. */
INLINE real old_energy(old_cells old, integer index)
{
    const integer distance = as_integer(abs(index));
    const integer_lanes inside = {distance > old.last ? old.last : distance};
    real_lanes found;
    if (old.axis == X) {
        UNROLLED
        for (int lane = 0; lane < WIDTH; lane++)
            found.lane[lane] =
                old.line[cell_offset(old.lattice, VARIABLES, inside.lane[lane], 0) + VAR_Q * BLOCK];
    } else {
        const int row = inside.lane[0] * (old.axis == Y ? 1 : old.lattice.size[Y]);
        found.all = load(old.line + cell_offset(old.lattice, VARIABLES, 0, row), VAR_Q);
    }
    return index >= old.first && index <= old.last ? found.all : 0.0f;
}

/* A face of a new cell. It lies in the old cell `index`, at `place` from that cell's centre. With q
 * the old cells' content, and differences taken at that cell, the content below the face is that of
 * flat cells, plus `slope` times the central and `curvature` times the second difference of q. */
typedef struct {
    integer index;
    real place, slope, curvature;
} new_face;

/* The integral of the parabola through three cells. The solver's values are samples at the centres
 * of its cells, and the terms in `widening` keep them so; a plain mean over wider cells would
 * smooth the fluid, and add entropy. */
INLINE new_face face_at(real position, float ratio)
{
    const real nearest = floor(position + 0.5f), place = position - nearest;
    const real parabola = square(place) - 0.25f;
    const float widening = (ratio * ratio - 1.0f) / 24.0f;
    return (new_face){convert_integer(nearest), place, 0.5f * (0.5f * parabola - widening),
                      place * (parabola / 6.0f - widening)};
}

/* At a steep edge the parabola could empty a new cell. So it may move at most half of the energy
 * that flat cells put next to the face, on the side that it takes from. Next to the vacuum, the
 * pass before may have left that energy slightly negative. */
INLINE new_face bounded(new_face face, old_cells old, float ratio)
{
    const real below = old_energy(old, face.index - 1), here = old_energy(old, face.index);
    const real above = old_energy(old, face.index + 1);
    const real moved =
        face.slope * (above - below) + face.curvature * (above + below - 2.0f * here);
    const real in_here = smaller(moved > 0.0f ? 0.5f - face.place : 0.5f + face.place, ratio);
    const real beside =
        in_here * here + smaller(ratio - in_here, 1.0f) * (moved > 0.0f ? above : below);
    const real room = larger(0.0f, 0.5f * beside);
    const real factor = fabs(moved) > room ? room / fabs(moved) : 1.0f;
    face.slope *= factor;
    face.curvature *= factor;
    return face;
}

/* The part of the old cell `index` that goes to the new cells below the face. */
INLINE real share_below(new_face face, integer index)
{
    const integer distance = index - face.index;
    return distance < -1   ? 1.0f
           : distance < 0  ? 1.0f + face.curvature - face.slope
           : distance == 0 ? 0.5f + face.place - 2.0f * face.curvature
           : distance == 1 ? face.curvature + face.slope
                           : 0.0f;
}

/* One variable of the old cell at `index` along the axis. Along x, all lanes get the same cell. */
INLINE real old_value(old_cells old, int variable, int index)
{
    const int row = old.axis == X   ? 0
                    : old.axis == Y ? index
                                    : (int)abs(index) * old.lattice.size[Y];
    global const float *cells =
        old.line + cell_offset(old.lattice, VARIABLES, old.axis == X ? index : 0, row);
    const real value = old.axis == X ? (real)cells[variable * BLOCK] : load(cells, variable);
    return is_odd(variable) && index < 0 ? -value : value;
}

/* Fills `sums` with all variables of the new cells at `centre`. Vacuum adds nothing. */
INLINE void collect(real sums[VARIABLES], old_cells old, real centre, new_face lower,
                    new_face upper, clv_remap remap)
{
    UNROLLED
    for (int variable = 0; variable < VARIABLES; variable++)
        sums[variable] = 0.0f;
    const int first = max(((integer_lanes){lower.index}).lane[0] - 1, old.first);
    const int last = min(((integer_lanes){upper.index}).lane[WIDTH - 1] + 1, old.last);
    for (int index = first; index <= last; index++) {
        if (!in_any_lane(old_value(old, VAR_Q, index) > CLV_NEAR_VACUUM))
            continue;
        const real share =
            (share_below(upper, index) - share_below(lower, index)) * (1.0f / remap.ratio);
        real values[VARIABLES];
        UNROLLED
        for (int variable = 0; variable < VARIABLES; variable++)
            values[variable] = old_value(old, variable, index);
        if (VARIES_IN_ETA && remap.rapidity_step > 0.0f)
            boost_along_eta(&values[VAR_Q], &values[VAR_Q + 1 + ETA],
                            (index - centre) * remap.rapidity_step);
        UNROLLED
        for (int variable = 0; variable < VARIABLES; variable++)
            sums[variable] += share * values[variable];
    }
}

/* The remapped e and u serve only to start the search for those that fit the conserved variables.
 * That start can be far off, so the search is repeated. */
ALIGNED_STACK void recover_fluid(global float *cells, global const float4 *tables,
                                 clv_couplings couplings, float jacobian)
{
    const four_vector q = clamp_to_physical(load_conserved(cells), jacobian);
    fluid f = load_fluid(cells);
    f.e = larger(CLV_VACUUM, f.e);
    f = fluid_on(look_up_pressure(tables, f.e, f.baryons), f.e, f.u, f.baryons);
    store_stresses(cells, regulate(load_stresses(cells), f, couplings));
    estimate root;
    start_estimate(&root, cells, q, jacobian, f);
    NOT_UNROLLED
    for (int search = 0; search < 2; search++)
        find_roots(&root, 1, tables);
    store_conserved(cells, q);
    store_fluid(cells, fluid_of(root));
}

ALIGNED_STACK void remap_cells(global const float *source, global float *target,
                               global const float4 *tables, clv_couplings couplings,
                               clv_remap remap, int x, int row)
{
    const int axis = remap.axis, y = row % remap.to.size[Y], eta = row / remap.to.size[Y];
    const int old_row = (axis == ETA ? 0 : eta) * remap.from.size[Y] + (axis == Y ? 0 : y);
    const int last = remap.from.size[axis] - 1;
    const old_cells old = {source + cell_offset(remap.from, VARIABLES, axis == X ? 0 : x, old_row),
                           remap.from, axis, axis == ETA && remap.from.is_mirrored ? -last : 0,
                           last};
    /* Both cells beside a face must find the same position for it, to the last bit. */
    const real below = convert_real(axis == X ? x + LANE_INDEX : (integer)(axis == Y ? y : eta)) -
                       (origin_of(remap.to, axis) + 0.5f);
    const float middle = origin_of(remap.from, axis);
    new_face faces[2];
    NOT_UNROLLED
    for (int side = 0; side < 2; side++)
        faces[side] = bounded(face_at(middle + (below + (float)side) * remap.ratio, remap.ratio),
                              old, remap.ratio);

    real sums[VARIABLES];
    collect(sums, old, middle + (below + 0.5f) * remap.ratio, faces[0], faces[1], remap);
    global float *cells = target + cell_offset(remap.to, VARIABLES, x, row);
    UNROLLED
    for (int variable = 0; variable < VARIABLES; variable++)
        store(cells, variable, sums[variable]);
    if (remap.is_last)
        recover_fluid(cells, tables, couplings, remap.jacobian);
}

/* One work item per `real` of the new grid, including those that pad a row to whole blocks. */
kernel void remap_axis(global const float *restrict source, global float *restrict target,
                       global const float4 *restrict tables, clv_couplings couplings,
                       clv_remap remap)
{
    const int in_row = remap.to.blocks * (BLOCK / WIDTH), row = get_global_id(0) / in_row;
    if (row < remap.to.size[Y] * remap.to.size[ETA])
        remap_cells(source, target, tables, couplings, remap, get_global_id(0) % in_row * WIDTH,
                    row);
}
