#include "hydro/time_integrals.h"

#include <math.h>

/* The integral over tau of a function with the values a and b at the ends, exact for a power of
 * tau. The formula is 0/0 for the power -1, and near that the trapezoidal rule takes its place. */
static double integrate_power_law(double tau_a, double a, double tau_b, double b)
{
    if (a <= 0 || b <= 0 || tau_a <= 0 || fabs(b * tau_b / (a * tau_a) - 1) < 1e-6)
        return (a + b) / 2 * (tau_b - tau_a);
    return (b * tau_b - a * tau_a) * log(tau_b / tau_a) / log(b * tau_b / (a * tau_a));
}

void clv_integrate_slab(clv_time_integrals *sums, const clv_survey *before, double tau_before,
                        const clv_survey *now, const clv_grid *grid)
{
    const double half = (grid->tau - tau_before) / 2;
    sums->hot_energy += half * (before->energy + now->energy);
    sums->regulated_energy += half * (before->regulated_energy + now->regulated_energy);
    sums->outside_energy += half * (before->outside_energy + now->outside_energy);
    if (clv_grid_is_boost_invariant(grid))
        sums->work +=
            grid->step[CLV_X] * grid->step[CLV_Y] *
            integrate_power_law(tau_before, before->eta_stress, grid->tau, now->eta_stress);
}
