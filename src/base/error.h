/* Failures, warnings and notes, written as for printf. */
#ifndef CLV_BASE_ERROR_H
#define CLV_BASE_ERROR_H

#include "base/attempt.h"
#include "base/host.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

#define CLV_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* Fills the array `message`, in a function whose last named parameter is `format`. */
#define CLV_FORMAT_MESSAGE(message, format)                                                        \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf(message, sizeof(message), format, arguments);                                    \
        va_end(arguments);                                                                         \
    } while (0)

/* These return to the innermost clv_try, with the status CLV_EXIT_FAILURE, CLV_EXIT_USAGE or
 * CLV_EXIT_EVENT_FAILED. A message names the place and the value, and then the remedy. */
CLV_NO_RETURN void clv_fail(const char *format, ...) CLV_PRINTF(1);
CLV_NO_RETURN void clv_fail_usage(const char *format, ...) CLV_PRINTF(1);
CLV_NO_RETURN void clv_fail_event(const char *format, ...) CLV_PRINTF(1);

/* The same with a message from clv_format, which this frees. */
CLV_NO_RETURN void clv_fail_and_free(clv_exit status, char *message);

/* These go to the host. A tool always shows a warning, a note unless --quiet is given, and progress
 * only on a terminal. */
void clv_warn(const char *format, ...) CLV_PRINTF(1);
void clv_note(const char *format, ...) CLV_PRINTF(1);
void clv_progress(const char *format, ...) CLV_PRINTF(1);

/* Do not choose between clv_fail and clv_warn with ?:, since clang then assumes that neither
 * returns. */
void clv_fail_or_warn(bool fails, const char *format, ...) CLV_PRINTF(2);

#endif
