/* What the host and the hydro kernels must agree on. This file is both C and OpenCL C. */
#ifndef CLV_KERNELS_HYDRO_INTERFACE_H
#define CLV_KERNELS_HYDRO_INTERFACE_H

/* Each row of cells along x is cut into blocks. A block stores its cells' first variable, then
 * their second, and so on: one vector load on a CPU, one coalesced load on a GPU, and no stride
 * that depends on the grid. Rows follow one another in y, and then in eta. */
#define CLV_BLOCK_SIZE(width) ((width) == 1 ? 32 : (width))

/* The variables of a cell start with its primitives, which the surface needs too: e, u^i, and then
 * those of the shear, bulk and baryon variables that the run has. The rest come after them. */
enum { CLV_VAR_E, CLV_VAR_U, CLV_VAR_SHEAR = CLV_VAR_U + 3, CLV_VAR_BULK = CLV_VAR_SHEAR + 5 };
enum { CLV_VAR_PRESSURE, CLV_VAR_CS2, CLV_VAR_Q, CLV_VAR_BARYON_Q = CLV_VAR_Q + 4 };
enum { CLV_MOST_PRIMITIVES = CLV_VAR_BULK + 2 };
#define CLV_PRIMITIVES(shear, bulk, baryons) (CLV_VAR_SHEAR + 5 * (shear) + (bulk) + (baryons))
#define CLV_VARIABLES(shear, bulk, baryons)                                                        \
    (CLV_PRIMITIVES(shear, bulk, baryons) + CLV_VAR_BARYON_Q + (baryons))

/* From one survey to the next the surface keeps a cell's primitives, then its energy current. */
#define CLV_KEPT(primitives) ((primitives) + 4)

/* Functions of e are tabulated as straight lines between nodes. The leading bits of the float e,
 * its exponent and the start of its mantissa, are the index. */
enum {
    CLV_TABLE_BITS = 6,
    CLV_TABLE_LOWEST_OCTAVE = -34,
    CLV_TABLE_ROWS = 56 << CLV_TABLE_BITS,
    CLV_TABLE_PRESSURE = 0,             /* P */
    CLV_TABLE_SHEAR = CLV_TABLE_ROWS,   /* tau_pi and eta/(e+P) */
    CLV_TABLE_BULK = 2 * CLV_TABLE_ROWS /* tau_Pi and zeta/(e+P) */
};

#define CLV_VACUUM 1e-10f       /* GeV/fm^3; the least energy density */
#define CLV_NEAR_VACUUM 1e-8f   /* GeV/fm^3; cells below it are put at rest */
#define CLV_LARGEST_GAMMA 50.0f /* beyond it single precision cannot tell e from E and M */

/* A work item updates a tile: on a GPU one cell, on a CPU a cube with this many vectors along each
 * axis, which share their faces and stay in the cache. */
#define CLV_TILE_SIZE(width) ((width) == 1 ? 1 : 8)

typedef struct {
    int size[3];
    int blocks; /* in a row */
} clv_lattice;

/* Dimensionless coefficients; clv-physics(7) defines them. */
typedef struct {
    float lambda1, lambda2, lambda3, phi7, tau_pi_pi, shear_from_bulk;
    float bulk_expansion, bulk_from_shear;
    float shear_limit, dilute_density;
} clv_couplings;

/* One stage of a time step. On a Cartesian grid the Jacobians are 1 and inverse_tau is 0. */
typedef struct {
    float dtau;
    float inverse_tau, inverse_jacobian, next_jacobian;
    float inverse_length[3]; /* of a cell, 1/fm */
    float eta_flux_factor;   /* what the difference of two fluxes along eta is multiplied by */
    int is_corrector;
} clv_stage;

/* Over the hot cells. */
typedef struct {
    float energy;           /* tau T^{tau tau} */
    float regulated_energy; /* the same where the stresses stand at a bound */
    float eta_stress;       /* T^{eta eta}, in boost-invariant runs only */
} clv_hot_sums;

/* Sets of a block's cells, as bits. */
typedef struct {
    unsigned int hot;  /* above freeze-out */
    unsigned int warm; /* dense enough to matter to the hot ones */
    unsigned int non_finite;
    clv_hot_sums sums;
} clv_block_survey;

/* Indices along x are -1 where there is no such cell. */
typedef struct {
    int first_hot, last_hot, first_non_finite;
    int active_blocks;
    clv_hot_sums sums;
} clv_row_survey;

/* One connected piece of surface in the hypercube whose lowest corner is the cell (x, row). */
typedef struct {
    int x, row, sheet;
} clv_cut;

/* In units of the hypercube's edges, in the order tau, x, y, eta. */
typedef struct {
    clv_cut cut;
    int sheets; /* in the whole hypercube */
    float centre[4], normal[4];
    float primitives[CLV_MOST_PRIMITIVES];
    float energy_current[4]; /* GeV/fm^2; see surface/currents.cl */
} clv_piece;

#endif
