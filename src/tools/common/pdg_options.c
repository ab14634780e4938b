#include "tools/common/pdg_options.h"

#include "base/error.h"

#include <math.h>

void clv_check_pdg_codes(const clv_list *codes, const char *option)
{
    for (size_t i = 0; i < codes->count; i++)
        if (codes->values[i] != floor(codes->values[i]) || fabs(codes->values[i]) > INT32_MAX)
            clv_fail_usage("--%s: %g is not a PDG code; give whole numbers, such as 211,-211",
                           option, codes->values[i]);
}

void clv_refuse_repeated_codes(const clv_list *codes, const char *option)
{
    for (size_t i = 0; i < codes->count; i++)
        for (size_t j = 0; j < i; j++)
            if (codes->values[i] == codes->values[j])
                clv_fail_usage("--%s names %.0f twice; name it once", option, codes->values[i]);
}

size_t clv_named_species(const clv_hadrons *hadrons, double code, const char *option)
{
    const clv_species *species = clv_hadrons_find(hadrons, (int32_t)code);
    if (!species)
        clv_fail_usage("--%s: the stream's hadron table has no species %.0f; see clv-eos(1) on how "
                       "to list a table",
                       option, code);
    return (size_t)(species - hadrons->species);
}

void clv_mark_stable(const clv_hadrons *hadrons, const clv_list *codes, bool *is_stable)
{
    for (size_t i = 0; i < codes->count; i++) {
        const double code = codes->values[i];
        is_stable[clv_named_species(hadrons, code, "stable")] = true;
        if (clv_hadrons_find(hadrons, (int32_t)-code))
            is_stable[clv_named_species(hadrons, -code, "stable")] = true;
    }
}
