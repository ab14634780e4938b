/* Events sorted into centrality classes, and the results of each class. */
#ifndef CLV_FLOW_CLASSES_H
#define CLV_FLOW_CLASSES_H

#include "flow/ensemble.h"
#include "flow/source.h"

enum { CLV_MOST_CLASSES = 100 };

/* With no edges, all events form one class. */
typedef struct {
    size_t edge_count;
    double edges[CLV_MOST_CLASSES + 1]; /* percent, rising */
    const clv_analysis *multiplicity; /* a yield that ranks the events; null to use their labels */
} clv_centralities;

typedef struct {
    clv_range centrality;
    int64_t events;
    clv_result result;
} clv_class;

typedef struct {
    size_t count;
    bool has_centralities;
    int64_t events; /* in all classes together */
    clv_class items[CLV_MOST_CLASSES];
} clv_classes;

/* Reads all events of the source. */
clv_classes clv_classify(clv_summary_source *source, const clv_centralities *centralities);
void clv_classes_free(clv_classes *classes);

#endif
