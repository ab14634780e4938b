#include "base/embedded.h"

#include "base/error.h"

#include <string.h>

const char *clv_embedded(const char *path)
{
    for (const clv_embedded_file *file = clv_embedded_files; file->path; file++)
        if (strcmp(file->path, path) == 0)
            return file->text;
    clv_fail("this build lacks its copy of %s; run 'make clean' and build again", path);
}
