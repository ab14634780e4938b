#include "afterburner/process.h"

#include "base/memory.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static const char messages_file[] = "messages";
enum { TAIL_BYTES = 8192, LINES_QUOTED = 4, LONGEST_QUOTE = 200 };
enum { CANNOT_START = 127 }; /* the status that shells and the dynamic loader use */

clv_path clv_path_in(const char *folder, const char *name)
{
    clv_path path;
    if (snprintf(path.text, sizeof path.text, "%s/%s", folder, name) >= (int)sizeof path.text)
        clv_fail("the path of %s in %s is too long; choose a shorter one", name, folder);
    return path;
}

static char *executable_at(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || access(path, X_OK) != 0)
        return NULL;
    clv_path here;
    if (path[0] == '/')
        return clv_format("%s", path);
    return getcwd(here.text, sizeof here.text) ? clv_format("%s/%s", here.text, path) : NULL;
}

char *clv_find_executable(const char *name)
{
    if (strchr(name, '/'))
        return executable_at(name);
    char *found = NULL;
    for (const char *rest = getenv("PATH"); rest && !found;) {
        const int length = (int)strcspn(rest, ":");
        char *path = clv_format("%.*s%s%s", length, rest, length > 0 ? "/" : "", name);
        found = executable_at(path);
        free(path);
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    return found;
}

static bool redirect(int descriptor, const char *path, int flags)
{
    return dup2(open(path, flags | O_CLOEXEC, S_IRUSR | S_IWUSR), descriptor) == descriptor;
}

/* Other threads may hold locks at the fork, so this calls only what a signal handler may call. The
 * program leads a process group, so that all that a wrapping script starts can be stopped. */
static _Noreturn void become_program(const clv_site *site, const clv_process *process)
{
    const int to_write = O_WRONLY | O_CREAT | O_TRUNC | O_APPEND;
    if (setpgid(0, 0) != 0 || !clv_workspace_watch(site->workspace, getpid(), true) ||
        chdir(site->folder) != 0 ||
        !redirect(STDIN_FILENO, process->input ? process->input : "/dev/null", O_RDONLY) ||
        !redirect(STDOUT_FILENO, process->output ? process->output : messages_file, to_write) ||
        !redirect(STDERR_FILENO, messages_file, to_write))
        _exit(CANNOT_START);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    execv(process->arguments[0], (char *const *)process->arguments);
    _exit(CANNOT_START);
}

/* This leaves the child unreaped, so that no other process can get its number. */
static bool has_ended(pid_t child)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

/* The pauses are added up, since a clock would also count the time for which a job is suspended. */
static bool ends_in_time(pid_t child, const char *result, double timeout)
{
    const double longest_pause = 0.05; /* seconds */
    double pause = 1e-3, waited = 0;
    for (off_t size = 0; !has_ended(child);) {
        struct stat status;
        if (stat(result, &status) == 0 && status.st_size > size) {
            size = status.st_size;
            waited = 0;
        }
        if (waited > timeout)
            return false;
        nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * pause)}, NULL);
        waited += pause;
        pause = fmin(1.2 * pause, longest_pause);
    }
    return true;
}

void clv_run_process(const clv_site *site, const clv_process *process)
{
    const char *program = process->arguments[0];
    const clv_path result = clv_path_in(site->folder, process->result);
    const pid_t child = fork();
    if (child < 0)
        clv_fail("cannot start %s: %s; try fewer --threads", program, strerror(errno));
    if (child == 0)
        become_program(site, process);
    setpgid(child, child); /* in case the child has not come that far */
    const bool is_in_time = ends_in_time(child, result.text, site->timeout);
    kill(-child, SIGKILL);
    clv_workspace_watch(site->workspace, child, false);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (!is_in_time)
        clv_fail(
            "%s wrote no result for %g s and was stopped (if it is only slow, raise --timeout)",
            program, site->timeout);
    if (WIFSIGNALED(status))
        clv_fail("%s was ended by signal %d (%s)", program, WTERMSIG(status),
                 strsignal(WTERMSIG(status)));
    if (WEXITSTATUS(status) == CANNOT_START)
        clv_fail("%s could not be started (status %d)", program, CANNOT_START);
    if (WEXITSTATUS(status) != 0)
        clv_fail("%s ended with status %d", program, WEXITSTATUS(status));
}

static void read_tail(const char *folder, char tail[TAIL_BYTES + 1])
{
    FILE *file = fopen(clv_path_in(folder, messages_file).text, "rb");
    if (file && fseek(file, -TAIL_BYTES, SEEK_END) != 0)
        rewind(file);
    const size_t size = file ? fread(tail, 1, TAIL_BYTES, file) : 0;
    if (file)
        fclose(file);
    for (size_t i = 0; i < size; i++)
        if (iscntrl((unsigned char)tail[i]) && tail[i] != '\n')
            tail[i] = ' ';
    tail[size] = '\0';
}

/* The backtrace of a Fortran program would crowd out the cause of its end. */
static bool is_worth_quoting(const char *line)
{
    return line[0] != '\0' && !(line[0] == '#' && isdigit((unsigned char)line[1])) &&
           strncmp(line, "at ", strlen("at ")) != 0 && !strstr(line, "Backtrace");
}

char *clv_last_messages(const char *folder)
{
    char tail[TAIL_BYTES + 1];
    read_tail(folder, tail);
    char *quote = clv_format("%s", "");
    for (int quoted = 0; quoted < LINES_QUOTED && tail[0];) {
        char *end_before = strrchr(tail, '\n');
        const char *line = end_before ? end_before + 1 : tail;
        line += strspn(line, " ");
        if (is_worth_quoting(line)) {
            char *longer =
                clv_format("%.*s%s%s", LONGEST_QUOTE, line, quoted++ > 0 ? " / " : "", quote);
            free(quote);
            quote = longer;
        }
        *(end_before ? end_before : tail) = '\0';
    }
    return quote;
}
