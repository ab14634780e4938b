/* Text that is built piece by piece. */
#ifndef CLV_BASE_APPEND_H
#define CLV_BASE_APPEND_H

#include "base/error.h"

/* Replaces `*text`, which is allocated or null, by a longer one. */
void clv_append(char **text, const char *format, ...) CLV_PRINTF(2);

#endif
