/* Tells imported events apart by their content, since their settings and numbers cannot. */
#ifndef CLV_FORMATS_FINGERPRINT_H
#define CLV_FORMATS_FINGERPRINT_H

#include "formats/sink.h"

/* Gives each event a fingerprint of its first few megabytes, and passes it on. Takes over `next`.
 */
clv_sink *clv_fingerprinting_sink(clv_sink *next);

#endif
