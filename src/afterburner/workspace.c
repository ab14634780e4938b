#include "afterburner/workspace.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MOST_OPEN_FOLDERS = 16, MOST_REMOVALS = 100 };

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void clv_remove_folder(const char *path)
{
    nftw(path, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

/* The line carries the number of each group that starts, and its negative when it has ended. */
static void stop_groups_at_end_of(int line)
{
    pid_t *groups = NULL;
    size_t count = 0, capacity = 0;
    for (pid_t message; read(line, &message, sizeof message) == sizeof message;) {
        groups = clv_reserve(groups, &capacity, count + 1, sizeof *groups);
        if (message > 0)
            groups[count++] = message;
        for (size_t i = 0; i < count; i++)
            if (groups[i] == -message)
                groups[i] = groups[--count];
    }
    for (size_t i = 0; i < count; i++)
        kill(-groups[i], SIGKILL);
    free(groups);
}

static _Noreturn void be_janitor(const char *path, int line)
{
    /* What ends the pipe of tools, be it a terminal or a batch system, must spare the janitor. */
    sigset_t signals;
    sigfillset(&signals);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    setpgid(0, 0);
    close(STDIN_FILENO);
    close(STDOUT_FILENO);
    stop_groups_at_end_of(line);
    /* A thread or a dying program may still add a file. */
    const struct timespec pause = {.tv_nsec = 10000000};
    clv_remove_folder(path);
    for (int i = 0; i < MOST_REMOVALS && access(path, F_OK) == 0; i++) {
        nanosleep(&pause, NULL);
        clv_remove_folder(path);
    }
    _exit(0);
}

static char *make_private_folder(void)
{
    const char *chosen = getenv("TMPDIR"), *parent = chosen && *chosen ? chosen : "/tmp";
    char *pattern = clv_format("%s/clv-afterburner-XXXXXX", parent);
    char *path = mkdtemp(pattern) ? realpath(pattern, NULL) : NULL;
    if (!path)
        clv_fail("cannot make a folder in %s: %s; set TMPDIR to a folder that can be written",
                 parent, strerror(errno));
    free(pattern);
    return path;
}

void clv_workspace_open(clv_workspace *workspace)
{
    workspace->path = make_private_folder();
    workspace->dead_end = open("/dev/null", O_RDONLY | O_CLOEXEC);
    int ends[2];
    const pid_t janitor = workspace->dead_end >= 0 && pipe(ends) == 0 ? fork() : -1;
    if (janitor < 0) {
        const int cause = errno;
        rmdir(workspace->path);
        clv_fail("cannot start a process: %s; check the limits of ulimit -a", strerror(cause));
    }
    if (janitor == 0) {
        close(ends[1]);
        be_janitor(workspace->path, ends[0]);
    }
    close(ends[0]);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    workspace->line = ends[1];
    workspace->janitor = janitor;
}

void clv_workspace_close(clv_workspace *workspace)
{
    if (workspace->janitor == 0)
        return;
    /* After close(), another thread might find some other file behind the same number. */
    dup2(workspace->dead_end, workspace->line);
    while (waitpid(workspace->janitor, NULL, 0) < 0 && errno == EINTR)
        continue;
    workspace->janitor = 0;
}

char *clv_workspace_add_folder(clv_workspace *workspace)
{
    char *path = clv_format("%s/XXXXXX", workspace->path);
    if (!mkdtemp(path))
        clv_fail("cannot make %s: %s; set TMPDIR to a folder with more space", path,
                 strerror(errno));
    return path;
}

bool clv_workspace_watch(const clv_workspace *workspace, pid_t group, bool is_running)
{
    const pid_t message = is_running ? group : -group;
    return write(workspace->line, &message, sizeof message) == sizeof message;
}
