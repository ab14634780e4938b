/* The form of Pratt, Torrieri and Bernhard [Bernhard2019]. The source is the equilibrium gas. The
 * bulk pressure stretches all momenta by L and multiplies all densities by z, such that the gas has
 * exactly its equilibrium e and the pressure P + Pi. The shear is matched to first order. */
#include "base/memory.h"
#include "cooper_frye/forms/matching.h"

#include <gsl/gsl_interp.h>
#include <math.h>

/* L is tabulated from 0, where Pi = -P, to 3, where Pi is about 0.7 P. */
enum { NODES_PER_UNIT = 128, NODES = 3 * NODES_PER_UNIT + 1 };

typedef struct {
    double bulk[NODES];  /* Pi, in GeV/fm^3; it rises with L */
    double yield[NODES]; /* z */
} stretch_table;

/* What a stretch does to a hadron's energy depends only on m/E. So the gas is first reduced to its
 * energy density in this many steps of m/E, which is good to 1e-5. */
enum { STEPS = 128 };

static void sort_energy_by_speed(const clv_quadrature *quadrature, double energies[STEPS + 1])
{
    for (size_t i = 0; i < quadrature->count; i++) {
        const clv_shell *shell = &quadrature->shells[i];
        const double place = STEPS * shell->mass / shell->energy;
        const int step = place < STEPS ? (int)place : STEPS - 1;
        energies[step] += (step + 1 - place) * shell->number * shell->energy;
        energies[step + 1] += (place - step) * shell->number * shell->energy;
    }
}

typedef struct {
    double e, pressure; /* GeV/fm^3 */
} stretched_gas;

/* With all momenta multiplied by `stretch`, at the same density. */
static stretched_gas stretch_gas(const double energies[STEPS + 1], double stretch)
{
    stretched_gas sums = {0};
    for (int step = 0; step <= STEPS; step++) {
        const double mass = (double)step / STEPS; /* all three in units of the former energy */
        const double k2 = stretch * stretch * (1 - mass * mass);
        const double energy = sqrt(mass * mass + k2);
        sums.e += energies[step] * energy;
        sums.pressure += k2 > 0 ? energies[step] * k2 / (3 * energy) : 0;
    }
    return sums;
}

static void prepare(clv_distribution *gas, const clv_form_input *input)
{
    clv_match_shear(gas, input);
    if (input->corrections != CLV_WITH_BULK)
        return;
    double energies[STEPS + 1] = {0};
    sort_energy_by_speed(&input->quadrature, energies);
    const stretched_gas equilibrium = stretch_gas(energies, 1);
    stretch_table *table = clv_allocate(1, sizeof *table);
    for (int node = 0; node < NODES; node++) {
        const stretched_gas stretched = stretch_gas(energies, (double)node / NODES_PER_UNIT);
        table->yield[node] = equilibrium.e / stretched.e;
        table->bulk[node] = table->yield[node] * stretched.pressure - equilibrium.pressure;
    }
    gas->table = table;
}

static bool rescale(const clv_distribution *gas, const clv_emitter *emitter,
                    clv_rescaling *rescaling)
{
    *rescaling = (clv_rescaling){.stretch = 1,
                                 .strain = gas->linear.shear.inverse * gas->temperature,
                                 .yield = 1,
                                 .temperature = gas->temperature};
    if (emitter->bulk == 0)
        return true;
    const stretch_table *table = gas->table;
    const double bulk = fmin(fmax(emitter->bulk, table->bulk[0]), table->bulk[NODES - 1]);
    const size_t node = gsl_interp_bsearch(table->bulk, bulk, 0, NODES - 1);
    const double share = (bulk - table->bulk[node]) / (table->bulk[node + 1] - table->bulk[node]);
    rescaling->stretch = ((double)node + share) / NODES_PER_UNIT;
    rescaling->yield = (1 - share) * table->yield[node] + share * table->yield[node + 1];
    rescaling->is_clamped = bulk != emitter->bulk;
    return true;
}

const clv_delta_f_form clv_ptb_form = {prepare, rescale};
