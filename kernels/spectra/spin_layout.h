/* What the host hands to the kernel that sums the polarization. Both read this file. */
#ifndef CLV_KERNELS_SPECTRA_SPIN_LAYOUT_H
#define CLV_KERNELS_SPECTRA_SPIN_LAYOUT_H

/* The mean spin at a momentum is linear in a few tensors, summed over the surface with the weight
 * p.dSigma f0 (1 - f0). These are the places of their components, or moments, in a list. Those from
 * CLV_MOMENTS_OVER_ENERGY on have the further weight T / p.u. A pair is two indices mu < nu. */
enum {
    CLV_INDEX_PAIRS = 6,
    CLV_THERMAL_MOMENTS = 0,                           /* [mu][nu] */
    CLV_ISOTHERMAL_MOMENTS = CLV_THERMAL_MOMENTS + 16, /* [mu][nu] */
    CLV_MOMENTS_OVER_ENERGY = CLV_ISOTHERMAL_MOMENTS + 16,
    CLV_SHEAR_MOMENTS = CLV_MOMENTS_OVER_ENERGY,                /* [pair][index] */
    CLV_HALL_MOMENTS = CLV_SHEAR_MOMENTS + 4 * CLV_INDEX_PAIRS, /* [pair] */
    CLV_SPIN_MOMENTS = CLV_HALL_MOMENTS + CLV_INDEX_PAIRS,
    CLV_SPIN_YIELD = CLV_SPIN_MOMENTS, /* after them comes the sum of p.dSigma f0 */
    CLV_SPIN_SUMS
};

/* The kernel takes so many sources at a time, which saves loading and storing its sums. */
enum { CLV_SPIN_GROUP = 8 };

/* All indices are lower ones, so a product with a momentum is the plain sum over components. */
typedef struct {
    float beta[4];      /* u/T, in 1/GeV */
    float dsigma[4];    /* fm^3 */
    float alpha;        /* the species' mu/T */
    float log_strength; /* alpha plus the logarithm of the size of dSigma in the rest frame */
    float moments[CLV_SPIN_MOMENTS];
} clv_spin_source;

#endif
