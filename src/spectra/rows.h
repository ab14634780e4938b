/* The rows of the fast method, each one species at one pT, with the radial functions of a source.
 * Antiparticles, and the members of a multiplet without decays, have the same spectra and share
 * their rows. */
#ifndef CLV_SPECTRA_ROWS_H
#define CLV_SPECTRA_ROWS_H

#include "spectra/feed_down.h"
#include "spectra/request.h"

/* With the direct method, only the decay products are wanted from the fast one. */
typedef enum { CLV_ALL_HADRONS, CLV_DAUGHTERS_ONLY } clv_origin;

/* A requested species is the sum of its parts, one for each of its masses. */
typedef struct {
    size_t species; /* its place in the request */
    size_t table;
} clv_species_part;

/* Release the arrays with free(). */
typedef struct {
    clv_radial_table *tables;
    size_t table_count;
    clv_ring_row
        *rows;    /* neighbours are alike in how far they reach and how many harmonics they have */
    size_t count; /* a whole number of tiles; the last row is repeated to fill them */
    size_t *row_of; /* [table][pT] */
    clv_species_part *parts;
    size_t part_count;
} clv_rows;

clv_rows clv_rows_of(const clv_spectra_request *request, clv_origin origin,
                     const clv_source *source, clv_feed_down *feed_down, size_t tile);

#endif
