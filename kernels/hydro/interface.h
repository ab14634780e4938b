/* What the host and the hydro kernels must agree on. This file is both C and OpenCL C. */
#ifndef CLV_KERNELS_HYDRO_INTERFACE_H
#define CLV_KERNELS_HYDRO_INTERFACE_H

/* Each row of cells along x is cut into blocks. A block stores its cells' first variable, then
 * their second, and so on: one vector load on a CPU, one coalesced load on a GPU, and no stride
 * that depends on the grid. Rows follow one another in y, and then in eta. variables.h lists the
 * variables. */
#define CLV_BLOCK_SIZE(width) ((width) == 1 ? 32 : (width))

/* Functions of e are tabulated as straight lines between nodes. The leading bits of the float e,
 * its exponent and the start of its mantissa, are the index, which saves taking a logarithm. */
enum { CLV_FLOAT_MANTISSA_BITS = 23, CLV_FLOAT_EXPONENT_BIAS = 127 };
enum {
    CLV_TABLE_BITS = 6,            /* of the mantissa: 64 nodes for each factor of 2 in e */
    CLV_TABLE_LOWEST_OCTAVE = -34, /* 2^-34 GeV/fm^3 is just below CLV_VACUUM */
    CLV_TABLE_OCTAVES = 56,        /* up to 4e6 GeV/fm^3 */
    CLV_TABLE_ROWS = CLV_TABLE_OCTAVES << CLV_TABLE_BITS,
    CLV_TABLE_SHIFT = CLV_FLOAT_MANTISSA_BITS - CLV_TABLE_BITS,
    CLV_TABLE_FIRST_BITS = (CLV_FLOAT_EXPONENT_BIAS + CLV_TABLE_LOWEST_OCTAVE) << CLV_TABLE_BITS,

    /* The first rows of the three tables. */
    CLV_TABLE_PRESSURE = 0,             /* P, and the largest |n| of the dense tables */
    CLV_TABLE_SHEAR = CLV_TABLE_ROWS,   /* tau_pi and eta/(e+P) */
    CLV_TABLE_BULK = 2 * CLV_TABLE_ROWS /* tau_Pi and zeta/(e+P) */
};

/* Functions of e and n follow those, if the equation of state is dense. Their rows are coarser, and
 * each has columns of equal width in |n|, from 0 to the largest |n| at that e. An entry, or patch,
 * has two lines in e: the value at the start of the column, and its change across the column. */
enum {
    CLV_PATCH_SHIFT = 2, /* a row spans 4 of those above */
    CLV_PATCH_ROWS = CLV_TABLE_ROWS >> CLV_PATCH_SHIFT,
    CLV_PATCH_COLUMNS = 32,
    CLV_PATCH_ENTRIES = CLV_PATCH_ROWS * CLV_PATCH_COLUMNS,
    CLV_TABLE_DENSE = 3 * CLV_TABLE_ROWS /* the first entry of the first function */
};

enum {
    CLV_DENSE_PRESSURE,
    CLV_DENSE_TAU_PI,
    CLV_DENSE_ETA, /* over e + P */
    CLV_DENSE_TAU_BULK,
    CLV_DENSE_ZETA, /* over e + P */
    CLV_DENSE_TAU_Q,
    CLV_DENSE_DIFFUSION_BY_N, /* kappa d(mu/T)/dn at constant e */
    CLV_DENSE_DIFFUSION_BY_E, /* kappa d(mu/T)/de along an adiabat, for positive n */
    CLV_DENSE_CARRIERS,       /* n coth(mu/T)/(e+P) */
    CLV_DENSE_FUNCTIONS
};

#define CLV_VACUUM 1e-10f       /* GeV/fm^3; the least energy density */
#define CLV_NEAR_VACUUM 1e-8f   /* GeV/fm^3; cells below it are put at rest */
#define CLV_LARGEST_GAMMA 50.0f /* beyond it single precision cannot tell e from E and M */
#define CLV_LARGEST_CS2 0.9f    /* the slopes of a rough table in e and n could add up to more */

/* A work item updates a tile: on a GPU one cell, on a CPU a box of vectors, which share their faces
 * and stay in the cache. It has at most this many of them along x, and along each other axis. */
#define CLV_TILE_LENGTH(width) ((width) == 1 ? 1 : 16)
#define CLV_TILE_SIZE(width) ((width) == 1 ? 1 : 16)

typedef struct {
    int size[3];     /* cells along x, y and eta */
    int blocks;      /* in a row */
    int is_mirrored; /* the first plane lies at eta = 0, and those below mirror those above */
} clv_lattice;

/* How the tiles cover the lattice. */
typedef struct {
    int size;    /* along y and eta; a power of 2 */
    int scatter; /* the stride from one work item's tile to the next one's */
} clv_tiling;

/* The terms that may be added to the Israel-Stewart equations, with their dimensionless
 * coefficients in the notation of clv-physics(7). If all are 0, they are compiled out. */
