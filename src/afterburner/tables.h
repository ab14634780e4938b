/* The tables of widths and cross sections that a transport program computes in its first run. Each
 * later run gets a copy, since SMASH ignores tables that another process is reading. */
#ifndef CLV_AFTERBURNER_TABLES_H
#define CLV_AFTERBURNER_TABLES_H

#include <stddef.h>

/* For each file its name with a zero, its size as a uint64_t, and its content. Zero-initialise, and
 * free() the bytes. */
typedef struct {
    unsigned char *bytes;
    size_t size;
} clv_program_tables;

/* Those that the user's cache holds for the executable, or none. */
clv_program_tables clv_program_tables_from_cache(const char *executable);

/* Replaces the tables, and those in the cache, by the files that match within the folder. */
void clv_program_tables_collect(clv_program_tables *tables, const char *executable,
                                const char *folder, const char *pattern);

void clv_program_tables_copy_to(const clv_program_tables *tables, const char *folder);

#endif
