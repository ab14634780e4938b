/* The fast method, first part: emitters are gathered on the grid in velocity, and each circle of it
 * is expanded in harmonics. See clv-particlization(7), "Gathering". */

/* One instruction each, where PoCL builds vload and vstore from pieces of the vector. */
typedef real __attribute__((aligned(4))) unaligned_real;

INLINE real load(global const float *address)
{
    return *(global const unaligned_real *)address;
}

INLINE void store(real value, global float *address)
{
    *(global unaligned_real *)address = value;
}

/* A work item takes all products of a circle on a CPU, and one of them on a GPU. */
enum { VECTORS = WIDTH == 1 ? 1 : CLV_PRODUCTS / WIDTH };
enum { ITEMS_PER_CIRCLE = CLV_PRODUCTS / (VECTORS * WIDTH) };

/* The weights of the four nodes of a stencil, as coefficients of 1, t, t^2 and t^3: for the cubic
 * through those nodes, and for the cubic B-spline [Unser1999]. */
constant float4 cubic[CLV_STENCIL] = {{0, -1 / 3.0f, 0.5f, -1 / 6.0f},
                                      {1, -0.5f, -1, 0.5f},
                                      {0, 1, 0.5f, -0.5f},
                                      {0, -1 / 6.0f, 0, 1 / 6.0f}};
constant float4 spline[CLV_STENCIL] = {{1 / 6.0f, -0.5f, 0.5f, -1 / 6.0f},
                                       {2 / 3.0f, 0, -1, 0.5f},
                                       {1 / 6.0f, 0.5f, 0.5f, -0.5f},
                                       {0, 0, 0, 1 / 6.0f}};

INLINE float polynomial(float4 coefficients, float t)
{
    return coefficients.s0 + t * (coefficients.s1 + t * (coefficients.s2 + t * coefficients.s3));
}

/* The vector of a share's products that starts at `first`. */
INLINE real products_of(global const clv_placed_share *share, int first)
{
    real_lanes stresses;
    real_lanes fluxes;
    UNROLLED
    for (int lane = 0; lane < WIDTH; lane++) {
        stresses.lane[lane] = share->stresses[(first + lane) % CLV_FLUX_STRIDE];
        fluxes.lane[lane] = share->fluxes[(first + lane) / CLV_FLUX_STRIDE];
    }
    return stresses.all * fluxes.all;
}

INLINE void add_share(global const clv_placed_share *share, float weight, int first,
                      real sums[CLV_ANGLES][VECTORS])
{
    real products[VECTORS];
    UNROLLED
    for (int i = 0; i < VECTORS; i++)
        products[i] = weight * products_of(share, first + i * WIDTH);
    const float t = share->angle_fraction;
    const int first_angle = share->first_angle;
    UNROLLED
    for (int node = 0; node < CLV_STENCIL; node++) {
        const float around = polynomial(spline[node], t);
        UNROLLED
        for (int i = 0; i < VECTORS; i++)
            sums[(first_angle + node) & (CLV_ANGLES - 1)][i] += around * products[i];
    }
}

/* Moves the sums into the circle, whose content counts only if `is_started`. */
static void flush(real sums[CLV_ANGLES][VECTORS], bool is_started, global float *circle)
{
    for (int angle = 0; angle < CLV_ANGLES; angle++)
        for (int i = 0; i < VECTORS; i++) {
            global float *place = circle + (i * CLV_ANGLES + angle) * WIDTH;
            store(is_started ? load(place) + sums[angle][i] : sums[angle][i], place);
            sums[angle][i] = 0;
        }
}

/* Item (products and node in rapidity, ring) fills circles[ring][node][vector of products][angle].
 * The shares are sorted by cell, which is the first ring and node of their stencils, and those of a
 * cell begin at cell_starts[ring][node]. */
ALIGNED_STACK void fill_circle(int3 item, clv_fast_task task, global const clv_placed_share *shares,
                               global const int *cell_starts, global const clv_ring_span *spans,
                               global float *circles)
{
    const int first = item.x % ITEMS_PER_CIRCLE * VECTORS * WIDTH;
    const int y = item.x / ITEMS_PER_CIRCLE;
    const int y_count = task.nodes.count;
    const int ring = task.first_ring + item.y;
    if (y < spans[ring].first || y >= spans[ring].end)
        return;
    circles += ((size_t)(item.y * y_count + y) * CLV_PRODUCTS + first) * CLV_ANGLES;

    enum { BATCH = 512 }; /* shares; longer sums would lose digits in single precision */
    real sums[CLV_ANGLES][VECTORS] = {{0}};
    int added = 0;
    for (int cell = 0; cell < CLV_STENCIL * CLV_STENCIL; cell++) {
        const int out = cell / CLV_STENCIL;
        const int along = CLV_STENCIL - 1 - cell % CLV_STENCIL;
        if (out > ring || along > y)
            continue;
        const float4 along_weight = y_count == 1 ? (float4)(1, 0, 0, 0) : spline[along];
        global const int *start = cell_starts + (ring - out) * y_count + y - along;
        for (int i = start[0]; i < start[1]; i++) {
            add_share(shares + i,
                      polynomial(cubic[out], shares[i].ring_fraction) *
                          polynomial(along_weight, shares[i].y_fraction),
                      first, sums);
            if (++added % BATCH == 0)
                flush(sums, added > BATCH, circles);
        }
    }
    flush(sums, added >= BATCH, circles);
}

