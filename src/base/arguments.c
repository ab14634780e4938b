#include "base/arguments.h"

#include <stdlib.h>
#include <string.h>

void clv_arguments_add_options(clv_arguments *arguments, const clv_option *table)
{
    size_t count = 0;
    while (arguments->options[count])
        count++;
    for (; table && table->name; table++) {
        if (count == CLV_MOST_OPTIONS)
            clv_fail("--%s is over the limit of %d options; raise CLV_MOST_OPTIONS", table->name,
                     CLV_MOST_OPTIONS);
        arguments->options[count++] = table;
    }
}

const clv_option *clv_arguments_option(const clv_arguments *arguments, const char *name,
                                       const char *origin)
{
    const char *names[CLV_MOST_OPTIONS + 1] = {0};
    for (size_t i = 0; arguments->options[i]; i++) {
        names[i] = arguments->options[i]->name;
        if (strcmp(names[i], name) == 0)
            return arguments->options[i];
    }
    clv_fail_usage("%s%sunknown option --%s; did you mean --%s? See --help", origin ? origin : "",
                   origin ? ": " : "", name, clv_nearest_name(name, names));
}

void clv_arguments_apply_defaults(clv_arguments *arguments, const clv_settings *defaults)
{
    clv_settings_free(&arguments->effective);
    for (size_t i = 0; arguments->options[i]; i++) {
        const clv_option *option = arguments->options[i];
        const clv_setting *setting = clv_settings_find(&arguments->given, option->name);
        /* A stream must not be able to choose, say, which file is overwritten. */
        if (!setting && !option->is_unrecorded)
            setting = clv_settings_find(defaults, option->name);
        const char *value = setting ? setting->value : option->fallback;
        const char *origin = setting ? setting->origin : NULL;
        if (value && !option->is_unrecorded) {
            clv_settings_set(&arguments->effective, option->name, value, origin);
            value = clv_settings_get(&arguments->effective, option->name); /* outlives `defaults` */
        }
        clv_option_assign(option, value, origin);
    }
}

bool clv_arguments_has(const clv_arguments *arguments, const char *name)
{
    return clv_settings_find(&arguments->given, name) != NULL;
}

void clv_arguments_exclude(clv_arguments *arguments, const char *name, const char *other)
{
    const clv_setting *first = clv_settings_find(&arguments->given, name);
    const clv_setting *second = clv_settings_find(&arguments->given, other);
    if (!first || !second)
        return;
    if (!first->origin == !second->origin) /* only settings from --config have one */
        clv_fail_usage("--%s and --%s exclude each other; give one of them", name, other);
    const clv_option *overruled =
        clv_arguments_option(arguments, first->origin ? name : other, NULL);
    clv_settings_remove(&arguments->given, overruled->name);
    clv_settings_remove(&arguments->effective, overruled->name);
    clv_option_assign(overruled, overruled->fallback, NULL);
}

void clv_arguments_clear(clv_arguments *arguments)
{
    clv_settings_free(&arguments->given);
    clv_settings_free(&arguments->effective);
    free(arguments->operands);
    *arguments = (clv_arguments){0};
}
