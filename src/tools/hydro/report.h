/* What clv-hydro says of its events on standard error. */
#ifndef CLV_TOOLS_HYDRO_REPORT_H
#define CLV_TOOLS_HYDRO_REPORT_H

#include "hydro/evolution.h"

/* Zero-initialise. The fractions are the largest of any sound event. */
typedef struct {
    int64_t events, failed, empty, open, closed;
    double corona_entropy, regulated, energy_mismatch;
} hydro_report;

/* Failures, and doubts about a sound event, are reported at once. */
void hydro_report_failure(hydro_report *report, int64_t number, const char *reason);
void hydro_report_event(hydro_report *report, int64_t number, const clv_evolution *evolution);
void hydro_report_end(const hydro_report *report, bool emits_corona);

#endif
