/* Finds another program and runs it, without a shell. */
#ifndef CLV_AFTERBURNER_PROCESS_H
#define CLV_AFTERBURNER_PROCESS_H

#include "afterburner/workspace.h"

#include <limits.h>

/* Where a program runs, and for how long. */
typedef struct {
    const clv_workspace *workspace;
    const char *folder;
    double timeout; /* seconds */
} clv_site;

/* The files are named within the folder. */
typedef struct {
    const char *const *arguments; /* the program's absolute path first, and null last */
    const char *input;            /* standard input; null is an empty one */
    const char *output;           /* standard output; null adds it to the messages */
    const char *result;           /* the timeout starts again whenever this file grows */
} clv_process;

typedef struct {
    char text[PATH_MAX];
} clv_path;

clv_path clv_path_in(const char *folder, const char *name);

/* The absolute path of an executable file, to be freed, or null. As in a shell, a name without a
 * slash is looked for on the PATH. */
char *clv_find_executable(const char *name);

/* Fails unless the program ends with status 0. Whatever it has started ends with it. */
void clv_run_process(const clv_site *site, const clv_process *process);

/* The last lines that a program in the folder has printed, as one line; to be freed. */
char *clv_last_messages(const char *folder);

#endif
