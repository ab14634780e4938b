/* Removing the files that a tool has begun to write, when a failure or a signal ends it. */
#ifndef CLV_TOOLS_COMMON_PARTIAL_FILES_H
#define CLV_TOOLS_COMMON_PARTIAL_FILES_H

#include <stdbool.h>

/* The watch_temporary of a clv_host. Its first call installs the signal handlers. */
void clv_watch_partial_file(const char *path, bool exists);

/* Names a function that removes whatever else the tool would leave behind. It must be safe in a
 * signal handler. */
void clv_remove_with_partial_files(void (*remove)(void));

void clv_remove_partial_files(void);

#endif
