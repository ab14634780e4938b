#include "stream/writer.h"

#include "base/memory.h"
#include "base/version.h"
#include "stream/frame.h"

#include <stdlib.h>
#include <string.h>

struct clv_writer {
    clv_output *output; /* null if the records go to `context` */
    clv_context *context;
    clv_record scratch;
    bool in_segment, in_event;
    int64_t events;
};

clv_writer *clv_writer_open(const char *path)
{
    if (clv_output_is_terminal(path))
        clv_fail_usage("will not write a binary stream to a terminal; use -o FILE or a pipe");
    clv_output *output = clv_output_open(path);
    clv_writer *writer = clv_allocate(1, sizeof *writer);
    writer->output = output;
    return writer;
}

clv_writer *clv_writer_open_context(clv_context *context)
{
    clv_writer *writer = clv_allocate(1, sizeof *writer);
    writer->context = context;
    return writer;
}

clv_writer *clv_writer_open_records(clv_context *records)
{
    clv_writer *writer = clv_writer_open_context(records);
    writer->in_event = true;
    return writer;
}

void clv_write_record(clv_writer *writer, const clv_record *record)
{
    if (writer->context) {
        clv_context_add(writer->context, record);
        return;
    }
    clv_record_header header = {.size = record->size};
    memcpy(header.type, record->type, sizeof header.type);
    header.checksum = clv_checksum(&header, offsetof(clv_record_header, checksum));
    const uint32_t checksum = clv_checksum(record->payload, record->size);
    clv_output_write(writer->output, &header, sizeof header);
    clv_output_write(writer->output, record->payload, record->size);
    clv_output_write(writer->output, &checksum, sizeof checksum);
}

static void write_table(clv_writer *writer, const clv_schema *schema, const void *rows,
                        size_t count)
{
    clv_record_encode(&writer->scratch, schema, rows, count);
    clv_write_record(writer, &writer->scratch);
}

void clv_write_rows(clv_writer *writer, const clv_schema *schema, const void *rows, size_t count)
{
    if (!writer->in_event) {
        write_table(writer, schema, rows, count);
        return;
    }
    for (size_t first = 0; first < count; first += CLV_ROWS_PER_RECORD)
        write_table(writer, schema, (const unsigned char *)rows + first * schema->row_size,
                    count - first < CLV_ROWS_PER_RECORD ? count - first : CLV_ROWS_PER_RECORD);
}

static void end_segment(clv_writer *writer, bool continues)
{
    if (writer->in_segment)
        write_table(writer, &clv_end_schema, &(clv_end){writer->events, continues}, 1);
    writer->events = 0;
}

void clv_writer_discard(clv_writer *writer)
{
    if (writer->output)
        clv_output_discard(writer->output);
    clv_record_free(&writer->scratch);
    free(writer);
}

static void discard_after_failure(void *writer)
{
    clv_writer_discard(writer);
}

void clv_writer_close(clv_writer *writer)
{
    clv_cleanup cleanup;
    clv_cleanup_add(&cleanup, discard_after_failure, writer);
    end_segment(writer, false);
    clv_cleanup_cancel(&cleanup);
    clv_output *output = writer->output;
    clv_record_free(&writer->scratch);
    free(writer);
    if (output)
        clv_output_close(output);
}

void clv_writer_begin_segment(clv_writer *writer, const clv_context *inherited)
{
    end_segment(writer, true);
    writer->in_segment = true;
    clv_stream_header header = {.version = CLV_FORMAT_VERSION};
    memcpy(header.magic, CLV_MAGIC, sizeof header.magic);
    header.checksum = clv_checksum(&header, offsetof(clv_stream_header, checksum));
    clv_output_write(writer->output, &header, sizeof header);
    for (size_t i = 0; inherited && i < inherited->count; i++)
        clv_write_record(writer, &inherited->records[i]);
}

static void write_pairs(clv_writer *writer, const clv_schema *schema, const clv_pair *first,
                        size_t first_count, const clv_settings *settings)
{
    const size_t count = first_count + settings->count;
    clv_pair *pairs = clv_allocate(count, sizeof *pairs);
    for (size_t i = 0; i < first_count; i++)
        pairs[i] = first[i];
    for (size_t i = 0; i < settings->count; i++)
        pairs[first_count + i] = (clv_pair){settings->items[i].key, settings->items[i].value};
    write_table(writer, schema, pairs, count);
    free(pairs);
}

void clv_write_stage(clv_writer *writer, clv_kind kind, const clv_settings *settings)
{
    const clv_pair identity[] = {
        {".tool", clv_tool_name()}, {".version", clv_version}, {".kind", clv_kind_name(kind)}};
    write_pairs(writer, &clv_stage_schema, identity, CLV_COUNT(identity), settings);
}

void clv_write_defaults(clv_writer *writer, const clv_settings *defaults)
{
    write_pairs(writer, &clv_defaults_schema, NULL, 0, defaults);
}

void clv_writer_begin_event(clv_writer *writer, const clv_event *event)
{
    write_table(writer, &clv_event_schema, event, 1);
    writer->in_event = true;
    /* This record ends the context, with which the next stage can already prepare. */
    if (writer->events == 0 && writer->output)
        clv_output_flush(writer->output);
}

void clv_writer_end_event(clv_writer *writer, clv_outcome outcome)
{
    write_table(writer, &clv_outcome_schema, &outcome, 1);
    writer->in_event = false;
    writer->events++;
    clv_output_flush(writer->output);
}
