/* What the tools' readers would refuse is refused here, before it is written or evolved. */
#include "api/data.h"

#include "api/tables.h"
#include "base/hash.h"
#include "stream/particles.h"
#include "stream/surface.h"

#include <stdlib.h>

static const clv_record *last_grid_record(const clv_data *data)
{
    const clv_record *record = clv_context_find(&data->records, &clv_grid_schema);
    if (!record)
        clv_fail_usage("%s has no field; read one that clv-init wrote, or give one with "
                       "clv_data_set_grid and clv_data_set",
                       data->records.name);
    return record;
}

static clv_grid grid_of(const clv_data *data)
{
    clv_grid grid;
    clv_record_decode_one(last_grid_record(data), &clv_grid_schema, &grid);
    const double *step = grid.step;
    if (!clv_grid_is_within_limits(&grid))
        clv_fail_usage("%s has a grid of %d x %d x %d cells; give from 1 to %d along an axis, and "
                       "at most %d in all",
                       data->records.name, grid.size[CLV_X], grid.size[CLV_Y], grid.size[CLV_ETA],
                       CLV_LONGEST_AXIS, CLV_MOST_CELLS);
    if (step[CLV_X] <= 0 || step[CLV_Y] <= 0 || step[CLV_ETA] <= 0 ||
        (grid.tau <= 0 && !grid.is_cartesian))
        clv_fail_usage("%s has tau = %g, dx = %g, dy = %g and deta = %g; make them all positive",
                       data->records.name, grid.tau, step[CLV_X], step[CLV_Y], step[CLV_ETA]);
    return grid;
}

/* The grid's record and all that follow it. */
static clv_context last_field_records(const clv_data *data)
{
    const size_t first = (size_t)(last_grid_record(data) - data->records.records);
    return (clv_context){.records = data->records.records + first,
                         .count = data->records.count - first};
}

clv_field clv_data_field(const clv_data *data)
{
    const clv_grid grid = grid_of(data);
    const clv_context records = last_field_records(data);
    const size_t cells = clv_grid_cells(&grid);
    const size_t rows = clv_count_table_rows(&records, clv_field_schema.type);
    if (rows != cells)
        clv_fail_usage("%s has %zu cells in its grid but %zu in its field; make them agree",
                       data->records.name, cells, rows);

    const clv_field field = clv_field_create(&grid);
    clv_cleanup cleanup;
    clv_cleanup_add(&cleanup, free, field.cells);
    for (size_t i = 0, filled = 0; i < records.count; i++)
        if (clv_record_is(&records.records[i], &clv_field_schema)) {
            clv_record_decode(&records.records[i], &clv_field_schema, field.cells + filled);
            filled += clv_record_rows(&records.records[i]);
        }
    for (size_t i = 0; i < cells; i++)
        if (field.cells[i].fluid.e < 0)
            clv_fail_usage("%s has e = %g in cell %zu; give no negative energy density",
                           data->records.name, field.cells[i].fluid.e, i);
    clv_cleanup_cancel(&cleanup);
    return field;
}

static bool has_table(const clv_data *data, const clv_schema *schema)
{
    return clv_count_table_rows(&data->records, schema->type) > 0;
}

static void check_tables_suit_kind(const clv_data *data, clv_kind kind)
{
    const bool has_particles =
        has_table(data, &clv_sampling_schema) || has_table(data, &clv_particles_schema);
    if ((has_particles && kind != CLV_KIND_PARTICLES) ||
        (has_table(data, &clv_surface_schema) && kind != CLV_KIND_SURFACE))
        clv_fail_usage("%s is of the kind '%s', in which no tool would look for its %s; create "
                       "an event of that kind",
                       data->records.name, clv_kind_name(kind),
                       has_particles ? "particles" : "surface");
    if (kind == CLV_KIND_PARTICLES && !has_table(data, &clv_sampling_schema))
        clv_fail_usage("%s lacks the table 'sampling'; set its column 'samples'",
                       data->records.name);
}

/* Without it, events that share a number would share their random numbers in clv-sample. */
static int64_t fingerprint_of(const clv_context *records)
{
    uint64_t hash = CLV_HASH_START;
    for (size_t i = 1; i < records->count; i++)
        hash = clv_hash(hash, records->records[i].payload, records->records[i].size);
    return hash == CLV_HASH_START ? CLV_UNKNOWN : (int64_t)hash;
}

clv_event clv_data_check(const clv_data *data)
{
    clv_event event;
    clv_record_decode_one(&data->records.records[0], &clv_event_schema, &event);
    if (!data->is_changed)
        return event;
    const clv_kind kind = clv_context_kind(clv_segment_context(data->segment));
    clv_check_required_columns(&data->records);
    check_tables_suit_kind(data, kind);
    if (kind == CLV_KIND_FIELD || has_table(data, &clv_grid_schema) ||
        has_table(data, &clv_field_schema)) {
        const clv_field field = clv_data_field(data);
        event.boost_invariant = clv_grid_is_boost_invariant(&field.grid);
        free(field.cells);
    }
    event.fingerprint = fingerprint_of(&data->records);
    return event;
}
