#include "support.h"

#include "base/random.h"
#include "formats/row.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void floats_are_short(void **state)
{
    (void)state;
    const struct {
        float value;
        const char *text;
    } cases[] = {{0, "0"},         {0.6F, "0.6"},           {-0.137F, "-0.137"},
                 {8000, "8000"},   {1e-4F, "0.0001"},       {2.5e-7F, "2.5e-07"},
                 {3e20F, "3e+20"}, {1.0F / 3, "0.33333334"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char text[CLV_NUMBER_SIZE];
        assert_int_equal(clv_format_float(text, cases[i].value), strlen(cases[i].text));
        assert_string_equal(text, cases[i].text);
    }
}

static void every_float_reads_back_exactly(void **state)
{
    (void)state;
    gsl_rng *random = clv_random_create();
    clv_random_start(random, 1, CLV_RANDOM_SAMPLING, 0, 0);
    for (int i = 0; i < 300000; i++) {
        const uint32_t bits = (uint32_t)gsl_rng_get(random);
        float value = 0;
        memcpy(&value, &bits, sizeof value);
        if (!isfinite(value))
            continue;
        char text[CLV_NUMBER_SIZE];
        clv_format_float(text, value);
        assert_true(strtof(text, NULL) == value);
        assert_true(strtod(text, NULL) == clv_float_as_printed(value));
    }
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(floats_are_short),
                                       cmocka_unit_test(every_float_reads_back_exactly)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
