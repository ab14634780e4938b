/* Smears partons with Gaussians into a density of four-momentum [Pang2012]. Each work item gathers
 * WIDTH cells along x, so the sums have a fixed order and need no atomics.
 *
 * Lengths are in widths of the Gaussian, from the first cell. Momenta are light-cone components,
 * mT exp(+-Y), px and py, which a boost to a cell's own eta only rescales. With STRESS, the
 * sums of p^i p^j/p^tau follow them, in the cell's frame and in the order of clv_axis_pair. */

INLINE void add_stress(float4 momentum, float boost, real weight, real stress[6])
{
    const float plus = momentum.x / boost, minus = momentum.y * boost;
    const float p[3] = {momentum.z, momentum.w, 0.5f * (plus - minus)};
    const float inverse_energy = 2.0f / (plus + minus);
    int pair = 0;
    UNROLLED
    for (int i = 0; i < 3; i++) {
        UNROLLED
        for (int j = i; j < 3; j++)
            stress[pair++] += weight * (p[i] * (p[j] * inverse_energy));
    }
}

/* `positions` and `momenta` are sorted by the row of cells that a parton is nearest to, and
 * `row_starts` says where each row begins. `size` is in cells, with x padded to whole vectors;
 * `reach` is how many rows away a parton can count. The result has one plane per component. */
kernel void smear(global const float4 *positions, global const float4 *momenta,
                  global const int *row_starts, int4 size, int4 reach, float4 step, float extent,
                  float deta, global float *density)
{
    const int column = WIDTH * (int)get_global_id(0), row = get_global_id(1),
              slice = get_global_id(2);
    if (column >= size.x || row >= size.y)
        return;
    const real x = step.x * convert_real(column + LANE_INDEX);
    const float half_span = step.x * 0.5f * (WIDTH - 1), middle = step.x * column + half_span;
    const int first_row = max(row - reach.y, 0), end_row = min(row + reach.y + 1, size.y);

    real plus = 0.0f, minus = 0.0f, px = 0.0f, py = 0.0f, stress[6] = {0.0f};
    const float boost = exp(deta * (slice - 0.5f * (size.z - 1)));
    for (int near = max(slice - reach.z, 0); near < min(slice + reach.z + 1, size.z); near++)
        for (int i = row_starts[near * size.y + first_row]; i < row_starts[near * size.y + end_row];
             i++) {
            const float4 at = positions[i];
            const float gap = max(fabs(at.x - middle) - half_span, 0.0f);
            const float dy = at.y - step.y * row, dz = at.z - step.z * slice;
            const float across = dy * dy + dz * dz;
            if (across + gap * gap > extent * extent)
                continue;
            const real distance2 = across + square(x - at.x);
            const real weight = distance2 < extent * extent ? exp(-0.5f * distance2) : (real)0.0f;
            plus += weight * momenta[i].x;
            minus += weight * momenta[i].y;
            px += weight * momenta[i].z;
            py += weight * momenta[i].w;
            if (STRESS)
                add_stress(momenta[i], boost, weight, stress);
        }

    const size_t plane = (size_t)size.x * size.y * size.z;
    global float *out = density + ((size_t)slice * size.y + row) * size.x + column;
    store_real(plus, out);
    store_real(minus, out + plane);
    store_real(px, out + 2 * plane);
    store_real(py, out + 3 * plane);
    for (int pair = 0; STRESS && pair < 6; pair++)
        store_real(stress[pair], out + (4 + pair) * plane);
}
