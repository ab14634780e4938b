/* The fast method, second part: the response, which is the spectrum that one unit of a product
 * emits from one node of a ring. The lanes of a vector are rows of a tile. See
 * clv-particlization(7), "The responses". */

enum { TILE = WIDTH > CLV_SMALLEST_TILE ? WIDTH : CLV_SMALLEST_TILE };

/* Interpolates the radial functions linearly. They are 0 beyond the table. */
INLINE void look_up(global const float *tables, global const clv_ring_row *rows, real momentum,
                    real radial[CLV_MULTIPOLES])
{
    const real_lanes places = {sqrt(momentum * (1 / CLV_LARGEST_MOMENTUM)) *
                               (CLV_RADIAL_NODES - 1)};
    real_lanes values[CLV_MULTIPOLES];
    for (int lane = 0; lane < WIDTH; lane++) {
        const int node = min((int)places.lane[lane], CLV_RADIAL_NODES - 2);
        const float above = places.lane[lane] - node;
        global const float *at =
            tables + (rows[lane].table * CLV_RADIAL_NODES + node) * CLV_MULTIPOLES;
        UNROLLED
        for (int i = 0; i < CLV_MULTIPOLES; i++)
            values[i].lane[lane] = at[i] + above * (at[CLV_MULTIPOLES + i] - at[i]);
    }
    UNROLLED
    for (int i = 0; i < CLV_MULTIPOLES; i++)
        radial[i] = momentum < CLV_LARGEST_MOMENTUM ? values[i].all : 0;
}

/* Adds the coefficient of each product in E dN/d^3p. */
INLINE void add_multipoles(const real radial[CLV_MULTIPOLES], const real n[3],
                           real response[CLV_FLUXES][CLV_FLUX_STRIDE])
{
    /* S.n for a unit of each of S_oo, S_ss, S_os, S_ol and S_sl, with S_ll = -S_oo - S_ss. */
    const real images[5][3] = {
        {n[0], 0, -n[2]}, {0, n[1], -n[2]}, {n[1], n[0], 0}, {n[2], 0, n[0]}, {0, n[2], n[1]}};
    const real trace = (2.0f / 5) * (radial[CLV_SHEAR_TRACE] - radial[CLV_SHEAR_AREA]);
    response[0][0] += radial[CLV_VOLUME];
    response[0][CLV_STRESSES - 1] += radial[CLV_BULK_VOLUME];
    UNROLLED
    for (int i = 0; i < 3; i++) {
        response[1 + i][0] += radial[CLV_AREA] * n[i];
        response[1 + i][CLV_STRESSES - 1] += radial[CLV_BULK_AREA] * n[i];
    }
    UNROLLED
    for (int part = 0; part < 5; part++) {
        const real *image = images[part];
        const real form = n[0] * image[0] + n[1] * image[1] + n[2] * image[2];
        response[0][1 + part] += radial[CLV_SHEAR_VOLUME] * form;
        UNROLLED
        for (int i = 0; i < 3; i++)
            response[1 + i][1 + part] += radial[CLV_SHEAR_AREA] * n[i] * form + trace * image[i];
    }
}

/* Adds the response at the azimuth dphi and the rapidity dy from the fluid, whose transverse
 * four-velocity is u_t. `direction` is (cos, sin) of dphi, and `boost` (cosh, sinh) of dy. */
INLINE void add_point(global const float *tables, global const clv_ring_row *rows, float u_t,
                      float2 direction, float2 boost, real response[CLV_FLUXES][CLV_FLUX_STRIDE])
{
    real_lanes mt;
    real_lanes pt;
    for (int lane = 0; lane < WIDTH; lane++) {
        mt.lane[lane] = rows[lane].mt;
        pt.lane[lane] = rows[lane].pt;
    }
    const real k[3] = {sqrt(1 + u_t * u_t) * direction.x * pt.all - u_t * boost.x * mt.all,
                       direction.y * pt.all, boost.y * mt.all};
    const float tiny = 1e-20f; /* GeV^2; keeps n finite for a hadron that moves with the fluid */
    const real momentum = sqrt(k[0] * k[0] + k[1] * k[1] + k[2] * k[2] + tiny);
    const real inverse = 1 / momentum;
    const real n[3] = {k[0] * inverse, k[1] * inverse, k[2] * inverse};
    real radial[CLV_MULTIPOLES];
    look_up(tables, rows, momentum, radial);
    /* The convolution adds the nodes at +dy and -dy, so dy = 0 gets half the weight. */
    UNROLLED
    for (int i = 0; i < CLV_MULTIPOLES; i++)
        radial[i] *= boost.y == 0 ? 0.5f : 1;
    add_multipoles(radial, n, response);
}

