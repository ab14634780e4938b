/* Fields without the vacuum that surrounds them along x and y, but for a few cells. */
#ifndef CLV_STREAM_TRIM_H
#define CLV_STREAM_TRIM_H

#include "stream/field.h"

void clv_field_trim(clv_field *field);

/* As clv_field_read and then clv_field_trim, but the vacuum takes no time or memory. */
clv_field clv_field_read_trimmed(clv_reader *reader, const clv_record *grid_record);

#endif
