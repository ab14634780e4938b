/* The warnings that clv-spectra gives at the end of a run, about spectra that may be inaccurate. */
#ifndef CLV_TOOLS_SPECTRA_REPORT_H
#define CLV_TOOLS_SPECTRA_REPORT_H

#include "spectra/layers.h"
#include "spectra/request.h"

/* Zero-initialise. */
typedef struct {
    int64_t events, boost_invariant_events;
    int64_t negative_events;
    double lowest_negative_pt; /* GeV, among those */
    int64_t kinked_events;     /* with many elements near chemical freeze-out */
    bool drops_multipoles;     /* of a rescaled distribution, in some event */
    double y_step;             /* between the nodes in rapidity */
    int32_t pt_count;
} spectra_report;

/* `negative_pt` is the lowest pT at which any of the event's spectra is negative. */
void spectra_report_event(spectra_report *report, const clv_spectra_request *request,
                          double negative_pt);

/* For an event that the fast method has summed. */
void spectra_report_layers(spectra_report *report, const clv_layers *layers);

void spectra_report_end(const spectra_report *report, bool has_rapidity_options);

#endif
