/* The fast method, second part: the response, which is the spectrum that one unit of a product
 * emits from one node of a ring. The lanes of a vector are rows of a tile. See
 * clv-particlization(7), "The responses". */

enum { TILE = WIDTH > CLV_SMALLEST_TILE ? WIDTH : CLV_SMALLEST_TILE };

/* Interpolates the radial functions linearly. They are 0 beyond the table. */
INLINE void look_up(global const float *tables, global const clv_row *rows, real momentum,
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
INLINE void add_point(global const float *tables, global const clv_row *rows, float u_t,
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

/* Item (rows of a tile, distance, tile) fills the Fourier coefficients of its responses, times
 * `weight`. Each is even or odd in dphi, so half a circle determines it. That has as many angles as
 * there are harmonics, and directions[count - 1] lists them. */
ALIGNED_STACK void fill_response(int3 item, global const float *tables, global const clv_row *rows,
                                 global const clv_tile_shape *shapes,
                                 global const float2 *directions, global const float2 *boosts,
                                 global const clv_product_slots *slots, float u_t, float weight,
                                 global float *responses)
{
    const int first = item.x % (TILE / WIDTH) * WIDTH;
    const int distance = item.x / (TILE / WIDTH);
    const clv_tile_shape shape = shapes[item.y];
    if (distance >= shape.distances)
        return;
    rows += item.y * TILE + first;
    const int block = slots->count * TILE;
    responses += shape.start + distance * block + first;

    for (int angle = 0; angle < shape.harmonics; angle++) {
        const float2 direction = directions[(shape.harmonics - 1) * CLV_CIRCLE_HARMONICS + angle];
        real response[CLV_FLUXES][CLV_FLUX_STRIDE] = {{0}};
        for (int term = 0; term < shape.terms; term++)
            add_point(tables, rows, u_t, direction, boosts[distance + term], response);

        float2
            waves[CLV_CIRCLE_HARMONICS]; /* (cos, sin) of n dphi, times the quadrature's weight */
        waves[0] = (float2)(2 * weight / shape.harmonics, 0);
        for (int n = 1; n < shape.harmonics; n++)
            waves[n] =
                waves[n - 1].x * direction + waves[n - 1].y * (float2)(-direction.y, direction.x);
        waves[0] /= 2;
        for (int product = 0; product < CLV_PRODUCTS; product++) {
            const int slot = slots->slot_of[product];
            if (slot < 0)
                continue;
            const real value = response[product / CLV_FLUX_STRIDE][product % CLV_FLUX_STRIDE];
            const float *wave = (const float *)waves + (CLV_ODD_IN_SIDE >> product & 1);
            global float *sum = responses + slot * TILE;
            for (int n = 0; n < shape.harmonics; n++, sum += shape.distances * block)
                store((angle == 0 ? 0 : load(sum)) + wave[2 * n] * value, sum);
        }
    }
}

kernel void respond(global const float *tables, global const clv_row *rows,
                    global const clv_tile_shape *shapes, global const float2 *directions,
                    global const float2 *boosts, global const clv_product_slots *slots, float u_t,
                    float weight, global float *responses)
{
    fill_response(ITEM, tables, rows, shapes, directions, boosts, slots, u_t, weight, responses);
}
