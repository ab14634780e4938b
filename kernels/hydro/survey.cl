/* A survey of the grid, made every few steps. It finds the cells that are hot (at or above
 * freeze-out), warm (dense enough to affect the hot ones) or not finite. Blocks near a warm cell
 * become active, and the next steps update only those. */

/* A stencil reaches two cells, and matter moves less than one between surveys. */
enum { REACH = 3 };

/* One bit for each lane in which the condition holds, from bit `first_lane` on. */
INLINE uint bits_where(integer condition, int first_lane)
{
    return (uint)sum_of_lanes(condition ? convert_real((integer)1 << LANE_INDEX) : 0.0f)
           << first_lane;
}

INLINE integer is_non_finite(real value)
{
    const int exponent_bits = 0x7f800000; /* all set in an infinity or a NaN */
    return (as_integer(value) & exponent_bits) == exponent_bits;
}

INLINE void survey_cells(clv_block_survey *survey, global const float *cells, int first_lane,
                         integer is_inside, float hot, float warm, clv_couplings couplings)
{
    const fluid f = load_fluid(cells);
    const stresses viscous = load_stresses(cells);
    const real energy = load(cells, VAR_Q);
    const real everything = f.e + energy + dot3(f.u, f.u) + contract(viscous.shear, viscous.shear) +
                            viscous.bulk + f.baryons;
    const integer is_hot = is_inside && f.e >= hot;
    survey->hot |= bits_where(is_hot, first_lane);
    survey->warm |= bits_where(is_inside && f.e >= warm, first_lane);
    survey->non_finite |= bits_where(is_inside && is_non_finite(everything), first_lane);
    survey->sums.energy += sum_of_lanes(is_hot ? energy : 0.0f);
    if (SHEAR)
        survey->sums.regulated_energy +=
            sum_of_lanes(is_hot && is_regulated(viscous, f, couplings) ? energy : 0.0f);
    if (!VARIES_IN_ETA)
        survey->sums.eta_stress += sum_of_lanes(is_hot ? uniform_flux(cells, ETA).space.z : 0.0f);
}

/* One work item per block. */
kernel void survey_blocks(global const float *restrict state,
                          global const uchar *restrict is_active,
                          global clv_block_survey *restrict surveys, clv_lattice lattice,
                          clv_couplings couplings, float hot, float warm)
{
    const int block = get_global_id(0);
    if (block >= lattice.blocks * lattice.size[Y] * lattice.size[ETA])
        return;
    clv_block_survey survey = {0};
    if (is_active[block])
        for (int lane = 0; lane < BLOCK; lane += WIDTH) {
            const integer x = block % lattice.blocks * BLOCK + lane + LANE_INDEX;
            survey_cells(&survey, state + (long)block * (VARIABLES * BLOCK) + lane, lane,
                         x < lattice.size[X], hot, warm, couplings);
        }
    surveys[block] = survey;
}

INLINE bool is_near_warm(global const clv_block_survey *surveys, clv_lattice lattice, int column,
                         int y, int eta)
{
    const int plane = lattice.blocks * lattice.size[Y];
    global const clv_block_survey *here = surveys + eta * plane + y * lattice.blocks + column;
    uint warm = 0;
    for (int step = -REACH; step <= REACH; step++) {
        warm |= here[(clamp(y + step, 0, lattice.size[Y] - 1) - y) * lattice.blocks].warm;
        warm |= here[(clamp(eta + step, 0, lattice.size[ETA] - 1) - eta) * plane].warm;
    }
    if (column > 0)
        warm |= here[-1].warm >> (BLOCK - REACH);
    if (column + 1 < lattice.blocks)
        warm |= here[1].warm & ((1u << REACH) - 1);
    return warm != 0;
}

INLINE int lowest_bit(uint bits)
{
    return popcount((bits & -bits) - 1);
}

/* The corrector reads the predictions of skipped neighbours too, so a block that is no longer
 * updated leaves its state there. */
INLINE void predict_no_change(global const float *state, global float *predicted, long block)
{
    for (int i = 0; i < PREDICTED * BLOCK; i += WIDTH)
        store(predicted + block * (PREDICTED * BLOCK) + i, 0,
              load(state + block * (VARIABLES * BLOCK) + i, 0));
}

/* One work item per row. Also decides which blocks the next steps update. */
kernel void survey_rows(global const clv_block_survey *restrict blocks,
                        global uchar *restrict is_active, global clv_row_survey *restrict rows,
                        global const float *restrict state, global float *restrict predicted,
                        clv_lattice lattice)
{
    const int row = get_global_id(0);
    if (row >= lattice.size[Y] * lattice.size[ETA])
        return;
    clv_row_survey sum = {-1, -1, -1};
    for (int column = 0; column < lattice.blocks; column++) {
        const clv_block_survey block = blocks[row * lattice.blocks + column];
        if (block.hot && sum.first_hot < 0)
            sum.first_hot = column * BLOCK + lowest_bit(block.hot);
        if (block.hot)
            sum.last_hot = column * BLOCK + 31 - clz(block.hot);
        if (block.non_finite && sum.first_non_finite < 0)
            sum.first_non_finite = column * BLOCK + lowest_bit(block.non_finite);
        sum.sums.energy += block.sums.energy;
        sum.sums.regulated_energy += block.sums.regulated_energy;
        sum.sums.eta_stress += block.sums.eta_stress;
        const bool is_needed =
            is_near_warm(blocks, lattice, column, row % lattice.size[Y], row / lattice.size[Y]);
        if (is_active[row * lattice.blocks + column] && !is_needed)
            predict_no_change(state, predicted, row * lattice.blocks + column);
        is_active[row * lattice.blocks + column] = is_needed;
        sum.active_blocks += is_needed;
    }
    rows[row] = sum;
}
