/* What clv-hydro says about its events: each failure at once, and the rest at the end. */
#ifndef CLV_HYDRO_REPORT_H
#define CLV_HYDRO_REPORT_H

#include "hydro/evolution.h"

/* The measures of how far the results of an event can be trusted. Each is a ratio, best at 0. */
typedef enum {
    CLV_INDICATOR_ENERGY_MISMATCH,
    CLV_INDICATOR_MOMENTUM_MISMATCH,
    CLV_INDICATOR_BARYON_MISMATCH,
    CLV_INDICATOR_MATCHED_ENERGY,
    CLV_INDICATOR_REGULATED,
    CLV_INDICATOR_REGULATED_AT_START,
    CLV_INDICATOR_CORONA,
    CLV_INDICATOR_BARYONS_PER_ENTROPY,
    CLV_INDICATOR_OUTSIDE,
    CLV_INDICATOR_COLD_DEPOSITS,
    CLV_INDICATOR_REHEATED,
    CLV_INDICATOR_REPAIRED,
    CLV_INDICATORS
} clv_indicator;

/* One indicator, over all events so far. */
typedef struct {
    int64_t beyond_bound; /* the number of such events */
    int64_t worst_event;
    double worst; /* in magnitude */
    char *advice; /* how to resolve the worst event better, or null */
} clv_report_tally;

/* Zero-initialise. */
typedef struct {
    int64_t events, failed, empty, open, closed;
    int64_t reaching_edge, lacking_room; /* hot matter reached an edge after the start */
    int64_t outside_states;              /* beyond the edge of a dense equation of state */
    int64_t early_deposits, unused_deposits, without_deposits; /* the last are events */
    bool has_lengthened_steps, has_cut_dtau;
    clv_report_tally tallies[CLV_INDICATORS];
} clv_report;

void clv_report_failure(clv_report *report, int64_t number, const char *reason);
void clv_report_event(clv_report *report, int64_t number, const clv_evolution *evolution);

/* Also frees what the report holds. */
void clv_report_end(clv_report *report, const clv_run *run);

#endif
