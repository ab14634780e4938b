/* How a decay between isospin multiplets is shared among their charge states. */
#ifndef CLV_HADRONS_ISOSPIN_H
#define CLV_HADRONS_ISOSPIN_H

#include "hadrons/hadrons.h"

/* Isospins and their third components are doubled, which makes them whole numbers. */
typedef struct {
    int parent;
    size_t daughter_count;
    int daughters[CLV_MOST_DAUGHTERS];
    size_t group_size; /* if not 0, so many leading daughters together have the isospin `group` */
    int group;
} clv_isospin_coupling;

/* The number of independent ways in which the daughters make up the parent; 0 if forbidden. */
int clv_isospin_ways(const clv_isospin_coupling *coupling);

/* The probability that the daughters, in their order, have these third components, given that the
 * parent has their sum. For two it is a squared Clebsch-Gordan coefficient. For more it is the mean
 * over all ways of coupling them, which does not depend on their order. The coupling must be
 * allowed. */
double clv_isospin_share(const clv_isospin_coupling *coupling, const int *components);

#endif
