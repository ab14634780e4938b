#include "base/command.h"

#include "base/help.h"
#include "base/memory.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_OPTIONS = 127 };

static clv_arguments parsed;
static const clv_option *options[MOST_OPTIONS + 1];
static const char *config_path;
static bool is_quiet, wants_help, wants_version;

static const clv_option common_options[] = {
    {"output", "FILE", "write to FILE instead of standard output; .gz compresses",
     .text = &parsed.output, .is_unrecorded = true},
    {"config", "FILE", "read options from lines of 'key = value'", .text = &config_path,
     .is_unrecorded = true},
    {"quiet", NULL, "print no progress or notes", .flag = &is_quiet, .is_unrecorded = true},
    {"help", NULL, "show this help", .flag = &wants_help, .is_unrecorded = true},
    {"version", NULL, "show the version", .flag = &wants_version, .is_unrecorded = true},
    {0}};

static void fail_in_gsl(const char *reason, const char *file, int line, int code)
{
    (void)code;
    clv_fail("a numerical method failed: %s (GSL, %s:%d); check the inputs for extreme values",
             reason, file, line);
}

static void start(const clv_command *command)
{
    clv_set_tool_name(command->tool);
    gsl_set_error_handler(fail_in_gsl);
    clv_settings_free(&parsed.given);
    free(parsed.operands);
    parsed.operands = NULL;
    parsed.operand_count = 0;
    parsed.command = command;

    size_t count = 0;
    for (size_t i = 0; i <= CLV_MOST_OPTION_TABLES; i++) {
        const clv_option *table = i < CLV_MOST_OPTION_TABLES ? command->tables[i] : common_options;
        for (; table && table->name && count < MOST_OPTIONS; table++)
            options[count++] = table;
    }
    options[count] = NULL;
}

static const clv_option *find_option(const char *name, const char *origin)
{
    const char *names[MOST_OPTIONS + 1] = {0};
    for (size_t i = 0; options[i]; i++) {
        if (strcmp(options[i]->name, name) == 0)
            return options[i];
        names[i] = options[i]->name;
    }
    clv_fail_usage("%s%sunknown option --%s; did you mean --%s? See --help", origin ? origin : "",
                   origin ? ": " : "", name, clv_nearest_name(name, names));
}

static char *long_name(const char *word)
{
    if (strcmp(word, "-h") == 0)
        return clv_format("help");
    if (strcmp(word, "-o") == 0)
        return clv_format("output");
    if (word[1] != '-')
        clv_fail_usage("unknown option %s; options start with two dashes. See --help", word);
    return clv_format("%.*s", (int)strcspn(word + 2, "="), word + 2);
}

/* Returns whether the option took `next` as its value. */
static bool parse_option(const char *word, const char *next)
{
    char *name = long_name(word);
    const clv_option *option = find_option(name, NULL);
    free(name);
    if (option->flag == &wants_help)
        clv_print_help(parsed.command, options);
    if (option->flag == &wants_version)
        clv_print_version();

    const char *equals = strchr(word, '=');
    const bool takes_next = !equals && !option->flag;
    if (takes_next && (!next || strncmp(next, "--", 2) == 0))
        clv_fail_usage("%s needs a value: %s", word, option->help);
    const char *value = takes_next ? next : "true";
    clv_settings_set(&parsed.given, option->name, equals ? equals + 1 : value, NULL);
    return takes_next;
}

static void read_config(const char *path)
{
    clv_settings config = clv_settings_read(clv_text_open(path));
    for (size_t i = 0; i < config.count; i++) {
        const clv_setting *setting = &config.items[i];
        const clv_option *option = find_option(setting->key, setting->origin);
        if (option->text == &config_path)
            clv_fail_usage("%s: one configuration file cannot name another; merge them",
                           setting->origin);
        if (!clv_settings_find(&parsed.given, setting->key))
            clv_settings_set(&parsed.given, setting->key, setting->value, setting->origin);
    }
    clv_settings_free(&config);
}

clv_arguments *clv_command_parse(const clv_command *command, int argc, char **argv)
{
    start(command);
    parsed.operands = clv_allocate((size_t)argc + 1, sizeof *parsed.operands);
    bool options_have_ended = false;
    for (int i = 1; i < argc; i++) {
        if (options_have_ended || argv[i][0] != '-' || argv[i][1] == '\0')
            parsed.operands[parsed.operand_count++] = argv[i];
        else if (strcmp(argv[i], "--") == 0)
            options_have_ended = true;
        else if (parse_option(argv[i], i + 1 < argc ? argv[i + 1] : NULL))
            i++;
    }
    const char *config = clv_settings_get(&parsed.given, "config");
    if (config)
        read_config(config);
    clv_arguments_apply_defaults(&parsed, &(clv_settings){0});
    clv_set_quiet(is_quiet);
    return &parsed;
}

void clv_arguments_apply_defaults(clv_arguments *arguments, const clv_settings *defaults)
{
    clv_settings_free(&arguments->effective);
    for (size_t i = 0; options[i]; i++) {
        const clv_option *option = options[i];
        const clv_setting *setting = clv_settings_find(&arguments->given, option->name);
        /* A stream must not be able to choose, say, which file is overwritten. */
        if (!setting && !option->is_unrecorded)
            setting = clv_settings_find(defaults, option->name);
        const char *value = setting ? setting->value : option->fallback;
        if (value && !option->is_unrecorded) {
            clv_settings_set(&arguments->effective, option->name, value, NULL);
            value = clv_settings_get(&arguments->effective, option->name); /* outlives `defaults` */
        }
        clv_option_assign(option, value, setting ? setting->origin : NULL);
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
    const clv_option *overruled = find_option(first->origin ? name : other, NULL);
    clv_settings_remove(&arguments->given, overruled->name);
    clv_settings_remove(&arguments->effective, overruled->name);
    clv_option_assign(overruled, overruled->fallback, NULL);
}

void clv_arguments_default_to_stdin(clv_arguments *arguments)
{
    if (arguments->operand_count > 0)
        return;
    if (isatty(STDIN_FILENO))
        clv_fail_usage("no input; name a file or pipe one in. See --help");
    arguments->operands[arguments->operand_count++] = "-";
}

size_t clv_command_choose(const clv_command *overview, const char *noun, const char *const *names,
                          int argc, char **argv)
{
    start(overview);
    for (size_t i = 0; argc > 1 && names[i]; i++)
        if (strcmp(argv[1], names[i]) == 0)
            return i;
    if (argc > 1 && argv[1][0] != '-')
        clv_fail_usage("unknown %s '%s'; did you mean %s? See --help", noun, argv[1],
                       clv_nearest_name(argv[1], names));
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0)
            clv_print_help(overview, options);
        if (strcmp(argv[i], "--version") == 0)
            clv_print_version();
    }
    clv_fail_usage("name the %s first, one of %s. See --help", noun, clv_join_names(names));
}