kernel void gather(clv_fast_task task, global const clv_placed_share *shares,
                   global const int *cell_starts, global const clv_ring_span *spans,
                   global float *circles)
{
    if (ITEM.x < task.items)
        fill_circle(ITEM, task, shares, cell_starts, spans, circles);
}

/* The harmonics of a ring are stored as [harmonic][slot][place], each a pair for the cosine and the
 * sine. The nodes are put in runs of every stride-th, so that those at one distance from successive
 * rapidities of the spectra lie side by side. */
INLINE int place_of_node(clv_y_nodes nodes, int y)
{
    return y % nodes.stride * nodes.run_length + y / nodes.stride;
}

/* A response that is odd in azimuth turns cosines into sines, and sines into minus cosines. That is
 * done here, so that the convolution can treat all products alike. */
INLINE void store_harmonic(real cosine, real sine, int first, global const clv_product_slots *slots,
                           int row_length, global float2 *harmonic)
{
    const integer is_odd = ((integer)CLV_ODD_IN_SIDE >> (first + LANE_INDEX) & 1) != 0;
    const real_lanes pair[] = {{is_odd ? -sine : cosine}, {is_odd ? cosine : sine}};
    for (int lane = 0; lane < WIDTH; lane++) {
        const int slot = slots->slot_of[first + lane];
        if (slot >= 0)
            harmonic[slot * row_length] = (float2)(pair[0].lane[lane], pair[1].lane[lane]);
    }
}

/* Half a turn further on, the odd harmonics have changed sign. So the even ones need only the sums
 * of opposite angles, and the odd ones the differences. */
enum { HALF = CLV_ANGLES / 2 };
enum { AT_ONCE = 4 }; /* sums, which hide each other's latency */

/* Filters the circles of the nodes `from` to `end` for the node y, and folds the result. */
INLINE void filter(global const float *circles, global const float *taps, int y, int from, int end,
                   real folded[HALF][2])
{
    for (int angle = 0; angle < HALF; angle += AT_ONCE) {
        real near[AT_ONCE] = {0};
        real far[AT_ONCE] = {0};
        for (int node = from; node < end; node++) {
            global const float *values = circles + node * CLV_PRODUCTS * CLV_ANGLES + angle * WIDTH;
            const float tap = taps[abs(node - y)];
            UNROLLED
            for (int i = 0; i < AT_ONCE; i++) {
                near[i] += tap * load(values + i * WIDTH);
                far[i] += tap * load(values + (HALF + i) * WIDTH);
            }
        }
        UNROLLED
        for (int i = 0; i < AT_ONCE; i++) {
            folded[angle + i][0] = near[i] + far[i];
            folded[angle + i][1] = near[i] - far[i];
        }
    }
}

/* Item (node in rapidity and products, ring) filters the circles in rapidity, with the weights
 * taps[|distance|], and expands the result. waves[angle][harmonic] is a cosine and a sine. */
ALIGNED_STACK void expand_circle(int3 item, clv_fast_task task, global const float *circles,
                                 global const clv_ring_span *spans, global const float *taps,
                                 global const float *waves, global const clv_product_slots *slots,
                                 global float2 *harmonics)
{
    const int row_length = task.nodes.stride * task.nodes.run_length;
    const int y = item.x % row_length;
    const int first = item.x / row_length * WIDTH;
    const clv_ring_span span = spans[task.first_ring + item.y];
    const int from = max(y - task.reach, span.first);
    const int end = min(y + task.reach + 1, span.end);
    const int angles = from < end ? HALF : 0;
    real folded[HALF][2];
    if (from < end)
        filter(circles + ((size_t)item.y * task.nodes.count * CLV_PRODUCTS + first) * CLV_ANGLES,
               taps, y, from, end, folded);

    const int block = slots->count * row_length;
    harmonics += (size_t)item.y * CLV_CIRCLE_HARMONICS * block + place_of_node(task.nodes, y);
    for (int n = 0; n < task.harmonics; n += AT_ONCE) {
        real cosines[AT_ONCE] = {0};
        real sines[AT_ONCE] = {0};
        for (int angle = 0; angle < angles; angle++) {
            global const float *wave = waves + 2 * (angle * CLV_CIRCLE_HARMONICS + n);
            UNROLLED
            for (int i = 0; i < AT_ONCE; i++) {
                cosines[i] += wave[2 * i] * folded[angle][i % 2];
                sines[i] += wave[2 * i + 1] * folded[angle][i % 2];
            }
        }
        for (int i = 0; i < AT_ONCE; i++)
            store_harmonic(cosines[i], sines[i], first, slots, row_length,
                           harmonics + (n + i) * block);
    }
}

kernel void expand(clv_fast_task task, global const float *circles,
                   global const clv_ring_span *spans, global const float *taps,
                   global const float *waves, global const clv_product_slots *slots,
                   global float2 *harmonics)
{
    if (ITEM.x < task.items)
        expand_circle(ITEM, task, circles, spans, taps, waves, slots, harmonics);
}
