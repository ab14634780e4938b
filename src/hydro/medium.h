/* The hot part of a field, thinned, for jet and photon codes: 'medium' records. */
#ifndef CLV_HYDRO_MEDIUM_H
#define CLV_HYDRO_MEDIUM_H

#include "eos/eos.h"
#include "stream/field.h"

/* Writes every `stride`-th cell along each axis, counted from the central one, that is at `coldest`
 * GeV or above. If that is NAN, they are the cells at `e_freeze` or above. */
void clv_medium_write(clv_writer *writer, const clv_field *field, const clv_eos *eos,
                      int32_t stride, double coldest, double e_freeze);

#endif
