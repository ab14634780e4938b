/* The command line of clv-plot, whose parts are joined by plus signs. */
#ifndef CLV_TOOLS_PLOT_REQUEST_H
#define CLV_TOOLS_PLOT_REQUEST_H

#include "plot/data/measurements.h"
#include "plot/gnuplot/script.h"
#include "plot/slice.h"
#include "tools/common/command.h"

/* What one part asks for. A text is null unless its option is given. */
typedef struct {
    const clv_arguments *arguments;
    int end; /* the index of the plus sign after the part, or argc */
    const char *columns, *against, *where, *labels, *data;
    int table;           /* a clv_comparison, or negative for a picture */
    clv_picture picture; /* its format and layout are set by the last part */
    clv_view view;
    clv_slicing slicing;
    clv_overlay overlay;
} plot_request;

/* The part after argv[start]. It is valid until the next call. */
plot_request plot_request_parse(int argc, char **argv, int start);

/* A usage error if the options are for the other kind of input: a stream or a table. */
void plot_refuse_options(const clv_arguments *arguments, const char *file, bool is_stream);

#endif
