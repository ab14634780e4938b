#include "support.h"

#include "base/memory.h"
#include "cooper_frye/forms/form.h"
#include "matter.h"
#include "spectra/direct.h"
#include "spectra/fast.h"
#include "stream/spectrum_curve.h"

#include <math.h>
#include <stdlib.h>

enum { SPECIES = 3, WIDE = -1, NARROW = 0 };
static const int32_t codes[SPECIES] = {211, 321, 2212};
static const clv_momentum_grid small_grid = {9, 10, 20, 2, 4};
static const clv_momentum_grid boost_invariant_grid = {1, 10, 20, 0, 4};
static const clv_clipping unclipped = {false, false};

static const clv_delta_f_form *form = &clv_mixed_form;

static clv_spectra_request request_for(const clv_hadrons *hadrons, clv_momentum_grid grid)
{
    static size_t species[SPECIES];
    for (size_t i = 0; i < SPECIES; i++)
        species[i] = species_index(codes[i]);
    clv_spectra_request request = {model_with(hadrons), species, SPECIES, grid};
    request.model.delta_f = form;
    return request;
}

static float *sum_directly(const clv_emitting_surface *surface, clv_momentum_grid grid,
                           clv_clipping clipping, int width)
{
    const clv_spectra_request request = request_for(matter.stable, grid);
    float *values = clv_allocate(SPECIES * clv_momentum_grid_size(&grid), sizeof *values);
    clv_device *device = clv_device_open(&(clv_device_request){.width = width});
    clv_direct_sum *method = clv_direct_sum_create(device, clipping);
    clv_direct_sum_add(method, &request, surface, values);
    clv_direct_sum_free(method);
    clv_device_close(device);
    return values;
}

static float *sum_fast(const clv_emitting_surface *surface, clv_momentum_grid grid,
                       const clv_hadrons *hadrons, int width)
{
    const clv_spectra_request request = request_for(hadrons, grid);
    float *values = clv_allocate(SPECIES * clv_momentum_grid_size(&grid), sizeof *values);
    clv_device *device = clv_device_open(&(clv_device_request){.width = width});
    clv_fast_sum *method = clv_fast_sum_create(device, hadrons, CLV_ALL_HADRONS);
    clv_layers layers = clv_layers_of(&request.model, surface);
    clv_fast_sum_add(method, &request, surface, &layers, values);
    clv_layers_free(&layers);
    clv_fast_sum_free(method);
    clv_device_close(device);
    return values;
}

static float *sum_naively(const clv_element *elements, size_t count, bool is_clipped)
{
    const clv_momentum_grid *grid = &small_grid;
    float *values = clv_allocate(SPECIES * clv_momentum_grid_size(grid), sizeof *values);
    double pts[CLV_MOST_PT_NODES];
    clv_pt_quadrature(0, grid->pt_max, (size_t)grid->pt_count, pts, NULL);
    for (size_t i = 0; i < count; i++) {
        clv_distribution gas = distribution_at(elements[i].temperature);
        float *value = values;
        for (size_t species = 0; species < SPECIES; species++)
            for (int32_t y = 0; y < grid->y_count; y++)
                for (int32_t pt = 0; pt < grid->pt_count; pt++)
                    for (int32_t phi = 0; phi < grid->phi_count; phi++)
                        *value++ += (float)naive_spectrum(
                            &elements[i], &gas, species_index(codes[species]),
                            (test_momentum){clv_momentum_grid_y(grid, y), pts[pt],
                                            clv_momentum_grid_phi(grid, phi)},
                            is_clipped);
        clv_distribution_free(&gas);
    }
    return values;
}

