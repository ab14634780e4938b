/* Turns each cut into a piece of surface, with the fluid interpolated to its centre. */

/* Crossings are interpolated in e^(1/4), which like T is nearly linear where e falls steeply. */
INLINE float linearised(float e)
{
    return sqrt(sqrt(e));
}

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

INLINE void interpolate(float primitives[PRIMITIVES], global const float *corners[CORNERS],
                        float4 position)
{
    UNROLLED
    for (int variable = 0; variable < PRIMITIVES; variable++)
        primitives[variable] = 0.0f;
    for (int corner = 0; corner < CORNERS; corner++) {
        const float4 nearness = 1.0f - fabs(position - corner_position(corner));
        const float weight = nearness.x * nearness.y * nearness.z * nearness.w;
        UNROLLED
        for (int variable = VAR_U; variable < PRIMITIVES; variable++)
            primitives[variable] += weight * corners[corner][variable * BLOCK];
    }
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
        h.excess[corner] = linearised(e) - linearised(freeze_out);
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
