/* Both transforms have smooth, even integrands, for which evenly spaced nodes are exact to
 * rounding. That matters: spectra are needed over ten decades. */
#include "spectra/waves.h"

#include "base/block.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

/* The step in lambda. The sum over waves mirrors a distribution at xi = pi / step, which is 7.9 and
 * so beyond the last node. */
static const double wave_step = 0.4;

/* A decay at its threshold has chi = 0, where the factor of a wave would be 0/0. */
static const double shortest_step = 1e-9;

/* The waves whose sums are kept in registers side by side. */
enum { AT_ONCE = 16 };
_Static_assert(CLV_WAVES % AT_ONCE == 0, "the waves are taken in whole groups");

static double wave_number(size_t wave)
{
    return ((double)wave + 0.5) * wave_step;
}

/* The hyperspherical Bessel functions [Kosowsky1998] at one node, by their recurrence in l. At
 * small xi and large lambda they become the spherical Bessel functions j_l(lambda xi). */
static void fill_node(clv_wave_basis *basis, size_t node)
{
    const double xi = (double)node * CLV_XI_STEP;
    const double coth = 1 / tanh(xi);
    const double radius = sinh(xi);
    for (size_t wave = 0; wave < CLV_WAVES; wave++) {
        const double lambda = wave_number(wave);
        double value = basis->at[0][node][wave] = sin(lambda * xi) / (lambda * radius);
        double below = cos(lambda * xi) / radius;
        for (int l = 1; l < CLV_ORDERS; l++) {
            const double norm = sqrt(lambda * lambda + l * l);
            basis->at[l][node][wave] = ((2 * l - 1) * coth * value - below) / norm;
            below = norm * value;
            value = basis->at[l][node][wave];
        }
    }
}

clv_wave_basis *clv_wave_basis_create(void)
{
    clv_wave_basis *basis = clv_allocate(1, sizeof *basis);
    for (size_t wave = 0; wave < CLV_WAVES; wave++)
        basis->at[0][0][wave] = 1;
    for (size_t node = 1; node < CLV_XI_NODES; node++)
        fill_node(basis, node);
    const double step = CLV_ANALYSIS_STRIDE * CLV_XI_STEP;
    for (size_t i = 0; i < CLV_ANALYSIS_NODES; i++)
        basis->volumes[i] = pow(sinh((double)i * step), 2) * step;
    return basis;
}

CLV_VECTOR_LOOPS
void clv_waves_analyse(const clv_wave_basis *basis, size_t order, const double *values,
                       size_t count, double amplitudes[restrict CLV_WAVES])
{
    double weights[CLV_ANALYSIS_NODES];
    for (size_t i = 0; i < count; i++)
        weights[i] = values[i] * basis->volumes[i];
    for (size_t first = 0; first < CLV_WAVES; first += AT_ONCE) {
        double sums[AT_ONCE] = {0};
        for (size_t i = 0; i < count; i++) {
#pragma GCC unroll 16
            for (size_t j = 0; j < AT_ONCE; j++)
                sums[j] += weights[i] * basis->at[order][i * CLV_ANALYSIS_STRIDE][first + j];
        }
        for (size_t j = 0; j < AT_ONCE; j++)
            amplitudes[first + j] += sums[j];
    }
}

CLV_VECTOR_LOOPS
void clv_waves_synthesise(const clv_wave_basis *basis, size_t order,
                          const double amplitudes[CLV_WAVES], double values[CLV_XI_NODES])
{
    double weighted[CLV_WAVES];
    for (size_t wave = 0; wave < CLV_WAVES; wave++)
        weighted[wave] =
            amplitudes[wave] * M_2_PI * wave_number(wave) * wave_number(wave) * wave_step;
    for (size_t node = 0; node < CLV_XI_NODES; node++) {
        double sums[AT_ONCE] = {0};
        for (size_t first = 0; first < CLV_WAVES; first += AT_ONCE) {
#pragma GCC unroll 16
            for (size_t j = 0; j < AT_ONCE; j++)
                sums[j] += weighted[first + j] * basis->at[order][node][first + j];
        }
        values[node] = 0;
        for (size_t j = 0; j < AT_ONCE; j++)
            values[node] += sums[j];
    }
}

/* Adds amplitude sin(lambda chi) for each wave. The sines of evenly spaced angles follow from a
 * recurrence, which is run in several strands so that the processor need not wait for it. */
static void add_sines(double chi, double amplitude, double sums[restrict CLV_WAVES])
{
    double sines[CLV_WAVES];
    sines[0] = amplitude * sin(wave_number(0) * chi);
    const double one_step = 2 * cos(wave_step * chi);
    sines[1] = (one_step + 1) * sines[0];
    for (int wave = 2; wave < 2 * AT_ONCE; wave++)
        sines[wave] = one_step * sines[wave - 1] - sines[wave - 2];
    const double many_steps = 2 * cos(AT_ONCE * wave_step * chi);
    for (int wave = 2 * AT_ONCE; wave < CLV_WAVES; wave++)
        sines[wave] = many_steps * sines[wave - AT_ONCE] - sines[wave - 2 * AT_ONCE];
    for (size_t wave = 0; wave < CLV_WAVES; wave++)
        sums[wave] += sines[wave];
}

CLV_VECTOR_LOOPS
void clv_waves_step_factors(const double *lengths, const double *weights, size_t count,
                            double factors[restrict CLV_WAVES])
{
    memset(factors, 0, CLV_WAVES * sizeof *factors);
    for (size_t i = 0; i < count; i++) {
        const double chi = fmax(lengths[i], shortest_step);
        add_sines(chi, weights[i] / sinh(chi), factors);
    }
    for (int wave = 0; wave < CLV_WAVES; wave++)
        factors[wave] /= (wave + 0.5) * wave_step;
}
