/* Finds the values of all options, from the command line, the tune, the collision system and the
 * model's defaults. */
#ifndef CLV_TOOLS_INIT_SETUP_H
#define CLV_TOOLS_INIT_SETUP_H

#include "tools/init/model.h"

/* argv[0] is the model's name. */
init_setup *init_parse(const init_model *model, int argc, char **argv);

#endif
