#include "support.h"

#include "base/memory.h"
#include "decays/phase_space.h"
#include "spectra/recoil.h"
#include "spectra/waves.h"

#include <gsl/gsl_sf_legendre.h>
#include <stdlib.h>

static double parent_density(size_t order, double xi)
{
    return pow(sinh(xi), (double)order) * exp(-8 * (cosh(xi) - 1));
}

/* The mean over the sphere of parents at distance chi, by the hyperbolic law of cosines. */
static double daughter_density(size_t order, double xi, double chi)
{
    enum { NODES = 200000 };
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
        const double w = (2 * i + 1.0) / NODES - 1;
        const double parent = acosh(cosh(xi) * cosh(chi) - w * sinh(xi) * sinh(chi));
        const double cosine = (cosh(xi) * cosh(parent) - cosh(chi)) / (sinh(xi) * sinh(parent));
        sum += parent_density(order, parent) *
               gsl_sf_legendre_Pl((int)order, fmax(-1, fmin(cosine, 1)));
    }
    return sum / NODES;
}

static void waves_give_the_decay_integral_of_every_multipole(void **state)
{
    const double chi = 1.1;
    clv_wave_basis *basis = clv_wave_basis_create();
    double factors[CLV_WAVES];
    clv_waves_step_factors(&chi, &(double){1}, 1, factors);
    for (size_t order = 0; order < CLV_ORDERS; order++) {
        double amplitudes[CLV_WAVES] = {0};
        double parents[CLV_ANALYSIS_NODES];
        for (size_t i = 0; i < CLV_ANALYSIS_NODES; i++)
            parents[i] = parent_density(order, (double)i * CLV_ANALYSIS_STRIDE * CLV_XI_STEP);
        clv_waves_analyse(basis, order, parents, CLV_ANALYSIS_NODES, amplitudes);
        for (size_t wave = 0; wave < CLV_WAVES; wave++)
            amplitudes[wave] *= factors[wave];
        double values[CLV_XI_NODES];
        clv_waves_synthesise(basis, order, amplitudes, values);
        /* The last of these lies nine decades below the peak. */
        for (size_t node = 20; node <= 240; node += 55)
            assert_near(values[node], daughter_density(order, (double)node * CLV_XI_STEP, chi),
                        1e-4);
    }
    free(basis);
}

static void recoils_are_those_of_sampled_decays(void **state)
{
    enum { DRAWS = 100000 };
    const double masses[] = {0.14, 0.94, 0, 0.49};
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_DECAYS, 0, 0);
    for (size_t count = 2; count <= CLV_COUNT(masses); count++) {
        const clv_recoil recoil = clv_recoil_of(2, masses, count);
        double mean = 0;
        double square = 0;
        for (size_t i = 0; i < recoil.count; i++) {
            mean += recoil.weights[i] * recoil.momenta[i];
            square += recoil.weights[i] * recoil.momenta[i] * recoil.momenta[i];
        }
        double sampled = 0;
        for (size_t i = 0; i < DRAWS; i++) {
            clv_vector p[CLV_COUNT(masses)];
            clv_draw_phase_space((clv_vector){2, 0, 0, 0}, 2, masses, count, p, &rng);
            sampled += sqrt(p[0].x * p[0].x + p[0].y * p[0].y + p[0].z * p[0].z) / DRAWS;
        }
        const double rounding = 1e-7; /* GeV; the sampler draws in single precision */
        assert_within(sampled, mean, rounding + 4 * sqrt(fabs(square - mean * mean) / DRAWS));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(waves_give_the_decay_integral_of_every_multipole),
        cmocka_unit_test(recoils_are_those_of_sampled_decays)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