enum {
    CLV_LAMBDA1,         /* lambda_1 e */
    CLV_LAMBDA2,         /* lambda_2/tau_pi */
    CLV_LAMBDA3,         /* lambda_3/(eta tau_pi) */
    CLV_PHI7,            /* phi_7 (e + P) */
    CLV_TAU_PI_PI,       /* tau_{pi pi}/tau_pi */
    CLV_SHEAR_FROM_BULK, /* lambda_{pi Pi}/tau_pi */
    CLV_BULK_FROM_SHEAR, /* lambda_{Pi pi}/[(1/3 - cs^2) tau_Pi] */
    CLV_NONLINEAR_TERMS
};

/* The constants of the relaxation equations and of the regulator. */
typedef struct {
    float nonlinear[CLV_NONLINEAR_TERMS];
    float bulk_expansion;                       /* delta_{Pi Pi}/tau_Pi */
    float diffusion_expansion, diffusion_shear; /* delta_{qq}/tau_q and lambda_{qq}/tau_q */
    float shear_limit;                          /* the bound on |pi|/(e+P) */
    float dilute_density;                       /* GeV/fm^3; below it the bounds fall to 0 */
} clv_couplings;

/* One stage of a time step. On a Cartesian grid the Jacobians are 1 and inverse_tau is 0. */
typedef struct {
    float dtau;              /* of the whole step */
    float duration;          /* what this stage multiplies its rates by, fm */
    float inverse_tau;       /* this and the rest hold at the time of the rates */
    float inverse_length[3]; /* of a cell, 1/fm */
    float eta_flux_factor;   /* what the difference of two fluxes along eta is multiplied by */
    float jacobian;
    float next_jacobian; /* at the end of the stage */
    int is_corrector;
} clv_stage;

/* One pass of remap.cl, between two grids that differ along one axis. */
typedef struct {
    clv_lattice from, to;
    int axis;
    float ratio;         /* of the new cells' length to the old ones' */
    float rapidity_step; /* between the frames of two old cells: deta along eta, and else 0 */
    float jacobian;
    int is_last; /* e and u are found only after the last pass */
} clv_remap;

/* A deposit adds to these: the four of tau T^{tau nu}, and tau N^tau. */
enum { CLV_CHARGES = 5 };

/* What deposit.cl has done to a few cells, as sums of those in the local frame. */
typedef struct {
    float hot[CLV_CHARGES];      /* the gain of the cells above freeze-out */
    float reheated[CLV_CHARGES]; /* what those held before that were below it until now */
    float repaired; /* the energy added and the momentum removed where no fluid would fit */
} clv_deposition;

/* Sums over the hot cells, which are those at or above the freeze-out density. */
typedef struct {
    float energy;           /* tau T^{tau tau} */
    float regulated_energy; /* the same, of the cells whose stresses the regulator limits */
    float outside_energy;   /* the same, of the cells beyond the edge of the dense tables */
    float eta_stress;       /* T^{eta eta}, in boost-invariant runs only */
    float density;          /* e */
    float roughness[2];     /* the size of e's second differences: along x and y, and along eta */
} clv_hot_sums;

/* What survey.cl finds in one block. Each set has one bit for each cell. */
typedef struct {
    unsigned int hot;  /* above freeze-out */
    unsigned int warm; /* dense enough to matter to the hot ones */
    unsigned int non_finite;
    unsigned int outside; /* beyond the edge of the dense tables, and no vacuum */
    clv_hot_sums sums;
} clv_block_survey;

/* What it finds in one row. An index along x is -1 if there is no such cell. */
typedef struct {
    int first_hot, last_hot, first_warm, last_warm, first_non_finite;
    int hot_cells, outside_cells, active_blocks;
    clv_hot_sums sums;
} clv_row_survey;

/* Where the surface cuts a hypercube: the cell (x, row) of its lowest corner. */
typedef struct {
    int x, row;
} clv_cut;

/* The time between two surveys, and what all elements in it share. */
typedef struct {
    float start, duration;
    float step[3]; /* along eta 1, if the event is boost-invariant */
    float e, pressure, temperature, extent_in_eta;
    int is_matched; /* to the energy that the solver moves through them */
} clv_slab;

/* The derivatives of u^i, ln(e) and n/e at an element, in 1/fm, along tau, x, y and tau eta. */
enum { CLV_SLOPE_OF_U, CLV_SLOPE_OF_LOG_E = 3, CLV_SLOPE_OF_N_OVER_E, CLV_SLOPED_VARIABLES };
typedef struct {
    float along[4][CLV_SLOPED_VARIABLES];
} clv_slopes;

/* What flows through a few elements, in the collision frame. */
typedef struct {
    float momentum[4];
    float volume, baryons;
    float matched; /* the energy that matching has added */
} clv_emission;

#endif
