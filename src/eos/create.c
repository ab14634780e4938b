#include "eos/nodes.h"
#include "eos/sources.h"

#include "base/input.h"
#include "base/memory.h"
#include "base/option.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { CHUNK = 1 << 16, MOST_MEGABYTES = 64 };

/* Read whole, since a pipe cannot be opened again once its layout is known. */
static char *read_all(clv_input *input, size_t *size)
{
    char *bytes = NULL;
    size_t capacity = 0;
    for (size_t count = CHUNK; count == CHUNK; *size += count) {
        if (*size > (size_t)MOST_MEGABYTES << 20)
            clv_fail("%s: over %d MB, too much for an equation of state; thin the table",
                     clv_input_name(input), MOST_MEGABYTES);
        bytes = clv_reserve(bytes, &capacity, *size + CHUNK, 1);
        count = clv_input_read(input, bytes + *size, CHUNK);
    }
    if (clv_input_damage(input))
        clv_fail("%s: %s; copy the file again", clv_input_name(input), clv_input_damage(input));
    return bytes;
}

static clv_eos *from_file(const char *path)
{
    clv_input *input = clv_input_open(path);
    size_t size = 0;
    char *bytes = read_all(input, &size);
    clv_eos *eos = clv_eos_from_music(clv_input_name(input), bytes, size);
    if (!eos)
        eos = clv_eos_from_text(clv_input_name(input), bytes, size);
    free(bytes);
    clv_input_close(input);
    return eos;
}

static clv_eos *from_path(const char *path)
{
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (!exists && errno == ENOENT && !strpbrk(path, "/.") && strcmp(path, "-") != 0)
        clv_fail_usage("'%s' is neither an equation of state nor a file; did you mean %s? See "
                       "clv-eos(1)",
                       path, clv_nearest_name(path, clv_eos_names));
    return exists && S_ISDIR(status.st_mode) ? clv_eos_from_s95p_folder(path) : from_file(path);
}

/* A mismatch is to be refused before the hydrodynamics, not at freeze-out. */
static void check_potentials_fit(const clv_eos *eos, const clv_hadrons *hadrons)
{
    double mu[CLV_MOST_SPECIES];
    if (clv_eos_potentials(eos)->count > 0)
        clv_eos_chemical_potentials(eos, hadrons, 0, mu);
}

clv_eos *clv_eos_create(const char *name_or_path, const clv_hadrons *hadrons)
{
    clv_eos *eos = clv_eos_from_model(name_or_path, hadrons);
    if (!eos)
        eos = from_path(name_or_path);
    check_potentials_fit(eos, hadrons);
    return eos;
}
