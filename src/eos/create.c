#include "eos/sources.h"

#include "base/option.h"

clv_eos *clv_eos_create(const char *name_or_path, const clv_hadrons *hadrons)
{
    clv_eos *eos = clv_eos_from_model(name_or_path, hadrons);
    if (eos)
        return eos;
    clv_fail_usage("'%s' is neither an equation of state nor a file; did you mean %s? See "
                   "clv-eos(1)",
                   name_or_path, clv_nearest_name(name_or_path, clv_eos_names));
}
