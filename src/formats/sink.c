#include "formats/sink.h"

#include "base/memory.h"
#include "stream/writer.h"

#include <stdlib.h>

void clv_sink_take_rows(clv_sink *sink, const clv_schema *schema, const void *rows, size_t count)
{
    clv_record record = {0};
    for (size_t first = 0; first < count; first += CLV_ROWS_PER_RECORD) {
        const size_t left = count - first;
        clv_record_encode(&record, schema, (const unsigned char *)rows + first * schema->row_size,
                          left < CLV_ROWS_PER_RECORD ? left : CLV_ROWS_PER_RECORD);
        sink->take(sink, &record);
    }
    clv_record_free(&record);
}

void clv_sink_take_stream(clv_sink *sink, clv_reader *reader)
{
    for (const clv_context *context; (context = clv_reader_next_segment(reader));) {
        sink->begin_segment(sink, context);
        for (clv_event event; clv_reader_next_event(reader, &event);) {
            sink->begin_event(sink, &event);
            for (const clv_record *record; (record = clv_reader_next_record(reader));)
                sink->take(sink, record);
            sink->end_event(sink, clv_reader_outcome(reader));
        }
    }
}

typedef struct {
    clv_sink sink;
    clv_writer *writer;
} stream_sink;

static clv_writer *writer_of(clv_sink *sink)
{
    return ((stream_sink *)sink)->writer;
}

static void begin_segment(clv_sink *sink, const clv_context *context)
{
    clv_writer_begin_segment(writer_of(sink), context);
}

static void begin_event(clv_sink *sink, const clv_event *event)
{
    clv_writer_begin_event(writer_of(sink), event);
}

static void take(clv_sink *sink, const clv_record *record)
{
    clv_write_record(writer_of(sink), record);
}

static void end_event(clv_sink *sink, clv_outcome outcome)
{
    clv_writer_end_event(writer_of(sink), outcome);
}

static void close_sink(clv_sink *sink)
{
    clv_writer_close(writer_of(sink));
    free(sink);
}

clv_sink *clv_stream_sink(const char *path)
{
    stream_sink *self = clv_allocate(1, sizeof *self);
    self->sink = (clv_sink){begin_segment, begin_event, take, end_event, close_sink};
    self->writer = clv_writer_open(path);
    return &self->sink;
}
