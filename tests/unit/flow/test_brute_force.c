/* Estimators against loops over particles and pairs, with plain trigonometry. */
#include "loops.h"

static clv_mean pairs_of_event(int event, clv_selection first, clv_selection second, int n)
{
    const chosen a = choose(event, first), b = choose(event, second);
    clv_mean mean = {0};
    for (size_t i = 0; i < a.count; i++)
        for (size_t j = 0; j < b.count; j++)
            if (a.index[i] != b.index[j]) {
                mean.sum += a.w[i] * b.w[j] * cos(n * (a.phi[i] - b.phi[j]));
                mean.weight += a.w[i] * b.w[j];
            }
    return mean;
}

/* The divisor of a flow vector, as clv-flow(1) defines it. */
static double norm_of(int event, clv_selection selection)
{
    const chosen list = choose(event, selection);
    double sum = 0, sizes = 0, squares = 0;
    for (size_t i = 0; i < list.count; i++) {
        sum += list.w[i];
        sizes += fabs(list.w[i]);
        squares += list.w[i] * list.w[i];
    }
    return fmax(fabs(sum), fmin(sizes, 4 * sqrt(squares)));
}

/* Over all pairs alike, or over all events alike. */
static clv_mean over_pairs(clv_selection first, clv_selection second, int n, bool weighs_events)
{
    clv_mean total = {0};
    for (int event = 0; event < EVENTS; event++) {
        const clv_mean mean = pairs_of_event(event, first, second, n);
        const double norm = norm_of(event, first) * norm_of(event, second);
        const double scale = weighs_events && norm > 0 ? 1 / norm : 1;
        total.sum += scale * mean.sum;
        total.weight += scale * mean.weight;
    }
    return total;
}

static double per_sample(clv_selection selection, double *mean_pt)
{
    double count = 0, pt = 0;
    for (int event = 0; event < EVENTS; event++) {
        const chosen list = choose(event, selection);
        for (size_t i = 0; i < list.count; i++) {
            count += list.w[i];
            pt += list.w[i] * list.pt[i];
        }
    }
    if (mean_pt)
        *mean_pt = pt / count;
    return count / (EVENTS * model.samples);
}

static void yields_and_spectra(void **state)
{
    (void)state;
    make_events(1500, 3);
    clv_cuts cuts = cuts_in(CLV_ALONG_Y, -0.3, 0.9);
    cuts.particles.species = (clv_species_set){.is_list = true, .count = 1, .pdg = {-2212}};
    double mean_pt = 0;
    toy_table table = analyse("yield", &cuts);
    assert_near(table.value[0][0], per_sample(cuts.particles, &mean_pt) / 1.2, rounding);
    assert_near(table.value[0][1], mean_pt, 1e-7);

    set_bins(&cuts, CLV_ALONG_PT, (clv_range){0.2, 1.2}, 5);
    table = analyse("pt", &cuts);
    for (size_t bin = 0; bin < 5; bin++) {
        const double density = per_sample(in_bin(&cuts, bin), NULL) / (1.2 * 0.2);
        assert_near(table.value[bin][1], density, rounding);
        assert_near(table.value[bin][0], density / (2 * M_PI * (0.3 + 0.2 * bin)), rounding);
    }
}

static void rapidity_densities_in_any_number_of_bins(void **state)
{
    (void)state;
    make_events(300, 3);
    for (size_t count = 1; count <= 9; count++) {
        const clv_momentum_axis axis = count % 2 ? CLV_ALONG_ETA : CLV_ALONG_Y;
        clv_cuts cuts = cuts_in(axis, -2, 2.5);
        set_bins(&cuts, axis, (clv_range){-2, 2.5}, count);
        const toy_table table = analyse("dndeta", &cuts);
        for (size_t bin = 0; bin < count; bin++)
            assert_near(table.value[bin][0], per_sample(in_bin(&cuts, bin), NULL) * count / 4.5,
                        rounding);
    }
}

static void check_differential(double value, double with_reference, double within_reference)
{
    if (within_reference > 0)
        assert_within(value, with_reference / sqrt(within_reference), rounding);
    else
        assert_true(isnan(value));
}

