/* Turns each cut into a piece of surface, with the fluid interpolated to its centre. */

INLINE void find_corners(global const float *corners[CORNERS], global const float *kept,
                         global const float *state, clv_lattice lattice, clv_cut cut)
{
    UNROLLED
    for (int corner = 0; corner < CORNERS; corner++) {
        const int x = cut.x + (lattice.size[X] > 1 ? corner >> 1 & 1 : 0);
        const int row = corner_row(lattice, cut.row, corner >> 2 & 1, corner >> 3 & 1);
        corners[corner] = corner & 1 ? state + cell_offset(lattice, VARIABLES, x, row)
                                     : kept + cell_offset(lattice, PRIMITIVES, x, row);
    }
}

/* Linear in e and in e times each other primitive, as the cells' energy and momentum are. A plain
 * mean would let a nearly empty corner set the velocity, and misjudge the flux through a shock. */
INLINE void interpolate(float primitives[PRIMITIVES], global const float *corners[CORNERS],
                        float4 position)
{
    float sums[PRIMITIVES] = {0.0f};
    for (int corner = 0; corner < CORNERS; corner++) {
        const float4 nearness = 1.0f - fabs(position - corner_position(corner));
        const float weight =
            nearness.x * nearness.y * nearness.z * nearness.w * corners[corner][VAR_E * BLOCK];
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
                         global const clv_cut *restrict cuts, global clv_piece *restrict pieces,
                         clv_lattice lattice, float freeze_out, int first, int count)
{
    const int index = get_global_id(0);
    if (index >= count)
        return;
    clv_piece piece = {cuts[first + index]};
    global const float *corners[CORNERS];
    find_corners(corners, kept, state, lattice, piece.cut);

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
    pieces[index] = piece;
}
