#include "base/output.h"

#include "base/memory.h"
#include "base/temporary.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { BUFFER_SIZE = 1 << 16, LINE_SIZE = 1024 };

struct clv_output {
    char *name;
    clv_temporary *temporary; /* null where there is nothing to rename: pipes and devices */
    gzFile file;
    bool is_compressed;
};

static bool is_standard(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

static bool ends_in_gz(const char *path)
{
    const char *suffix = strrchr(path, '.');
    return suffix && strcmp(suffix, ".gz") == 0;
}

static char *describe_failure(const clv_output *output)
{
    const char *remedy = errno == EPIPE ? "the next tool of the pipe has stopped"
                                        : "check the folder, its permissions and the free space";
    return clv_format("%s: cannot write: %s; %s", output->name, strerror(errno), remedy);
}

static _Noreturn void fail_to_write(const clv_output *output)
{
    clv_fail_and_free(CLV_EXIT_FAILURE, describe_failure(output));
}

/* While it is opened or closed, no caller holds the output. */
static _Noreturn void discard_and_fail(clv_output *output)
{
    char *message = describe_failure(output);
    clv_output_discard(output);
    clv_fail_and_free(CLV_EXIT_FAILURE, message);
}

/* Names such as /dev/stdout lead to a file that the shell has open, which must not be replaced. */
static bool is_written_in_place(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    return !S_ISREG(status.st_mode) || strncmp(path, "/dev/std", 8) == 0 ||
           strncmp(path, "/dev/fd/", 8) == 0;
}

static int duplicate(int descriptor)
{
    return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
}

static int open_descriptor(clv_output *output, const char *path, bool is_scratch)
{
    if (is_scratch)
        return open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (is_standard(path))
        return duplicate(STDOUT_FILENO);
    if (is_written_in_place(path))
        return open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    output->temporary = clv_temporary_create(path);
    return output->temporary ? duplicate(clv_temporary_descriptor(output->temporary)) : -1;
}

static clv_output *open_output(const char *path, bool is_scratch)
{
    clv_output *output = clv_allocate(1, sizeof *output);
    output->name = clv_format("%s", is_standard(path) ? "standard output" : path);
    output->is_compressed = ends_in_gz(output->name);
    /* Level 1, since floats gain little from more effort; T passes bytes through unchanged. */
    output->file =
        gzdopen(open_descriptor(output, path, is_scratch), output->is_compressed ? "wb1" : "wbT");
    if (!output->file)
        discard_and_fail(output);
    gzbuffer(output->file, BUFFER_SIZE);
    return output;
}

clv_output *clv_output_open(const char *path)
{
    return open_output(path, false);
}

clv_output *clv_output_open_scratch(const char *path)
{
    return open_output(path, true);
}

void clv_output_close(clv_output *output)
{
    const int status = gzclose(output->file);
    output->file = NULL;
    if (status != Z_OK)
        discard_and_fail(output);
    clv_temporary *temporary = output->temporary;
    output->temporary = NULL;
    if (temporary && !clv_temporary_commit(temporary))
        discard_and_fail(output);
    free(output->name);
    free(output);
}

void clv_output_discard(clv_output *output)
{
    if (output->file)
        gzclose(output->file);
    if (output->temporary)
        clv_temporary_discard(output->temporary);
    free(output->name);
    free(output);
}

const char *clv_output_plain_file(const clv_output *output)
{
    return output->temporary && !output->is_compressed ? clv_temporary_path(output->temporary)
                                                       : NULL;
}

bool clv_output_is_terminal(const char *path)
{
    return is_standard(path) && isatty(STDOUT_FILENO);
}

void clv_output_write(clv_output *output, const void *bytes, size_t size)
{
    if (gzfwrite(bytes, 1, size, output->file) != size)
        fail_to_write(output);
}

/* zlib's gzprintf would drop a text that is longer than its buffer. */
void clv_output_print(clv_output *output, const char *format, ...)
{
    char line[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    if (length < 0)
        fail_to_write(output);
    if (length < LINE_SIZE) {
        clv_output_write(output, line, (size_t)length);
        return;
    }
    char *text = clv_allocate((size_t)length + 1, 1);
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    clv_output_write(output, text, (size_t)length);
    free(text);
}

void clv_output_comment(clv_output *output, const char *format, ...)
{
    char text[CLV_MESSAGE_SIZE];
    CLV_FORMAT_MESSAGE(text, format);
    for (char *character = text; *character; character++)
        if (iscntrl((unsigned char)*character))
            *character = '?';
    clv_output_print(output, "# %s\n", text);
}

void clv_output_flush(clv_output *output)
{
    if (!output->is_compressed && gzflush(output->file, Z_SYNC_FLUSH) != Z_OK)
        fail_to_write(output);
}
