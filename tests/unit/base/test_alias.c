#include "support.h"

#include "base/alias.h"
#include "base/rng.h"

#include <math.h>

/* What the cells hold of each item adds up to its weight. A third of the weights are 0, and the
 * others are equal or span orders of magnitude. */
static void the_cells_hold_exactly_the_weights(void **state)
{
    enum { MOST = 300 };
    clv_rng rng = clv_rng_for(1, CLV_RANDOM_SAMPLING, 0, 0);
    for (size_t count = 1; count <= MOST; count++) {
        clv_alias_cell cells[MOST];
        double weights[MOST], held[MOST] = {0};
        for (size_t i = 0; i < count; i++)
            weights[i] = cells[i].share =
                i % 3 == 1 ? 0 : (float)pow(clv_uniform(&rng), (double)(count % 5));
        const double total = clv_alias_build(cells, count);
        for (size_t i = 0; i < count; i++) {
            held[i] += fmin(cells[i].share, 1);
            held[cells[i].alias] += 1 - fmin(cells[i].share, 1);
        }
        for (size_t i = 0; i < count; i++)
            assert_within(held[i] / count, weights[i] / total, weights[i] > 0 ? 1e-7 : 0);
    }
}

static void an_item_without_weight_is_never_picked(void **state)
{
    clv_alias_cell cells[] = {{0}, {2}, {0}};
    clv_alias_build(cells, 3);
    assert_int_equal(clv_alias_pick(cells, 3, 0), 1);
    assert_int_equal(clv_alias_pick(cells, 3, UINT32_MAX), 1);
    assert_int_equal(clv_alias_at(cells, 0), 1);
    assert_int_equal(clv_alias_at(cells, nextafter(2, 0)), 1);
    assert_int_equal(clv_alias_at(cells, nextafter(3, 0)), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_cells_hold_exactly_the_weights),
                                       cmocka_unit_test(an_item_without_weight_is_never_picked)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
