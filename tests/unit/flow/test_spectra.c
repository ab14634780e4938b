/* Smooth spectra with known integrals. They have no self-correlations and no noise. */
#include "toy.h"

#include "stream/spectra.h"

static const double slope = 0.3, dndy = 100, v2 = 0.1, v3 = 0.05;

typedef struct {
    clv_momentum_grid grid;
    double mass, twist;
    int32_t is_selected;
} smooth_toy;

static const clv_momentum_grid wide_grid = {41, 15, 48, 5, 6};

static double at_pt(double pt)
{
    return dndy * exp(-pt / slope) / (2 * M_PI * slope * slope);
}

static void fill_values(const smooth_toy *model, float *values)
{
    double pt[CLV_MOST_PT_NODES];
    const clv_momentum_grid *grid = &model->grid;
    clv_pt_quadrature(0, grid->pt_max, grid->pt_count, pt, NULL);
    for (int32_t i = 0; i < grid->y_count; i++)
        for (int32_t j = 0; j < grid->pt_count; j++)
            for (int32_t k = 0; k < grid->phi_count; k++) {
                const double phi =
                    clv_momentum_grid_phi(grid, k) - model->twist * clv_momentum_grid_y(grid, i);
                *values++ = (float)(at_pt(pt[j]) * (1 + 2 * v2 * cos(2 * (phi - 0.4)) +
                                                    2 * v3 * cos(3 * (phi - 1))));
            }
}

/* One event with a positive and a neutral species, alike otherwise. */
static void write_spectra(const smooth_toy *model)
{
    float *values = clv_allocate(clv_momentum_grid_size(&model->grid), sizeof *values);
    fill_values(model, values);
    clv_writer *writer = toy_stream_open(CLV_KIND_SPECTRA);
    const clv_event event = clv_event_numbered(0);
    clv_writer_begin_event(writer, &event);
    for (int32_t charge = 0; charge <= 1; charge++)
        clv_spectrum_write(writer, &(clv_spectrum){model->grid, 111 + 100 * charge, charge,
                                                   model->mass, model->is_selected, values});
    clv_writer_end_event(writer, (clv_outcome){0});
    clv_writer_close(writer);
    free(values);
}

static double share_above(double pt)
{
    return (1 + pt / slope) * exp(-pt / slope);
}

static void yields_are_the_integrals(void **state)
{
    (void)state;
    write_spectra(&(smooth_toy){wide_grid, 0.14});
    clv_cuts cuts = cuts_in(CLV_ALONG_Y, -0.3, 0.9);
    toy_table table = analyse("yield", &cuts);
    assert_near(table.value[0][0], dndy, 1e-4);
    assert_near(table.value[0][1], 2 * slope, 1e-4);
    assert_int_equal(table.source, CLV_ERRORS_ZERO);

    set_bins(&cuts, CLV_ALONG_PT, (clv_range){0, 8}, 8);
    table = analyse("pt", &cuts);
    for (int bin = 0; bin < 6; bin++)
        assert_near(table.value[bin][1], dndy * (share_above(bin) - share_above(bin + 1)), 1e-3);
    assert_true(isnan(table.value[6][1]));
}

static void pseudorapidity_has_its_jacobian(void **state)
{
    (void)state;
    const double mass = 0.938, step = 1e-3;
    write_spectra(&(smooth_toy){{1, 15, 48, 0, 6}, mass});
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, 0, 3);
    set_bins(&cuts, CLV_ALONG_ETA, (clv_range){0, 3}, 3);
    const toy_table table = analyse("dndeta", &cuts);
    for (int bin = 0; bin < 3; bin++) {
        double sum = 0;
        for (int i = 0; i < 6000; i++)
            for (int j = 0; j < 100; j++) {
                const double pt = (i + 0.5) * step, p = pt * cosh(bin + (j + 0.5) / 100);
                sum += 2 * M_PI * pt * at_pt(pt) * p / hypot(p, mass) * step / 100;
            }
        assert_near(table.value[bin][0], sum, 1e-4);
    }
}

static void planted_flow_is_exact(void **state)
{
    (void)state;
    write_spectra(&(smooth_toy){wide_grid, 0.14});
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, -1, 1);
    cuts.reference = charged_in(CLV_ALONG_ETA, 0, 0.8);
    const toy_table plain = analyse("vn", &cuts);
    cuts.gap = 1;
    const toy_table gapped = analyse("vn", &cuts);
    set_bins(&cuts, CLV_ALONG_ETA, (clv_range){-1, 1}, 2);
    const toy_table in_eta = analyse("vn-eta", &cuts);
    set_bins(&cuts, CLV_ALONG_PT, (clv_range){0, 2}, 2);
    const toy_table in_pt = analyse("vn-pt", &cuts);
    for (size_t n = 2; n <= 3; n++)
        for (size_t i = 0; i < 2; i++) {
            const double planted = n == 2 ? v2 : v3;
            assert_near(plain.value[n - 1][i], planted, 1e-5);
            assert_near(gapped.value[n - 1][i], planted, 1e-5);
            assert_near(in_eta.value[i][n - 1], planted, 1e-5);
            assert_near(in_pt.value[i][n - 1], planted, 1e-5);
        }
    assert_within(plain.value[3][0], 0, 1e-6);
}

/* Without mass, eta is y. */
static void a_planted_twist_is_exact(void **state)
{
    (void)state;
    const double twist = 0.06;
    write_spectra(&(smooth_toy){wide_grid, 0, twist});
    const clv_cuts cuts = decorrelation_cuts(4);
    const toy_table table = analyse("rn", &cuts);
    for (size_t bin = 0; bin < 4; bin++)
        for (int column = 0; column < 4; column++)
            assert_near(table.value[bin][column], twisted_ratio(twist, bin, column), 1e-5);
}

static void what_the_grid_lacks_is_refused(void **state)
{
    (void)state;
    const clv_cuts middle = cuts_in(CLV_ALONG_Y, -1, 1), wide = cuts_in(CLV_ALONG_ETA, 2, 5.5);
    clv_cuts kaons = middle;
    kaons.particles.species = (clv_species_set){.is_list = true, .count = 2, .pdg = {211, 321}};
    write_spectra(&(smooth_toy){wide_grid});
    assert_fails_with(analyse("yield", &wide), "y in 0:5.5, but the event holds only -5:5");
    assert_fails_with(analyse("yield", &kaons), "hold 1 of the 2 species");
    write_spectra(&(smooth_toy){wide_grid, .is_selected = 1});
    assert_fails_with(analyse("yield", &middle), "only some species");
    write_spectra(&(smooth_toy){{1, 15, 48, 0, 2}});
    assert_fails_with(analyse("yield", &middle), "above pT = 2 GeV");
    write_spectra(&(smooth_toy){{1, 15, 12, 0, 6}});
    assert_fails_with(analyse("vn", &middle), "12 angles");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(yields_are_the_integrals),
        cmocka_unit_test(pseudorapidity_has_its_jacobian),
        cmocka_unit_test(planted_flow_is_exact),
        cmocka_unit_test(a_planted_twist_is_exact),
        cmocka_unit_test(what_the_grid_lacks_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
