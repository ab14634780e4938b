/* Collision systems and tunes: the data files of share/systems and share/tunes, and a user's own
 * tune. clv-tunes(7) gives their keys. */
#ifndef CLV_TOOLS_INIT_TUNE_H
#define CLV_TOOLS_INIT_TUNE_H

#include "tools/init/model.h"

#define INIT_DEFAULT_TUNE "paper"

/* Adds the system's keys to setup->defaults. */
void init_add_system(init_setup *setup);

/* Reads the tune into setup->tune_keys, and adds those for this system and model to
 * setup->defaults. `shared` lists the tables of options that a tune may set for every model, and
 * ends with null. */
void init_add_tune(const init_model *model, const clv_option *const *shared, init_setup *setup);

/* Copies the settings whose keys start with "prefix.", without that. */
void init_copy_prefixed(const clv_settings *from, const char *prefix, clv_settings *to);

/* Fails if there is a system, and neither the user nor the tune gives the option `scale` for it. */
void init_require_scale(const init_setup *setup, const char *scale);

#endif
