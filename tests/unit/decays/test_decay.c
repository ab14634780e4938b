#include "support.h"

#include "base/memory.h"
#include "base/units.h"
#include "decays/particles.h"
#include "decays/phase_space.h"
#include "hadrons/widths.h"
#include "matter.h"

#include <stdlib.h>

static clv_particle moving(const clv_species *species, double mass, double px, double pz)
{
    return (clv_particle){.sample = 3,
                          .pdg = species->pdg,
                          .charge = species->charge,
                          .t = 5,
                          .x = 1,
                          .y = 2,
                          .z = 3,
                          .energy = (float)sqrt(mass * mass + px * px + pz * pz),
                          .px = (float)px,
                          .pz = (float)pz,
                          .mass = (float)mass,
                          .weight = -1};
}

static double rapidity_of(const clv_particle *p)
{
    return asinh(p->pz / hypot(p->mass, hypot((double)p->px, p->py)));
}

static void assert_decay_conserves(const clv_decay_table *table, size_t index, clv_rng *rng)
{
    const clv_species *species = &table->hadrons->species[index];
    double mass = species->mass;
    if (table->species[index].is_spread)
        clv_draw_mass_and_channel(table, &table->species[index], INFINITY, &mass, rng);
    const clv_particle parent = moving(species, mass, 0.1, 1.5);
    clv_particle_list family = {0};
    clv_decay_particle(table, &parent, &family, rng);
    clv_vector total = {0};
    clv_species charges = {0};
    for (const clv_particle *p = family.items; p < family.items + family.count; p++) {
        const clv_species *member = clv_hadrons_find(table->hadrons, p->pdg);
        assert_int_equal(member->channel_count, 0);
        assert_int_equal(p->sample, parent.sample);
        assert_within(p->weight, parent.weight, 0);
        assert_within(p->mass, member->mass, 1e-7);
        assert_within(p->energy, hypot(hypot((double)p->mass, p->px), hypot((double)p->py, p->pz)),
                      1e-5);
        const double reach = table->species[index].reach;
        assert_true(reach == CLV_LONGEST_REACH ||
                    fabs(rapidity_of(p) - rapidity_of(&parent)) <= reach + 1e-5);
        total =
            (clv_vector){total.t + p->energy, total.x + p->px, total.y + p->py, total.z + p->pz};
        charges.charge += p->charge;
        charges.baryon_number += member->baryon_number;
        charges.strangeness += member->strangeness;
    }
    const double rounding = 3e-7 * parent.energy;
    assert_within(total.t, parent.energy, rounding);
    assert_within(total.x, parent.px, rounding);
    assert_within(total.y, parent.py, rounding);
    assert_within(total.z, parent.pz, rounding);
    assert_int_equal(charges.charge, species->charge);
    assert_int_equal(charges.baryon_number, species->baryon_number);
    assert_int_equal(charges.strangeness, species->strangeness);
    free(family.items);
}

static void every_chain_conserves_momentum_and_charges(void **state)
{
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, 0);
    double *lightest = clv_lightest_masses(matter.listed);
    clv_hadrons *listed = clv_hadrons_load(NULL);
    clv_hadrons_add_widths(listed, false);
    clv_hadrons *broad = clv_hadrons_with_open_channels(listed, NULL);
    clv_decay_table *tables[] = {clv_decay_table_create(matter.decaying, NULL),
                                 clv_decay_table_create(matter.decaying, lightest),
                                 clv_decay_table_create(broad, NULL)};
    for (size_t t = 0; t < CLV_COUNT(tables); t++) {
        for (size_t i = 0; i < 100 * matter.decaying->species_count; i++)
            assert_decay_conserves(tables[t], i / 100, &rng);
        clv_decay_table_free(tables[t]);
    }
    clv_hadrons_free(broad);
    clv_hadrons_free(listed);
    free(lightest);
}

/* After the time gamma hbar / Gamma a share 1/e is left, and the decays lie on the parent's path.
 * The bound is Kolmogorov's at 0.1 %. */
