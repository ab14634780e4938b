/* One element of the freeze-out surface that MUSIC [Schenke2010] writes and iSS reads, in powers of
 * fm. */
#ifndef CLV_FORMATS_SURFACES_MUSIC_H
#define CLV_FORMATS_SURFACES_MUSIC_H

#include "formats/surfaces/surface_reader.h"

/* Vectors and tensors are in the local frame, except for `ds`. */
typedef struct {
    float tau, x, y, eta;
    float ds[4]; /* lower Milne index, without the Jacobian tau */
    float u[4];
    float e, temperature, mu[3];
    float enthalpy_over_t; /* (e + P)/T */
    float pi[CLV_PI10];
    float bulk, baryons, diffusion[4];
} clv_music_cell;

clv_element clv_element_from_music(const clv_music_cell *cell);
clv_music_cell clv_element_to_music(const clv_element *element, clv_charge_potentials potentials);

/* The chemical potentials, in GeV. */
void clv_music_potentials(const clv_music_cell *cell, double mu[3]);

/* (e + P)/e, which is a little above 1 if the numbers are in MUSIC's order. */
double clv_music_enthalpy_ratio(const clv_music_cell *cell);

#endif
