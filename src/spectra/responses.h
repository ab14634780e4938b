/* The responses of one source on the device: the spectra that one unit of each product emits from a
 * node of each ring. They do not depend on the surface, so they are computed when first needed,
 * and can then be kept. See kernels/spectra/respond.cl.
 *
 * A band is the rings that the kernels take in one launch, and goes by the number of its first. */
#ifndef CLV_SPECTRA_RESPONSES_H
#define CLV_SPECTRA_RESPONSES_H

#include "spectra/engine.h"
#include "spectra/rows.h"
#include "spectra/velocity_grid.h"

typedef struct {
    cl_mem values, shapes; /* null until they are computed */
    size_t size;           /* in bytes */
} clv_band_response;

typedef struct {
    clv_source_state state;
    double y_step;
    bool is_boost_invariant;

    double coldest, hottest; /* of the source */
    double pt_max;           /* GeV; no row lies above it */
    clv_rows rows;           /* whose tables are only on the device */
    size_t slot_count, rings_per_band;
    cl_mem tables, row_list, slots, directions, boosts;
    clv_band_response bands[CLV_RINGS];
    size_t size; /* the bytes held on the device */
} clv_responses;

clv_responses *clv_responses_create(const clv_fast_engine *engine,
                                    const clv_spectra_request *request, clv_origin origin,
                                    clv_feed_down *feed_down, clv_source_state state,
                                    const clv_velocity_grid *grid);
void clv_responses_free(clv_responses *responses);

/* Whether they are the ones that clv_responses_create would make, for the same species and pT. */
bool clv_responses_match(const clv_responses *responses, clv_source_state state,
                         const clv_velocity_grid *grid);

/* No row responds to more harmonics of this ring. */
size_t clv_responses_harmonics(const clv_responses *responses, size_t ring);

/* Computes those of a band, unless they are at hand. */
const clv_band_response *clv_responses_of_band(clv_responses *responses,
                                               const clv_fast_engine *engine, size_t ring);
void clv_responses_drop_band(clv_responses *responses, size_t ring);

#endif
