/* --help and --version. Both exit. */
#ifndef CLV_BASE_HELP_H
#define CLV_BASE_HELP_H

#include "base/command.h"

_Noreturn void clv_print_help(const clv_command *command, const clv_option *const *options);
_Noreturn void clv_print_version(void);

#endif
