/* The fast method, last part: the spectra are the gathered products, convolved with the response to
 * each. That is a sum in rapidity, and in azimuth a product of harmonics. See
 * clv-particlization(7), "The convolution".
 *
 * The sums are stored as [row][harmonic][column]. Each rapidity of the spectra has two columns, for
 * the cosine and the sine, and `columns` is a whole number of vectors. */

/* Item (columns, tile, harmonic) adds what one ring emits, whose filtered products lie between the
 * nodes `first_node` and `end_node`. */
ALIGNED_STACK void add_ring(int3 item, global const float *harmonics, int ring, int first_node,
                            int end_node, clv_y_nodes nodes, global const clv_product_slots *slots,
                            global const float *responses, global const clv_tile_shape *shapes,
                            int columns, global float *sums)
{
    const int column = item.x * WIDTH;
    const int tile = item.y;
    const int n = item.z;
    const clv_tile_shape shape = shapes[tile];
    if (column >= columns || n >= shape.harmonics)
        return;
    /* The nodes at the rapidities of the first and the last lane. */
    const int lowest = nodes.first_output + column / 2 * nodes.stride;
    const int highest = lowest + (WIDTH - 1) / 2 * nodes.stride;
    const int nearest = max(max(first_node - highest, lowest - end_node + 1), 0);
    if (nearest >= shape.distances)
        return;
    const int count = slots->count;
    const int even_count = slots->even_count;
    const int row_length = 2 * nodes.stride * nodes.run_length;
    harmonics += (size_t)(ring * CLV_CIRCLE_HARMONICS + n) * count * row_length + column;
    responses += shape.start + (n * shape.distances + nearest) * count * TILE;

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
                responses += TILE;
                below += row_length;
                above += row_length;
            }
    }
    UNROLLED
    for (int row = 0; row < TILE; row++) {
        global float *place =
            sums + ((size_t)(tile * TILE + row) * CLV_CIRCLE_HARMONICS + n) * columns + column;
        store(load(place) + sum[row], place);
    }
}

kernel void convolve(global const float *harmonics, int ring, int first_node, int end_node,
                     clv_y_nodes nodes, global const clv_product_slots *slots,
                     global const float *responses, global const clv_tile_shape *shapes,
                     int columns, global float *sums)
{
    add_ring(ITEM, harmonics, ring, first_node, end_node, nodes, slots, responses, shapes, columns,
             sums);
}

/* Item (azimuths, rapidity, row) fills values[row][rapidity][azimuth] from the harmonics, with
 * waves[harmonic][cosine, sine][azimuth]. `azimuths` is a whole number of vectors. */
kernel void sum_harmonics(global const float *sums, int columns, global const float *waves,
                          int azimuths, global float *values)
{
    const int azimuth = get_global_id(0) * WIDTH;
    const int y = get_global_id(1);
    const size_t row = get_global_id(2);
    if (azimuth >= azimuths)
        return;
    sums += row * CLV_CIRCLE_HARMONICS * columns + 2 * y;
    real cosines = 0;
    real sines = 0;
    for (int n = 0; n < CLV_CIRCLE_HARMONICS; n++) {
        cosines += sums[n * columns] * load(waves + 2 * n * azimuths + azimuth);
        sines += sums[n * columns + 1] * load(waves + (2 * n + 1) * azimuths + azimuth);
    }
    store(cosines + sines, values + (row * get_global_size(1) + y) * azimuths + azimuth);
}
