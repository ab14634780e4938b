/* One event to a file. A row is tau x y eta, dSigma, u, T mu_B mu_Q mu_S, pi and Pi, and may go on
 * with e and nB. Units are GeV and fm. The point is in Milne coordinates, but the components are
 * Cartesian, in the collision frame: dSigma has a lower index and the Jacobian, u and pi upper. */
#include "formats/surfaces/vhlle.h"

#include "formats/surfaces/surface_reader.h"

#include <math.h>

/* Where each quantity starts. */
enum { TAU, X, Y, ETA, DSIGMA, U = 8, TEMPERATURE = 12, MU, PI = 16, BULK = 26, ENERGY, BARYONS };

/* Of u.u = 1. It is wide, since the Cartesian components lose digits at large rapidity. */
static const double velocity_tolerance = 0.1;

typedef struct {
    const clv_import *import;
    clv_surface_reader *reader;
    size_t columns, rows, cold_rows;
    double eta_squared, eta_times_rapidity; /* summed over the rows */
} vhlle_file;

/* The boost along z by eta, which takes an upper index to the local frame. With -eta it takes a
 * lower one there. */
static void boost(double vector[4], double eta)
{
    const double t = vector[0], z = vector[3];
    vector[0] = t * cosh(eta) - z * sinh(eta);
    vector[3] = z * cosh(eta) - t * sinh(eta);
}

/* vHLLE stores the lower triangle row by row: 00 10 11 20 21 22 30 31 32 33. */
static void set_shear(clv_fluid *fluid, const double triangle[CLV_PI10], double eta)
{
    double pi[4][4], pi10[CLV_PI10], *next = pi10;
    for (int mu = 0; mu < 4; mu++)
        for (int nu = 0; nu <= mu; nu++)
            pi[mu][nu] = pi[nu][mu] = *triangle++;
    for (int mu = 0; mu < 4; mu++)
        boost(pi[mu], eta);
    for (int nu = 0; nu < 4; nu++) {
        double column[4] = {pi[0][nu], pi[1][nu], pi[2][nu], pi[3][nu]};
        boost(column, eta);
        for (int mu = nu; mu < 4; mu++)
            *next++ = column[mu];
    }
    clv_fluid_set_pi10(fluid, pi10);
}

/* The equation of state gives P/e, and also e if the file lacks it. Only a file with e has nB. */
static void set_thermo(clv_element *element, const vhlle_file *file, const double *row)
{
    const clv_eos *eos = file->import->eos;
    const clv_thermo thermo = clv_eos_is_dense(eos) && row[ENERGY] > 0
                                  ? clv_eos_at(eos, row[ENERGY], row[BARYONS])
                                  : clv_eos_at_temperature(eos, row[TEMPERATURE]);
    const double e = file->columns > ENERGY ? row[ENERGY] : thermo.e;
    element->temperature = (float)row[TEMPERATURE];
    element->fluid.e = (float)e;
    element->pressure = (float)(thermo.pressure * (e / thermo.e));
}

static clv_element to_local_frame(const vhlle_file *file, double *row)
{
    boost(row + DSIGMA, -row[ETA]);
    boost(row + U, row[ETA]);
    clv_element element = {.tau = (float)row[TAU],
                           .x = (float)row[X],
                           .y = (float)row[Y],
                           .eta = (float)row[ETA],
                           .fluid = {.u = {(float)row[U + 1], (float)row[U + 2], (float)row[U + 3]},
                                     .bulk = (float)row[BULK],
                                     .baryons = (float)row[BARYONS]}};
    for (int mu = 0; mu < 4; mu++)
        element.dsigma[mu] = (float)row[DSIGMA + mu];
    set_shear(&element.fluid, row + PI, row[ETA]);
    set_thermo(&element, file, row);
    return element;
}

