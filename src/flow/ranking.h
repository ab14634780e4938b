/* Centrality from final multiplicity. An event's percentile is known only after the last event, so
 * summaries wait in a temporary file, and memory stays fixed. */
#ifndef CLV_FLOW_RANKING_H
#define CLV_FLOW_RANKING_H

#include "flow/study.h"

typedef struct clv_ranking clv_ranking;

clv_ranking *clv_ranking_create(const clv_study *study);
void clv_ranking_free(clv_ranking *ranking);

void clv_ranking_add(clv_ranking *ranking, const clv_summary *summary, uint64_t key,
                     double multiplicity);

/* After the last has been added, returns the events in their order. The percentile is the middle
 * of the share of those whose multiplicities agree with it to about one part in 10^4. */
bool clv_ranking_next(clv_ranking *ranking, clv_summary *summary, uint64_t *key,
                      double *percentile);

#endif
