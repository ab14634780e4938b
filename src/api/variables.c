#include "api/variables.h"

#include "base/memory.h"
#include "stream/field.h"
#include "stream/numbers.h"

#include <math.h>
#include <string.h>

static bool find_in_thermo(const clv_eos *eos, const clv_thermo *thermo, const char *name,
                           double *value)
{
    /* The potentials take another look at the table, so they are found only on demand. */
    const clv_charge_potentials mu =
        name[0] == 'm' ? clv_eos_charge_potentials(eos, thermo) : (clv_charge_potentials){0};
    const struct {
        const char *name;
        double value;
    } variables[] = {{"T", thermo->temperature}, {"e", thermo->e},     {"P", thermo->pressure},
                     {"s", thermo->entropy},     {"cs2", thermo->cs2}, {"nB", thermo->baryons},
                     {"mu_b", mu.baryon},        {"mu_s", mu.strange}, {"mu_q", mu.electric}};
    for (size_t i = 0; i < CLV_COUNT(variables); i++)
        if (strcmp(name, variables[i].name) == 0) {
            *value = variables[i].value;
            return true;
        }
    return false;
}

static bool find_in_columns(const clv_fluid *fluid, const char *name, double *value)
{
    const clv_cell cell = {*fluid};
    const clv_column *column = clv_schema_column(&clv_field_schema, name);
    if (column)
        *value = clv_number_at((const unsigned char *)&cell + column->offset, column->type, 0);
    return column != NULL;
}

/* The local frame moves along the beam with the rapidity eta. */
static bool find_in_velocity(const clv_fluid *fluid, double eta, const char *name, double *value)
{
    double u[4];
    clv_fluid_velocity(fluid, u);
    if (strcmp(name, "utau") == 0)
        *value = u[0];
    else if (strcmp(name, "ut") == 0)
        *value = u[0] * cosh(eta) + u[1 + CLV_ETA] * sinh(eta);
    else if (strcmp(name, "uz") == 0)
        *value = u[0] * sinh(eta) + u[1 + CLV_ETA] * cosh(eta);
    else
        return false;
    return true;
}

void clv_pick_thermo(const clv_eos *eos, const clv_thermo *thermo, const char *const *names,
                     double *values)
{
    for (size_t i = 0; names[i]; i++)
        if (!find_in_thermo(eos, thermo, names[i], &values[i]))
            clv_fail_usage("the equation of state has no variable '%s'; ask for e, P, T, s, cs2, "
                           "nB, mu_b, mu_s or mu_q",
                           names[i]);
}

void clv_pick_fluid(const clv_eos *eos, const clv_thermo *thermo, const clv_fluid *fluid,
                    double eta, const char *const *names, double *values)
{
    for (size_t i = 0; names[i]; i++)
        if (!find_in_columns(fluid, names[i], &values[i]) &&
            !find_in_thermo(eos, thermo, names[i], &values[i]) &&
            !find_in_velocity(fluid, eta, names[i], &values[i]))
            clv_fail_usage("the fluid has no variable '%s'; clv-library(7) lists them", names[i]);
}
