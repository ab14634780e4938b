/* The columns of a text table of particles or surface elements, found by their names. */
#ifndef CLV_FORMATS_TABLE_COLUMNS_H
#define CLV_FORMATS_TABLE_COLUMNS_H

#include "formats/import.h"
#include "formats/words.h"

typedef struct {
    clv_kind kind; /* 0 until a line has named the columns */
    size_t count;
    const clv_column *targets[CLV_MOST_WORDS]; /* null for the event's number */
    int event_place, charge_place;
    bool has_mass, has_energy_density;
} clv_table_columns;

/* Does nothing unless the current line names columns. */
void clv_table_columns_read(clv_table_columns *columns, const clv_text *text);

/* The current row. What it lacks comes from the hadron table or the equation of state. */
clv_particle clv_table_particle(const clv_table_columns *columns, clv_text *text,
                                const clv_import *import);
clv_element clv_table_element(const clv_table_columns *columns, clv_text *text,
                              const clv_import *import);

#endif