/* Terms of both signs meet, so each value is judged by the largest at its species and pT. */
static void assert_same_spectra(float *values, float *expected, clv_momentum_grid grid,
                                double tolerance)
{
    const size_t size = clv_momentum_grid_size(&grid);
    double largest[SPECIES][CLV_MOST_PT_NODES] = {0};
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < SPECIES * size; i++) {
            double *scale = &largest[i / size][i / (size_t)grid.phi_count % (size_t)grid.pt_count];
            *scale = fmax(*scale, fabsf(expected[i]));
            if (pass == 1) {
                assert_true(*scale > 0);
                assert_within(values[i], expected[i], tolerance * *scale);
            }
        }
    free(values);
    free(expected);
}

static void the_direct_sum_is_the_printed_formula(void **state)
{
    const clv_element elements[] = {moving_element(0.137, 5, 3, 0.5),
                                    moving_element(0.137, -2, 1, 2),
                                    moving_element(0.1234, 7, 2, 4), box_element(0.16, 1)};
    clv_emitting_surface surface = surface_of(elements, CLV_COUNT(elements));
    for (int i = 0; i < 3; i++) {
        const bool clips = i == 1;
        assert_same_spectra(sum_directly(&surface, small_grid, (clv_clipping){clips, clips},
                                         i == 2 ? NARROW : WIDE),
                            sum_naively(elements, CLV_COUNT(elements), clips), small_grid, 5e-5);
    }
    free(surface.emitters);
}

/* Temperatures scatter by `spread` around 137 MeV. */
static clv_emitting_surface ring_surface(size_t count, double spread, double stress)
{
    clv_element *elements = clv_allocate(count, sizeof *elements);
    for (size_t i = 0; i < count; i++)
        elements[i] = moving_element(0.137 * (1 + spread * sin((double)(i * i))), 1, stress,
                                     5.0 * (double)i / (double)count);
    const clv_emitting_surface surface = surface_of(elements, count);
    free(elements);
    return surface;
}

static void the_fast_method_equals_the_direct_sum(void **state)
{
    for (int i = 0; i < 4; i++) {
        clv_emitting_surface surface = ring_surface(1500, i == 1 ? 0.05 : 0, 1);
        surface.is_boost_invariant = i == 2;
        const clv_momentum_grid grid =
            surface.is_boost_invariant ? boost_invariant_grid : small_grid;
        assert_same_spectra(sum_fast(&surface, grid, matter.stable, i == 3 ? NARROW : WIDE),
                            sum_directly(&surface, grid, unclipped, WIDE), grid, 3e-3);
        free(surface.emitters);
    }
}

/* A rescaling form is exact in the bulk pressure, but only to first order in the shear. So it gets
 * a weak shear, which still changes the spectra by 3 % at the largest pT. */
static void the_fast_method_has_every_form_of_delta_f(void **state)
{
    const clv_delta_f_form *forms[] = {&clv_grad_form, &clv_chapman_enskog_form, &clv_ptm_form,
                                       &clv_ptb_form};
    for (size_t i = 0; i < CLV_COUNT(forms); i++) {
        form = forms[i];
        const float stress = form->rescale ? 0.02F : 1;
        clv_emitting_surface surface = ring_surface(300, 0, stress);
        for (size_t j = 0; j < surface.count; j++)
            surface.emitters[j].bulk *= (float)j / (float)surface.count / stress;
        assert_same_spectra(sum_fast(&surface, small_grid, matter.stable, WIDE),
                            sum_directly(&surface, small_grid, unclipped, WIDE), small_grid,
                            form->rescale ? 4e-3 : 2e-3);
        free(surface.emitters);
    }
    form = &clv_mixed_form;
}

