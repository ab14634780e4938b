/* The input of Duke's urqmd-afterburner: "# N", then N rows of pdg t x y z E px py pz. */
#include "formats/particles/lists.h"

#include "formats/row.h"

#include <float.h>

/* The converter finds the mass as the root of E^2 - p^2, which rounding must not make negative. */
static double energy_of(const clv_particle *particle)
{
    return clv_printed_energy(particle) * (particle->mass == 0 ? 1 + 8 * DBL_EPSILON : 1);
}

static void write_list(clv_output *output, const clv_list_origin *origin,
                       const clv_particle_list *list)
{
    (void)origin;
    clv_row row = {.output = output};
    clv_output_print(output, "# %zu\n", list->count);
    for (size_t i = 0; i < list->count; i++) {
        const clv_particle *particle = &list->items[i];
        clv_row_integer(&row, particle->pdg);
        clv_row_float(&row, particle->t);
        clv_row_float(&row, particle->x);
        clv_row_float(&row, particle->y);
        clv_row_float(&row, particle->z);
        clv_row_double(&row, energy_of(particle));
        clv_row_float(&row, particle->px);
        clv_row_float(&row, particle->py);
        clv_row_float(&row, particle->pz);
        clv_row_end(&row);
    }
}

const clv_list_layout clv_duke_layout = {.afterburner = "duke", .write_list = write_list};

clv_sink *clv_export_duke(const clv_export *output_options)
{
    return clv_list_sink(output_options, &clv_duke_layout);
}
