/* What --polarization adds to clv-spectra. */
#ifndef CLV_TOOLS_SPECTRA_POLARIZATION_H
#define CLV_TOOLS_SPECTRA_POLARIZATION_H

#include "spectra/spin.h"
#include "tools/common/command.h"

extern const clv_option spectra_polarization_options[];

/* Checks those options, and says whether they ask for the polarization. */
bool spectra_wants_polarization(clv_arguments *arguments);

/* Warns if the initial state of a segment cannot give the global polarization. */
void spectra_polarization_check(const clv_context *context);

/* These do nothing without --polarization. The first two enclose the events of one model. */
void spectra_polarization_begin(const clv_device *device, const clv_spectra_request *request);
void spectra_polarization_end(void);
void spectra_polarization_write(clv_writer *writer, const clv_spectra_request *request,
                                const clv_emitting_surface *surface);

#endif
