/* Warns of signs that a file is being misread, such as a wrong unit or convention. */
#include "initial/readers/gridded.h"

#include "base/units.h"

#include <math.h>

/* The hot spots of central Pb+Pb at 5 TeV have s tau below 1000/fm^2, and hadrons form near
 * s = 3/fm^3. */
static void check_peak(const clv_gridded *state, const char *name, clv_thermo peak)
{
    const double highest_entropy_per_area = 3000, lowest_entropy = 0.3;
    const bool is_high = peak.entropy * state->density.grid.tau > highest_entropy_per_area;
    if (is_high || peak.entropy < lowest_entropy)
        clv_warn(
            "%s: the peak of e = %.3g GeV/fm^3 (T = %.3g GeV) is too %s for a collision; check "
            "the unit, which a heading such as e[MeV/fm^3] can state, and --norm",
            name, peak.e, peak.temperature, is_high ? "high" : "low");
}

/* The column may be in GeV, MeV or 1/fm. */
static void check_temperature(const char *name, double stated, double computed)
{
    const double ratio = stated / computed, tolerance = 0.1;
    if (stated > 0 && fabs(ratio - 1) > tolerance && fabs(ratio / 1000 - 1) > tolerance &&
        fabs(ratio * CLV_HBARC - 1) > tolerance)
        clv_warn("%s: the densest cell has T = %g, but its density gives %.3g GeV, which is used; "
                 "check the density's unit, and --eos",
                 name, stated, computed);
}

static void check_edges(const clv_gridded *state, const char *name, double peak)
{
    const double highest_at_edge = 0.02; /* of the peak */
    const clv_grid *grid = &state->density.grid;
    const size_t cells = clv_grid_cells(grid);
    size_t stride = 1;
    for (clv_axis axis = CLV_X; axis < CLV_AXES; stride *= (size_t)grid->size[axis++]) {
        const size_t size = (size_t)grid->size[axis];
        double edge = 0;
        for (size_t i = 0; size > 1 && i < cells; i++)
            if (i / stride % size % (size - 1) == 0)
                edge = fmax(edge, state->density.values[i]);
        if (edge > highest_at_edge * peak) {
            clv_warn("%s: the file's grid ends along %s at %.0f %% of the peak density, and vacuum "
                     "is put beyond it; write the state on a larger grid",
                     name, clv_axis_names[axis], 100 * edge / peak);
            return;
        }
    }
}

static void check_coordinates(const clv_gridded *state, const char *name)
{
    const clv_grid *grid = &state->density.grid;
    const double nucleon_diameter = 2; /* fm */
    const double first = state->centre[CLV_X] + clv_grid_coordinate(grid, CLV_X, 0);
    if (grid->step[CLV_X] == 1 && grid->step[CLV_Y] == 1 && (first == 0 || first == 1))
        clv_warn("%s: x and y look like the numbers of cells, but are read as fm; multiply them by "
                 "the cell size",
                 name);
    else if (fmax(grid->step[CLV_X], grid->step[CLV_Y]) > nucleon_diameter)
        clv_warn("%s: cells of %g x %g fm are larger than a nucleon; check the unit of x and y",
                 name, grid->step[CLV_X], grid->step[CLV_Y]);
}

static double extra_at(const clv_gridded *state, size_t extra, size_t cell)
{
    return state->extras[extra] ? state->extras[extra][cell] : 0;
}

static void check_baryons(const clv_gridded *state, const char *name)
{
    const double noticeable = 2e-3, *baryons = state->extras[CLV_EXTRA_BARYONS];
    double all = 0, in_vacuum = 0;
    for (size_t i = 0, cells = clv_grid_cells(&state->density.grid); baryons && i < cells; i++) {
        all += fabs(baryons[i]);
        in_vacuum += state->density.values[i] == 0 ? fabs(baryons[i]) : 0;
    }
    if (in_vacuum > noticeable * all)
        clv_warn(
            "%s: %.2g %% of nB lies in rows whose density is 0, and the fluid keeps no baryons "
            "in vacuum; check the columns",
            name, 100 * in_vacuum / all);
}

