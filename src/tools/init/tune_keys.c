#include "tools/init/tune_keys.h"

#include "base/memory.h"
#include "hydro/job.h"

#include <string.h>

const char *const init_systems[] = {"auau200", "pbpb2760", "pbpb5020", "xexe5440", "ppb5020",
                                    "oo5360",  "auau7.7",  "auau11.5", "auau14.5", "auau19.6",
                                    "auau27",  "auau39",   "auau62.4", NULL};

/* The options of the tools after clv-hydro that belong to a model. */
static const char *const hadronic_options[] = {
    "delta-f",  "no-delta-f", "clip-delta-f",      "outward-only",
    "signed",   "widths",     "breit-wigner",      "no-decays",
    "stable",   "samples",    "hadrons-per-event", "max-samples",
    "conserve", "afterburner"};

enum { MOST_NAMES = 1024 };

/* It ends with null. */
typedef struct {
    const char *names[MOST_NAMES + 1];
    size_t count;
} name_list;

const char *init_after_prefix(const char *key, const char *prefix)
{
    const size_t length = strlen(prefix);
    return strncmp(key, prefix, length) == 0 && key[length] == '.' ? key + length + 1 : NULL;
}

init_tune_key init_split_tune_key(const char *key)
{
    init_tune_key parts = {.rest = key};
    for (const char *const *system = init_systems; *system; system++) {
        const char *rest = init_after_prefix(key, *system);
        if (rest)
            parts = (init_tune_key){*system, .rest = rest};
    }
    for (const init_model *const *model = init_models; *model; model++) {
        const char *rest = init_after_prefix(parts.rest, (*model)->name);
        if (rest)
            return (init_tune_key){parts.system, *model, rest};
    }
    return parts;
}

static void add_name(name_list *list, const char *name)
{
    if (list->count < MOST_NAMES)
        list->names[list->count++] = name;
}

/* An option that is not recorded, such as --events, takes no default. */
static void add_options(name_list *list, const clv_option *table)
{
    for (; table && table->name; table++)
        if (!table->is_unrecorded)
            add_name(list, table->name);
}

static bool has_name(const name_list *list, const char *name)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->names[i], name) == 0)
            return true;
    return false;
}

/* Those of one model, or of all if that is null. Most exact solutions take no tune, and counting
 * their options would let a tune's eta-over-s pass without 'later.', and without effect. */
static void list_init_options(name_list *list, const init_model *only,
                              const clv_option *const *shared)
{
    for (; *shared; shared++)
        add_options(list, *shared);
    for (const init_model *const *model = init_models; *model; model++)
        if ((*model)->has_system && (!only || only == *model))
            for (size_t i = 0; i < INIT_MOST_MODEL_TABLES; i++)
                add_options(list, (*model)->options[i]);
}

static void list_later_options(name_list *list)
{
    clv_job job;
    clv_job_init(&job);
    add_options(list, job.transport_options);
    add_options(list, job.run_options);
    add_options(list, job.output_options);
    clv_job_free(&job);
    for (size_t i = 0; i < CLV_COUNT(hadronic_options); i++)
        add_name(list, hadronic_options[i]);
}

static void check_key(const clv_setting *setting, const clv_option *const *shared,
                      const name_list *later_options)
{
    const init_tune_key key = init_split_tune_key(setting->key);
    const char *later = init_after_prefix(key.rest, "later");
    const char *option = later ? later : key.rest;
    name_list own_options = {0};
    list_init_options(&own_options, key.model, shared);
    const name_list *known = later ? later_options : &own_options;
    if (!setting->value[0])
        clv_fail_usage("%s: %s has no value; give one", setting->origin, setting->key);
    if (has_name(known, option))
        return;
    if (strchr(option, '.'))
        clv_fail_usage("%s: '%s' is not [SYSTEM.][MODEL.][later.]OPTION with a known system and "
                       "model; see clv-tunes(7)",
                       setting->origin, setting->key);
    if (!later && has_name(later_options, option))
        clv_fail_usage("%s: %s is an option of a later tool; write later.%s", setting->origin,
                       option, option);
    if (later && has_name(&own_options, option))
        clv_fail_usage("%s: %s is an option of clv-init; leave out 'later.'", setting->origin,
                       option);
    clv_fail_usage("%s: a tune cannot set '%s'; did you mean %s? See clv-tunes(7)", setting->origin,
                   setting->key, clv_nearest_name(option, known->names));
}

void init_check_tune(const clv_settings *keys, const clv_option *const *shared)
{
    name_list later_options = {0};
    list_later_options(&later_options);
    for (size_t i = 0; i < keys->count; i++)
        check_key(&keys->items[i], shared, &later_options);
}
