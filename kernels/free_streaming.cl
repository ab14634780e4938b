/* The stress tensor of massless partons that stream freely in the transverse plane [Liu2015]:
 *
 *     tau T^{mu nu}(x) = the mean over phi of n^mu n^nu E0(x - tau n),  n = (1, cos phi, sin phi).
 *
 * For each direction the density E0 is shifted as a whole. Each work item gathers WIDTH cells. */

/* A shift by part of a cell moves this much of the middle cell on to its neighbour. With the host's
 * weights, that equals interpolation by a polynomial. The bounds keep the density positive at a
 * sharp edge, and what one cell loses the next still gains [Filbet2001]. */
INLINE real outflow(const real cells[POINTS - 1], global const float *weights)
{
    real sum = 0.0f;
    UNROLLED
    for (int i = 0; i < POINTS - 1; i++)
        sum += weights[i] * cells[i];
    return smaller(larger(sum, 0.0f), cells[POINTS / 2 - 1]);
}

/* The new density of cells[POINTS / 2]. */
INLINE real shifted(const real cells[POINTS], global const float *weights)
{
    return cells[POINTS / 2] - outflow(cells + 1, weights) + outflow(cells, weights);
}

/* `density` has rows of `stride` cells, with enough vacuum around it. For each direction, `offsets`
 * leads from a cell of the result to the first of the POINTS x POINTS cells that it draws on, and
 * `directions` holds cos phi, sin phi, and the weights along x and along y. `size` is that of the
 * result, with x padded to whole vectors. The result has one plane for each of the sums of 1, cos,
 * sin, cos^2 and cos sin. */
kernel void stream_freely(global const float *density, int stride, global const int *offsets,
                          global const float *directions, int count, int2 size, global float *sums)
{
    const int column = WIDTH * (int)get_global_id(0), row = get_global_id(1);
    if (column >= size.x || row >= size.y)
        return;
    real energy = 0.0f, x = 0.0f, y = 0.0f, xx = 0.0f, xy = 0.0f;
    for (int k = 0; k < count; k++) {
        global const float *direction = directions + 2 * POINTS * k;
        global const float *first = density + (row * stride + column + offsets[k]);
        real rows[POINTS];
        UNROLLED
        for (int j = 0; j < POINTS; j++) {
            real cells[POINTS];
            UNROLLED
            for (int i = 0; i < POINTS; i++)
                cells[i] = load_real(first + j * stride + i);
            rows[j] = shifted(cells, direction + 2);
        }
        const real arrived = shifted(rows, direction + 1 + POINTS);
        const real along_x = direction[0] * arrived;
        energy += arrived;
        x += along_x;
        y += direction[1] * arrived;
        xx += direction[0] * along_x;
        xy += direction[1] * along_x;
    }

    const size_t plane = (size_t)size.x * size.y;
    global float *out = sums + (size_t)row * size.x + column;
    store_real(energy, out);
    store_real(x, out + plane);
    store_real(y, out + 2 * plane);
    store_real(xx, out + 3 * plane);
    store_real(xy, out + 4 * plane);
}
