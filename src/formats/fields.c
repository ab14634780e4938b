#include "formats/fields.h"

#include <stdlib.h>

bool clv_context_has_diffusion(const clv_context *context)
{
    return clv_context_has_setting(context, "diffusion");
}

void clv_fields_begin_segment(clv_fields *fields, const clv_context *context)
{
    clv_fields_free(fields);
    fields->has_diffusion = clv_context_has_diffusion(context);
    fields->eos = clv_eos_read(context);
}

static size_t missing_cells(const clv_fields *fields)
{
    return clv_grid_cells(&fields->field.grid) - fields->filled;
}

bool clv_fields_take(clv_fields *fields, const clv_record *record)
{
    if (clv_record_is(record, &clv_grid_schema)) {
        clv_fields_end_event(fields);
        const clv_grid grid = clv_grid_read(record);
        free(fields->field.cells);
        fields->field = clv_field_create(&grid);
        fields->filled = 0;
    }
    if (!clv_record_is(record, &clv_field_schema) || clv_record_rows(record) == 0)
        return false;
    if (clv_record_rows(record) > missing_cells(fields))
        clv_record_fail(record, "it holds more cells than its grid");
    clv_record_decode(record, &clv_field_schema, fields->field.cells + fields->filled);
    for (size_t i = 0; i < clv_record_rows(record); i++) {
        const clv_fluid *fluid = &fields->field.cells[fields->filled++].fluid;
        if (fluid->e < 0)
            clv_record_fail(record, "row %zu has a negative energy density", i + 1);
        fields->has_diffusion |= clv_fluid_has_diffusion(fluid);
    }
    return missing_cells(fields) == 0;
}

void clv_fields_end_event(const clv_fields *fields)
{
    if (missing_cells(fields) > 0)
        clv_fail("the field at tau = %g fm lacks %zu cells; the program that wrote it does not "
                 "follow clv(5)",
                 fields->field.grid.tau, missing_cells(fields));
}

bool clv_fields_export(const clv_fields *fields, const clv_column *column)
{
    return column->name && (column->presence != CLV_EXTRA || fields->has_diffusion);
}

float clv_fields_temperature(const clv_fields *fields, size_t cell)
{
    const clv_fluid *fluid = &fields->field.cells[cell].fluid;
    return (float)clv_eos_at(fields->eos, fluid->e, fluid->baryons).temperature;
}

void clv_fields_free(clv_fields *fields)
{
    free(fields->field.cells);
    if (fields->eos)
        clv_eos_free(fields->eos);
    *fields = (clv_fields){0};
}
