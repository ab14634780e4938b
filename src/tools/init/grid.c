/* clv-init grid: a state that another program wrote on a grid. */
#include "base/hash.h"
#include "initial/gridded.h"
#include "tools/init/model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROWS_ARE_Y, ROWS_ARE_X };
enum { KEEP_ALL, KEEP_FLOW, KEEP_DENSITY };

static clv_gridded_hints hints;
static double norm;
static int quantity, rows, keep;
static bool matches_pressure;
static size_t files_read;

static const clv_option options[] = {
    {"step", "FM", "cell size of a matrix (default: from TRENTo's header)", .real = &hints.step,
     .limits = {1e-4, 100}},
    {"norm", "X", "factor on the density and the stresses", "1", .real = &norm,
     .limits = {1e-12, 1e12}},
    {"quantity", NULL, "the density that a matrix holds (default entropy)", .choice = &quantity,
     .choices = clv_quantity_names},
    {"rows", NULL, "the axis that counts a matrix's rows (default y; x for superMC's *_block.dat)",
     .choice = &rows, .choices = (const char *const[]){"y", "x", NULL}},
    {"columns", "NAMES", "read a table with these columns, such as x,y,eta,e",
     .text = &hints.columns},
    {"keep", NULL, "take all that a table holds, its density and flow, or its density alone", "all",
     .choice = &keep, .choices = (const char *const[]){"all", "flow", "density", NULL}},
    {"match-pressure", NULL, "set the bulk pressure to e/3 - P, for a conformal source",
     .flag = &matches_pressure},
    {0}};

static void start(init_setup *setup)
{
    clv_arguments_exclude(setup->arguments, "columns", "step");
    clv_arguments_exclude(setup->arguments, "columns", "rows");
    hints.tau = setup->grid.tau;
    hints.is_tau_fixed = clv_arguments_has(setup->arguments, "tau0");
}

static bool next_file(const init_setup *setup)
{
    return files_read++ < setup->arguments->operand_count;
}

static void refuse_option(const init_setup *setup, const char *name, const char *path,
                          const char *reason)
{
    if (clv_arguments_has(setup->arguments, name))
        clv_fail_usage("%s: --%s does not apply, since %s; leave it out", path, name, reason);
}

static void check_options(const init_setup *setup, const char *path, const clv_gridded *source)
{
    if (source->layout != CLV_LAYOUT_MATRIX) {
        refuse_option(setup, "step", path, "the file gives its coordinates");
        refuse_option(setup, "rows", path, "the file gives its coordinates");
        if (quantity >= 0 && quantity != (int)source->quantity)
            refuse_option(setup, "quantity", path, "the file holds the other density");
    }
    if (source->density.grid.size[CLV_ETA] > 1) {
        refuse_option(setup, "eta-flat", path, "the file has its own shape in eta");
        refuse_option(setup, "eta-sigma", path, "the file has its own shape in eta");
        refuse_option(setup, "envelope", path, "the file has its own shape in eta");
    }
}

/* Nothing in a matrix tells its orientation or quantity, but superMC's file names do. */
static clv_gridded read_file(const init_setup *setup, const char *path)
{
    const bool is_supermc = strstr(path, "_block.dat") != NULL;
    hints.rows_are_x = rows < 0 ? is_supermc : rows == ROWS_ARE_X;
    clv_text *text = clv_text_open(path);
    clv_gridded source = clv_gridded_read(text, &hints);
    clv_text_close(text);
    check_options(setup, path, &source);
    if (source.layout != CLV_LAYOUT_MATRIX)
        return source;
    source.quantity = quantity < 0 ? CLV_ENTROPY : (clv_quantity)quantity;
    if (is_supermc && rows < 0)
        clv_note("%s: taken for superMC's by its name, so rows count x; --rows overrides", path);
    if (is_supermc && quantity < 0 && strstr(path, "ed_"))
        clv_warn("%s: read as entropy, but named as superMC's energy; give --quantity", path);
    return source;
}

/* A preset's norm turns TRENTo's thickness into entropy, and fits nothing else. */
static double norm_for(const init_setup *setup, const clv_gridded *source)
{
    const bool is_thickness =
        source->layout == CLV_LAYOUT_MATRIX && source->quantity == CLV_ENTROPY;
    const double factor = is_thickness || clv_arguments_has(setup->arguments, "norm") ? norm : 1;
    clv_settings_set_real(&setup->arguments->effective, "norm", factor);
    return factor;
}

static void drop_extras(clv_gridded *source, size_t first)
{
    for (size_t i = first; i <= CLV_EXTRA_BULK; i++) {
        free(source->extras[i]);
        source->extras[i] = NULL;
    }
}

static void fill(const init_setup *setup, init_state *state)
{
    clv_gridded source = read_file(setup, setup->arguments->operands[files_read - 1]);
    if (keep != KEEP_ALL)
        drop_extras(&source, keep == KEEP_FLOW ? CLV_EXTRA_PI : CLV_EXTRA_U);
    state->event.b = source.b;
    state->event.centrality = source.centrality;
    state->event.participants = source.participants;
    state->norm = norm_for(setup, &source);
    state->field = clv_gridded_to_field(&source, &setup->grid, state->norm, setup->eos);
    clv_gridded_free(&source);
    state->event.fingerprint = (int64_t)clv_hash(
        CLV_HASH_START, state->field.cells, clv_grid_cells(&state->field.grid) * sizeof(clv_cell));
    for (size_t i = 0; matches_pressure && i < clv_grid_cells(&state->field.grid); i++) {
        clv_fluid *fluid = &state->field.cells[i].fluid;
        fluid->bulk = (float)(fluid->e / 3 - clv_eos_at_energy(setup->eos, fluid->e).pressure);
    }
}

const init_model init_grid = {
    .name = "grid",
    .summary = "A TRENTo or superMC matrix, a table of cells, or IP-Glasma text.",
    .example = "clv-init grid 0.dat --step 0.2 --system pbpb2760 | clv-hydro -o surface.clv",
    .options = {options},
    .defaults = "later.eta-over-s = 0.15\n"
                "later.t-freeze = 0.137\n",
    .has_system = true,
    .has_envelope = true,
    .start = start,
    .read = next_file,
    .fill = fill};
