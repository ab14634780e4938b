/* A tool's command line: its option tables, plus the options that every tool has. */
#ifndef CLV_BASE_COMMAND_H
#define CLV_BASE_COMMAND_H

#include "base/option.h"

enum { CLV_MOST_OPTION_TABLES = 8 };

typedef struct {
    const char *tool;     /* "clv-hydro" */
    const char *synopsis; /* what follows the tool's name in the usage line */
    const char *summary;
    const char *example;
    const clv_option *tables[CLV_MOST_OPTION_TABLES];
    const clv_settings *defaults; /* what --help shows in place of the fallbacks; may be null */
} clv_command;

typedef struct {
    const clv_command *command;
    const char **operands;
    size_t operand_count;
    const char *output;     /* -o, or null */
    clv_settings given;     /* on the command line or in --config */
    clv_settings effective; /* every recorded option that has a value, in the tables' order */
} clv_arguments;

/* Parses argv[1..], sets every target, and serves --help and --version. The command line wins
 * over --config, and that over the fallbacks. The result lives until the next call. */
clv_arguments *clv_command_parse(const clv_command *command, int argc, char **argv);

/* Sets every target anew, with `defaults` (a preset, or what a stream carries) between --config
 * and the fallbacks. Keys that are not options of this tool are ignored. */
void clv_arguments_apply_defaults(clv_arguments *arguments, const clv_settings *defaults);

bool clv_arguments_has(const clv_arguments *arguments, const char *name);

/* A usage error if the user gave both, unless the command line overrules --config. */
void clv_arguments_exclude(clv_arguments *arguments, const char *name, const char *other);

/* Takes standard input as the only operand if there is none, unless it is a terminal. */
void clv_arguments_default_to_stdin(clv_arguments *arguments);

/* Which of `names` argv[1] is. Without one, serves --help and --version from `overview`. */
size_t clv_command_choose(const clv_command *overview, const char *noun, const char *const *names,
                          int argc, char **argv);

#endif
