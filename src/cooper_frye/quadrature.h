/* Integrals over the masses and momenta of an equilibrium gas, as sums over nodes. */
#ifndef CLV_COOPER_FRYE_QUADRATURE_H
#define CLV_COOPER_FRYE_QUADRATURE_H

#include "hadrons/hadrons.h"

/* A shell of momenta in the rest frame, at one mass of a species. */
typedef struct {
    size_t species;
    double mass, energy; /* GeV */
    double pressure;     /* k^2 / 3E, which is what one hadron adds to the pressure, in GeV */
    double number;       /* the shell's share of the integral of f0, in 1/fm^3 */
    double weight;       /* the same for f0 (1 -+ f0) */
} clv_shell;

/* Zero-initialise. */
typedef struct {
    clv_shell *shells; /* release with free() */
    size_t count, capacity;
} clv_quadrature;

/* Appends the shells of one species. The temperature and mu are in GeV. */
void clv_quadrature_add(clv_quadrature *quadrature, const clv_hadrons *hadrons, size_t species,
                        double temperature, double mu);

#endif
