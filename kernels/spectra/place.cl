/* The fast method, before the gathering: where the shares of a layer lie on the grid in velocity.
 * The lanes of a vector are shares. See clv-particlization(7), "Gathering". */

/* Each kernel only hands its item to a function. PoCL compiles a kernel's own body three times. */
#define ITEM ((int3)(get_global_id(0), get_global_id(1), get_global_id(2)))

/* The angle of a unit vector, from -pi to pi and good to 1e-6. Halving it twice leaves a tangent
 * below 0.42, for which the series of atan converges quickly. PoCL's atan2 is far slower. */
INLINE real angle_of(real cosine, real sine)
{
    const real halved = sine / (1 + larger(cosine, -cosine));
    const real t = halved / (1 + sqrt(1 + halved * halved));
    const real q = t * t;
    const real tail = 1.0f / 7 - q * (1.0f / 9 - q * (1.0f / 11 - q * (1.0f / 13)));
    const real angle = 4 * t * (1 - q * (1.0f / 3 - q * (1.0f / 5 - q * tail)));
    return cosine < 0 ? (sine < 0 ? (real)-M_PI_F : (real)M_PI_F) - angle : angle;
}

typedef float4 __attribute__((aligned(4))) unaligned_float4;
typedef float8 __attribute__((aligned(4))) unaligned_float8;

/* In the order of a product's stresses. */
INLINE float8 stresses_of(global const clv_device_emitter *emitter)
{
    const float8 all = *(global const unaligned_float8 *)emitter->stresses;
    return (float8)(1, all.s031, all.s246, 0);
}

/* Of a vector of shares along each axis, in nodes from the second. */
typedef struct {
    real_lanes out, along, around;
} grid_places;

/* Lanes beyond the last share repeat it. */
INLINE grid_places locate(int first, clv_fast_task task, global const clv_device_emitter *emitters,
                          global const clv_share *shares)
{
    real_lanes rapidity, u_t, cosine, sine;
    UNROLLED
    for (int lane = 0; lane < WIDTH; lane++) {
        const int emitter = shares[min(first + lane, task.shares - 1)].emitter;
        const float4 velocity = *(global const unaligned_float4 *)emitters[emitter].velocity;
        rapidity.lane[lane] = velocity.s0;
        u_t.lane[lane] = velocity.s1;
        cosine.lane[lane] = velocity.s2;
        sine.lane[lane] = velocity.s3;
    }
    return (grid_places){
        {log(u_t.all + sqrt(1 + square(u_t.all))) / CLV_RING_STEP},
        {task.nodes.count > 1 ? (rapidity.all - task.first_y) / task.y_step - 1 : 0},
        {(1 + angle_of(cosine.all, sine.all) / (2 * M_PI_F)) * CLV_ANGLES - 1}};
}

/* This runs twice. Without `ranks`, item (vector of shares) finds their cells. A cell is [first
 * ring][first node in rapidity] of the stencil as one index, or -1 beyond the nodes. The host sorts
 * by cell, and the second run writes each share to placed[rank]. */
ALIGNED_STACK void place_shares(int first, clv_fast_task task,
                                global const clv_device_emitter *emitters,
                                global const clv_share *shares, global const float *stresses,
                                global const int *ranks, global int *cells,
                                global clv_placed_share *placed)
{
    const grid_places places = locate(first, task, emitters, shares);
    const int y_cells = max(task.nodes.count - CLV_STENCIL + 1, 1);
    for (int lane = 0, i = first; lane < WIDTH && i < task.shares; lane++, i++) {
        const float out = places.out.lane[lane];
        const float along = places.along.lane[lane];
        const float around = places.around.lane[lane];
        const bool is_inside = along >= 0 && along < y_cells;
        if (!ranks)
            cells[i] = is_inside ? (int)out * task.nodes.count + (int)along : -1;
        if (!ranks || !is_inside)
            continue;
        global clv_placed_share *to = placed + ranks[i];
        global const clv_device_emitter *emitter = emitters + shares[i].emitter;
        *(global float8 *)to->stresses = stresses ? vload8(i, stresses) : stresses_of(emitter);
        *(global float4 *)to->fluxes =
            shares[i].weight * *(global const unaligned_float4 *)emitter->fluxes;
        prefetch_line(placed[ranks[min(i + 2 * WIDTH, task.shares - 1)]].stresses);
        to->ring_fraction = out - (int)out;
        to->y_fraction = along - (int)along;
        to->angle_fraction = around - (int)around;
        to->first_angle = (int)around;
    }
}

kernel void place(clv_fast_task task, global const clv_device_emitter *emitters,
                  global const clv_share *shares, global const float *stresses,
                  global const int *ranks, global int *cells, global clv_placed_share *placed)
{
    if (ITEM.x < task.items)
        place_shares(ITEM.x * WIDTH, task, emitters, shares, stresses, ranks, cells, placed);
}
