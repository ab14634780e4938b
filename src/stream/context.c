#include "stream/context.h"

#include "base/memory.h"
#include "base/version.h"
#include "stream/frame.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SETTINGS = 4096 };

/* Each kind, with the tool that makes it and the kind that this tool reads. */
static const struct {
    clv_kind kind, made_from;
    const char *name, *maker;
} kinds_in_order[] = {
    {CLV_KIND_FIELD, CLV_KIND_OTHER, "field", "clv-init"},
    {CLV_KIND_SURFACE, CLV_KIND_FIELD, "surface", "clv-hydro"},
    {CLV_KIND_PARTICLES, CLV_KIND_SURFACE, "particles", "clv-sample"},
    {CLV_KIND_SPECTRA, CLV_KIND_SURFACE, "spectra", "clv-spectra"},
    {CLV_KIND_SUMMARIES, CLV_KIND_PARTICLES, "summaries", "clv-flow"},
    {CLV_KIND_MEDIUM, CLV_KIND_FIELD, "medium", "clv-hydro --medium"},
    {CLV_KIND_OTHER, CLV_KIND_OTHER, "unknown", "a later release"},
};

/* Of the earliest kind in the set. */
static size_t kind_index(unsigned kinds)
{
    size_t index = 0;
    while (index + 1 < CLV_COUNT(kinds_in_order) && !(kinds_in_order[index].kind & kinds))
        index++;
    return index;
}

const char *clv_kind_name(clv_kind kind)
{
    return kinds_in_order[kind_index(kind)].name;
}

const clv_record *clv_context_find(const clv_context *context, const clv_schema *schema)
{
    for (size_t i = context->count; i-- > 0;)
        if (clv_record_is(&context->records[i], schema))
            return &context->records[i];
    return NULL;
}

const clv_record *clv_context_require(const clv_context *context, const clv_schema *schema)
{
    const clv_record *record = clv_context_find(context, schema);
    if (!record)
        clv_fail("%s: the stream has no '%s' record; write it with clv-init or clv-cat --from",
                 context->name, schema->type);
    return record;
}

clv_settings clv_record_settings(const clv_record *record)
{
    if (clv_record_rows(record) > MOST_SETTINGS)
        clv_record_fail(record, "it has more than %d settings", MOST_SETTINGS);
    clv_settings settings = {0};
    clv_pair *pairs = clv_record_decode_new(record, &clv_stage_schema);
    for (size_t i = 0; i < clv_record_rows(record); i++)
        clv_settings_set(&settings, pairs[i].key, pairs[i].value, record->place);
    free(pairs);
    return settings;
}

clv_settings clv_context_first_stage(const clv_context *context)
{
    for (size_t i = 0; i < context->count; i++)
        if (clv_record_is(&context->records[i], &clv_stage_schema))
            return clv_record_settings(&context->records[i]);
    return (clv_settings){0};
}

/* The user can correct a bad default only in the tune, so its origin names that. */
clv_settings clv_context_defaults(const clv_context *context)
{
    const clv_record *record = clv_context_find(context, &clv_defaults_schema);
    if (!record)
        return (clv_settings){0};
    clv_settings defaults = clv_record_settings(record), stage = clv_context_first_stage(context);
    const char *tune = clv_settings_get(&stage, "tune");
    for (size_t i = 0; tune && i < defaults.count; i++) {
        free(defaults.items[i].origin);
        defaults.items[i].origin =
            clv_format("%s: later.%s of the tune %s", context->name, defaults.items[i].key, tune);
    }
    clv_settings_free(&stage);
    return defaults;
}

clv_kind clv_context_kind(const clv_context *context)
{
    clv_settings stage = clv_record_settings(clv_context_require(context, &clv_stage_schema));
    const char *name = clv_settings_get(&stage, ".kind");
    clv_kind kind = CLV_KIND_OTHER;
    for (size_t i = 0; name && i < CLV_COUNT(kinds_in_order); i++)
        if (strcmp(name, kinds_in_order[i].name) == 0)
            kind = kinds_in_order[i].kind;
    clv_settings_free(&stage);
    return kind;
}