/* Sums over the cells, in which the dense ones count most. */
typedef struct {
    double energy;           /* e (u^tau)^2 */
    double motion, u_misfit; /* the density times |u|^2, and times the error of (u^tau)^2 */
    double stress, trace;    /* |pi^xx| + |pi^yy|, and |pi^mu_mu| */
} tensor_sums;

static void add_cell(const clv_gridded *state, size_t cell, double e, tensor_sums *sums)
{
    clv_fluid fluid = {0};
    for (size_t axis = 0; axis < CLV_AXES; axis++)
        fluid.u[axis] = (float)extra_at(state, CLV_EXTRA_U + axis, cell);
    for (size_t pair = 0; pair < CLV_PAIRS; pair++)
        fluid.pi[pair] = (float)extra_at(state, CLV_EXTRA_PI + pair, cell);
    double u[4], pi[4][4];
    clv_fluid_velocity(&fluid, u);
    clv_fluid_shear(&fluid, pi);
    const double gamma2 = u[0] * u[0];
    sums->energy += e * gamma2;
    sums->motion += e * (gamma2 - 1);
    if (state->u_tau)
        sums->u_misfit += e * fabs(state->u_tau[cell] * state->u_tau[cell] - gamma2);
    sums->stress += fabs(pi[1][1]) + fabs(pi[2][2]);
    sums->trace += fabs(pi[0][0] - pi[1][1] - pi[2][2] - pi[3][3]);
}

/* Components without their factors of tau break u.u = 1 and the zero trace of pi. Even without
 * longitudinal pressure, pi^xx + pi^yy is only e/3; in 1/fm^4 it looks five times as large. */
static void check_tensors(const clv_gridded *state, const char *name, const clv_eos *eos)
{
    /* Rounding and interpolation in the other program stay below these fractions. */
    const double flow_tolerance = 0.05, rounding = 1e-3, trace_tolerance = 0.1;
    tensor_sums sums = {0};
    for (size_t i = 0, cells = clv_grid_cells(&state->density.grid); i < cells; i++)
        if (state->density.values[i] > 0)
            add_cell(state, i, clv_gridded_thermo(state, state->density.values[i], eos).e, &sums);
    const char *remedy = state->layout == CLV_LAYOUT_IP_GLASMA
                             ? "check the time, which converts the eta components"
                             : "multiply each component by tau for each index eta";
    if (sums.u_misfit > flow_tolerance * sums.motion + rounding * sums.energy)
        clv_warn("%s: utau does not go with ux, uy and ueta, and is computed anew; %s", name,
                 remedy);
    if (state->extras[CLV_EXTRA_PI + CLV_ETAETA] && sums.trace > trace_tolerance * sums.stress)
        clv_warn("%s: the shear stress is not traceless, so pietaeta is computed anew; %s", name,
                 remedy);
    if (sums.stress > sums.energy)
        clv_warn("%s: the shear stress is %.2g times the energy density; check its unit, which a "
                 "heading such as pixx[1/fm^4] can state",
                 name, sums.stress / sums.energy);
}

void clv_gridded_check(const clv_gridded *state, const char *name, double norm, const clv_eos *eos)
{
    const size_t densest = clv_gridded_peak(state);
    const double peak = state->density.values[densest];
    check_peak(state, name, clv_gridded_thermo(state, norm * peak, eos));
    if (state->temperatures)
        check_temperature(name, state->temperatures[densest],
                          clv_gridded_thermo(state, peak, eos).temperature);
    check_edges(state, name, peak);
    if (state->layout == CLV_LAYOUT_MATRIX)
        return;
    check_coordinates(state, name);
    check_baryons(state, name);
    check_tensors(state, name, eos);
}
