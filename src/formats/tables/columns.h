/* Prints records of any type from the columns that they describe themselves. */
#ifndef CLV_FORMATS_TABLES_COLUMNS_H
#define CLV_FORMATS_TABLES_COLUMNS_H

#include "base/output.h"
#include "stream/record.h"

/* The columns of a text table. Zero-initialise. */
typedef struct {
    clv_column_header *items; /* only names and units count */
    size_t count, capacity;
} clv_columns;

/* These do nothing for a name that is there already. */
void clv_columns_add(clv_columns *columns, const char *name, const char *unit);
void clv_columns_add_schema(clv_columns *columns, const clv_schema *schema, bool has_extra);
void clv_columns_add_record(clv_columns *columns, const clv_record *record);

/* A '#' line of units and one of names. */
void clv_columns_print_head(const clv_columns *columns, clv_output *output);

/* A column that the record lacks is 0, except that one named "event" is `event`. */
void clv_columns_print_rows(const clv_columns *columns, const clv_record *record, int64_t event,
                            clv_output *output);

void clv_columns_free(clv_columns *columns);

#endif
