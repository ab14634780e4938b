/* An event's surface elements on the host, and what is added to those that the finder builds. */
#ifndef CLV_HYDRO_ELEMENTS_H
#define CLV_HYDRO_ELEMENTS_H

#include "hydro/balance.h"
#include "stream/gradients.h"
#include "stream/surface.h"
#include "stream/writer.h"

#define CLV_COLDEST_CORONA 0.05 /* GeV; colder matter is not emitted */

typedef struct {
    clv_element *elements; /* those that are not packed yet */
    size_t count, capacity;
    clv_context packed, packed_gradients; /* the earlier ones, as records of the stream */
    clv_totals emitted;                   /* through the elements that the finder has built */
    double matched_energy;                /* GeV, that matching has added to that */
    int64_t outside; /* the elements beyond the edge of a dense equation of state */
    /* Null, or else each element has gradients, which this equation of state gives. */
    const clv_eos *gradients_eos;
    clv_gradients *gradients;
    size_t gradient_capacity;
} clv_surface;

/* Returns the first of the new elements, which are undefined. Their gradients are 0. */
clv_element *clv_surface_append(clv_surface *surface, size_t count);

/* Packs as many elements as fill whole records. A record omits the columns that are 0, so the parts
 * of the equations that a run lacks take no memory. All values must be finite. */
void clv_surface_pack(clv_surface *surface);

void clv_surface_write(clv_writer *writer, const clv_surface *surface);
void clv_surface_free(clv_surface *surface);

/* The `deta` of an element on this grid: the cells' length in eta, or 0 if boost-invariant. */
float clv_extent_in_eta(const clv_grid *grid);

/* Adds those of the last `count` elements, at the opposite eta. */
void clv_add_mirror_images(clv_surface *surface, size_t count);

/* Adds the corona: at the field's time, one element for each cell whose temperature lies between
 * CLV_COLDEST_CORONA and freeze-out. */
void clv_add_corona(clv_surface *surface, const clv_field *field, const clv_eos *eos,
                    double e_freeze);

#endif
