/* The fast method, last part: the spectra are the gathered products, convolved with the response to
 * each. That is a sum in rapidity, and in azimuth a product of harmonics. See
 * clv-particlization(7), "The convolution".
 *
 * The sums are stored as [tile][harmonic][row][column]. Each rapidity of the spectra has two
 * columns, for the cosine and the sine, and a task's `columns` are a whole number of vectors. */

INLINE size_t place_of_sum(int row, int harmonic, int columns)
{
    return (size_t)((row / TILE * CLV_CIRCLE_HARMONICS + harmonic) * TILE + row % TILE) * columns;
}

/* Item (columns, tile, harmonic) adds what one ring emits. */
ALIGNED_STACK void add_ring(int3 item, clv_fast_task task, global const float *harmonics,
                            global const clv_ring_span *spans,
                            global const clv_product_slots *slots, global const float *responses,
                            global const clv_tile_shape *shapes, global float *sums)
{
    const clv_y_nodes nodes = task.nodes;
    const int column = item.x * WIDTH;
    const int tile = item.y;
    const int n = item.z;
    const clv_tile_shape shape = shapes[tile];
    if (n >= shape.harmonics)
        return;
    /* The nodes at the rapidities of the first and the last lane. */
    const int lowest = nodes.first_output + column / 2 * nodes.stride;
    const int highest = lowest + (WIDTH - 1) / 2 * nodes.stride;
    const clv_ring_span span = spans[task.ring];
    const int nearest = max(max(span.first - highest, lowest - span.end + 1) - task.reach, 0);
    if (nearest >= shape.distances)
        return;
    const int count = slots->count;
    const int even_count = slots->even_count;
    const int row_length = 2 * nodes.stride * nodes.run_length;
    const int ring = task.ring - task.first_ring;
    harmonics += (size_t)(ring * CLV_CIRCLE_HARMONICS + n) * count * row_length + column;
    responses += shape.start + (n * shape.distances + nearest) * count * TILE;

    enum { AHEAD = 512 }; /* floats; the responses are too many for the cache */
    real sum[TILE] = {0};
    for (int distance = nearest; distance < shape.distances; distance++) {
        global const float *below =
            harmonics + 2 * place_of_node(nodes, nodes.first_output - distance);
        global const float *above =
            harmonics + 2 * place_of_node(nodes, nodes.first_output + distance);
        UNROLLED
        for (int is_odd = 0; is_odd < 2; is_odd++)
            for (int left = is_odd ? count - even_count : even_count; left > 0; left--) {
                const real both = load(below) + (is_odd ? -1.0f : 1.0f) * load(above);
                UNROLLED
                for (int row = 0; row < TILE; row++)
                    sum[row] += responses[row] * both;
                prefetch_line(responses + AHEAD);
                responses += TILE;
                below += row_length;
                above += row_length;
            }
    }
    sums += place_of_sum(tile * TILE, n, task.columns) + column;
    UNROLLED
    for (int row = 0; row < TILE; row++)
        store(load(sums + row * task.columns) + sum[row], sums + row * task.columns);
}

kernel void convolve(clv_fast_task task, global const float *harmonics,
                     global const clv_ring_span *spans, global const clv_product_slots *slots,
                     global const float *responses, global const clv_tile_shape *shapes,
                     global float *sums)
{
    if (ITEM.x < task.items)
        add_ring(ITEM, task, harmonics, spans, slots, responses, shapes, sums);
}

/* Item (azimuths, rapidity, row) fills values[row][rapidity][azimuth] from the harmonics, with
 * waves[harmonic][cosine, sine][azimuth]. The task's `azimuths` are a whole number of vectors. */
kernel void sum_harmonics(clv_fast_task task, global const float *sums, global const float *waves,
                          global float *values)
{
    const int azimuth = ITEM.x * WIDTH;
    const int y = ITEM.y;
    const int row = ITEM.z;
    if (ITEM.x >= task.items)
        return;
    real cosines = 0;
    real sines = 0;
    for (int n = 0; n < CLV_CIRCLE_HARMONICS; n++) {
        global const float *sum = sums + place_of_sum(row, n, task.columns) + 2 * y;
        cosines += sum[0] * load(waves + 2 * n * task.azimuths + azimuth);
        sines += sum[1] * load(waves + (2 * n + 1) * task.azimuths + azimuth);
    }
    store(cosines + sines, values + (row * get_global_size(1) + y) * task.azimuths + azimuth);
}
