#include "tools/init/events.h"

#include "base/memory.h"
#include "eos/file_hashes.h"
#include "initial/free_streaming.h"
#include "tools/init/streaming.h"

#include <inttypes.h>
#include <stdlib.h>

/* A grid that cuts off more than this fraction of the energy gives a warning. */
static const double noticeable = 2e-3;

typedef struct {
    const init_model *model;
    init_setup *setup;
    clv_writer *writer;
    clv_streamer *streamer; /* null until an event streams */
    bool has_segment;
    double segment_tau, segment_norm;
} stream;

/* A file can bring its own tau0 and norm. The stream's settings must record them, so a change of
 * either starts a new segment. The end of free streaming is no setting, but follows from them. */
static void ensure_segment(stream *out, const init_state *state)
{
    const double tau = out->setup->free_stream > 0 ? 0 : state->field.grid.tau;
    if (out->has_segment && out->segment_tau == tau && out->segment_norm == state->norm)
        return;
    out->has_segment = true;
    out->segment_tau = tau;
    out->segment_norm = state->norm;

    clv_settings *stage = &out->setup->arguments->effective;
    clv_settings_set(stage, ".model", out->model->name, NULL);
    if (out->setup->free_stream == 0)
        clv_settings_set_real(stage, "tau0", tau);
    clv_writer_begin_segment(out->writer, NULL);
    clv_write_stage(out->writer, CLV_KIND_FIELD, stage);
    clv_write_defaults(out->writer, &out->setup->later_defaults);
    clv_hadrons_write(out->writer, out->setup->hadrons);
    clv_eos_write(out->writer, out->setup->eos);
}

static void report_cut(const init_state *state, const clv_grid *grid,
                       const clv_eta_envelope *envelope)
{
    static const char *const options[CLV_AXES] = {"--nx", "--ny", "--neta"};
    for (clv_axis axis = CLV_X; axis < CLV_AXES; axis++) {
        const double edge = grid->size[axis] * grid->step[axis] / 2;
        const double part = axis == CLV_ETA && envelope
                                ? clv_eta_envelope_tail(envelope, edge)
                                : clv_field_energy_beyond(&state->field, axis, grid->size[axis]);
        if (part > noticeable)
            clv_warn("event %" PRId64 ": the grid ends at %s = +-%g and cuts off %.2g %% of the "
                     "profile; raise %s, or leave it out to fit the grid to the event",
                     state->event.number, clv_axis_names[axis], edge, 100 * part, options[axis]);
    }
}

/* One slice at a time stays in the cache, where a whole field would take 100 MB. */
static void write_extended(const stream *out, const clv_field *plane, const clv_grid *grid)
{
    const size_t cells = clv_grid_cells(&plane->grid);
    clv_cell *slice = clv_allocate(cells, sizeof *slice);
    clv_write_rows(out->writer, &clv_grid_schema, grid, 1);
    const clv_eta_envelope *envelope = &out->setup->envelope;
    for (int32_t i = 0; i < grid->size[CLV_ETA]; i++) {
        const double eta = clv_grid_coordinate(grid, CLV_ETA, i);
        const bool is_like_last = i > 0 && eta <= envelope->flat &&
                                  clv_grid_coordinate(grid, CLV_ETA, i - 1) >= -envelope->flat;
        if (!is_like_last)
            clv_eta_envelope_slice(envelope, out->setup->eos, plane, eta, slice);
        clv_write_rows(out->writer, &clv_field_schema, slice, cells);
    }
    free(slice);
}

/* Likewise for a field with a shape of its own in eta, which is padded or cropped to the grid. */
static void write_resized(const stream *out, const clv_field *field, const clv_grid *grid)
{
    clv_grid plane = *grid;
    plane.size[CLV_ETA] = 1;
    const clv_field slice = clv_field_create(&plane), vacuum = clv_field_create(&plane);
    clv_write_rows(out->writer, &clv_grid_schema, grid, 1);
    for (int32_t i = 0; i < grid->size[CLV_ETA]; i++) {
        const int32_t own = i + (field->grid.size[CLV_ETA] - grid->size[CLV_ETA]) / 2;
        const bool has_matter = own >= 0 && own < field->grid.size[CLV_ETA];
        if (has_matter)
            clv_field_copy_slice(field, own, &slice);
        clv_write_rows(out->writer, &clv_field_schema, has_matter ? slice.cells : vacuum.cells,
                       clv_grid_cells(&plane));
    }
    free(slice.cells);
    free(vacuum.cells);
}

