#include "base/append.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void clv_append(char **text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);

    const size_t length = *text ? strlen(*text) : 0;
    size_t capacity = length;
    *text = clv_reserve(*text, &capacity, length + size, 1);
    va_start(arguments, format);
    vsnprintf(*text + length, size, format, arguments);
    va_end(arguments);
}
