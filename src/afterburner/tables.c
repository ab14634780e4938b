#include "afterburner/tables.h"

#include "afterburner/process.h"
#include "base/memory.h"
#include "base/output.h"
#include "device/cache.h"

#include <dirent.h>
#include <fnmatch.h>
#include <libgen.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A program that is built anew gets new tables. Both programs also check the version of a table. */
static char *cache_key(const char *executable)
{
    struct stat status = {0};
    stat(executable, &status);
    return clv_format("tables of %s %jd %jd", executable, (intmax_t)status.st_size,
                      (intmax_t)status.st_mtime);
}

clv_program_tables clv_program_tables_from_cache(const char *executable)
{
    char *key = cache_key(executable);
    size_t size = 0;
    unsigned char *bytes = clv_cache_load(key, &size);
    free(key);
    return (clv_program_tables){bytes, bytes ? size : 0};
}

static void add_file(clv_program_tables *tables, size_t *capacity, const char *folder,
                     const char *name)
{
    FILE *file = fopen(clv_path_in(folder, name).text, "rb");
    if (!file)
        return;
    struct stat status = {0};
    fstat(fileno(file), &status);
    const uint64_t size = (uint64_t)status.st_size;
    const size_t name_size = strlen(name) + 1, total = name_size + sizeof size + size;
    tables->bytes = clv_reserve(tables->bytes, capacity, tables->size + total, 1);
    unsigned char *entry = tables->bytes + tables->size;
    memcpy(entry, name, name_size);
    memcpy(entry + name_size, &size, sizeof size);
    if (fread(entry + name_size + sizeof size, 1, size, file) == size)
        tables->size += total;
    fclose(file);
}

static clv_program_tables read_files(const char *folder, const char *pattern)
{
    clv_path copy = clv_path_in(".", pattern);
    const char *inner = dirname(copy.text), *name_pattern = pattern;
    if (strchr(pattern, '/'))
        name_pattern = strrchr(pattern, '/') + 1;
    struct dirent **entries = NULL;
    const int count = scandir(clv_path_in(folder, inner).text, &entries, NULL, alphasort);
    clv_program_tables tables = {0};
    size_t capacity = 0;
    for (int i = 0; i < count; i++) {
        if (fnmatch(name_pattern, entries[i]->d_name, 0) == 0)
            add_file(&tables, &capacity, folder, clv_path_in(inner, entries[i]->d_name).text);
        free(entries[i]);
    }
    free((void *)entries);
    return tables;
}

void clv_program_tables_collect(clv_program_tables *tables, const char *executable,
                                const char *folder, const char *pattern)
{
    const clv_program_tables found = read_files(folder, pattern);
    if (found.size > 0 &&
        (found.size != tables->size || memcmp(found.bytes, tables->bytes, found.size) != 0)) {
        char *key = cache_key(executable);
        clv_cache_store(key, found.bytes, found.size);
        free(key);
    }
    free(tables->bytes);
    *tables = found;
}

void clv_program_tables_copy_to(const clv_program_tables *tables, const char *folder)
{
    for (size_t place = 0; place < tables->size;) {
        const char *name = (const char *)tables->bytes + place;
        place += strlen(name) + 1;
        uint64_t size = 0;
        memcpy(&size, tables->bytes + place, sizeof size);
        place += sizeof size;
        clv_path path = clv_path_in(folder, name), parent = path;
        mkdir(dirname(parent.text), S_IRWXU);
        clv_output *file = clv_output_open_scratch(path.text);
        clv_output_write(file, tables->bytes + place, size);
        clv_output_close(file);
        place += size;
    }
}
