/* A time step by the midpoint rule, with a predictor in the manner of Hancock [vanLeer1984]. The
 * host runs `advance` twice, as the predictor and as the corrector. See "Time step" in
 * clv-physics(7). */

ALIGNED_STACK void advance_tile(const stage_arguments *args, tile t)
{
    tile_faces faces;
    motion motions[TILE_LENGTH];
    for (run r = start_of(t); find_next_run(args, t, &r);) {
        if (args->stage.is_corrector)
            correct_run(args, r, &faces, motions);
        else
            predict_run(args, r, motions);
    }
}

/* One work item per tile. */
kernel void advance(global float *restrict state, global float *restrict predicted,
                    global const uchar *restrict is_active, global const float4 *restrict tables,
                    clv_lattice lattice, clv_couplings couplings, clv_stage stage,
                    clv_tiling tiling)
{
    const stage_arguments args = {state,   predicted, is_active, tables,
                                  lattice, tiling,    couplings, stage};
    advance_tile(&args, own_tile(lattice, tiling));
}
