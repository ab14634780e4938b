/* Where a cell's variables lie in a buffer; interface.h describes the layout.
 * The host defines SHEAR, BULK and BARYONS as 0 or 1. BULK implies SHEAR. */

enum {
    BLOCK = CLV_BLOCK_SIZE(WIDTH),
    PRIMITIVES = CLV_PRIMITIVES(SHEAR, BULK, BARYONS),
    VARIABLES = CLV_VARIABLES(SHEAR, BULK, BARYONS),
    PREDICTED = CLV_PREDICTED(PRIMITIVES),
    STRESSES = 5 + BULK,
    KEPT = CLV_KEPT(PRIMITIVES),

    VAR_E = CLV_VAR_E,
    VAR_U = CLV_VAR_U,
    VAR_SHEAR = CLV_VAR_SHEAR, /* pi^{ij}/(e+P) in the rest frame */
    VAR_BULK = CLV_VAR_BULK,   /* Pi/(e+P) */
    VAR_BARYONS = PRIMITIVES - 1,
    VAR_PRESSURE = PRIMITIVES + CLV_VAR_PRESSURE,
    VAR_CS2 = PRIMITIVES + CLV_VAR_CS2,
    VAR_Q = PRIMITIVES + CLV_VAR_Q,              /* tau T^{tau nu} */
    VAR_BARYON_Q = PRIMITIVES + CLV_VAR_BARYON_Q /* tau N^tau */
};

/* The first variable of the cell (x, row), in a buffer with `variables` per cell. */
INLINE long cell_offset(clv_lattice lattice, int variables, uint x, int row)
{
    return ((long)row * lattice.blocks + x / BLOCK) * (variables * BLOCK) + x % BLOCK;
}

/* The index along an axis at which the coordinate is 0. */
INLINE float origin_of(clv_lattice lattice, int axis)
{
    return axis == ETA && lattice.is_mirrored ? 0.0f : 0.5f * (lattice.size[axis] - 1);
}

/* The index of the plane that stands for `eta`, which may lie beyond the grid. */
INLINE int plane_for(clv_lattice lattice, int eta)
{
    return min(max(eta, lattice.is_mirrored ? -eta : 0), lattice.size[ETA] - 1);
}

/* Whether a variable changes its sign in the mirror at eta = 0. */
INLINE bool is_odd(int variable)
{
    return variable == VAR_U + ETA || variable == VAR_Q + 1 + ETA ||
           (SHEAR && (variable == VAR_SHEAR + 2 || variable == VAR_SHEAR + 4));
}

INLINE real load(global const float *cells, int variable)
{
    return *(global const real *)(cells + variable * BLOCK);
}

INLINE void store(global float *cells, int variable, real value)
{
    *(global real *)(cells + variable * BLOCK) = value;
}

/* Reads a vector or a tensor through READ(variable). */
#define VECTOR_FROM(READ, first) ((vector){READ(first), READ(first + 1), READ(first + 2)})
#define TENSOR_FROM(READ, first)                                                                   \
    ((tensor){READ(first), READ(first + 1), READ(first + 2), READ(first + 3), READ(first + 4)})

/* Shear stress and bulk pressure in the rest frame, divided by the enthalpy e + P. So scaled they
 * stay of order one from the fireball's centre to the vacuum. */
typedef struct {
    tensor shear;
    real bulk;
} stresses;

/* The state of the fluid without its stresses. `baryons` is the net baryon density. */
typedef struct {
    real e, pressure, cs2;
    vector u;
    real baryons;
} fluid;

#define OF_CELL(variable) load(cells, variable)

INLINE stresses load_stresses(global const float *cells)
{
    return (stresses){SHEAR ? TENSOR_FROM(OF_CELL, VAR_SHEAR) : ZERO_TENSOR,
                      BULK ? OF_CELL(VAR_BULK) : (real)0.0f};
}

INLINE four_vector load_conserved(global const float *cells)
{
    return (four_vector){OF_CELL(VAR_Q), VECTOR_FROM(OF_CELL, VAR_Q + 1)};
}

INLINE fluid load_fluid(global const float *cells)
{
    return (fluid){OF_CELL(VAR_E), OF_CELL(VAR_PRESSURE), OF_CELL(VAR_CS2),
                   VECTOR_FROM(OF_CELL, VAR_U), BARYONS ? OF_CELL(VAR_BARYONS) : (real)0.0f};
}

INLINE void store_vector(global float *cells, int first, vector a)
{
    store(cells, first, a.x);
    store(cells, first + 1, a.y);
    store(cells, first + 2, a.z);
}

INLINE void store_stresses(global float *cells, stresses viscous)
{
    if (SHEAR) {
        store_vector(cells, VAR_SHEAR, tensor_row(viscous.shear, X));
        store(cells, VAR_SHEAR + 3, viscous.shear.yy);
        store(cells, VAR_SHEAR + 4, viscous.shear.yz);
    }
    if (BULK)
        store(cells, VAR_BULK, viscous.bulk);
}

INLINE void store_conserved(global float *cells, four_vector q)
{
    store(cells, VAR_Q, q.t);
    store_vector(cells, VAR_Q + 1, q.space);
}

INLINE void store_fluid(global float *cells, fluid f)
{
    store(cells, VAR_E, f.e);
    store_vector(cells, VAR_U, f.u);
    store(cells, VAR_PRESSURE, f.pressure);
    store(cells, VAR_CS2, f.cs2);
    if (BARYONS)
        store(cells, VAR_BARYONS, f.baryons);
}