static void check_row(const vhlle_file *file, const clv_text *text, const double *row)
{
    /* In MUSIC's order, these three places hold e, T and (e + P)/T. */
    const double enthalpy_ratio = row[PI + 1] * row[MU] / row[TEMPERATURE];
    if (file->columns == CLV_VHLLE_EXTENDED_COLUMNS && enthalpy_ratio > 1 && enthalpy_ratio < 2)
        clv_text_fail(text, "these are MUSIC's columns; give --from music-surface");
    const double *u = row + U;
    const double square = (u[0] - u[3]) * (u[0] + u[3]) - u[1] * u[1] - u[2] * u[2];
    if (!(fabs(square - 1) < velocity_tolerance) || u[0] < 0)
        clv_text_fail(text,
                      "u.u is %g, not 1, in columns 9 to 12; check --from, and keep all of "
                      "the digits that vHLLE prints",
                      square);
}

static void read_row(vhlle_file *file, clv_text *text)
{
    clv_import_expect_fields(text, file->columns, "as in the first row");
    double row[CLV_VHLLE_EXTENDED_COLUMNS] = {0};
    /* The last of 17 columns is u.dSigma. */
    for (size_t i = 0; i < (file->columns == CLV_VHLLE_IDEAL_COLUMNS ? PI : file->columns); i++)
        row[i] = clv_text_real(text, i);
    check_row(file, text, row);
    file->rows++;
    file->eta_squared += row[ETA] * row[ETA];
    file->eta_times_rapidity +=
        row[ETA] * asinh(row[U + 3] / hypot(1, hypot(row[U + 1], row[U + 2])));
    if (row[TEMPERATURE] == 0) { /* vacuum at the edge of vHLLE's corona */
        file->cold_rows++;
        return;
    }
    if (row[TEMPERATURE] < 0)
        clv_text_fail(text, "T is negative; correct or remove the element");
    clv_surface_reader_drop_mu(file->reader, row + MU);
    const clv_element element = to_local_frame(file, row);
    const char *error = clv_surface_reader_add(file->reader, &element);
    if (error)
        clv_text_fail(text, "%s", error);
}

static size_t count_columns(clv_text *text)
{
    const size_t columns = clv_text_field_count(text);
    if (columns != CLV_VHLLE_IDEAL_COLUMNS && columns != CLV_VHLLE_COLUMNS &&
        columns != CLV_VHLLE_EXTENDED_COLUMNS)
        clv_text_fail(text,
                      "%zu columns where vHLLE's freezeout.dat has 27, 29 (with e and nB) "
                      "or 17 (without stresses); check the file and --from",
                      columns);
    return columns;
}

/* The rapidity of the flow is close to eta in the collision frame, and close to 0 in Milne
 * components. A line through the origin is fitted to it, if the surface reaches to |eta| of 1. */
static bool looks_like_milne_components(const vhlle_file *file)
{
    const double lowest_slope = 0.3;
    return file->eta_squared > (double)file->rows &&
           file->eta_times_rapidity < lowest_slope * file->eta_squared;
}

static void read_file(const clv_import *import, clv_text *text, const clv_event *event)
{
    const char *name = clv_text_name(text);
    clv_text_skip_titles(text);
    if (!clv_text_next(text))
        clv_fail("%s: no surface element; check the file and --from", name);
    vhlle_file file = {.import = import, .columns = count_columns(text)};
    file.reader = clv_surface_reader_begin(import, event, name);
    do
        read_row(&file, text);
    while (clv_text_next(text));
    if (file.cold_rows > 0)
        clv_note("%s: %zu elements at T = 0 emit nothing, and are left out", name, file.cold_rows);
    if (looks_like_milne_components(&file))
        clv_warn("%s: the flow along z does not grow with eta, so the components may be Milne's; "
                 "they are read as Cartesian, as vHLLE's main branch writes them",
                 name);
    clv_surface_reader_end(file.reader);
}

void clv_import_vhlle(const clv_import *import)
{
    clv_import_begin(import, CLV_KIND_SURFACE);
    for (size_t i = 0; i < import->path_count; i++) {
        const clv_event event = clv_import_event(import, (int64_t)i);
        clv_text *text = clv_text_open(import->paths[i]);
        read_file(import, text, &event);
        clv_text_close(text);
    }
}