/* Two lone elements, since on a smooth surface the extent hardly matters. */
static void both_methods_spread_an_element_over_its_extent(void **state)
{
    enum { SLICES = 80 }; /* of both elements together */
    const double deta = 0.6;
    const clv_element elements[] = {moving_element(0.137, 5, 1, 0.5), box_element(0.137, 1)};
    clv_element slices[SLICES];
    for (size_t i = 0; i < SLICES; i++) {
        slices[i] = elements[i % 2];
        slices[i].eta += (float)(deta * (((double)(i - i % 2) + 1) / SLICES - 0.5));
        for (size_t mu = 0; mu < 4; mu++)
            slices[i].dsigma[mu] *= 2.0F / SLICES;
    }
    clv_emitting_surface surface = surface_of(elements, 2);
    surface.deta = deta;
    assert_same_spectra(sum_directly(&surface, small_grid, unclipped, WIDE),
                        sum_naively(slices, SLICES, false), small_grid, 1e-3);
    assert_same_spectra(sum_fast(&surface, small_grid, matter.stable, WIDE),
                        sum_naively(slices, SLICES, false), small_grid, 3e-3);
    free(surface.emitters);
}

static double yield_of(float *values, clv_momentum_grid grid, size_t species)
{
    clv_spectrum spectrum = {.grid = grid};
    spectrum.values = values + species * clv_momentum_grid_size(&grid);
    clv_spectrum_curve *curve = clv_spectrum_curve_create(&spectrum);
    double counts[CLV_MOST_PHI_NODES] = {0};
    clv_spectrum_curve_integrate(curve, &(clv_momentum_window){CLV_RAPIDITY, {0, 0}, {0, INFINITY}},
                                 counts);
    clv_spectrum_curve_free(curve);
    double yield = 0;
    for (int32_t i = 0; i < grid.phi_count; i++)
        yield += counts[i];
    return yield;
}

/* A boost-invariant slab holds, in each unit of y, what a box holds in all. */
static void a_box_decays_as_the_table_says(void **state)
{
    const clv_momentum_grid grid = {1, 30, 48, 0, 6};
    const double temperatures[] = {0.05, 0.1, 0.165};
    for (size_t i = 0; i < CLV_COUNT(temperatures); i++) {
        const clv_element box = box_element(temperatures[i], 1);
        clv_emitting_surface surface = surface_of(&box, 1);
        surface.is_boost_invariant = true;
        float *values = sum_fast(&surface, grid, matter.decaying, WIDE);
        double *densities = final_densities(matter.decaying, box.temperature);
        for (size_t j = 0; j < SPECIES; j++)
            assert_near(yield_of(values, grid, j), densities[species_index(codes[j])], 5e-4);
        free(densities);
        free(values);
        free(surface.emitters);
    }
}

/* Equal terms are the worst case: a running sum in single precision would be off by percents. */
static void long_sums_keep_their_digits(void **state)
{
    enum { COUNT = 500000 };
    const clv_momentum_grid grid = {5, 6, 4, 1, 2};
    const clv_element element = moving_element(0.137, 1, 1, 1);
    const clv_element piece = moving_element(0.137, 1.0 / COUNT, 1, 1);
    clv_emitting_surface whole = surface_of(&element, 1);
    clv_emitting_surface pieces = {clv_allocate(COUNT, sizeof(clv_emitter)), COUNT, COUNT, false};
    for (size_t i = 0; i < COUNT; i++)
        pieces.emitters[i] = clv_emitter_of(&piece, true);
    assert_same_spectra(sum_directly(&pieces, grid, unclipped, WIDE),
                        sum_directly(&whole, grid, unclipped, WIDE), grid, 2e-5);
    assert_same_spectra(sum_fast(&pieces, grid, matter.stable, WIDE),
                        sum_fast(&whole, grid, matter.stable, WIDE), grid, 2e-5);
    free(pieces.emitters);
    free(whole.emitters);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_direct_sum_is_the_printed_formula),
        cmocka_unit_test(the_fast_method_equals_the_direct_sum),
        cmocka_unit_test(the_fast_method_has_every_form_of_delta_f),
        cmocka_unit_test(both_methods_spread_an_element_over_its_extent),
        cmocka_unit_test(a_box_decays_as_the_table_says),
        cmocka_unit_test(long_sums_keep_their_digits)};
    return cmocka_run_group_tests(tests, create_matter, free_matter);
}
