#include "formats/surfaces/music.h"

#include <math.h>

_Static_assert(sizeof(clv_music_cell) == 34 * sizeof(float), "the layout of the file");

/* MUSIC's own value, with which its T of 0.137 GeV comes back as 0.137. */
static const double hbarc = 0.19733;

/* The Jacobian tau cancels against the 1/tau that takes a lower eta index to the local frame. */
static double jacobian(double tau, int index)
{
    return index == 1 + CLV_ETA ? 1 : tau;
}

clv_element clv_element_from_music(const clv_music_cell *cell)
{
    const double enthalpy = (double)cell->enthalpy_over_t * cell->temperature;
    clv_element element = {
        .tau = cell->tau,
        .x = cell->x,
        .y = cell->y,
        .eta = cell->eta,
        .temperature = (float)(cell->temperature * hbarc),
        .pressure = (float)((enthalpy - cell->e) * hbarc),
        .fluid = {.e = (float)(cell->e * hbarc),
                  .u = {cell->u[1], cell->u[2], cell->u[3]},
                  .bulk = (float)(cell->bulk * hbarc),
                  .baryons = cell->baryons,
                  .diffusion = {cell->diffusion[1], cell->diffusion[2], cell->diffusion[3]}}};
    for (int mu = 0; mu < 4; mu++)
        element.dsigma[mu] = (float)(cell->ds[mu] * jacobian(cell->tau, mu));
    double pi10[CLV_PI10];
    for (int i = 0; i < CLV_PI10; i++)
        pi10[i] = cell->pi[i] * hbarc;
    clv_fluid_set_pi10(&element.fluid, pi10);
    return element;
}

clv_music_cell clv_element_to_music(const clv_element *element, clv_charge_potentials potentials)
{
    const clv_fluid *fluid = &element->fluid;
    clv_music_cell cell = {
        .tau = element->tau,
        .x = element->x,
        .y = element->y,
        .eta = element->eta,
        .e = (float)(fluid->e / hbarc),
        .temperature = (float)(element->temperature / hbarc),
        .mu = {(float)(potentials.baryon / hbarc), (float)(potentials.strange / hbarc),
               (float)(potentials.electric / hbarc)},
        .enthalpy_over_t = (float)(((double)fluid->e + element->pressure) / element->temperature),
        .bulk = (float)(fluid->bulk / hbarc),
        .baryons = fluid->baryons};
    double u[4], q[4];
    clv_fluid_velocity(fluid, u);
    clv_fluid_diffusion(fluid, q);
    for (int mu = 0; mu < 4; mu++) {
        cell.u[mu] = (float)u[mu];
        cell.diffusion[mu] = (float)q[mu] + 0.0F; /* a 0 without a sign */
        cell.ds[mu] = (float)(element->dsigma[mu] / jacobian(element->tau, mu));
    }
    double pi10[CLV_PI10];
    clv_fluid_to_pi10(fluid, pi10);
    for (int i = 0; i < CLV_PI10; i++)
        cell.pi[i] = (float)(pi10[i] / hbarc);
    return cell;
}

void clv_music_potentials(const clv_music_cell *cell, double mu[3])
{
    for (int i = 0; i < 3; i++)
        mu[i] = hbarc * cell->mu[i];
}

double clv_music_enthalpy_ratio(const clv_music_cell *cell)
{
    return (double)cell->enthalpy_over_t * cell->temperature / cell->e;
}
