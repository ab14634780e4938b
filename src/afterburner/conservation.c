#include "afterburner/conservation.h"

#include "hadrons/pdg_code.h"

#include <inttypes.h>
#include <math.h>

/* The programs give a stable hadron their own mass, which is the same for a whole multiplet. That
 * changes its energy by some MeV. */
static const double relative_tolerance = 1e-3;
static const double absolute_tolerance = 0.02; /* GeV */

typedef struct {
    double energy;
    int64_t charge, baryon_number, strangeness;
} totals;

static totals totals_of(const clv_particle_list *list)
{
    totals sum = {0};
    for (const clv_particle *it = list->items; it < list->items + list->count; it++) {
        clv_quantum_numbers numbers;
        clv_pdg_decode(it->pdg, &numbers);
        sum.energy += it->energy;
        sum.charge += it->charge;
        sum.baryon_number += numbers.baryon_number;
        sum.strangeness += numbers.strangeness;
    }
    return sum;
}

static void check_charge(const char *name, int64_t before, int64_t after)
{
    if (before != after)
        clv_fail("the sample had a %s of %" PRId64 " and came back with %" PRId64, name, before,
                 after);
}

void clv_check_conservation(const clv_particle_list *before, const clv_particle_list *after)
{
    const totals in = totals_of(before), out = totals_of(after);
    check_charge("net charge", in.charge, out.charge);
    check_charge("net baryon number", in.baryon_number, out.baryon_number);
    check_charge("net strangeness", in.strangeness, out.strangeness);
    if (fabs(out.energy - in.energy) > absolute_tolerance + relative_tolerance * in.energy)
        clv_fail("the sample had an energy of %g GeV and came back with %g GeV", in.energy,
                 out.energy);
}
