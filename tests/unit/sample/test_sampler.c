#include "support.h"

#include "base/memory.h"
#include "matter.h"
#include "sample/sampler.h"

#include <math.h>
#include <stdlib.h>

/* In standard deviations: with some hundred comparisons, a right sampler fails one seed in 100. */
static const double sigmas = 4;

static clv_particle_list draw_with(clv_sampler_setup setup, clv_emitting_surface surface)
{
    setup.seed = 7;
    clv_sampler *sampler = clv_sampler_create(&setup, &surface);
    clv_particle_list particles = {0};
    clv_sampler_draw(sampler, 0, 1, &particles);
    clv_sampler_free(sampler);
    free(surface.emitters);
    return particles;
}

static clv_particle_list draw_from(clv_emitting_surface surface, const clv_hadrons *hadrons,
                                   clv_range window)
{
    return draw_with((clv_sampler_setup){model_with(hadrons), .rapidity = window}, surface);
}

static clv_particle_list draw_direct(const clv_element *elements, size_t count)
{
    return draw_from(surface_of(elements, count), matter.stable, (clv_range){0, 0});
}

static double count_of(const clv_particle_list *particles, int32_t pdg)
{
    double count = 0;
    for (size_t i = 0; i < particles->count; i++)
        count += particles->items[i].pdg == pdg ? clv_particle_weight(&particles->items[i]) : 0;
    return count;
}

/* A decay may give several of one species, which widens the count's spread. */
static void assert_yields(const clv_hadrons *hadrons, double temperature, double spread)
{
    const double volume = 4e6;
    const clv_element box = box_element(temperature, volume);
    clv_particle_list particles = draw_from(surface_of(&box, 1), hadrons, (clv_range){0, 0});
    double *densities = final_densities(hadrons, temperature);
    const int32_t codes[] = {211, 111, -211, 321, 2212, -2112, 3122, 3334, 113, 2224, 22};
    for (size_t i = 0; i < CLV_COUNT(codes); i++) {
        const double expected = volume * densities[species_index(codes[i])];
        assert_within(count_of(&particles, codes[i]), expected, sigmas * spread * sqrt(expected));
    }
    free(densities);
    free(particles.items);
}

static void a_box_holds_the_quantum_gas(void **state)
{
    assert_yields(matter.stable, 0.1, 1);
}

static void a_box_decays_as_the_table_says(void **state)
{
    assert_yields(matter.decaying, 0.137, 1.4);
}

static void each_element_emits_at_its_own_temperature(void **state)
{
    const double volume = 3e6;
    clv_element boxes[] = {box_element(0.06, volume), box_element(0.1234, volume),
                           box_element(0.155, volume)};
    for (size_t i = 0; i < CLV_COUNT(boxes); i++)
        boxes[i].x = (float)i;
    clv_particle_list particles = draw_direct(boxes, CLV_COUNT(boxes));
    for (size_t i = 0; i < CLV_COUNT(boxes); i++) {
        double count = 0;
        for (size_t j = 0; j < particles.count; j++)
            count += particles.items[j].x == boxes[i].x;
        double *densities = final_densities(matter.stable, boxes[i].temperature);
        double expected = 0;
        for (size_t j = 0; j < matter.stable->species_count; j++)
            expected += volume * densities[j];
        assert_within(count, expected, sigmas * sqrt(expected));
        free(densities);
    }
    free(particles.items);
}

enum { MOMENTS = 10 };

static void add_moments(double sums[MOMENTS], double squares[MOMENTS], test_momentum p,
                        double weight)
{
    const double px = p.pt * cos(p.phi);
    const double py = p.pt * sin(p.phi);
    const double values[] = {1,       px,       py,       p.y,  cos(2 * p.phi),
                             px * py, px * p.y, py * p.y, p.pt, p.pt * p.pt * px};
    for (int i = 0; i < MOMENTS; i++) {
        sums[i] += weight * values[i];
        squares[i] += fabs(weight) * values[i] * values[i];
    }
}

static void assert_moments(const clv_element *element, const clv_particle_list *particles,
                           int32_t pdg, bool is_clipped)
{
    enum { NODES = 64 };
    double difference[MOMENTS] = {0};
    double variance[MOMENTS] = {0};
    clv_distribution gas = distribution_at(element->temperature);
    const size_t species = species_index(pdg);
    for (int i = 0; i < NODES * NODES * NODES; i++) {
        const int node[3] = {i % NODES, i / NODES % NODES, i / NODES / NODES};
        const double root = (node[0] + 0.5) * 2.5 / NODES;
        const test_momentum p = {node[1] * 10.0 / NODES - 5, root * root,
                                 node[2] * 2 * M_PI / NODES};
        const double cell = 2 * root * p.pt * 2.5 * 10 * 2 * M_PI / (NODES * NODES * NODES);
        add_moments(difference, variance, p,
                    cell * naive_spectrum(element, &gas, species, p, is_clipped));
    }
    for (size_t i = 0; i < particles->count; i++) {
        const clv_particle *h = &particles->items[i];
        const test_momentum p = {atanhf(h->pz / h->energy), hypotf(h->px, h->py),
                                 atan2f(h->py, h->px)};
        if (h->pdg == pdg)
            add_moments(difference, (double[MOMENTS]){0}, p, -clv_particle_weight(h));
    }
    for (int i = 0; i < MOMENTS; i++)
        assert_within(difference[i], 0, sigmas * sqrt(variance[i]));
    clv_distribution_free(&gas);
}

