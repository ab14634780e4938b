/* The state of the fluid at a point, as fields and surfaces store it.
 *
 * Vectors and tensors have upper indices in the local frame, the orthonormal (tau, x, y, eta)
 * basis at that point: each eta index is multiplied by tau. The metric is (+,-,-,-). */
#ifndef CLV_STREAM_FLUID_H
#define CLV_STREAM_FLUID_H

#include "stream/record.h"

typedef enum { CLV_X, CLV_Y, CLV_ETA, CLV_AXES } clv_axis;
typedef enum { CLV_XX, CLV_XY, CLV_XETA, CLV_YY, CLV_YETA, CLV_ETAETA, CLV_PAIRS } clv_axis_pair;

typedef struct {
    float e;             /* GeV/fm^3 */
    float u[CLV_AXES];   /* u^tau follows from u.u = 1 */
    float pi[CLV_PAIRS]; /* shear stress, GeV/fm^3; the tau row follows from u.pi = 0 */
    float bulk;          /* bulk pressure, GeV/fm^3 */
    float baryons;       /* net baryon density, 1/fm^3 */
} clv_fluid;

/* The columns of a row type whose member `fluid` is a clv_fluid. */
#define CLV_FLUID_COLUMNS(row_type)                                                                \
    CLV_COLUMN(row_type, fluid.e, "e", "GeV/fm^3", CLV_REQUIRED),                                  \
        CLV_COLUMN(row_type, fluid.u[CLV_X], "ux", "", CLV_OPTIONAL),                              \
        CLV_COLUMN(row_type, fluid.u[CLV_Y], "uy", "", CLV_OPTIONAL),                              \
        CLV_COLUMN(row_type, fluid.u[CLV_ETA], "ueta", "", CLV_OPTIONAL),                          \
        CLV_COLUMN(row_type, fluid.pi[CLV_XX], "pixx", "GeV/fm^3", CLV_OPTIONAL),                  \
        CLV_COLUMN(row_type, fluid.pi[CLV_XY], "pixy", "GeV/fm^3", CLV_OPTIONAL),                  \
        CLV_COLUMN(row_type, fluid.pi[CLV_XETA], "pixeta", "GeV/fm^3", CLV_OPTIONAL),              \
        CLV_COLUMN(row_type, fluid.pi[CLV_YY], "piyy", "GeV/fm^3", CLV_OPTIONAL),                  \
        CLV_COLUMN(row_type, fluid.pi[CLV_YETA], "piyeta", "GeV/fm^3", CLV_OPTIONAL),              \
        CLV_COLUMN(row_type, fluid.pi[CLV_ETAETA], "pietaeta", "GeV/fm^3", CLV_OPTIONAL),          \
        CLV_COLUMN(row_type, fluid.bulk, "Pi", "GeV/fm^3", CLV_OPTIONAL),                          \
        CLV_COLUMN(row_type, fluid.baryons, "nB", "1/fm^3", CLV_OPTIONAL)

/* In these, index 0 is tau and 1 + a clv_axis is that axis. */
void clv_fluid_velocity(const clv_fluid *fluid, double u[4]);
void clv_fluid_shear(const clv_fluid *fluid, double pi[4][4]);

/* T^{mu nu} = e u^mu u^nu - (P + Pi) Delta^{mu nu} + pi^{mu nu}, in the Landau frame [Pang2018]. */
void clv_fluid_stress_tensor(const clv_fluid *fluid, double pressure, double stress[4][4]);

/* The four-momentum that flows through a surface element, T^{mu nu} dsigma_mu. `u` is the fluid's
 * velocity. This is faster than building the whole tensor. */
void clv_fluid_flux(const clv_fluid *fluid, double pressure, const double u[4],
                    const double dsigma[4], double flux[4]);

/* The shear stress in the fluid's rest frame, which a pure boost with u reaches from the local one.
 */
void clv_fluid_rest_shear(const clv_fluid *fluid, double pi[CLV_AXES][CLV_AXES]);
void clv_fluid_set_rest_shear(clv_fluid *fluid, double pi[CLV_AXES][CLV_AXES]);

/* Its image in a mirror across the eta axis. Subtracting leaves a 0 without a sign, so that a
 * stream still omits a column of zeros. */
static inline clv_fluid clv_fluid_mirrored(clv_fluid fluid)
{
    fluid.u[CLV_ETA] = 0 - fluid.u[CLV_ETA];
    fluid.pi[CLV_XETA] = 0 - fluid.pi[CLV_XETA];
    fluid.pi[CLV_YETA] = 0 - fluid.pi[CLV_YETA];
    return fluid;
}

#endif
