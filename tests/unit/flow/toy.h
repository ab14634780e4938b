/* Toy events with planted flow, and the way from them through a stream to a result. */
#ifndef CLV_TESTS_FLOW_TOY_H
#define CLV_TESTS_FLOW_TOY_H

#include "support.h"

#include "base/memory.h"
#include "base/random.h"
#include "flow/classes/classify.h"
#include "stream/particles.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What differs from event to event. */
typedef struct {
    double v[CLV_HARMONICS + 1], planes[CLV_HARMONICS + 1];
    double particles, pt_factor;
    double turn_per_gev; /* of all event planes, in radians */
} toy_shape;

typedef struct {
    int events, samples;
    double particles; /* per sample, on average */
    double eta_max;
    double v[CLV_HARMONICS + 1];
    double v2_spread; /* v2 is higher or lower by this much, with equal chances */
    double twist;     /* of all event planes, in radians per unit of eta */
    /* Gives a particle its weight, and may turn it; null for particles without weights. */
    void (*weigh)(gsl_rng *random, clv_particle *particle);
    void (*vary)(gsl_rng *random, toy_shape *shape); /* may be null */
} toy;

typedef struct {
    size_t count;
    clv_particle *particles;
} toy_event;

static const double toy_mean_pt = 0.6;

static inline double toy_angle(gsl_rng *random, const double *v, const double *planes, double turn)
{
    double highest = 1;
    for (int n = 1; n <= CLV_HARMONICS; n++)
        highest += 2 * v[n];
    for (;;) {
        const double phi = 2 * M_PI * gsl_rng_uniform(random);
        double density = 1;
        for (int n = 1; n <= CLV_HARMONICS; n++)
            density += v[n] == 0 ? 0 : 2 * v[n] * cos(n * (phi - planes[n]));
        if (highest * gsl_rng_uniform(random) < density)
            return phi + turn;
    }
}

/* Half are pi+, and a quarter each antiprotons and pi0. They are even in eta. */
static inline clv_particle toy_particle(gsl_rng *random, double eta, double phi)
{
    static const clv_particle kinds[] = {{.pdg = 211, .charge = 1, .mass = 0.14F},
                                         {.pdg = 211, .charge = 1, .mass = 0.14F},
                                         {.pdg = -2212, .charge = -1, .mass = 0.938F},
                                         {.pdg = 111, .mass = 0.135F}};
    clv_particle particle = kinds[gsl_rng_uniform_int(random, CLV_COUNT(kinds))];
    const double pt = gsl_ran_gamma(random, 2, toy_mean_pt / 2);
    particle.px = (float)(pt * cos(phi));
    particle.py = (float)(pt * sin(phi));
    particle.pz = (float)(pt * sinh(eta));
    particle.energy = (float)hypot(pt * cosh(eta), particle.mass);
    return particle;
}

static inline clv_particle toy_reshape(clv_particle particle, const toy_shape *shape)
{
    const double complex drawn = CMPLX(particle.px, particle.py) * shape->pt_factor;
    const double complex turned = drawn * cexp(CMPLX(0, shape->turn_per_gev * cabs(drawn)));
    particle.px = (float)creal(turned);
    particle.py = (float)cimag(turned);
    particle.pz *= (float)shape->pt_factor;
    particle.energy = (float)hypot(hypot(cabs(drawn), particle.pz), particle.mass);
    return particle;
}

static inline toy_event toy_event_create(const toy *model, int64_t seed, int64_t number)
{
    gsl_rng *random = clv_random_create();
    clv_random_start(random, seed, CLV_RANDOM_SAMPLING, number, 0);
    toy_shape shape = {.particles = model->particles, .pt_factor = 1};
    double *v = shape.v, *planes = shape.planes;
    for (int n = 0; n <= CLV_HARMONICS; n++) {
        v[n] = model->v[n];
        planes[n] = 2 * M_PI * gsl_rng_uniform(random);
    }
    v[2] += gsl_rng_uniform(random) < 0.5 ? model->v2_spread : -model->v2_spread;
    if (model->vary)
        model->vary(random, &shape);
    toy_event event = {0};
    size_t capacity = 0;
    for (int sample = 0; sample < model->samples; sample++)
        for (unsigned left = gsl_ran_poisson(random, shape.particles); left > 0; left--) {
            const double eta = gsl_ran_flat(random, -model->eta_max, model->eta_max);
            event.particles =
                clv_reserve(event.particles, &capacity, event.count + 1, sizeof(clv_particle));
            event.particles[event.count] =
                toy_particle(random, eta, toy_angle(random, v, planes, model->twist * eta));
            if (model->vary)
                event.particles[event.count] = toy_reshape(event.particles[event.count], &shape);
            if (model->weigh)
                model->weigh(random, &event.particles[event.count]);
            event.particles[event.count++].sample = sample;
        }
    gsl_rng_free(random);
    return event;
}

