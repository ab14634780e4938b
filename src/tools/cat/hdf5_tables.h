/* Records as HDF5: a group for each type, in which each column is a dataset of one dimension. */
#ifndef CLV_TOOLS_CAT_HDF5_TABLES_H
#define CLV_TOOLS_CAT_HDF5_TABLES_H

#include "tools/cat/hdf5_file.h"

#ifdef CLV_HAS_HDF5

typedef struct cat_hdf5_table cat_hdf5_table;

/* Those of one event or context. Zero-initialise, and set the first two members. */
typedef struct {
    const cat_hdf5 *file;
    hid_t parent;
    cat_hdf5_table *tables;
    size_t count, capacity;
    bool has_skipped_column; /* of a type that a later release added */
} cat_hdf5_tables;

/* Makes the table with all the schema's columns, even if no record brings them. Those that are
 * CLV_EXTRA count only with `has_extra`. */
void cat_hdf5_tables_expect(cat_hdf5_tables *tables, const clv_schema *schema, bool has_extra);

/* Appends the rows to the table of the record's type. A column is 0 in the rows that lack it. */
void cat_hdf5_tables_take(cat_hdf5_tables *tables, const clv_record *record);

/* Completes the tables. Others may follow, under another parent. */
void cat_hdf5_tables_finish(cat_hdf5_tables *tables);

#endif
#endif
