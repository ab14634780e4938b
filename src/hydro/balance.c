#include "hydro/balance.h"

#include "base/memory.h"

#include <math.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): `part` is the name of a member */
#define TOTALS_COLUMNS(part)                                                                       \
    CLV_COLUMN(clv_balance, part.momentum[0], "E_" #part, "GeV", CLV_REQUIRED),                    \
        CLV_COLUMN(clv_balance, part.momentum[1], "px_" #part, "GeV", CLV_REQUIRED),               \
        CLV_COLUMN(clv_balance, part.momentum[2], "py_" #part, "GeV", CLV_REQUIRED),               \
        CLV_COLUMN(clv_balance, part.momentum[3], "pz_" #part, "GeV", CLV_REQUIRED),               \
        CLV_COLUMN(clv_balance, part.entropy, "S_" #part, "", CLV_REQUIRED),                       \
        CLV_COLUMN(clv_balance, part.baryons, "B_" #part, "", CLV_REQUIRED)
/* NOLINTEND(bugprone-macro-parentheses) */

static const clv_column balance_columns[] = {
    TOTALS_COLUMNS(initial),
    TOTALS_COLUMNS(corona),
    TOTALS_COLUMNS(emitted),
    CLV_COLUMN(clv_balance, work, "work", "GeV", CLV_REQUIRED),
    CLV_COLUMN(clv_balance, regulated, "regulated", "", CLV_REQUIRED),
    CLV_COLUMN(clv_balance, tau_end, "tau_end", "fm", CLV_REQUIRED),
    CLV_COLUMN(clv_balance, steps, "steps", "", CLV_REQUIRED),
    CLV_COLUMN(clv_balance, updated, "updated", "", CLV_REQUIRED),
    CLV_COLUMN(clv_balance, is_closed, "closed", "", CLV_REQUIRED),
    CLV_COLUMN(clv_balance, matched, "E_matched", "GeV", CLV_OPTIONAL),
    CLV_COLUMN(clv_balance, outside, "outside", "", CLV_EXTRA),
    CLV_COLUMN(clv_balance, outside_states, "outside_states", "", CLV_EXTRA),
    CLV_COLUMN(clv_balance, deposits, "deposits", "", CLV_EXTRA),
    CLV_COLUMN(clv_balance, deposited, "E_deposited", "GeV", CLV_EXTRA),
    CLV_COLUMN(clv_balance, reheated, "E_reheated", "GeV", CLV_EXTRA),
    CLV_COLUMN(clv_balance, repaired, "E_repaired", "GeV", CLV_EXTRA),
    {0}};

const clv_schema clv_balance_schema = {"balance", sizeof(clv_balance), balance_columns};

void clv_balance_write(clv_writer *writer, const clv_balance *balance)
{
    clv_column columns[CLV_COUNT(balance_columns)];
    for (size_t i = 0; i < CLV_COUNT(columns); i++) {
        columns[i] = balance_columns[i];
        const bool is_of_source = columns[i].offset >= offsetof(clv_balance, deposits);
        if (columns[i].presence != CLV_EXTRA ||
            (is_of_source ? balance->has_source : balance->is_dense))
            columns[i].presence = CLV_REQUIRED;
    }
    clv_write_rows(writer, &(clv_schema){clv_balance_schema.type, sizeof *balance, columns},
                   balance, 1);
}

/* Adds the energy, momentum, entropy and baryons that flow through dsigma, in the local frame. */
static void add_flux(clv_totals *totals, const clv_fluid *fluid, double pressure, double entropy,
                     const double dsigma[4])
{
    double u[4];
    double flux[4];
    clv_fluid_velocity(fluid, u);
    clv_fluid_flux(fluid, pressure, u, dsigma, flux);
    double volume = 0;
    for (size_t mu = 0; mu < 4; mu++) {
        volume += u[mu] * dsigma[mu];
        totals->momentum[mu] += flux[mu];
    }
    totals->entropy += volume * entropy;
    totals->baryons += volume * fluid->baryons;
    if (!clv_fluid_has_diffusion(fluid))
        return;
    double q[4];
    clv_fluid_diffusion(fluid, q);
    for (size_t mu = 0; mu < 4; mu++)
        totals->baryons += q[mu] * dsigma[mu];
}

void clv_totals_add(clv_totals *totals, const clv_totals *local, double eta)
{
    const double exp_eta = exp(eta);
    const double forward = (local->momentum[0] + local->momentum[3]) * exp_eta;
    const double backward = (local->momentum[0] - local->momentum[3]) / exp_eta;
    totals->momentum[0] += (forward + backward) / 2;
    totals->momentum[1] += local->momentum[1];
    totals->momentum[2] += local->momentum[2];
    totals->momentum[3] += (forward - backward) / 2;
    totals->entropy += local->entropy;
    totals->baryons += local->baryons;
}

clv_totals clv_field_totals(const clv_field *field, const clv_eos *eos, double e_low, double e_high)
{
    const clv_grid *grid = &field->grid;
    const size_t plane_cells = (size_t)grid->size[CLV_X] * (size_t)grid->size[CLV_Y];
    const double dsigma[4] = {clv_grid_cell_volume(grid)};
    const clv_cell *cell = field->cells;
    clv_totals totals = {0};
    for (int32_t k = 0; k < grid->size[CLV_ETA]; k++) {
        clv_totals plane = {0};
        for (const clv_cell *end = cell + plane_cells; cell < end; cell++) {
            if (cell->fluid.e == 0 || cell->fluid.e < (float)e_low ||
                cell->fluid.e >= (float)e_high)
                continue;
            const clv_thermo state = clv_eos_at(eos, cell->fluid.e, cell->fluid.baryons);
            add_flux(&plane, &cell->fluid, state.pressure, state.entropy, dsigma);
        }
        clv_totals_add(&totals, &plane,
                       grid->is_cartesian ? 0 : clv_grid_coordinate(grid, CLV_ETA, k));
    }
    return totals;
}

void clv_balance_open(clv_balance *balance, const clv_field *field, const clv_eos *eos,
                      double e_freeze)
{
    balance->corona = clv_field_totals(field, eos, 0, e_freeze);
    balance->initial = clv_field_totals(field, eos, e_freeze, INFINITY);
    for (size_t mu = 0; mu < 4; mu++)
        balance->initial.momentum[mu] += balance->corona.momentum[mu];
    balance->initial.entropy += balance->corona.entropy;
    balance->initial.baryons += balance->corona.baryons;
}

double clv_energy_mismatch(const clv_balance *balance)
{
    const double initial = balance->initial.momentum[0];
    const double found = balance->corona.momentum[0] + balance->emitted.momentum[0] + balance->work;
    return initial > 0 ? found / initial - 1 : 0;
}
