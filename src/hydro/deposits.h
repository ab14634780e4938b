/* Energy, momentum and baryons that are put into the fluid while it evolves. */
#ifndef CLV_HYDRO_DEPOSITS_H
#define CLV_HYDRO_DEPOSITS_H

#include "stream/fluid.h"

enum { CLV_EVERY_EVENT = -1 };

/* On a Cartesian grid, tau and eta are t and z. */
typedef struct {
    double tau, position[CLV_AXES]; /* fm, and eta */
    double momentum[4];             /* E, px, py, pz in the collision frame, GeV */
    double baryons;
    int64_t event; /* its number, or CLV_EVERY_EVENT */
} clv_deposit;

/* Zero-initialise, and free() the items. */
typedef struct {
    clv_deposit *items;
    size_t count, capacity;
} clv_deposits;

/* Returns why the deposit cannot be one, or null. The caller frees the text. */
char *clv_deposit_find_fault(const clv_deposit *deposit);

void clv_deposits_add(clv_deposits *deposits, clv_deposit deposit);

/* The first puts the latest deposit first, and the second keeps that order. */
void clv_deposits_sort(clv_deposits *deposits);
void clv_deposits_insert(clv_deposits *deposits, clv_deposit deposit);

bool clv_deposits_have_baryons(const clv_deposits *deposits);

#endif
