#include "support.h"

#include "base/memory.h"
#include "decays/decay.h"
#include "decays/phase_space.h"
#include "matter.h"

#include <stdlib.h>

static double square(clv_vector p)
{
    return p.t * p.t - p.x * p.x - p.y * p.y - p.z * p.z;
}

static clv_vector add(clv_vector a, clv_vector b)
{
    return (clv_vector){a.t + b.t, a.x + b.x, a.y + b.y, a.z + b.z};
}

static void assert_decay_conserves(const clv_decay_table *table, size_t species, clv_rng *rng)
{
    clv_hadron parent = clv_hadron_create(table, species, INFINITY, rng);
    parent.momentum = clv_isotropic_momentum(parent.mass, 1.5, rng);
    clv_hadron_list family = {clv_duplicate(&parent, 1, sizeof parent), 1, 1};
    clv_decay_all(table, &family, rng);
    clv_vector total = {0};
    clv_species charges = {0};
    for (size_t i = 0; i < family.count; i++) {
        const clv_hadron *member = &family.items[i];
        assert_int_equal(member->species->channel_count, 0);
        assert_within(square(member->momentum), pow(member->species->mass, 2), 1e-9);
        total = add(total, member->momentum);
        charges.charge += member->species->charge;
        charges.baryon_number += member->species->baryon_number;
        charges.strangeness += member->species->strangeness;
    }
    assert_within(total.t, parent.momentum.t, 1e-12);
    assert_within(total.x, parent.momentum.x, 1e-12);
    assert_within(total.y, parent.momentum.y, 1e-12);
    assert_within(total.z, parent.momentum.z, 1e-12);
    assert_int_equal(charges.charge, parent.species->charge);
    assert_int_equal(charges.baryon_number, parent.species->baryon_number);
    assert_int_equal(charges.strangeness, parent.species->strangeness);
    free(family.items);
}

static void every_chain_conserves_momentum_and_charges(void **state)
{
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, 0);
    double *lightest = clv_lightest_masses(matter.listed);
    for (size_t i = 0; i < 200 * matter.decaying->species_count; i++)
        assert_decay_conserves(&(clv_decay_table){matter.decaying, i % 2 ? lightest : NULL},
                               i / 200, &rng);
    free(lightest);
}

/* For n massless bodies, x = 2E/M of each has the density (n-1)(n-2) x (1-x)^(n-3), with the
 * moments 2/n and 6/(n(n+1)). The method treats every body differently. */
static void massless_bodies_fill_their_phase_space_evenly(void **state)
{
    enum { DRAWS = 100000 };
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, 0);
    for (size_t n = 3; n <= 4; n++) {
        double first[4] = {0};
        double second[4] = {0};
        for (size_t i = 0; i < DRAWS; i++) {
            clv_vector momenta[4];
            clv_draw_phase_space((clv_vector){2, 0, 0, 0}, 2, (double[4]){0}, n, momenta, &rng);
            for (size_t j = 0; j < n; j++) {
                first[j] += momenta[j].t / DRAWS;
                second[j] += momenta[j].t * momenta[j].t / DRAWS;
            }
        }
        for (size_t j = 0; j < n; j++) {
            assert_within(first[j], 2.0 / (double)n, 4 * 0.24 / sqrt(DRAWS));
            assert_within(second[j], 6.0 / (double)(n * (n + 1)), 4 * 0.29 / sqrt(DRAWS));
        }
    }
}

/* Two widths on each side keep atan(4) of the angle, of which half a width takes atan(1). */
static void masses_follow_breit_wigner(void **state)
{
    enum { DRAWS = 100000 };
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, 0);
    double *lightest = clv_lightest_masses(matter.listed);
    const clv_decay_table table = {matter.stable, lightest};
    double inside = 0;
    for (size_t i = 0; i < DRAWS; i++) {
        const clv_hadron rho = clv_hadron_create(&table, species_index(213), INFINITY, &rng);
        inside += fabs(rho.mass - rho.species->mass) < rho.species->width / 2;
    }
    assert_within(inside / DRAWS, atan(1) / atan(4), 4 * 0.5 / sqrt(DRAWS));
    const clv_hadron pion = clv_hadron_create(&table, species_index(211), INFINITY, &rng);
    assert_within(pion.mass, pion.species->mass, 0);
    free(lightest);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_chain_conserves_momentum_and_charges),
        cmocka_unit_test(massless_bodies_fill_their_phase_space_evenly),
        cmocka_unit_test(masses_follow_breit_wigner)};
    return cmocka_run_group_tests(tests, create_matter, free_matter);
}
