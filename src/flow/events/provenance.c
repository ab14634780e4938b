#include "flow/events/provenance.h"

#include "base/hash.h"
#include "base/memory.h"
#include "hadrons/afterburner.h"
#include "stream/frame.h"

#include <stdlib.h>
#include <string.h>

static bool numbers_the_events(const char *key)
{
    return strcmp(key, "events") == 0 || strcmp(key, "first-event") == 0 ||
           strcmp(key, "number-from") == 0;
}

bool clv_is_file_hash(const char *key)
{
    return strstr(key, "-hash") != NULL;
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
    return clv_hash(hash, text, strlen(text) + 1);
}

uint64_t clv_stage_hash(const clv_settings *stage, bool (*is_ignored)(const clv_setting *))
{
    uint64_t hash = CLV_HASH_START;
    for (const clv_setting *item = stage->items; item < stage->items + stage->count; item++)
        if (!numbers_the_events(item->key) && strcmp(item->key, ".version") != 0 &&
            !clv_is_file_hash(item->key) && !(is_ignored && is_ignored(item)))
            hash = hash_text(hash_text(hash, item->key), item->value);
    return hash;
}

static bool is_listed(const clv_context *stages, const clv_record *stage)
{
    for (size_t i = 0; i < stages->count; i++)
        if (stages->records[i].size == stage->size &&
            memcmp(stages->records[i].payload, stage->payload, stage->size) == 0)
            return true;
    return false;
}

static void list_stage(clv_provenance *provenance, const clv_settings *stage)
{
    clv_pair *pairs = clv_allocate(stage->count, sizeof *pairs);
    size_t count = 0;
    for (const clv_setting *item = stage->items; item < stage->items + stage->count; item++)
        if (!numbers_the_events(item->key))
            pairs[count++] = (clv_pair){item->key, item->value};
    clv_record record = {0};
    clv_record_encode(&record, &clv_stage_schema, pairs, count);
    if (!is_listed(&provenance->stages, &record)) {
        if (provenance->stages.count < CLV_MOST_STAGES_LISTED)
            clv_context_add(&provenance->stages, &record);
        else
            provenance->has_more = true;
    }
    clv_record_free(&record);
    free(pairs);
}

bool clv_stage_only_summarizes(const clv_settings *stage)
{
    const char *kind = clv_settings_get(stage, ".kind");
    return kind && strcmp(kind, clv_kind_name(CLV_KIND_SUMMARIES)) == 0;
}

static const clv_settings *stage_of_hadrons(const clv_stages *stages)
{
    const clv_settings *last = &stages->items[stages->count - 1];
    while (last > stages->items && clv_stage_only_summarizes(last))
        last--;
    return last;
}

const char *clv_stages_missing_afterburner(const clv_stages *stages)
{
    return clv_awaited_afterburner(stage_of_hadrons(stages));
}

bool clv_stages_keep_resonances(const clv_stages *stages)
{
    const clv_settings *last = stage_of_hadrons(stages);
    const char *no_decays = clv_settings_get(last, "no-decays");
    return (no_decays && strcmp(no_decays, "false") != 0) || clv_settings_find(last, "stable");
}

clv_stages clv_stages_read(const clv_context *context)
{
    clv_context_require(context, &clv_stage_schema);
    clv_stages stages = {clv_allocate(clv_context_stage_count(context), sizeof(clv_settings)), 0};
    for (size_t i = 0; i < context->count; i++)
        if (clv_record_is(&context->records[i], &clv_stage_schema))
            stages.items[stages.count++] = clv_record_settings(&context->records[i]);
    return stages;
}

void clv_stages_free(clv_stages *stages)
{
    for (size_t i = 0; i < stages->count; i++)
        clv_settings_free(&stages->items[i]);
    free(stages->items);
    *stages = (clv_stages){0};
}

void clv_provenance_add(clv_provenance *provenance, const clv_stages *stages)
{
    for (size_t i = 0; i < stages->count; i++)
        if (!clv_stage_only_summarizes(&stages->items[i]))
            list_stage(provenance, &stages->items[i]);
}

void clv_provenance_print(const clv_provenance *provenance, clv_output *output)
{
    clv_context_print(&provenance->stages, output);
    if (provenance->has_more)
        clv_output_comment(output, "and stages with other settings; clv-cat --info lists them");
}