/* A tune with stopped baryons gives its time and its freeze-out to the other models as well. */
static void warn_of_missing_baryons(const stream *out, const clv_field *field)
{
    if (!clv_settings_find(&out->setup->defaults, "baryon-eta"))
        return;
    const double dilute = 1e-3; /* GeV/fm^3; an empty fluid gets its baryons from a source */
    bool has_matter = false;
    for (size_t i = 0, cells = clv_grid_cells(&field->grid); i < cells; i++) {
        if (field->cells[i].fluid.baryons != 0)
            return;
        has_matter |= field->cells[i].fluid.e > dilute;
    }
    if (has_matter)
        clv_warn("this state has no net baryons, which the tune %s expects, so there will be as "
                 "many antiprotons as protons; trento, glauber and smash have them",
                 out->setup->tune);
}

static void stream_freely(stream *out, clv_field *field)
{
    if (!out->streamer)
        out->streamer = clv_streamer_create(init_device());
    const clv_field source = *field;
    const double tau = init_streaming_time(out->setup, clv_mean_density(&source));
    *field = clv_stream_freely(out->streamer, &source, tau, out->setup->eos);
    free(source.cells);
}

static void write_event(stream *out, int64_t number)
{
    const init_setup *setup = out->setup;
    clv_progress("event %" PRId64, number);
    init_state state = {.event = clv_event_numbered(number)};
    out->model->fill(setup, &state);
    if (number == setup->first_event)
        warn_of_missing_baryons(out, &state.field);
    if (setup->free_stream > 0 && out->model->streaming == INIT_GIVES_DENSITY)
        stream_freely(out, &state.field);

    const bool is_extended = out->model->has_envelope && state.field.grid.size[CLV_ETA] == 1 &&
                             setup->grid.size[CLV_ETA] != 1;
    const clv_eta_envelope *envelope = is_extended ? &setup->envelope : NULL;
    const clv_grid grid =
        clv_grid_fit(&setup->grid, &state.field, envelope, setup->eos, setup->fit_temperature);
    if (clv_grid_cells(&grid) > CLV_MOST_CELLS)
        clv_fail("event %" PRId64 " needs more than the limit of %d cells; use larger cells",
                 number, CLV_MOST_CELLS);
    report_cut(&state, &grid, envelope);
    const bool is_plane = state.field.grid.size[CLV_ETA] == 1;
    if (is_plane)
        clv_field_resize(&state.field, (int32_t[]){grid.size[CLV_X], grid.size[CLV_Y],
                                                   is_extended ? 1 : grid.size[CLV_ETA]});

    ensure_segment(out, &state);
    state.event.boost_invariant = clv_grid_is_boost_invariant(&grid);
    clv_writer_begin_event(out->writer, &state.event);
    if (is_extended)
        write_extended(out, &state.field, &grid);
    else if (is_plane)
        clv_field_write(out->writer, &(clv_field){grid, state.field.cells});
    else
        write_resized(out, &state.field, &grid);
    clv_writer_end_event(out->writer, (clv_outcome){CLV_EVENT_SUCCEEDED, ""});
    free(state.field.cells);
}

static void write_events_of_files(stream *out)
{
    const init_setup *setup = out->setup;
    const int64_t end = setup->events ? setup->first_event + setup->events : INT64_MAX;
    int64_t number = setup->number_from;
    for (; number < end && out->model->read(setup); number++)
        if (number >= setup->first_event)
            write_event(out, number);
    if (number <= setup->first_event || (setup->events && number < end))
        clv_fail("the input ends before event %" PRId64 ": it holds %" PRId64 "; name more files, "
                 "or lower --first-event or --events",
                 number > setup->first_event ? number : setup->first_event,
                 number - setup->number_from);
}

static void check_fit_temperature(const init_setup *setup)
{
    const double lowest = clv_eos_at_entropy(setup->eos, CLV_LOWEST_FITTED_ENTROPY).temperature;
    if (clv_arguments_has(setup->arguments, "fit-temperature") && setup->fit_temperature < lowest &&
        clv_grid_cells(&setup->grid) == 0)
        clv_warn("--fit-temperature %g: with this equation of state a fitted grid allows for "
                 "freeze-out only down to %.3g GeV; for colder matter give --nx, --ny and --neta",
                 setup->fit_temperature, lowest);
}

void init_write_events(const init_model *model, init_setup *setup)
{
    if (model->read)
        clv_arguments_default_to_stdin(setup->arguments);
    stream out = {model, setup, .writer = clv_writer_open(setup->arguments->output)};
    setup->hadrons = clv_hadrons_load(setup->hadrons_path);
    setup->eos = setup->has_widths ? clv_eos_create_with_widths(setup->eos_name, setup->hadrons)
                                   : clv_eos_create(setup->eos_name, setup->hadrons);
    clv_record_file_hashes(&setup->arguments->effective, setup->eos, setup->hadrons);
    check_fit_temperature(setup);
    if (model->read)
        write_events_of_files(&out);
    else
        for (int64_t i = 0; i < setup->events; i++)
            write_event(&out, setup->first_event + i);
    clv_writer_close(out.writer);
    if (out.streamer)
        clv_streamer_free(out.streamer);
    clv_eos_free(setup->eos);
    clv_hadrons_free(setup->hadrons);
}