static void moving_viscous_elements_give_the_clipped_formula(void **state)
{
    clv_element elements[] = {moving_element(0.137, 2e6, 1, 0.5), moving_element(0.15, 2e6, 3, 2)};
    elements[1].dsigma[0] *= -0.5F;
    for (size_t i = 0; i < CLV_COUNT(elements); i++) {
        clv_particle_list particles = draw_direct(&elements[i], 1);
        assert_moments(&elements[i], &particles, 211, true);
        assert_moments(&elements[i], &particles, 2212, true);
        free(particles.items);
    }
}

/* Without bulk pressure, each candidate is tried along three axes. The shear is so strong that
 * delta f is often clipped. */
static void shear_alone_gives_the_clipped_formula(void **state)
{
    clv_element element = moving_element(0.137, 2e6, 3, 0.5);
    element.fluid.bulk = 0;
    clv_particle_list particles = draw_direct(&element, 1);
    assert_moments(&element, &particles, 211, true);
    assert_moments(&element, &particles, 2212, true);
    free(particles.items);
}

static void signed_samples_give_the_unclipped_formula(void **state)
{
    clv_element elements[] = {moving_element(0.137, 1e6, 1, 0.5), moving_element(0.1, 1e6, 3, 2)};
    elements[1].dsigma[0] *= -0.5F;
    for (size_t i = 0; i < CLV_COUNT(elements); i++) {
        clv_particle_list particles =
            draw_with((clv_sampler_setup){model_with(matter.stable), .is_signed = true},
                      surface_of(&elements[i], 1));
        assert_moments(&elements[i], &particles, 211, false);
        assert_moments(&elements[i], &particles, 2212, false);
        free(particles.items);
    }
}

/* Decay products inherit the weight, and widths change no yield. */
static void an_inward_box_takes_back_what_an_outward_one_gives(void **state)
{
    const double volume = 5e5;
    const clv_element box = box_element(0.137, -volume);
    clv_particle_list particles = draw_with(
        (clv_sampler_setup){model_with(matter.decaying), .is_signed = true, .spreads_masses = true},
        surface_of(&box, 1));
    double *densities = final_densities(matter.decaying, 0.137);
    const int32_t codes[] = {211, 2212};
    for (size_t i = 0; i < CLV_COUNT(codes); i++) {
        const double expected = volume * densities[species_index(codes[i])];
        assert_within(count_of(&particles, codes[i]), -expected, sigmas * 1.4 * sqrt(expected));
    }
    free(densities);
    free(particles.items);
}

/* The rho's Breit-Wigner distribution is cut at the same distance on both sides of its pole. */
static void bulk_pressure_leaves_the_masses_of_resonances_alone(void **state)
{
    clv_element box = box_element(0.137, 1e6);
    box.fluid.bulk = -box.pressure / 6;
    clv_particle_list particles =
        draw_with((clv_sampler_setup){model_with(matter.stable), .spreads_masses = true},
                  surface_of(&box, 1));
    const clv_species *rho = &matter.listed->species[species_index(113)];
    double shifts = 0;
    double squares = 0;
    for (size_t i = 0; i < particles.count; i++)
        if (particles.items[i].pdg == rho->pdg) {
            const double shift = particles.items[i].mass - rho->mass;
            shifts += shift;
            squares += shift * shift;
        }
    assert_true(squares > 0);
    assert_within(shifts, 0, sigmas * sqrt(squares));
    free(particles.items);
}

static double excess_of(const clv_element *elements, size_t count)
{
    clv_emitting_surface surface = surface_of(elements, count);
    clv_sampler *sampler =
        clv_sampler_create(&(clv_sampler_setup){model_with(matter.decaying)}, &surface);
    const double excess = clv_sampler_excess(sampler).hadrons;
    clv_sampler_free(sampler);
    free(surface.emitters);
    return excess;
}

/* Of 11 fm^3 that flow out, 1 flows back. */
static void the_excess_is_the_inflow_over_the_net_flow(void **state)
{
    const clv_element boxes[] = {box_element(0.137, 11), box_element(0.137, -1)};
    assert_within(excess_of(boxes, 1), 0, 1e-12);
    assert_within(excess_of(boxes, 2), 0.1, 0.006);
}

