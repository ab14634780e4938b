/* How a tool describes itself, for --help and --version. */
#ifndef CLV_TOOLS_COMMON_HELP_H
#define CLV_TOOLS_COMMON_HELP_H

#include "base/option.h"

enum { CLV_MOST_OPTION_TABLES = 12 };

typedef struct {
    const char *tool;     /* "clv-hydro" */
    const char *synopsis; /* what follows the tool's name in the usage line */
    const char *summary;
    const char *example;
    const clv_option *tables[CLV_MOST_OPTION_TABLES];
    const clv_settings *defaults; /* what --help shows in place of the fallbacks; may be null */
} clv_command;

/* Both end the tool. `options` ends with null. */
CLV_NO_RETURN void clv_print_help(const clv_command *command, const clv_option *const *options);
CLV_NO_RETURN void clv_print_version(void);

#endif
