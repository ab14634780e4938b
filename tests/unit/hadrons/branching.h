/* Looking up a decay by its daughters, for the tests of hadron tables. */
#ifndef CLV_TESTS_HADRONS_BRANCHING_H
#define CLV_TESTS_HADRONS_BRANCHING_H

#include "support.h"

#include "hadrons/hadrons.h"

/* BRANCHING(table, 2214, 2212, 111) is that of Delta+ -> p pi0, in any order; 0 if there is none.
 */
#define BRANCHING(table, parent, ...)                                                              \
    branching_into(table, parent, (const int32_t[CLV_MOST_DAUGHTERS]){__VA_ARGS__})

static inline bool has_daughters(const clv_hadrons *table, const clv_channel *channel,
                                 const int32_t *codes)
{
    int32_t listed[CLV_MOST_DAUGHTERS] = {0};
    for (size_t i = 0; i < channel->daughter_count; i++)
        listed[i] = table->species[channel->daughters[i]].pdg;
    for (size_t i = 0; i < CLV_MOST_DAUGHTERS; i++) {
        int excess = 0;
        for (size_t j = 0; j < CLV_MOST_DAUGHTERS; j++)
            excess += (listed[j] == codes[i]) - (codes[j] == codes[i]);
        if (excess != 0)
            return false;
    }
    return true;
}

static inline double branching_into(const clv_hadrons *table, int32_t pdg, const int32_t *codes)
{
    const clv_species *parent = clv_hadrons_find(table, pdg);
    assert_non_null(parent);
    double sum = 0;
    for (size_t i = 0; i < parent->channel_count; i++)
        if (has_daughters(table, &table->channels[parent->first_channel + i], codes))
            sum += table->channels[parent->first_channel + i].branching;
    return sum;
}

#endif