/* The pilot sample has over 10000 hadrons, even where a real one has less than one. */
static void the_expected_yield_is_that_of_the_gas(void **state)
{
    const clv_element box = box_element(0.137, 0.5);
    clv_emitting_surface surface = surface_of(&box, 1);
    surface.is_boost_invariant = true;
    clv_sampler *sampler = clv_sampler_create(
        &(clv_sampler_setup){model_with(matter.decaying), .rapidity = {-1, 2}}, &surface);
    double *densities = final_densities(matter.decaying, 0.137);
    double expected = 0;
    for (size_t i = 0; i < matter.decaying->species_count; i++)
        expected += 3 * 0.5 * densities[i];
    assert_within(clv_sampler_expected_yield(sampler), expected, 0.03 * expected);
    free(densities);
    clv_sampler_free(sampler);
    free(surface.emitters);
}

static void an_element_emits_evenly_over_its_extent(void **state)
{
    clv_element box = box_element(0.137, 4e5);
    box.eta = 1;
    clv_emitting_surface surface = surface_of(&box, 1);
    surface.deta = 0.8;
    clv_particle_list particles = draw_from(surface, matter.stable, (clv_range){0, 0});
    double quarters[4] = {0};
    double lags[4] = {0};
    for (size_t i = 0; i < particles.count; i++) {
        const clv_particle *h = &particles.items[i];
        const double eta = atanh((double)h->z / h->t);
        assert_within(eta, 1, 0.40001);
        const int quarter = (int)fmin((eta - 0.6) / 0.2, 3);
        quarters[quarter]++;
        lags[quarter] += asinh(h->pz / hypot(h->mass, hypot((double)h->px, h->py))) - eta;
    }
    const double expected = (double)particles.count / 4;
    for (int i = 0; i < 4; i++) {
        assert_within(quarters[i], expected, sigmas * sqrt(expected));
        assert_within(lags[i], 0, sigmas * sqrt(expected));
    }
    free(particles.items);
}

/* A slab of unit length in eta_s holds, in each unit of y, what a box holds in all. */
static void a_boost_invariant_surface_is_flat_to_the_edge_of_its_window(void **state)
{
    const double volume = 4e5;
    const clv_element box = box_element(0.15, volume);
    clv_emitting_surface surface = surface_of(&box, 1);
    surface.is_boost_invariant = true;
    clv_particle_list particles = draw_from(surface, matter.decaying, (clv_range){1, 2});
    double quarters[4] = {0};
    double lag = 0;
    for (size_t i = 0; i < particles.count; i++) {
        const clv_particle *h = &particles.items[i];
        const double y = atanhf(h->pz / h->energy);
        assert_within(y, 1.5, 0.5001);
        const bool is_direct = h->x == box.x;
        if (is_direct)
            assert_within(h->t * h->t - h->z * h->z, 1, 1e-6 * h->t * h->t);
        quarters[(int)fmin(4 * (y - 1), 3)] += h->pdg == 211;
        lag += h->pdg == 211 && is_direct ? y - asinhf(h->z) : 0;
    }
    double *densities = final_densities(matter.decaying, 0.15);
    const double expected = volume * densities[species_index(211)] / 4;
    for (int i = 0; i < 4; i++)
        assert_within(quarters[i], expected, sigmas * sqrt(expected));
    assert_within(lag, 0, sigmas * sqrt(4 * expected));
    free(densities);
    free(particles.items);
}

static void nothing_comes_from_no_surface_or_an_inward_one(void **state)
{
    const clv_element inward = box_element(0.15, -100);
    assert_int_equal(draw_direct(&inward, 0).count, 0);
    assert_int_equal(draw_direct(&inward, 1).count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_box_holds_the_quantum_gas),
        cmocka_unit_test(a_box_decays_as_the_table_says),
        cmocka_unit_test(each_element_emits_at_its_own_temperature),
        cmocka_unit_test(moving_viscous_elements_give_the_clipped_formula),
        cmocka_unit_test(shear_alone_gives_the_clipped_formula),
        cmocka_unit_test(signed_samples_give_the_unclipped_formula),
        cmocka_unit_test(an_inward_box_takes_back_what_an_outward_one_gives),
        cmocka_unit_test(bulk_pressure_leaves_the_masses_of_resonances_alone),
        cmocka_unit_test(the_excess_is_the_inflow_over_the_net_flow),
        cmocka_unit_test(the_expected_yield_is_that_of_the_gas),
        cmocka_unit_test(an_element_emits_evenly_over_its_extent),
        cmocka_unit_test(a_boost_invariant_surface_is_flat_to_the_edge_of_its_window),
        cmocka_unit_test(nothing_comes_from_no_surface_or_an_inward_one)};
    return cmocka_run_group_tests(tests, create_matter, free_matter);
}
