#include "hydro/deposits.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double farthest = 1e4;        /* fm */
static const double largest_content = 1e7; /* GeV, or baryons */

char *clv_deposit_find_fault(const clv_deposit *deposit)
{
    const double *at = deposit->position, *p = deposit->momentum;
    if (!(deposit->tau >= 0 && deposit->tau <= farthest))
        return clv_format("a deposit at tau = %g; give a time from 0 to %g fm", deposit->tau,
                          farthest);
    if (!(fabs(at[CLV_X]) + fabs(at[CLV_Y]) + fabs(at[CLV_ETA]) <= farthest))
        return clv_format("a deposit at x = %g, y = %g, eta = %g; give a place within %g fm",
                          at[CLV_X], at[CLV_Y], at[CLV_ETA], farthest);
    if (!(fabs(p[0]) + fabs(p[1]) + fabs(p[2]) + fabs(p[3]) + fabs(deposit->baryons) <=
          largest_content))
        return clv_format(
            "a deposit of E = %g, p = (%g, %g, %g) and B = %g; give them in GeV, and below %g",
            p[0], p[1], p[2], p[3], deposit->baryons, largest_content);
    return NULL;
}

void clv_deposits_add(clv_deposits *deposits, clv_deposit deposit)
{
    deposits->items =
        clv_reserve(deposits->items, &deposits->capacity, deposits->count + 1, sizeof deposit);
    deposits->items[deposits->count++] = deposit;
}

/* Deposits of one time are ordered too, so that their sum does not depend on qsort. */
static int compare_times(const void *a, const void *b)
{
    const double first = ((const clv_deposit *)a)->tau, second = ((const clv_deposit *)b)->tau;
    return first != second ? (first < second) - (first > second)
                           : memcmp(a, b, sizeof(clv_deposit));
}

void clv_deposits_sort(clv_deposits *deposits)
{
    if (deposits->count > 0)
        qsort(deposits->items, deposits->count, sizeof *deposits->items, compare_times);
}

void clv_deposits_insert(clv_deposits *deposits, clv_deposit deposit)
{
    clv_deposits_add(deposits, deposit);
    size_t place = deposits->count - 1;
    for (; place > 0 && deposits->items[place - 1].tau < deposit.tau; place--)
        deposits->items[place] = deposits->items[place - 1];
    deposits->items[place] = deposit;
}

bool clv_deposits_have_baryons(const clv_deposits *deposits)
{
    for (size_t i = 0; i < deposits->count; i++)
        if (deposits->items[i].baryons != 0)
            return true;
    return false;
}