static void resonances_decay_by_the_exponential_law_with_time_dilation(void **state)
{
    enum { DRAWS = 100000, BINS = 100 };
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, 0);
    clv_decay_table *table = clv_decay_table_create(matter.decaying, NULL);
    const clv_species *rho = &matter.decaying->species[species_index(113)];
    const clv_particle parent = moving(rho, rho->mass, 2, -1);
    const double lifetime = parent.energy / parent.mass * CLV_HBARC / rho->width;
    double decayed[BINS + 1] = {0};
    clv_particle_list pions = {0};
    for (size_t i = 0; i < DRAWS; i++, pions.count = 0) {
        clv_decay_particle(table, &parent, &pions, &rng);
        const double time = pions.items[0].t - parent.t;
        assert_within(pions.items[1].t, pions.items[0].t, 0);
        assert_within(pions.items[1].x, parent.x + time * parent.px / parent.energy, 1e-5);
        assert_within(pions.items[1].y, parent.y, 0);
        assert_within(pions.items[1].z, parent.z + time * parent.pz / parent.energy, 1e-5);
        decayed[(size_t)fmin(10 * time / lifetime, BINS)] += 1.0 / DRAWS;
    }
    double left = 1;
    for (int i = 0; i < BINS; i++) {
        left -= decayed[i];
        assert_within(left, exp(-(i + 1) / 10.0), 1.95 / sqrt(DRAWS));
    }
    free(pions.items);
    clv_decay_table_free(table);
}

/* Returns the time at which a rho of this width decays. */
static double decay_time(double width)
{
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, 0);
    clv_hadrons *hadrons = clv_hadrons_with_open_channels(matter.listed, NULL);
    clv_species *rho = &hadrons->species[species_index(113)];
    rho->width = width;
    clv_decay_table *table = clv_decay_table_create(hadrons, NULL);
    const clv_particle parent = moving(rho, rho->mass, 0, 1e8);
    clv_particle_list pions = {0};
    clv_decay_particle(table, &parent, &pions, &rng);
    assert_int_equal(pions.count, 2);
    const double time = pions.items[0].t - parent.t;
    free(pions.items);
    clv_decay_table_free(table);
    clv_hadrons_free(hadrons);
    return time;
}

static void no_width_means_no_flight_and_a_tiny_one_a_finite_flight(void **state)
{
    assert_within(decay_time(0), 0, 0);
    assert_true(isfinite(decay_time(1e-300)) && decay_time(1e-300) > 1e20);
}

/* Below two kaons, a phi has the other channels only; with no mass at all it has none. */
static void only_open_channels_are_taken(void **state)
{
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, 0);
    clv_decay_table *table = clv_decay_table_create(matter.decaying, NULL);
    const clv_decay_species *phi = &table->species[species_index(333)];
    enum { DRAWS = 40000 };
    double radiative = 0;
    for (size_t i = 0; i < DRAWS; i++) {
        const clv_decay_channel *channel = clv_draw_channel(table, phi, 0.95, &rng);
        assert_true(channel->threshold < 0.95);
        radiative += channel->daughters[0]->mass * channel->daughters[1]->mass == 0;
    }
    const double share = (0.0131 + 0.0013) / (0.1472 + 0.0131 + 0.0013); /* share/hadrons.txt */
    assert_within(radiative / DRAWS, share, 4 * sqrt(share / DRAWS));
    assert_null(clv_draw_channel(table, phi, 0.1, &rng));
    clv_decay_table_free(table);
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
    clv_decay_table *table = clv_decay_table_create(matter.stable, lightest);
    const clv_species *rho = &matter.stable->species[species_index(213)];
    double inside = 0;
    for (size_t i = 0; i < DRAWS; i++) {
        double mass = 0;
        clv_draw_mass_and_channel(table, &table->species[species_index(213)], INFINITY, &mass,
                                  &rng);
        inside += fabs(mass - rho->mass) < rho->width / 2;
    }
    assert_within(inside / DRAWS, atan(1) / atan(4), 4 * 0.5 / sqrt(DRAWS));
    assert_false(table->species[species_index(211)].is_spread);
    clv_decay_table_free(table);
    free(lightest);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_chain_conserves_momentum_and_charges),
        cmocka_unit_test(resonances_decay_by_the_exponential_law_with_time_dilation),
        cmocka_unit_test(no_width_means_no_flight_and_a_tiny_one_a_finite_flight),
        cmocka_unit_test(only_open_channels_are_taken),
        cmocka_unit_test(massless_bodies_fill_their_phase_space_evenly),
        cmocka_unit_test(masses_follow_breit_wigner)};
    return cmocka_run_group_tests(tests, create_matter, free_matter);
}
