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

/* Adds to `sum` what one ring emits. Returns false if that is nothing. */
INLINE bool add_ring(int column, int n, int ring, clv_tile_shape shape, clv_fast_task task,
                     global const float *harmonics, global const clv_ring_span *spans,
                     global const clv_product_slots *slots, global const float *responses,
                     real sum[TILE])
{
    const clv_y_nodes nodes = task.nodes;
    if (n >= shape.harmonics)
        return false;
    /* The nodes at the rapidities of the first and the last lane. */
    const int lowest = nodes.first_output + column / 2 * nodes.stride;
    const int highest = lowest + (WIDTH - 1) / 2 * nodes.stride;
    const clv_ring_span span = spans[ring];
    const int nearest = max(max(span.first - highest, lowest - span.end + 1) - task.reach, 0);
    if (span.first == span.end || nearest >= shape.distances)
        return false;
    const int count = slots->count;
    const int even_count = slots->even_count;
    const int row_length = 2 * nodes.stride * nodes.run_length;
    harmonics +=
        (size_t)((ring - task.first_ring) * CLV_CIRCLE_HARMONICS + n) * count * row_length + column;
    responses += shape.start + (n * shape.distances + nearest) * count * TILE;

    enum { AHEAD = 512 }; /* floats; the responses are too many for the cache */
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
    return true;
}

/* Item (columns, tile, harmonic) adds what the rings of one band emit. */
ALIGNED_STACK void add_band(int3 item, clv_fast_task task, global const float *harmonics,
                            global const clv_ring_span *spans,
                            global const clv_product_slots *slots, global const float *responses,
                            global const clv_tile_shape *shapes, global float *sums)
{
    const int column = item.x * WIDTH;
    const int tile = item.y;
    const int n = item.z;
    real sum[TILE] = {0};
    bool has_emitted = false;
    for (int i = 0; i < task.rings; i++)
        has_emitted |= add_ring(column, n, task.ring + i, shapes[tile * task.rings + i], task,
                                harmonics, spans, slots, responses, sum);
    if (!has_emitted)
        return;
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
        add_band(ITEM, task, harmonics, spans, slots, responses, shapes, sums);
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
