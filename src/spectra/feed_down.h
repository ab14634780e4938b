/* The radial functions of kernels/spectra/layout.h, for hadrons from the surface and from decays.
 * Decays respect rotations, so they map each multipole to itself, and can be carried out once,
 * before the sum over the surface [Mazeliauskas2019]. See clv-particlization(7), "Multipoles". */
#ifndef CLV_SPECTRA_FEED_DOWN_H
#define CLV_SPECTRA_FEED_DOWN_H

#include "kernels/spectra/layout.h"
#include "spectra/source.h"

/* The radial functions of one species, in 1/(GeV^2 fm^3) per unit of stress. */
typedef struct {
    float at[CLV_RADIAL_NODES][CLV_MULTIPOLES];
} clv_radial_table;

/* The decays of decay_links.h, and the result of the last clv_feed_down_run. */
typedef struct clv_feed_down clv_feed_down;

/* The hadron table must outlive the result. */
clv_feed_down *clv_feed_down_create(const clv_hadrons *hadrons);
void clv_feed_down_free(clv_feed_down *feed_down);

/* Lets all resonances of the source decay. This replaces the result of an earlier call. */
void clv_feed_down_run(clv_feed_down *feed_down, const clv_source *source);

/* Adds the hadrons of a stable species that those decays gave, at one mass of its rule. */
void clv_feed_down_add_daughters(const clv_feed_down *feed_down, size_t species, size_t mass_node,
                                 clv_radial_table *table);

/* Adds what the surface itself emits of a species, at one mass of its rule. */
void clv_add_thermal_multipoles(const clv_source *source, size_t species, size_t mass_node,
                                clv_radial_table *table);

#endif
