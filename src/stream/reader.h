/* Reads streams in one pass:
 *
 *     while ((context = clv_reader_next_segment(reader)))
 *         while (clv_reader_next_event(reader, &event)) {
 *             while ((record = clv_reader_next_record(reader)))
 *                 ...
 *             outcome = clv_reader_outcome(reader);
 *         }
 *
 * A segment is what one run of a tool wrote; `cat a.clv b.clv` has two. Whatever the caller leaves
 * unread is still checked. Damage is an error that names the file and the event. */
#ifndef CLV_STREAM_READER_H
#define CLV_STREAM_READER_H

#include "base/input.h"
#include "stream/context.h"
#include "stream/event.h"

typedef struct clv_reader clv_reader;

/* The paths must outlive the reader. `kinds` is the set of clv_kind that the tool accepts. */
clv_reader *clv_reader_open(const char *const *paths, size_t count, unsigned kinds);

/* Takes over the input. */
clv_reader *clv_reader_open_input(clv_input *input, unsigned kinds);
void clv_reader_close(clv_reader *reader);

/* Valid until the next call. */
const clv_context *clv_reader_next_segment(clv_reader *reader);

bool clv_reader_next_event(clv_reader *reader, clv_event *event);

/* Null at the end of the event. Valid until the next call. */
const clv_record *clv_reader_next_record(clv_reader *reader);

/* Reads to the end of the event. The reason is valid until the next event is read. */
clv_outcome clv_reader_outcome(clv_reader *reader);

/* The file and the current event, for messages. */
const char *clv_reader_place(const clv_reader *reader);

/* Warns of the failed and the partial events read so far, and returns how many failed. */
int64_t clv_reader_report_failures(const clv_reader *reader);

#endif
