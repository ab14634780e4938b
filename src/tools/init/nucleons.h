/* The options of trento that say what a nucleon looks like, and where the nucleons lie. */
#ifndef CLV_TOOLS_INIT_NUCLEONS_H
#define CLV_TOOLS_INIT_NUCLEONS_H

#include "initial/models/nucleon.h"
#include "tools/init/model.h"

extern const clv_option init_nucleon_options[];

/* From those options, checked. */
clv_nucleon_structure init_nucleon_structure(const init_setup *setup);

/* Call it after init_nucleon_structure. Release each nucleus with clv_nucleus_free. */
void init_create_nuclei(const init_setup *setup, const clv_shape shapes[CLV_SIDES],
                        clv_nucleus *nuclei[CLV_SIDES]);

#endif
