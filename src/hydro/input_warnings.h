/* Warnings before the evolution: options without effect, and settings or fields that lie outside
 * what the model covers. Each is given once in a run. */
#ifndef CLV_HYDRO_INPUT_WARNINGS_H
#define CLV_HYDRO_INPUT_WARNINGS_H

#include "hydro/job.h"

/* Zero-initialise, and set the job. */
typedef struct {
    const clv_job *job;
    clv_settings given; /* the keys are the topics of the warnings so far */
    double e_gas;       /* of the hadron gas at freeze-out, GeV/fm^3 */
} clv_input_warnings;

/* Call this after clv_job_configure. */
void clv_warn_of_settings(clv_input_warnings *warnings, const clv_context *context);

/* `place` names the event in its file. */
void clv_warn_of_field(clv_input_warnings *warnings, const clv_field *field, const char *place);

void clv_input_warnings_free(clv_input_warnings *warnings);

/* For field_warnings.c. `name` is that of an option, which draws a warning only if it was given. */
bool clv_is_first_mention(clv_input_warnings *warnings, const char *topic);
void clv_warn_once(clv_input_warnings *warnings, const char *topic, const char *format, ...)
    CLV_PRINTF(3);
void clv_warn_of_no_effect(clv_input_warnings *warnings, const char *name, const char *reason);

#endif
