/* Distributions of velocity as sums of spherical waves, in which decays are multiplications. See
 * clv-particlization(7), "Decays as products".
 *
 * Velocities form a hyperbolic space, whose distances are rapidities xi = asinh(|k|/m), and in
 * which m^2 E dN/d^3k is a density. A decay moves the daughter a fixed distance chi = asinh(p* / m)
 * from its parent, in a random direction. Eigenfunctions of that space's Laplacian keep their shape
 * under such an average. A wave of number lambda is only scaled, whatever its multipole, by
 *
 *     sin(lambda chi) / (lambda sinh chi).
 *
 * The result equals the decay integrals of [Sollfrank1991]. */
#ifndef CLV_SPECTRA_WAVES_H
#define CLV_SPECTRA_WAVES_H

#include <stddef.h>

/* Wave numbers reach 96, which resolves m/T up to 150. Rapidities reach 6, which is 28 GeV for a
 * pion. The orders are the angular momenta l = 0 to 3. */
enum { CLV_WAVES = 240, CLV_XI_NODES = 480, CLV_ORDERS = 4 };
#define CLV_XI_STEP 0.0125

/* Half the nodes resolve every wave, so analysis takes only each CLV_ANALYSIS_STRIDE-th. */
enum { CLV_ANALYSIS_STRIDE = 2, CLV_ANALYSIS_NODES = CLV_XI_NODES / CLV_ANALYSIS_STRIDE };

typedef struct {
    double at[CLV_ORDERS][CLV_XI_NODES][CLV_WAVES];
    double volumes[CLV_ANALYSIS_NODES]; /* sinh^2(xi) dxi */
} clv_wave_basis;

/* Release with free(). */
clv_wave_basis *clv_wave_basis_create(void);

/* Adds to `amplitudes` those of a multipole of this order, which has `values` at the first `count`
 * nodes of the analysis and is 0 beyond. */
void clv_waves_analyse(const clv_wave_basis *basis, size_t order, const double *values,
                       size_t count, double amplitudes[CLV_WAVES]);

/* The inverse: the values at all nodes, from the amplitudes. */
void clv_waves_synthesise(const clv_wave_basis *basis, size_t order,
                          const double amplitudes[CLV_WAVES], double values[CLV_XI_NODES]);

/* The factor by which a step scales each wave, summed with `weights` over `count` lengths chi. */
void clv_waves_step_factors(const double *lengths, const double *weights, size_t count,
                            double factors[CLV_WAVES]);

#endif
