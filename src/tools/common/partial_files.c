#include "tools/common/partial_files.h"

#include "base/memory.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

typedef struct partial_file {
    char *path;
    volatile sig_atomic_t exists;
    struct partial_file *next;
} partial_file;

/* Entries are never removed, so that a signal handler can walk the list at any moment. */
static partial_file *volatile partial_files;
static void (*volatile remove_others)(void);

void clv_remove_partial_files(void)
{
    if (remove_others)
        remove_others();
    for (const partial_file *file = partial_files; file; file = file->next)
        if (file->exists)
            unlink(file->path);
}

static void remove_and_die(int signal_number)
{
    clv_remove_partial_files();
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void catch_signals(void)
{
    static const int signals[] = {SIGHUP, SIGINT, SIGPIPE, SIGTERM, SIGXCPU};
    for (size_t i = 0; i < CLV_COUNT(signals); i++) {
        struct sigaction action;
        sigaction(signals[i], NULL, &action);
        if (action.sa_handler == SIG_IGN) /* as under nohup */
            continue;
        action = (struct sigaction){.sa_handler = remove_and_die};
        sigaction(signals[i], &action, NULL);
    }
}

void clv_remove_with_partial_files(void (*remove)(void))
{
    remove_others = remove;
    catch_signals();
}

void clv_watch_partial_file(const char *path, bool exists)
{
    if (!partial_files)
        catch_signals();
    for (partial_file *file = partial_files; file; file = file->next)
        if (strcmp(file->path, path) == 0) {
            file->exists = exists;
            return;
        }
    const partial_file file = {clv_format("%s", path), exists, partial_files};
    partial_files = clv_duplicate(&file, 1, sizeof file);
}
