#include "spectra/responses.h"

#include <math.h>
#include <stdlib.h>

/* A ring of a boost-invariant surface is too little work for a launch of its own. */
enum { BOOST_INVARIANT_BAND = 10 };
_Static_assert(CLV_RINGS % BOOST_INVARIANT_BAND == 0, "no band reaches beyond the rings");

/* The products that the corrections need. Those that are odd in the long axis cancel in the
 * integral over a boost-invariant surface. */
static clv_product_slots choose_slots(clv_corrections corrections, bool is_boost_invariant)
{
    static const int stresses_with[] = {
        [CLV_IDEAL] = 1, [CLV_WITH_SHEAR] = CLV_STRESSES - 1, [CLV_WITH_BULK] = CLV_STRESSES};
    clv_product_slots slots = {0};
    for (int is_odd = 0; is_odd < 2; is_odd++) {
        slots.even_count = slots.count;
        for (int i = 0; i < CLV_PRODUCTS; i++)
            if ((CLV_ODD_IN_LONG >> i & 1) == is_odd) {
                const bool is_needed = i % CLV_FLUX_STRIDE < stresses_with[corrections] &&
                                       !(is_odd && is_boost_invariant);
                slots.slot_of[i] = is_needed ? slots.count++ : -1;
            }
    }
    return slots;
}

/* For each number of angles on half a circle, the cosine and sine at their midpoints. */
static cl_mem upload_directions(const clv_device *device)
{
    float directions[CLV_CIRCLE_HARMONICS][CLV_CIRCLE_HARMONICS][2] = {0};
    for (int count = 1; count <= CLV_CIRCLE_HARMONICS; count++)
        for (int i = 0; i < count; i++) {
            directions[count - 1][i][0] = (float)cos(M_PI * (i + 0.5) / count);
            directions[count - 1][i][1] = (float)sin(M_PI * (i + 0.5) / count);
        }
    return clv_buffer_create(device, sizeof directions, directions);
}

/* The cosh and sinh of each distance in rapidity. */
static cl_mem upload_boosts(const clv_device *device, double step)
{
    const size_t count = (size_t)(CLV_LONGEST_REACH / step) + 1;
    float(*boosts)[2] = clv_allocate(count, sizeof *boosts);
    for (size_t i = 0; i < count; i++) {
        boosts[i][0] = (float)cosh((double)i * step);
        boosts[i][1] = (float)sinh((double)i * step);
    }
    cl_mem buffer = clv_buffer_create(device, count * sizeof *boosts, boosts);
    free(boosts);
    return buffer;
}

clv_responses *clv_responses_create(const clv_fast_engine *engine,
                                    const clv_spectra_request *request, clv_origin origin,
                                    clv_feed_down *feed_down, clv_source_state state,
                                    const clv_velocity_grid *grid)
{
    const clv_device *device = engine->device;
    clv_source source = clv_source_create(&request->model, state);
    clv_rows rows = clv_rows_of(request, origin, &source, feed_down, engine->tile);
    const clv_product_slots slots = choose_slots(state.corrections, grid->y.count == 1);
    const size_t size = rows.table_count * sizeof(clv_radial_table);
    clv_responses responses = {
        .state = state,
        .y_step = grid->y_step,
        .is_boost_invariant = grid->y.count == 1,
        .coldest = source.coldest,
        .hottest = source.hottest,
        .pt_max = request->grid.pt_max,
        .rows = rows,
        .slot_count = (size_t)slots.count,
        .rings_per_band = grid->y.count == 1 ? BOOST_INVARIANT_BAND : 1,
        .tables = clv_buffer_create(device, size, rows.tables),
        .row_list = clv_buffer_create(device, rows.count * sizeof(clv_ring_row), rows.rows),
        .slots = clv_buffer_create(device, sizeof slots, &slots),
        .directions = upload_directions(device),
        .boosts = upload_boosts(device, grid->y_step),
        .size = size};
    free(rows.tables);
    responses.rows.tables = NULL;
    clv_source_free(&source);
    return clv_duplicate(&responses, 1, sizeof responses);
}

void clv_responses_free(clv_responses *responses)
{
    for (size_t ring = 0; ring < CLV_RINGS; ring++)
        clv_responses_drop_band(responses, ring);
    const cl_mem buffers[] = {responses->tables, responses->row_list, responses->slots,
                              responses->directions, responses->boosts};
    for (size_t i = 0; i < CLV_COUNT(buffers); i++)
        clv_buffer_free(buffers[i]);
    free(responses->rows.rows);
    free(responses->rows.row_of);
    free(responses->rows.parts);
    free(responses);
}

bool clv_responses_match(const clv_responses *responses, clv_source_state state,
                         const clv_velocity_grid *grid)
{
    return clv_source_states_equal(&responses->state, &state) &&
           responses->y_step == grid->y_step &&
           responses->is_boost_invariant == (grid->y.count == 1);
}

