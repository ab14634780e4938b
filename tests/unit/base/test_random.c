#include "support.h"

#include "base/random.h"

/* The known answer of Random123 for Philox4x64-10 with a zero key and counter ends in this word.
 * Every stored seed depends on the generator staying the same. */
static void the_generator_is_philox(void **state)
{
    (void)state;
    gsl_rng *random = clv_random_create();
    clv_random_start(random, 0, 0, 0, 0);
    assert_int_equal(gsl_rng_get(random), 0x7e68b68aec7ba23bULL >> 32);
    gsl_rng_free(random);
}

static double first_number(gsl_rng *random, int64_t seed, int stage, int64_t event, int64_t sample)
{
    clv_random_start(random, seed, stage, event, sample);
    return gsl_rng_uniform(random);
}

static void a_sequence_depends_on_its_four_numbers_alone(void **state)
{
    (void)state;
    gsl_rng *random = clv_random_create();
    const double first = first_number(random, 1, 1, 1, 1);
    assert_true(first_number(random, 2, 1, 1, 1) != first);
    assert_true(first_number(random, 1, 2, 1, 1) != first);
    assert_true(first_number(random, 1, 1, 2, 1) != first);
    assert_true(first_number(random, 1, 1, 1, 2) != first);
    assert_true(first_number(random, 1, 1, 1, 1) == first);
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_generator_is_philox),
        cmocka_unit_test(a_sequence_depends_on_its_four_numbers_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
