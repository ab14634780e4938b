/* From the fields of a stream to the panels of a figure. */
#ifndef CLV_PLOT_SLICE_H
#define CLV_PLOT_SLICE_H

#include "plot/figure.h"
#include "stream/field.h"

typedef struct {
    const char *quantities; /* between commas */
    bool takes_first_event;
    int64_t event;
    double tau; /* NAN for all times */
    clv_axis normal;
    double position; /* along the normal */
} clv_slicing;

/* A panel for each time and quantity: a map, or a curve if the slice is one cell wide. */
void clv_draw_slices(clv_figure *figure, clv_reader *reader, const clv_slicing *slicing);

#endif
