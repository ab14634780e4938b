#include "base/error.h"

#include <stdlib.h>

void clv_fail(const char *format, ...)
{
    clv_error error = {.status = CLV_EXIT_FAILURE};
    CLV_FORMAT_MESSAGE(error.message, format);
    clv_raise(&error);
}

void clv_fail_usage(const char *format, ...)
{
    clv_error error = {.status = CLV_EXIT_USAGE};
    CLV_FORMAT_MESSAGE(error.message, format);
    clv_raise(&error);
}

void clv_fail_event(const char *format, ...)
{
    clv_error error = {.status = CLV_EXIT_EVENT_FAILED};
    CLV_FORMAT_MESSAGE(error.message, format);
    clv_raise(&error);
}

void clv_fail_and_free(clv_exit status, char *message)
{
    clv_error error = {.status = status};
    snprintf(error.message, sizeof error.message, "%s", message);
    free(message);
    clv_raise(&error);
}

void clv_warn(const char *format, ...)
{
    char message[CLV_MESSAGE_SIZE];
    CLV_FORMAT_MESSAGE(message, format);
    clv_host_show(CLV_MESSAGE_WARNING, message);
}

void clv_note(const char *format, ...)
{
    char message[CLV_MESSAGE_SIZE];
    CLV_FORMAT_MESSAGE(message, format);
    clv_host_show(CLV_MESSAGE_NOTE, message);
}

void clv_progress(const char *format, ...)
{
    char message[CLV_MESSAGE_SIZE];
    CLV_FORMAT_MESSAGE(message, format);
    clv_host_show(CLV_MESSAGE_PROGRESS, message);
}

void clv_fail_or_warn(bool fails, const char *format, ...)
{
    char message[CLV_MESSAGE_SIZE];
    CLV_FORMAT_MESSAGE(message, format);
    if (fails)
        clv_fail("%s", message);
    clv_warn("%s", message);
}
