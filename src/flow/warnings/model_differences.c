#include "flow/warnings/model_differences.h"

#include "base/append.h"
#include "base/memory.h"
#include "base/number.h"

#include <stdlib.h>
#include <string.h>

/* These say which events were made, and how many samples of them. */
static const char *const event_choices[] = {
    "seed",       "events",  "first-event",       "number-from",
    "centrality", "samples", "hadrons-per-event", "max-samples",
    "species",    NULL};

/* These say how the work was done and what else was written. */
static const char *const technicalities[] = {
    ".tool",    ".kind",       "fit-temperature", "full-grid",    "tau-max",
    "snapshot", "medium-dtau", "medium-stride",   "medium-t-min", "summarize",
    "like",     "gradients",   "polarization",    "spin-species", NULL};

static const char *const chain = "the chain of tools", *const window = "the window of rapidity";
static const char *const summarizer = "the version of clv-flow --summarize";
static const char *const absent = "not given";

static bool is_among(const char *key, const char *const *keys)
{
    while (*keys && strcmp(*keys, key) != 0)
        keys++;
    return *keys != NULL;
}

static bool changes_no_event(const clv_setting *setting)
{
    const bool is_minimum_bias =
        strcmp(setting->key, "centrality") == 0 &&
        (strcmp(setting->value, "0-100") == 0 || strcmp(setting->value, "0:100") == 0);
    return is_minimum_bias || is_among(setting->key, technicalities);
}

uint64_t clv_initial_state_identity(const clv_settings *first_stage)
{
    return clv_stage_hash(first_stage, changes_no_event);
}

/* Keys that start with a dot describe the stage, as .version does; the others are its options. */
static void add_stage(clv_settings *model, const char *tool, const clv_settings *stage)
{
    for (const clv_setting *it = stage->items; it < stage->items + stage->count; it++) {
        if (is_among(it->key, event_choices) || is_among(it->key, technicalities))
            continue;
        char *key = it->key[0] == '.' ? clv_format("the %s of %s", it->key + 1, tool)
                                      : clv_format("%s --%s", tool, it->key);
        clv_settings_set(model, strcmp(it->key, "y") == 0 ? window : key, it->value, NULL);
        free(key);
    }
}

static clv_settings model_of(const clv_stages *stages)
{
    clv_settings model = {0};
    clv_settings_set(&model, chain, "", NULL);
    for (const clv_settings *stage = stages->items; stage < stages->items + stages->count;
         stage++) {
        if (clv_stage_only_summarizes(stage))
            continue;
        const char *name = clv_settings_get(stage, ".tool"), *tool = name ? name : "?";
        const char *before = clv_settings_get(&model, chain);
        char *tools = clv_format("%s%s%s", before, *before ? " | " : "", tool);
        clv_settings_set(&model, chain, tools, NULL);
        free(tools);
        add_stage(&model, tool, stage);
    }
    return model;
}

static const char *value_in(const clv_settings *model, const char *key)
{
    const char *value = clv_settings_get(model, key);
    return value && strcmp(value, "false") != 0 && strcmp(value, "none") != 0 ? value : absent;
}

static bool is_same_value(const char *a, const char *b)
{
    double x = 0, y = 0;
    return strcmp(a, b) == 0 || (clv_parse_real(a, &x) && clv_parse_real(b, &y) && x == y);
}

/* Other tools or another initial state have other options, which are not worth listing. */
static bool has_other_options(const clv_settings *a, const clv_settings *b)
{
    const char *const model = "the model of clv-init";
    return !is_same_value(value_in(a, chain), value_in(b, chain)) ||
           !is_same_value(value_in(a, model), value_in(b, model));
}

static void compare_keys(clv_model_differences *models, const clv_settings *other,
                         const clv_settings *keys)
{
    const bool skips_absent = has_other_options(&models->first, other);
    for (const clv_setting *it = keys->items; it < keys->items + keys->count; it++) {
        const char *a = value_in(&models->first, it->key), *b = value_in(other, it->key);
        if (is_same_value(a, b) || strcmp(it->key, summarizer) == 0)
            continue;
        if (clv_is_file_hash(it->key) && (a == absent || b == absent)) {
            if (a == absent) /* the first hash that is known stands for all */
                clv_settings_set(&models->first, it->key, b, NULL);
        } else if (strcmp(it->key, window) == 0) {
            models->has_several_windows = true;
        } else if (!clv_settings_find(&models->differences, it->key) &&
                   !(skips_absent && (a == absent || b == absent))) {
            clv_settings_set(&models->differences, it->key, b, NULL);
        }
    }
}

/* Events that come as particles have no such stage, and that is no difference. */
static void compare_summarizers(clv_model_differences *models, const clv_stages *stages)
{
    const clv_settings *last = &stages->items[stages->count - 1];
    const char *version = clv_settings_get(last, ".version");
    if (!clv_stage_only_summarizes(last) || !version)
        return;
    const char *first = clv_settings_get(&models->first, summarizer);
    if (!first)
        clv_settings_set(&models->first, summarizer, version, NULL);
    else if (strcmp(first, version) != 0)
        clv_settings_set(&models->differences, summarizer, version, NULL);
}

void clv_model_differences_add(clv_model_differences *models, const clv_stages *stages)
{
    clv_settings model = model_of(stages);
    if (models->first.count == 0) {
        models->first = model;
    } else {
        compare_keys(models, &model, &models->first);
        compare_keys(models, &model, &model);
        clv_settings_free(&model);
    }
    compare_summarizers(models, stages);
}

void clv_warn_about_models(const clv_model_differences *models, clv_warnings *warnings)
{
    const clv_settings *differences = &models->differences;
    if (differences->count == 0)
        return;
    char *list = clv_format("%s", "");
    for (size_t i = 0; i < differences->count; i++) {
        const clv_setting *other = &differences->items[i];
        clv_append(&list, "%s%s (%s and %s)", i > 0 ? ", " : "", other->key,
                   value_in(&models->first, other->key), other->value);
    }
    clv_warnings_add(warnings, CLV_AS_WARNING,
                     "events that were made in different ways are mixed: they differ in %s; unless "
                     "that is meant, analyse them apart",
                     list);
    free(list);
}

void clv_model_differences_free(clv_model_differences *models)
{
    clv_settings_free(&models->first);
    clv_settings_free(&models->differences);
}
