/* Sizes, orders and structs that the host and the kernels of the fast method share. See
 * clv-particlization(7), "The fast spectra". */
#ifndef CLV_KERNELS_SPECTRA_LAYOUT_H
#define CLV_KERNELS_SPECTRA_LAYOUT_H

/* In an emitter's rest frame, with n the direction of the momentum, V its volume, A its area, S
 * its shear and Pi its bulk pressure, E dN/d^3p is a sum of seven multipoles in n, each times a
 * function of |k|. The comments give the multipoles. */
enum {
    CLV_VOLUME,       /* V */
    CLV_AREA,         /* n.A */
    CLV_SHEAR_VOLUME, /* V n.S.n */
    CLV_SHEAR_TRACE,  /* (2/5) n.S.A */
    CLV_SHEAR_AREA,   /* (n.A)(n.S.n) - (2/5) n.S.A */
    CLV_BULK_VOLUME,  /* Pi V */
    CLV_BULK_AREA,    /* Pi n.A */
    CLV_MULTIPOLES
};

/* The functions are tables, evenly spaced in sqrt|k| from 0 to this many GeV. */
#define CLV_LARGEST_MOMENTUM 16.0f
enum { CLV_RADIAL_NODES = 2048 };

/* So the spectrum is linear in products of a flux (V, A_out, A_side, A_long) and a stress (1, S_oo,
 * S_ss, S_os, S_ol, S_sl, Pi). A product's index is CLV_FLUX_STRIDE * flux + stress. The eighth
 * place of each flux is empty, so that the products fill whole vectors. */
enum { CLV_FLUXES = 4, CLV_STRESSES = 7, CLV_FLUX_STRIDE = 8 };
enum { CLV_PRODUCTS = CLV_FLUXES * CLV_FLUX_STRIDE };

/* Bit i is set if product i changes sign with the side, or the long, axis. */
enum { CLV_ODD_IN_SIDE = 0x28572828, CLV_ODD_IN_LONG = 0x4f303030 };

/* The products that a surface needs are stored without gaps, those even in the long axis first. */
typedef struct {
    int count, even_count;
    int slot_of[CLV_PRODUCTS]; /* -1 if the product is not needed */
} clv_product_slots;

/* Nodes on a circle of azimuth, and the harmonics n = 0, 1, ... that they resolve. */
enum { CLV_ANGLES = 64, CLV_CIRCLE_HARMONICS = CLV_ANGLES / 2 };

/* The nodes along one axis that share an emitter. */
enum { CLV_STENCIL = 4 };

/* The step in transverse rapidity, asinh(u_t), from one ring to the next. */
#define CLV_RING_STEP 0.05f

/* The layout of clv_emitter in src/cooper_frye/emitter.h. */
typedef struct {
    float position[4];
    float velocity[4]; /* rapidity, u_t, cos phi, sin phi */
    float fluxes[CLV_FLUXES];
    float stresses[8]; /* S_oo, S_os, S_ol, S_ss, S_sl, S_ll, Pi, and then T */
} clv_device_emitter;

/* The part of one emitter that is in one layer. */
typedef struct {
    int emitter;
    float weight;
} clv_share;

/* What one emitter has in one layer, on the grid in velocity. Along each axis it lies between the
 * second and the third node of its stencil, at the given fraction of the way. */
typedef struct {
    float stresses[CLV_FLUX_STRIDE];
    float fluxes[CLV_FLUXES]; /* times the emitter's weight in the layer */
    float ring_fraction, y_fraction, angle_fraction;
    int first_angle;
} clv_placed_share;

/* The nodes in rapidity. Every `stride`-th, starting from `first_output`, is a rapidity of the
 * spectra. A boost-invariant surface has a single node. */
typedef struct {
    int count;
    int first_output, stride;
    int run_length; /* at least count / stride; see place_of_node in gather.cl */
} clv_y_nodes;

/* The nodes in rapidity that emitters have reached in one ring. */
typedef struct {
    int first, end;
} clv_ring_span;

/* A row is one species at one pT, in GeV. A tile is rows that the kernels take together. */
enum { CLV_SMALLEST_TILE = 8 };
typedef struct {
    float mt, pt;
    int table; /* which of the radial tables is the species' */
} clv_ring_row;

/* The response of a tile to one ring, stored as [harmonic][distance][slot][row] from `start`. */
typedef struct {
    float u_t; /* of the ring */
    int start;
    int harmonics;
    int distances; /* in rapidity, in steps of one node from 0 */
    int terms;     /* the distances that each stored one sums: all, if boost-invariant, or 1 */
} clv_tile_shape;

/* A kernel's first argument; all its others are buffers. Each reads only some of these numbers. */
typedef struct {
    int items; /* along the first dimension; any further work items do nothing */
    clv_y_nodes nodes;
    float first_y, y_step; /* of those nodes */
    int shares;            /* in the layer */
    int first_ring;        /* of those that were gathered together */
    int ring, rings;       /* the first of a band (src/spectra/responses.h), and how many it has */
    int reach;             /* of the filter in rapidity, in nodes */
    int harmonics;         /* how many are needed */
    int columns, azimuths; /* see convolve.cl */
    float weight;          /* see respond.cl */
} clv_fast_task;

#endif
