#include "flow/classes.h"

#include "base/memory.h"
#include "flow/ranking.h"

#include <stdlib.h>

/* A class holds its lower edge, and 100 % belongs to the class that ends there. */
static void add_to_class(clv_ensemble *ensembles, const clv_centralities *centralities,
                         double percentile, const clv_summary *summary, uint64_t key)
{
    const double *edges = centralities->edges;
    for (size_t i = 0; i + 1 < centralities->edge_count; i++)
        if (percentile >= edges[i] && (percentile < edges[i + 1] || edges[i + 1] == 100))
            clv_ensemble_add(&ensembles[i], summary, key);
}

static double label_of(const clv_summary_source *source)
{
    if (source->event.centrality < 0)
        clv_fail("%s: its initial state gives no centrality; use --centrality-by multiplicity",
                 clv_reader_place(source->reader));
    return source->event.centrality;
}

static double multiplicity_of(const clv_summary_source *source, const clv_analysis *yield)
{
    const clv_mean mean = source->summary.means[yield->first_mean];
    if (mean.weight <= 0)
        clv_fail("%s: it lacks some of the charged hadrons that rank events; narrow "
                 "--multiplicity-eta, or make the event with all species and more rapidities",
                 clv_reader_place(source->reader));
    return mean.sum / mean.weight;
}

static bool next_sound_event(clv_summary_source *source)
{
    do {
        while (clv_summary_source_next_event(source))
            if (source->is_sound)
                return true;
    } while (clv_summary_source_next_segment(source));
    return false;
}

static void sort_by_label(clv_summary_source *source, const clv_centralities *centralities,
                          clv_ensemble *ensembles)
{
    while (next_sound_event(source))
        if (centralities->edge_count == 0)
            clv_ensemble_add(ensembles, &source->summary, source->key);
        else
            add_to_class(ensembles, centralities, label_of(source), &source->summary, source->key);
}

static void sort_by_multiplicity(clv_summary_source *source, const clv_centralities *centralities,
                                 clv_ensemble *ensembles)
{
    clv_ranking *ranking = clv_ranking_create(source->study);
    while (next_sound_event(source))
        clv_ranking_add(ranking, &source->summary, source->key,
                        multiplicity_of(source, centralities->multiplicity));
    uint64_t key = 0;
    double percentile = 0;
    while (clv_ranking_next(ranking, &source->summary, &key, &percentile))
        add_to_class(ensembles, centralities, percentile, &source->summary, key);
    clv_ranking_free(ranking);
}

clv_classes clv_classify(clv_summary_source *source, const clv_centralities *centralities)
{
    clv_classes classes = {.has_centralities = centralities->edge_count > 0};
    classes.count = classes.has_centralities ? centralities->edge_count - 1 : 1;
    clv_ensemble *ensembles = clv_allocate(classes.count, sizeof *ensembles);
    for (size_t i = 0; i < classes.count; i++)
        ensembles[i].study = source->study;

    if (centralities->multiplicity)
        sort_by_multiplicity(source, centralities, ensembles);
    else
        sort_by_label(source, centralities, ensembles);

    for (size_t i = 0; i < classes.count; i++) {
        classes.items[i] = (clv_class){{centralities->edges[i], centralities->edges[i + 1]},
                                       ensembles[i].events,
                                       clv_ensemble_result(&ensembles[i])};
        classes.events += ensembles[i].events;
        clv_ensemble_free(&ensembles[i]);
    }
    free(ensembles);
    return classes;
}

void clv_classes_free(clv_classes *classes)
{
    for (size_t i = 0; i < classes->count; i++)
        clv_result_free(&classes->items[i].result);
}
