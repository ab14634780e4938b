#include "cooper_frye/surface.h"

#include "base/memory.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

/* The largest |u| of an element, which the rings of spectra/rings.h still cover. */
static const float largest_u = 50;
/* The largest |eta| of an element: about twice the beam rapidity at the LHC. */
static const float largest_eta = 20;

/* Returns a message, to be freed, that says why the element is invalid; or null if it is valid. */
static char *check_element(const clv_element *element, size_t number, double deta)
{
    if (element->deta != deta || deta < 0 || deta > CLV_LONGEST_DETA)
        return clv_format("surface element %zu has deta = %g; give all elements of an event the "
                          "same deta, from 0 to %g",
                          number, element->deta, CLV_LONGEST_DETA);
    const float *u = element->fluid.u;
    const float enthalpy = element->fluid.e + element->pressure;
    const float speed = sqrtf(u[CLV_X] * u[CLV_X] + u[CLV_Y] * u[CLV_Y] + u[CLV_ETA] * u[CLV_ETA]);
    if (element->temperature <= CLV_HOTTEST_EMITTER && enthalpy > 0 && speed <= largest_u &&
        fabsf(element->eta) <= largest_eta)
        return NULL;
    return clv_format(
        "surface element %zu has T = %g GeV, e + P = %g GeV/fm^3, |u| = %g and eta = "
        "%g, but hadrons need T <= %g, e + P > 0, |u| <= %g and |eta| <= %g; check the "
        "units and the freeze-out condition of the surface",
        number, element->temperature, enthalpy, speed, element->eta, CLV_HOTTEST_EMITTER, largest_u,
        largest_eta);
}

/* Stops at the first invalid element, and returns its message. `seen` elements came before. */
static char *add_emitters(clv_emitting_surface *surface, const clv_record *record, size_t seen,
                          bool has_delta_f)
{
    const size_t rows = clv_record_rows(record);
    clv_element *elements = clv_record_decode_new(record, &clv_surface_schema);
    surface->emitters = clv_reserve(surface->emitters, &surface->capacity, surface->count + rows,
                                    sizeof(clv_emitter));
    if (seen == 0 && rows > 0)
        surface->deta = elements[0].deta;
    char *error = NULL;
    size_t kept = 0;
    for (size_t i = 0; i < rows; i++) {
        if (elements[i].temperature < CLV_COLDEST_EMITTER)
            continue;
        error = check_element(&elements[i], seen + i + 1, surface->deta);
        if (error)
            break;
        if (kept++ < i)
            elements[kept - 1] = elements[i];
    }
    clv_emitter *emitters = surface->emitters + surface->count;
    clv_emitters_of(elements, kept, has_delta_f, emitters);
    for (size_t i = 0; i < kept; i++)
        surface->net_baryons += (double)emitters[i].volume * elements[i].fluid.baryons;
    surface->count += kept;
    free(elements);
    return error;
}

/* The elements of a failed event may be anything, and only its end says that it failed. So an
 * invalid element is reported after that end has been read. */
void clv_emitting_surface_read(clv_emitting_surface *surface, clv_reader *reader,
                               const clv_event *event, bool has_delta_f)
{
    *surface = (clv_emitting_surface){.emitters = surface->emitters,
                                      .capacity = surface->capacity,
                                      .is_boost_invariant = event->boost_invariant != 0};
    size_t seen = 0;
    char *error = NULL;
    for (const clv_record *record; !error && (record = clv_reader_next_record(reader));)
        if (clv_record_is(record, &clv_surface_schema)) {
            error = add_emitters(surface, record, seen, has_delta_f);
            seen += clv_record_rows(record);
        }
    const bool has_succeeded = clv_reader_outcome(reader).status == CLV_EVENT_SUCCEEDED;
    surface->place = clv_reader_place(reader);
    if (has_succeeded && error)
        clv_fail("%s: %s", surface->place, error);
    if (has_succeeded && surface->count < seen)
        clv_warn("%s: left out %zu of %zu surface elements, which are colder than %g GeV",
                 surface->place, seen - surface->count, seen, CLV_COLDEST_EMITTER);
    if (surface->is_boost_invariant)
        surface->deta = 0;
    free(error);
}

clv_corrections clv_needed_corrections(const clv_emitting_surface *surface)
{
    clv_corrections corrections = CLV_IDEAL;
    for (size_t i = 0; i < surface->count; i++) {
        if (surface->emitters[i].bulk != 0)
            return CLV_WITH_BULK;
        if (clv_emitter_has_shear(&surface->emitters[i]))
            corrections = CLV_WITH_SHEAR;
    }
    return corrections;
}

double clv_median_temperature(const clv_emitting_surface *surface)
{
    enum { SAMPLE_SIZE = 1001 }; /* evenly spaced emitters, which saves sorting millions */
    if (surface->count == 0)
        return CLV_COLDEST_EMITTER;
    double temperatures[SAMPLE_SIZE];
    for (size_t i = 0; i < SAMPLE_SIZE; i++)
        temperatures[i] = surface->emitters[i * surface->count / SAMPLE_SIZE].temperature;
    return gsl_stats_median(temperatures, 1, SAMPLE_SIZE);
}