static inline clv_writer *toy_stream_open(clv_kind kind)
{
    clv_writer *writer = clv_writer_open(scratch_file("toy.clv", NULL));
    clv_writer_begin_segment(writer, NULL);
    clv_write_stage(writer, kind, &(clv_settings){0});
    return writer;
}

static inline void toy_write(const toy *model, int64_t seed)
{
    clv_writer *writer = toy_stream_open(CLV_KIND_PARTICLES);
    for (int number = 0; number < model->events; number++) {
        const clv_event head = clv_event_numbered(number);
        toy_event event = toy_event_create(model, seed, number);
        clv_writer_begin_event(writer, &head);
        clv_write_rows(writer, &clv_sampling_schema, &(clv_sampling){model->samples}, 1);
        clv_write_rows(writer, &clv_particles_schema, event.particles, event.count);
        clv_writer_end_event(writer, (clv_outcome){0});
        free(event.particles);
    }
    clv_writer_close(writer);
}

static inline clv_selection charged_in(clv_momentum_axis axis, double low, double high)
{
    const clv_selection all = clv_select_species(&(clv_species_set){.is_charged_only = true});
    return clv_select_within(all, axis, (clv_range){low, high});
}

static inline clv_cuts cuts_in(clv_momentum_axis axis, double low, double high)
{
    return (clv_cuts){.particles = charged_in(axis, low, high), .rapidity = axis, .gap = NAN};
}

static inline void set_bins(clv_cuts *cuts, clv_momentum_axis axis, clv_range range, size_t count)
{
    cuts->particles = clv_select_within(cuts->particles, axis, range);
    cuts->bins = clv_bins_uniform(axis, range, count);
}

static inline clv_cuts decorrelation_cuts(size_t bins)
{
    clv_cuts cuts = cuts_in(CLV_ALONG_ETA, 0, 2.4);
    set_bins(&cuts, CLV_ALONG_ETA, (clv_range){0, 2.4}, bins);
    cuts.reference = charged_in(CLV_ALONG_ETA, 3, 4);
    cuts.second_reference = charged_in(CLV_ALONG_ETA, 4.4, 5);
    return cuts;
}

/* The cell of the table of decorrelation_cuts(4). The widths of the windows cancel. */
static inline double twisted_ratio(double twist, size_t bin, int column)
{
    const int n = 2 + column % 2;
    const double a = 0.3 + 0.6 * (double)bin, b = column < 2 ? 3.5 : 4.7;
    return cos(n * twist * (b + a)) / cos(n * twist * (b - a));
}

static inline const clv_observable *observable_named(const char *name)
{
    const clv_observable *const *observable = clv_observables;
    while (strcmp((*observable)->name, name) != 0)
        observable++;
    return *observable;
}

enum { MOST_TOY_ROWS = 16, MOST_TOY_COLUMNS = 16 };

typedef struct {
    double value[MOST_TOY_ROWS][MOST_TOY_COLUMNS], error[MOST_TOY_ROWS][MOST_TOY_COLUMNS];
    clv_error_source source;
} toy_table;

/* Of the stream that was written last. */
static inline toy_table analyse(const char *name, const clv_cuts *cuts)
{
    static clv_analyses analyses;
    clv_analyses_free(&analyses);
    const clv_analysis *analysis = clv_analyses_add(&analyses, observable_named(name), cuts, name);
    const char *path = scratch_file("toy.clv", NULL);
    clv_summary_source source = clv_summary_source_open(&analyses, &path, 1, false);
    clv_classes classes = clv_classify(&source, &(clv_centralities){0});
    const clv_result *result = &classes.items[0].result;
    toy_table table = {.source = result->source};
    for (size_t i = 0; i < analyses.cell_count; i++) {
        table.value[i / analysis->columns][i % analysis->columns] = result->cells[i];
        table.error[i / analysis->columns][i % analysis->columns] = result->errors[i];
    }
    clv_classes_free(&classes);
    clv_summary_source_close(&source);
    return table;
}

/* Within four errors, which must themselves be small enough for that to mean something. */
static inline void check_cell(const toy_table *table, size_t row, size_t column, double planted,
                              double largest_error)
{
    assert_within(table->error[row][column], 0, largest_error);
    assert_within(table->value[row][column], planted, 4 * table->error[row][column]);
}

#endif
