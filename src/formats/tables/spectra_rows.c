#include "formats/tables/spectra_rows.h"

#include "formats/row.h"

#include <stdlib.h>

void clv_spectra_rows_add_columns(clv_columns *columns)
{
    clv_columns_add(columns, "pdg", "");
    clv_columns_add(columns, "y", "");
    clv_columns_add(columns, "pt", "GeV");
    clv_columns_add(columns, "phi", "");
    clv_columns_add_schema(columns, &clv_spectra_schema, false);
    clv_columns_add(columns, "dpt", "GeV");
}

void clv_spectra_rows_start(clv_spectra_rows *rows, const clv_record *record)
{
    rows->spectrum = clv_spectrum_read_header(record);
    rows->printed = 0;
    const clv_momentum_grid *grid = &rows->spectrum.grid;
    clv_pt_quadrature(0, grid->pt_max, (size_t)grid->pt_count, rows->pt, rows->dpt);
}

void clv_spectra_rows_print(clv_spectra_rows *rows, const clv_record *record, int64_t event,
                            clv_output *output)
{
    const clv_momentum_grid *grid = &rows->spectrum.grid;
    if (clv_record_rows(record) > clv_momentum_grid_size(grid) - rows->printed)
        clv_record_fail(record, "it holds more values than its grid");
    float *values = clv_record_decode_new(record, &clv_spectra_schema);
    clv_row row = {.output = output};
    for (size_t i = 0; i < clv_record_rows(record); i++) {
        const int32_t index = (int32_t)rows->printed++;
        const int32_t ring = index / grid->phi_count;
        clv_row_integer(&row, event);
        clv_row_integer(&row, rows->spectrum.pdg);
        clv_row_float(&row, (float)clv_momentum_grid_y(grid, ring / grid->pt_count));
        clv_row_float(&row, (float)rows->pt[ring % grid->pt_count]);
        clv_row_float(&row, (float)clv_momentum_grid_phi(grid, index % grid->phi_count));
        clv_row_float(&row, values[i]);
        clv_row_float(&row, (float)rows->dpt[ring % grid->pt_count]);
        clv_row_end(&row);
    }
    free(values);
}
