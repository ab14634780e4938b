/* OSCAR2013 for SMASH's List mode and for SPARKX, which needs exactly three header lines, single
 * blanks, and b as the third field from the end of an event. */
#include "formats/particles/lists.h"

#include "base/memory.h"
#include "base/version.h"
#include "formats/row.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* SMASH stops if more than two particles share a point to six decimals, as the products of a
 * three-body decay do. Each further one is listed a little later along its own straight path. */
enum { MOST_AT_ONE_POINT = 2 };
static const double smash_steps_per_fm = 1e6;
static const double delay_step = 1e-5; /* fm */

typedef struct {
    double point[4]; /* in units of SMASH's resolution */
    size_t index;
} located;

static int compare_points(const located *a, const located *b)
{
    for (int mu = 0; mu < 4; mu++)
        if (a->point[mu] != b->point[mu])
            return a->point[mu] < b->point[mu] ? -1 : 1;
    return 0;
}

static int compare_located(const void *first, const void *second)
{
    const located *a = first;
    const located *b = second;
    const int order = compare_points(a, b);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

static located locate(const clv_particle *particle, size_t index)
{
    return (located){
        {rint(smash_steps_per_fm * particle->t), rint(smash_steps_per_fm * particle->x),
         rint(smash_steps_per_fm * particle->y), rint(smash_steps_per_fm * particle->z)},
        index};
}

/* In fm, for each particle; to be freed. */
static double *find_delays(const clv_particle_list *list)
{
    located *sorted = clv_allocate(list->count, sizeof *sorted);
    for (size_t i = 0; i < list->count; i++)
        sorted[i] = locate(&list->items[i], i);
    qsort(sorted, list->count, sizeof *sorted, compare_located);
    double *delays = clv_allocate(list->count, sizeof *delays);
    for (size_t i = 1, sharing = 1; i < list->count; i++) {
        sharing = compare_points(&sorted[i - 1], &sorted[i]) == 0 ? sharing + 1 : 1;
        if (sharing > MOST_AT_ONE_POINT)
            delays[sorted[i].index] = delay_step * (double)(sharing - MOST_AT_ONE_POINT);
    }
    free(sorted);
    return delays;
}

static void write_position(clv_row *row, const clv_particle *particle, double delay)
{
    const float position[4] = {particle->t, particle->x, particle->y, particle->z};
    const float momentum[4] = {particle->energy, particle->px, particle->py, particle->pz};
    for (int mu = 0; mu < 4; mu++)
        if (delay == 0)
            clv_row_float(row, position[mu]);
        else
            clv_row_derived(row, clv_float_as_printed(position[mu]) +
                                     delay * momentum[mu] / particle->energy);
}

/* A label needs no line of its own, which SPARKX would miscount. With b before and after it, b
 * keeps its place in the line from both ends. */
static void write_end_line(clv_output *output, const clv_list_origin *origin)
{
    const clv_event *event = &origin->label.event;
    clv_output_print(output, "# event %" PRId64 " end 0 impact %.3f", origin->index, event->b);
    if (!origin->is_implied) {
        clv_output_print(output, " clv_event=%" PRId64, event->number);
        clv_event_label_print_values(&origin->label, ' ', output);
        clv_output_print(output, " impact %.3f", event->b);
    }
    clv_output_print(output, " scattering_projectile_target yes\n");
}

static void write_list(clv_output *output, const clv_list_origin *origin,
                       const clv_particle_list *list)
{
    double *delays = find_delays(list);
    clv_row row = {.output = output};
    clv_output_print(output, "# event %" PRId64 " out %zu\n", origin->index, list->count);
    for (size_t i = 0; i < list->count; i++) {
        const clv_particle *particle = &list->items[i];
        write_position(&row, particle, delays[i]);
        clv_row_float(&row, particle->mass);
        clv_row_derived(&row, clv_printed_energy(particle));
        clv_row_float(&row, particle->px);
        clv_row_float(&row, particle->py);
        clv_row_float(&row, particle->pz);
        clv_row_integer(&row, particle->pdg);
        clv_row_integer(&row, (int64_t)i);
        clv_row_integer(&row, particle->charge);
        clv_row_end(&row);
    }
    write_end_line(output, origin);
    free(delays);
}

static void write_header(clv_output *output, const clv_event_label *sampling)
{
    clv_output_print(output,
                     "#!OSCAR2013 particle_lists t x y z mass p0 px py pz pdg ID charge\n"
                     "# Units: fm fm fm fm GeV GeV GeV GeV GeV none none e\n"
                     "# clv-%s",
                     clv_version);
    if (sampling)
        clv_event_label_print_values(sampling, ' ', output);
    clv_output_print(output, "\n");
}

const clv_list_layout clv_oscar2013_layout = {.afterburner = "smash",
                                              .has_labels = true,
                                              .write_header = write_header,
                                              .write_list = write_list};

clv_sink *clv_export_oscar2013(const clv_export *output_options)
{
    return clv_list_sink(output_options, &clv_oscar2013_layout);
}
