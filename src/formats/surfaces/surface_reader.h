/* What the readers of surfaces share: each element is checked, then handed on in batches. */
#ifndef CLV_FORMATS_SURFACES_SURFACE_READER_H
#define CLV_FORMATS_SURFACES_SURFACE_READER_H

#include "formats/import.h"

typedef struct clv_surface_reader clv_surface_reader;

/* Begins the event. `name` is for messages, and must outlive the result. */
clv_surface_reader *clv_surface_reader_begin(const clv_import *import, const clv_event *event,
                                             const char *name);

/* Returns null for a valid element, and else an error message, to which the caller adds the place.
 */
const char *clv_surface_reader_check(const clv_surface_reader *reader, const clv_element *element);

/* Checks the element in the same way, and hands it on if it is valid. */
const char *clv_surface_reader_add(clv_surface_reader *reader, const clv_element *element);

/* Takes the mu_B, mu_S and mu_Q of an element, in GeV. A stream has no place for them. Unless they
 * follow from e and nB, a warning at the end gives the largest. */
void clv_surface_reader_drop_mu(clv_surface_reader *reader, const double mu[3]);

/* Ends the event, and warns if the surface does not suit the options. */
void clv_surface_reader_end(clv_surface_reader *reader);

/* pi10 is the upper triangle of the shear stress, row by row: 00 01 02 03 11 12 13 22 23 33. */
enum { CLV_PI10 = 10 };
void clv_fluid_to_pi10(const clv_fluid *fluid, double pi10[CLV_PI10]);
void clv_fluid_set_pi10(clv_fluid *fluid, const double pi10[CLV_PI10]);

#endif
