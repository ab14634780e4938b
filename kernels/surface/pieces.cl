/* Builds the piece of surface in each cut hypercube, with the fluid interpolated to its centre. */

/* Saves the primitive variables and currents, which are the earlier corners of the next hypercubes.
 * One work item per `real`. */
kernel void keep_cells(global const float *restrict state, global const float *restrict predicted,
                       global const uchar *restrict is_active, global float *restrict kept,
                       clv_lattice lattice)
{
    const int block = get_global_id(0) / (BLOCK / WIDTH);
    const int lane = get_global_id(0) % (BLOCK / WIDTH) * WIDTH;
    if (block >= lattice.blocks * lattice.size[Y] * lattice.size[ETA] || !is_active[block])
        return;
    const long from = (long)block * (VARIABLES * BLOCK) + lane;
    global const float *currents = predicted + (long)block * (PREDICTED * BLOCK) + lane;
    UNROLLED
    for (int variable = 0; variable < KEPT; variable++)
        store(kept + (long)block * (KEPT * BLOCK) + lane, variable,
              variable < PRIMITIVES ? load(state + from, variable)
                                    : load(currents, variable - PRIMITIVES));
}

/* `before` lies in the kept cells, and `now` in a buffer of the solver's with `variables` per cell.
 */
INLINE void find_corners(global const float *corners[CORNERS], global const float *before,
                         global const float *now, int variables, clv_lattice lattice, clv_cut cut)
{
    UNROLLED
    for (int corner = 0; corner < CORNERS; corner++) {
        const int x = cut.x + (lattice.size[X] > 1 ? corner >> 1 & 1 : 0);
        const int row = corner_row(lattice, cut.row, corner >> 2 & 1, corner >> 3 & 1);
        corners[corner] = corner & 1 ? now + cell_offset(lattice, variables, x, row)
                                     : before + cell_offset(lattice, KEPT, x, row);
    }
}

/* Interpolates e, and e times each other variable, linearly, as suits energy and momentum. Without
 * that weight a nearly empty corner would set the velocity, and the flux through a shock would be
 * wrong. */
INLINE void interpolate(float primitives[PRIMITIVES], global const float *corners[CORNERS],
                        float4 position)
{
    float sums[PRIMITIVES] = {0.0f};
    for (int corner = 0; corner < CORNERS; corner++) {
        const float weight = weight_of(corner, position) * corners[corner][VAR_E * BLOCK];
        sums[VAR_E] += weight;
        UNROLLED
        for (int variable = VAR_U; variable < PRIMITIVES; variable++)
            sums[variable] += weight * corners[corner][variable * BLOCK];
    }
    const float inverse_e = 1.0f / sums[VAR_E];
    UNROLLED
    for (int variable = VAR_U; variable < PRIMITIVES; variable++)
        primitives[variable] = inverse_e * sums[variable];
}

/* One work item per cut. */
kernel void build_pieces(global const float *restrict kept, global const float *restrict state,
                         global const float *restrict predicted,
                         global const clv_cut *restrict cuts, global clv_piece *restrict pieces,
                         clv_lattice lattice, float freeze_out, float deta, int first, int count)
{
    const int index = get_global_id(0);
    if (index >= count)
        return;
    clv_piece piece = {cuts[first + index]};
    global const float *corners[CORNERS];
    find_corners(corners, kept, state, VARIABLES, lattice, piece.cut);

    hypercube h;
    uint hot = 0;
    UNROLLED
    for (int corner = 0; corner < CORNERS; corner++) {
        const float e = corners[corner][VAR_E * BLOCK];
        h.excess[corner] = e - freeze_out;
        hot |= (uint)(e >= freeze_out) << corner;
    }
    find_crossings(&h, hot);
    find_segments(&h, hot);

    const uint sheet = sheet_edges(&h, piece.cut.sheet, &piece.sheets);
    const float4 centre = centre_of(&h, sheet);
    vstore4(centre, 0, piece.centre);
    vstore4(sheet_normal(&h, sheet, centre), 0, piece.normal);
    interpolate(piece.primitives, corners, centre);
    find_corners(corners, kept + PRIMITIVES * BLOCK, predicted, PREDICTED, lattice, piece.cut);
    vstore4(current_at(corners, lattice, piece.cut, centre, deta), 0, piece.energy_current);
    pieces[index] = piece;
}