/* Stores the Fourier coefficients of values[angle] as responses[harmonic * stride + slot * TILE].
 * Each product is even or odd in dphi, so half a circle determines it. */
INLINE void transform(real values[CLV_CIRCLE_HARMONICS][CLV_FLUXES][CLV_FLUX_STRIDE],
                      global const float2 *directions, int count, float weight,
                      global const clv_product_slots *slots, int stride, global float *responses)
{
    float2 waves[CLV_CIRCLE_HARMONICS]; /* per angle, (cos, sin) of n dphi */
    for (int angle = 0; angle < count; angle++)
        waves[angle] = (float2)(1, 0);
    for (int n = 0; n < count; n++) {
        for (int flux = 0; flux < CLV_FLUXES; flux++) {
            const int first = flux * CLV_FLUX_STRIDE;
            real sums[CLV_STRESSES] = {0};
            for (int angle = 0; angle < count; angle++) {
                const float *wave = (const float *)&waves[angle];
                UNROLLED
                for (int i = 0; i < CLV_STRESSES; i++)
                    sums[i] += wave[CLV_ODD_IN_SIDE >> (first + i) & 1] * values[angle][flux][i];
            }
            UNROLLED
            for (int i = 0; i < CLV_STRESSES; i++)
                if (slots->slot_of[first + i] >= 0)
                    store((n == 0 ? 1 : 2) * weight / count * sums[i],
                          responses + n * stride + slots->slot_of[first + i] * TILE);
        }
        for (int angle = 0; angle < count; angle++) {
            const float2 turn = directions[angle];
            waves[angle] = waves[angle].x * turn + waves[angle].y * (float2)(-turn.y, turn.x);
        }
    }
}

/* Item (rows of a tile and distance, tile, ring of a band) fills the responses, times the task's
 * weight. They take as many angles as harmonics, and directions[count - 1] lists those. */
ALIGNED_STACK void fill_response(int3 item, clv_fast_task task, global const float *tables,
                                 global const clv_ring_row *rows,
                                 global const clv_tile_shape *shapes,
                                 global const float2 *directions, global const float2 *boosts,
                                 global const clv_product_slots *slots, global float *responses)
{
    const int first = item.x % (TILE / WIDTH) * WIDTH;
    const int distance = item.x / (TILE / WIDTH);
    const clv_tile_shape shape = shapes[item.y * task.rings + item.z];
    if (distance >= shape.distances)
        return;
    rows += item.y * TILE + first;
    directions += (shape.harmonics - 1) * CLV_CIRCLE_HARMONICS;
    real values[CLV_CIRCLE_HARMONICS][CLV_FLUXES][CLV_FLUX_STRIDE];
    for (int angle = 0; angle < shape.harmonics; angle++) {
        for (int i = 0; i < CLV_PRODUCTS; i++)
            values[angle][i / CLV_FLUX_STRIDE][i % CLV_FLUX_STRIDE] = 0;
        for (int term = 0; term < shape.terms; term++)
            add_point(tables, rows, shape.u_t, directions[angle], boosts[distance + term],
                      values[angle]);
    }
    const int block = slots->count * TILE;
    transform(values, directions, shape.harmonics, task.weight, slots, shape.distances * block,
              responses + shape.start + distance * block + first);
}

kernel void respond(clv_fast_task task, global const float *tables, global const clv_ring_row *rows,
                    global const clv_tile_shape *shapes, global const float2 *directions,
                    global const float2 *boosts, global const clv_product_slots *slots,
                    global float *responses)
{
    if (ITEM.x < task.items)
        fill_response(ITEM, task, tables, rows, shapes, directions, boosts, slots, responses);
}
