/* Finds the hypercubes that the surface cuts: those with both hot and cold corners. A hypercube
 * spans the time between two surveys and the centres of 2 x 2 x 2 cells. Along an axis with a
 * single cell, it has that cell at both ends. */

INLINE int cubes_along(clv_lattice lattice, int axis)
{
    return max(lattice.size[axis] - 1, 1);
}

/* The row of a corner, given the row of the lowest one. */
INLINE int corner_row(clv_lattice lattice, int row, int y_step, int eta_step)
{
    return row + (lattice.size[Y] > 1 ? y_step : 0) +
           (lattice.size[ETA] > 1 ? eta_step * lattice.size[Y] : 0);
}

/* The hot cells of a block, followed by those of the next. */
INLINE ulong hot_run(global const clv_block_survey *surveys, clv_lattice lattice, int column,
                     int row)
{
    global const clv_block_survey *block = surveys + row * lattice.blocks + column;
    if (lattice.size[X] == 1)
        return 3 * block->hot;
    return block->hot | (column + 1 < lattice.blocks ? (ulong)block[1].hot << BLOCK : 0);
}

/* One bit for each cell of a block, set if the hypercube with that lowest corner is cut. */
ALIGNED_STACK uint cut_cubes(global const clv_block_survey *before,
                             global const clv_block_survey *now, clv_lattice lattice, int column,
                             int row)
{
    ulong any_hot = 0, all_hot = ~0UL;
    UNROLLED
    for (int corner = 0; corner < 8; corner++) {
        const ulong hot = hot_run(corner & 4 ? now : before, lattice, column,
                                  corner_row(lattice, row, corner & 1, corner >> 1 & 1));
        any_hot |= hot | hot >> 1;
        all_hot &= hot & hot >> 1;
    }
    const int cubes = clamp(cubes_along(lattice, X) - column * BLOCK, 0, (int)BLOCK);
    return any_hot & ~all_hot & ((1UL << cubes) - 1);
}

/* One work item per row, run twice. The first run counts the cuts of each row into `places`, and
 * the host turns the counts into offsets. The second, with `is_listing`, writes the cuts from there
 * on. So their order is fixed, and no buffer can overflow. */
kernel void find_cuts(global const clv_block_survey *restrict before,
                      global const clv_block_survey *restrict now, global int *restrict places,
                      global clv_cut *restrict cuts, clv_lattice lattice, int is_listing)
{
    const int row = get_global_id(0);
    if (row >= lattice.size[Y] * lattice.size[ETA])
        return;
    const bool has_cubes = row % lattice.size[Y] < cubes_along(lattice, Y) &&
                           row / lattice.size[Y] < cubes_along(lattice, ETA);
    if (is_listing && places[row + 1] == places[row])
        return;
    int place = is_listing ? places[row] : 0;
    for (int column = 0; has_cubes && column < lattice.blocks; column++) {
        uint bits = cut_cubes(before, now, lattice, column, row);
        if (!is_listing)
            place += popcount(bits);
        for (; is_listing && bits; bits &= bits - 1)
            cuts[place++] = (clv_cut){column * BLOCK + lowest_bit(bits), row};
    }
    if (!is_listing)
        places[row] = place;
}
