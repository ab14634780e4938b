/* Where an equation of state comes from. */
#ifndef CLV_EOS_SOURCES_H
#define CLV_EOS_SOURCES_H

#include "eos/eos.h"

/* Null if it is not the name of a model. */
clv_eos *clv_eos_from_model(const char *name, const clv_hadrons *hadrons);

/* Ends with null. */
extern const char *const clv_eos_names[];

#endif
