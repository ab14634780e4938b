/* What the reader and the writer share: the bytes around records, and the structural records. */
#ifndef CLV_STREAM_FRAME_H
#define CLV_STREAM_FRAME_H

#include "stream/record.h"

#define CLV_MAGIC "\211CLV\r\n\032\n"
enum { CLV_FORMAT_VERSION = 1 };

/* In both headers the checksum covers the bytes before it. */
typedef struct {
    char magic[8];
    uint32_t version;
    uint32_t checksum;
} clv_stream_header;

typedef struct {
    uint64_t size; /* of the payload, which is followed by its own checksum */
    char type[CLV_TYPE_NAME_SIZE];
    uint32_t checksum;
} clv_record_header;

typedef struct {
    int64_t events;
    int32_t continues; /* 1 if the writer went on to another segment, which must then follow */
} clv_end;

typedef struct {
    const char *key, *value;
} clv_pair;

extern const clv_schema clv_end_schema, clv_stage_schema, clv_defaults_schema;

uint32_t clv_checksum(const void *bytes, size_t size);

#endif
