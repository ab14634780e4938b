/* A private temporary folder, and the other programs that run in it. A process of its own, the
 * janitor, stops those programs and removes the folder when this process ends, even by SIGKILL. */
#ifndef CLV_AFTERBURNER_WORKSPACE_H
#define CLV_AFTERBURNER_WORKSPACE_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    char *path;
    pid_t janitor; /* 0 once the workspace is closed */
    int line;      /* a pipe to the janitor, whose end tells it to clean up */
    int dead_end;  /* a descriptor that takes no writing */
} clv_workspace;

/* Makes the folder in TMPDIR. Call it before any thread is started. */
void clv_workspace_open(clv_workspace *workspace);

/* Returns when the folder is gone. A signal handler may call it, and a second call does nothing. */
void clv_workspace_close(clv_workspace *workspace);

/* The path of a new and empty folder inside, to be freed. */
char *clv_workspace_add_folder(clv_workspace *workspace);

/* Tells the janitor of a process group that has started, or that has ended. Returns false if the
 * workspace is closed. A child may call it between fork and exec. */
bool clv_workspace_watch(const clv_workspace *workspace, pid_t group, bool is_running);

/* With all that it holds, as far as that is possible. */
void clv_remove_folder(const char *path);

#endif