static void scalar_product_against_pt(void **state)
{
    (void)state;
    make_events(60, 1);
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, -0.8, 0.8);
    cuts.reference = charged_in(CLV_ALONG_ETA, 0.2, 1);
    set_bins(&cuts, CLV_ALONG_PT, (clv_range){0, 1.5}, 3);
    const clv_selection forward = cuts.reference, backward = charged_in(CLV_ALONG_ETA, -1, -0.2);
    const toy_table table = analyse("vn-pt", &cuts);
    for (size_t bin = 0; bin < 3; bin++)
        for (int n = 1; n <= CLV_HARMONICS; n++) {
            clv_selection left = in_bin(&cuts, bin), right = left;
            left.range[CLV_ALONG_ETA].high = right.range[CLV_ALONG_ETA].low = 0;
            const clv_mean a = over_pairs(left, forward, n, true);
            const clv_mean b = over_pairs(right, backward, n, true);
            check_differential(table.value[bin][n - 1], (a.sum + b.sum) / (a.weight + b.weight),
                               ratio(over_pairs(forward, backward, n, true)));
        }
}

/* The reference overlaps the bins in part, in species, pT and rapidity. */
static void pairs_against_rapidity(void **state)
{
    (void)state;
    make_events(80, 2);
    for (clv_momentum_axis axis = CLV_ALONG_ETA; axis <= CLV_ALONG_Y; axis++) {
        clv_cuts cuts = cuts_in(axis, -1.5, 1.5);
        set_bins(&cuts, axis, (clv_range){-1.5, 1.5}, 5);
        cuts.reference = charged_in(CLV_ALONG_ETA, 0, 0.8);
        cuts.reference.range[CLV_ALONG_PT].low = 0.3;
        cuts.reference.species = (clv_species_set){.is_list = true, .count = 1, .pdg = {211}};
        clv_selection whole = cuts.reference;
        whole.range[CLV_ALONG_ETA].low = -0.8;
        const toy_table table = analyse("vn-eta", &cuts);
        for (size_t bin = 0; bin < 5; bin++)
            for (int n = 1; n <= CLV_HARMONICS; n++)
                check_differential(table.value[bin][n - 1],
                                   ratio(over_pairs(in_bin(&cuts, bin), whole, n, false)),
                                   ratio(over_pairs(whole, whole, n, false)));
    }
}

static double factorization(clv_range a, clv_range b, double side, int n)
{
    const clv_selection forward = charged_in(CLV_ALONG_ETA, a.low, a.high);
    const clv_selection backward = charged_in(CLV_ALONG_ETA, -a.high, -a.low);
    const clv_selection reference = side > 0 ? charged_in(CLV_ALONG_ETA, b.low, b.high)
                                             : charged_in(CLV_ALONG_ETA, -b.high, -b.low);
    return pow(ratio(over_pairs(backward, reference, n, true)) /
                   ratio(over_pairs(forward, reference, n, true)),
               side);
}

static void decorrelation(void **state)
{
    (void)state;
    make_events(1200, 5);
    const clv_range references[] = {{3, 4}, {4.4, 5}};
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, 0, 2);
    set_bins(&cuts, CLV_ALONG_ETA, (clv_range){0, 2}, 2);
    cuts.reference = charged_in(CLV_ALONG_ETA, 3, 4);
    cuts.second_reference = charged_in(CLV_ALONG_ETA, 4.4, 5);
    const toy_table both = analyse("rn", &cuts);
    cuts.is_one_sided = true;
    const toy_table one = analyse("rn", &cuts);
    for (int bin = 0; bin < 2; bin++)
        for (int column = 0; column < 4; column++) {
            const clv_range a = {bin, bin + 1}, b = references[column / 2];
            const int n = 2 + column % 2;
            assert_near(one.value[bin][column], factorization(a, b, 1, n), rounding);
            assert_near(both.value[bin][column],
                        sqrt(factorization(a, b, 1, n) * factorization(a, b, -1, n)), rounding);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(yields_and_spectra),
        cmocka_unit_test(rapidity_densities_in_any_number_of_bins),
        cmocka_unit_test(scalar_product_against_pt),
        cmocka_unit_test(pairs_against_rapidity),
        cmocka_unit_test(decorrelation),
    };
    return RUN_WITH_ALL_WEIGHTS(tests);
}
