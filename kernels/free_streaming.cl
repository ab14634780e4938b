/* The stress tensor of massless partons that stream freely in the transverse plane [Liu2015]:
 *
 *     tau T^{mu nu}(x) = the mean over phi of n^mu n^nu E0(x - tau n),  n = (1, cos phi, sin phi).
 *
 * For each direction the density E0 is shifted as a whole. Each work item gathers WIDTH cells in
 * each of ROWS rows, which share most of the shifts along x. */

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

INLINE void add_direction(global const float *first, int stride, global const float *direction,
                          real totals[ROWS][SUMS])
{
    real rows[ROWS + POINTS - 1];
    UNROLLED
    for (int j = 0; j < ROWS + POINTS - 1; j++) {
        real cells[POINTS];
        UNROLLED
        for (int i = 0; i < POINTS; i++)
            cells[i] = load_real(first + j * stride + i);
        rows[j] = shifted(cells, direction + 2);
    }
    const float cosine = direction[0], sine = direction[1];
    const float factors[SUMS] = {1.0f, cosine, sine, cosine * cosine, cosine * sine};
    UNROLLED
    for (int j = 0; j < ROWS; j++) {
        const real arrived = shifted(rows + j, direction + 1 + POINTS);
        UNROLLED
        for (int sum = 0; sum < SUMS; sum++)
            totals[j][sum] += factors[sum] * arrived;
    }
}

/* `density` has rows of `stride` cells, with enough vacuum around it. For each direction, `offsets`
 * leads from a cell of the result to the first of the POINTS x POINTS cells that it draws on, and
 * `directions` holds cos phi, sin phi, and the weights along x and along y. `size` is that of the
 * result, padded to whole work items. The result has one plane for each of the sums of 1, cos,
 * sin, cos^2 and cos sin. */
kernel void stream_freely(global const float *density, int stride, global const int *offsets,
                          global const float *directions, int count, int2 size, global float *sums)
{
    const int column = WIDTH * (int)get_global_id(0), row = ROWS * (int)get_global_id(1);
    if (column >= size.x || row >= size.y)
        return;
    real totals[ROWS][SUMS] = {{0.0f}};
    for (int k = 0; k < count; k++)
        add_direction(density + (row * stride + column + offsets[k]), stride,
                      directions + 2 * POINTS * k, totals);
    for (int j = 0; j < ROWS; j++)
        for (int sum = 0; sum < SUMS; sum++)
            store_real(totals[j][sum], sums + ((size_t)sum * size.y + row + j) * size.x + column);
}