size_t clv_context_stage_count(const clv_context *context)
{
    size_t count = 0;
    for (size_t i = 0; i < context->count; i++)
        count += clv_record_is(&context->records[i], &clv_stage_schema);
    return count;
}

bool clv_context_has_setting(const clv_context *context, const char *key)
{
    bool is_found = false;
    for (size_t i = 0; i < context->count && !is_found; i++) {
        if (!clv_record_is(&context->records[i], &clv_stage_schema))
            continue;
        clv_settings stage = clv_record_settings(&context->records[i]);
        is_found = clv_settings_find(&stage, key) != NULL;
        clv_settings_free(&stage);
    }
    return is_found;
}

void clv_context_expect(const clv_context *context, unsigned kinds)
{
    const clv_kind found = clv_context_kind(context);
    if (found & kinds)
        return;
    const size_t wanted = kind_index(kinds);
    const size_t before = kind_index(kinds_in_order[wanted].made_from);
    const char *maker = kinds_in_order[wanted].maker;
    char remedy[128];
    if (found != CLV_KIND_OTHER && found == kinds_in_order[before].kind)
        snprintf(remedy, sizeof remedy, "put %s between", maker);
    else if (found != CLV_KIND_OTHER && found == kinds_in_order[before].made_from)
        snprintf(remedy, sizeof remedy, "put %s | %s between", kinds_in_order[before].maker, maker);
    else
        snprintf(remedy, sizeof remedy, "give it the output of %s", maker);
    clv_fail("%s: this is a %s stream, but %s needs a %s stream; %s", context->name,
             clv_kind_name(found), clv_tool_name(), kinds_in_order[wanted].name, remedy);
}

/* Keys that start with a dot describe the stage; the others are its options. */
static void print_stage(const char *tool, const char *version, const clv_settings *settings,
                        clv_output *output)
{
    char *line = clv_format("%s %s:", tool ? tool : "?", version ? version : "?");
    for (size_t i = 0; i < settings->count; i++) {
        if (settings->items[i].key[0] == '.')
            continue;
        char *longer =
            clv_format("%s %s=%s", line, settings->items[i].key, settings->items[i].value);
        free(line);
        line = longer;
    }
    clv_output_comment(output, "%s", line);
    free(line);
}

void clv_context_print(const clv_context *context, clv_output *output)
{
    for (size_t i = 0; i < context->count; i++) {
        if (!clv_record_is(&context->records[i], &clv_stage_schema))
            continue;
        clv_settings stage = clv_record_settings(&context->records[i]);
        print_stage(clv_settings_get(&stage, ".tool"), clv_settings_get(&stage, ".version"), &stage,
                    output);
        clv_settings_free(&stage);
    }
}

void clv_print_own_stage(const clv_settings *settings, clv_output *output)
{
    print_stage(clv_tool_name(), clv_version, settings, output);
}

bool clv_contexts_differ_only_in_stages(const clv_context *a, const clv_context *b)
{
    if (a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++) {
        const clv_record *first = &a->records[i], *second = &b->records[i];
        if (strcmp(first->type, second->type) != 0)
            return false;
        if (!clv_record_is(first, &clv_stage_schema) &&
            (first->size != second->size ||
             memcmp(first->payload, second->payload, first->size) != 0))
            return false;
    }
    return true;
}

void clv_context_add(clv_context *context, const clv_record *record)
{
    context->records =
        clv_reserve(context->records, &context->capacity, context->count + 1, sizeof *record);
    context->records[context->count++] = clv_record_copy(record);
}

void clv_context_clear(clv_context *context)
{
    for (size_t i = 0; i < context->count; i++)
        clv_record_free(&context->records[i]);
    free(context->records);
    *context = (clv_context){0};
}
