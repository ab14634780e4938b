/* The freeze-out surface of one event, as the emitters that clv-sample and clv-spectra sum over. */
#ifndef CLV_COOPER_FRYE_SURFACE_H
#define CLV_COOPER_FRYE_SURFACE_H

#include "cooper_frye/dense_surface.h"
#include "cooper_frye/emitter.h"
#include "cooper_frye/gradients.h"
#include "stream/reader.h"

#include <math.h>

typedef struct {
    clv_emitter *emitters; /* release with free() */
    size_t count, capacity;
    bool is_boost_invariant;
    clv_dense_surface *dense; /* filled too, unless it is null */
    bool is_dense;            /* it is not null, and some emitter has net baryons or diffusion */
    bool has_diffusion;       /* and the hadrons are to have its delta f */
    const char *place;        /* file and event, for messages */
    /* Each emitter is spread evenly over this length in eta, around its own. As points, the
     * emitters of a grid would leave a ripple in rapidity with the period of its cells. */
    double deta;
    double net_baryons;               /* the number that the fluid carries through the surface */
    clv_surface_gradients *gradients; /* filled too, unless it is null */
} clv_emitting_surface;

/* In GeV. Colder elements emit next to nothing, and hotter ones cannot be a hadron gas. */
#define CLV_COLDEST_EMITTER 0.01
#define CLV_HOTTEST_EMITTER 0.5

/* Far beyond the cells of any grid, so a longer extent in eta is a mistake in the input. */
#define CLV_LONGEST_DETA 5.0

/* Reads the rest of the event. If the event succeeded, elements that are too cold are left out with
 * a warning, and any other element that no hadron gas describes is an error. `surface` is zeroed or
 * holds an earlier event, whose memory is used again. */
void clv_emitting_surface_read(clv_emitting_surface *surface, clv_reader *reader,
                               const clv_event *event, bool has_delta_f);

/* Which viscous corrections are computed. Each level includes those before it. */
typedef enum { CLV_IDEAL, CLV_WITH_SHEAR, CLV_WITH_BULK } clv_corrections;

/* The highest level that any emitter needs. Diffusion counts as shear. */
clv_corrections clv_needed_corrections(const clv_emitting_surface *surface);

/* Temperatures that were found in single precision scatter, and count as equal within that. */
static inline bool clv_is_same_temperature(double a, double b)
{
    return fabs(a - b) < 4e-6 * b;
}

/* In GeV. Of an isothermal surface with a colder corona, this is the freeze-out temperature. */
double clv_median_temperature(const clv_emitting_surface *surface);

#endif
