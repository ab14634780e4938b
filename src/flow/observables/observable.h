/* An observable is a table whose cells are functions of means over events. It names the windows
 * that it needs, gives each event's share of the means, and turns the means into a row. Input,
 * errors, centrality classes, summaries and printing are common to all.
 *
 * To add one, copy yield.c and enter it in the list in observable.c. */
#ifndef CLV_FLOW_OBSERVABLES_OBSERVABLE_H
#define CLV_FLOW_OBSERVABLES_OBSERVABLE_H

#include "flow/window.h"
#include "stream/summaries.h"

enum { CLV_MOST_WINDOWS = 8, CLV_MOST_OBSERVABLE_OPTIONS = 12 };

/* What the user chose. */
typedef struct {
    clv_selection particles;
    clv_momentum_axis rapidity; /* CLV_ALONG_ETA or CLV_ALONG_Y: the one that `particles` cuts */
    clv_bins bins;
    clv_selection reference, second_reference; /* at eta >= 0; their mirror images count too */
    double gap;                                /* NAN if there is none */
    bool is_one_sided, is_event_mean, is_net;
} clv_cuts;

typedef struct {
    const char *name, *unit; /* a null name ends a list; the unit of a pure number is "1" */
} clv_heading;

/* What an observable needs and what it prints. For one with bins, the rows are set beforehand to
 * the bins' centres. */
typedef struct {
    clv_window windows[CLV_MOST_WINDOWS];
    size_t window_count, mean_count;
    clv_heading label; /* of the first column, if the rows have labels */
    double labels[CLV_MOST_BINS];
    size_t rows;
    const clv_heading *columns; /* those that are measured */
    const char *definition;     /* for the head of the table; may have several lines */
} clv_plan;

typedef struct {
    const clv_tally *window[CLV_MOST_WINDOWS]; /* the bins of each, in the order of the plan */
    double samples;                            /* 1 for smooth spectra */
    double self; /* what a particle paired with itself adds to a sum: 1, or 0 for smooth spectra */
} clv_tallied_event;

typedef enum { CLV_UNBINNED, CLV_BINS_IN_PT, CLV_BINS_IN_RAPIDITY } clv_binning;

typedef struct {
    const char *name, *summary;
    /* The options that it takes, with their defaults. All take species, pt, eta and y. */
    struct {
        const char *name, *fallback;
    } options[CLV_MOST_OBSERVABLE_OPTIONS];
    clv_binning binning;
    double bin_width;            /* unless the user says otherwise */
    bool mirrors_bins;           /* each bin is used with its mirror image, so eta -A:A means 0:A */
    bool needs_three_dimensions; /* it says nothing about boost-invariant events */
    bool measures_fluctuations;  /* it says nothing about a single event */

    /* Returns a message if the cuts do not suit the observable, or else null. May be null. */
    const char *(*find_conflict)(const clv_cuts *cuts);

    /* Asks for the windows, and gives the number of means and the columns. */
    void (*plan)(const clv_cuts *cuts, clv_plan *plan);

    /* Fills in one event's sum and weight for each mean. */
    void (*measure)(const clv_cuts *cuts, const clv_tallied_event *event, clv_mean *means);

    /* Computes a row from the means over events. A mean without any weight is NAN, and a value that
     * is undefined must be NAN too. */
    void (*estimate)(const clv_cuts *cuts, const double *means, size_t row, double *values);

    /* Replaces those errors of a row for which the jackknife is known to fail. May be null. */
    void (*correct_errors)(const double *values, double *errors);
} clv_observable;

/* Ends with null. */
extern const clv_observable *const clv_observables[];

/* Its first mean is the multiplicity, by which events are ranked. */
extern const clv_observable clv_yield;

extern const clv_observable clv_rn;

/* Adds a window with flow vectors up to n = `harmonics`. `bins` may be null for a single bin. */
clv_window *clv_plan_window(clv_plan *plan, clv_selection selection, const clv_bins *bins,
                            int harmonics);

/* Adds a window of one bin, from which tuples of that size are taken. `harmonics` is the largest
 * sum of the harmonics of any of their particles. */
void clv_plan_tuples(clv_plan *plan, clv_selection selection, int tuple_size, int harmonics);

typedef enum { CLV_BELOW_GAP, CLV_ABOVE_GAP, CLV_IN_GAP } clv_subevent;

/* That part of the selection, with the gap of the cuts in the middle of their rapidities. */
clv_selection clv_select_subevent(const clv_cuts *cuts, clv_selection selection, clv_subevent part);

/* The find_conflict of an observable with --gap. */
const char *clv_find_conflict_in_gap(const clv_cuts *cuts);

/* The columns v1 to v6. */
extern const clv_heading clv_harmonic_columns[];

#endif