/* The distance in rapidity beyond which the spectrum of an emitter is below 1e-4 of its peak. There
 * the energy in the rest frame has grown by gamma mT (cosh dy - 1). */
static double rapidity_reach(const clv_ring_row *row, double u_t, double temperature)
{
    const double thermal_energy = 11 * temperature;
    const double decay_energy = 0.3; /* GeV; what decays may have added to it */
    const double energy = thermal_energy + decay_energy;
    return fmin(acosh(1 + energy / (hypot(1, u_t) * row->mt)), CLV_LONGEST_REACH);
}

/* In azimuth a response goes as exp(z cos dphi) with z = u_t pT / T, whose harmonics fall as
 * exp(-n^2 / 2z). The multipoles shift them by up to three. */
static double harmonics_needed(double pt, double u_t, double temperature)
{
    return fmin(3.5 * sqrt(fabs(u_t) * pt / temperature) + 4, CLV_CIRCLE_HARMONICS);
}

size_t clv_responses_harmonics(const clv_responses *responses, size_t ring)
{
    return (size_t)harmonics_needed(responses->pt_max, clv_ring_velocity(ring), responses->coldest);
}

static clv_tile_shape shape_of_tile(const clv_responses *responses, const clv_ring_row *rows,
                                    size_t count, double u_t)
{
    double reach = 0;
    double harmonics = 0;
    for (size_t i = 0; i < count; i++) {
        reach = fmax(reach, rapidity_reach(&rows[i], u_t, responses->hottest));
        harmonics = fmax(harmonics, harmonics_needed(rows[i].pt, u_t, responses->coldest));
    }
    const int32_t distances = (int32_t)(reach / responses->y_step) + 1;
    return (clv_tile_shape){.u_t = (float)u_t,
                            .harmonics = (int32_t)harmonics,
                            .distances = responses->is_boost_invariant ? 1 : distances,
                            .terms = responses->is_boost_invariant ? distances : 1};
}

/* Makes the buffers of a band, whose shapes are [tile][ring]. Returns the most distances of any. */
static size_t lay_out_band(clv_responses *responses, const clv_fast_engine *engine, size_t ring)
{
    clv_band_response *band = &responses->bands[ring];
    const size_t rings = responses->rings_per_band;
    const size_t shape_count = responses->rows.count / engine->tile * rings;
    clv_tile_shape *shapes = clv_allocate(shape_count, sizeof *shapes);
    size_t count = 0;
    size_t most_distances = 0;
    for (size_t i = 0; i < shape_count; i++) {
        shapes[i] = shape_of_tile(responses, &responses->rows.rows[i / rings * engine->tile],
                                  engine->tile, clv_ring_velocity(ring + i % rings));
        shapes[i].start = (int32_t)count;
        const size_t harmonics = (size_t)shapes[i].harmonics;
        const size_t distances = (size_t)shapes[i].distances;
        count += harmonics * distances * responses->slot_count * engine->tile;
        most_distances = distances > most_distances ? distances : most_distances;
    }
    if (count > INT32_MAX)
        clv_fail("the fast method cannot hold so many species on so fine a grid; choose --species, "
                 "or fewer nodes in rapidity or pT");
    band->size = count * sizeof(float);
    band->values = clv_buffer_create(engine->device, band->size, NULL);
    band->shapes = clv_buffer_create(engine->device, shape_count * sizeof *shapes, shapes);
    responses->size += band->size;
    free(shapes);
    return most_distances;
}

const clv_band_response *clv_responses_of_band(clv_responses *responses,
                                               const clv_fast_engine *engine, size_t ring)
{
    const clv_band_response *response = &responses->bands[ring];
    if (response->values)
        return response;
    const size_t distances = lay_out_band(responses, engine, ring);
    /* A boost-invariant ring holds densities in rapidity, so its sum is an integral. */
    const clv_fast_task task = {.rings = (int32_t)responses->rings_per_band,
                                .weight =
                                    responses->is_boost_invariant ? (float)responses->y_step : 1};
    const cl_mem buffers[] = {responses->tables,     responses->row_list, response->shapes,
                              responses->directions, responses->boosts,   responses->slots,
                              response->values};
    const size_t items[] = {engine->tile / engine->device->width * distances,
                            responses->rows.count / engine->tile, responses->rings_per_band};
    clv_fast_run(engine, CLV_RESPOND, items, task, buffers, CLV_COUNT(buffers));
    return response;
}

void clv_responses_drop_band(clv_responses *responses, size_t ring)
{
    clv_buffer_free(responses->bands[ring].values);
    clv_buffer_free(responses->bands[ring].shapes);
    responses->size -= responses->bands[ring].size;
    responses->bands[ring] = (clv_band_response){0};
}
