/* OSCAR1997A in the fixed columns that UrQMD's converter osc2u reads. */
#include "formats/particles/lists.h"

#include "base/version.h"
#include "formats/row.h"

#include <inttypes.h>

static void write_particle(clv_output *output, size_t number, const clv_particle *particle)
{
    clv_output_print(output,
                     "%10zu  %10" PRId32 "  %24.11e  %24.11e  %24.11e  %24.11e  %24.11e"
                     "  %24.11e  %24.11e  %24.11e  %24.11e\n",
                     number, particle->pdg, clv_float_as_printed(particle->px),
                     clv_float_as_printed(particle->py), clv_float_as_printed(particle->pz),
                     clv_printed_energy(particle), clv_float_as_printed(particle->mass),
                     clv_float_as_printed(particle->x), clv_float_as_printed(particle->y),
                     clv_float_as_printed(particle->z), clv_float_as_printed(particle->t));
}

static void write_list(clv_output *output, const clv_list_origin *origin,
                       const clv_particle_list *list)
{
    clv_output_print(output, "%10" PRId64 "  %10zu  %8.3f  %8.3f\n", origin->index + 1, list->count,
                     origin->label.event.b, 0.0);
    for (size_t i = 0; i < list->count; i++)
        write_particle(output, i + 1, &list->items[i]);
}

/* A stream need not know its nuclei or their energy. An afterburner does not depend on them, but
 * osc2u divides by them, so these are the placeholders that iSS writes too. It does not read the
 * rest of that line, which tells clv-cat how the lists were sampled. */
static void write_header(clv_output *output, const clv_event_label *sampling)
{
    clv_output_print(output, "OSC1997A\nfinal_id_p_x\n%-8s  %-8.8s  %s", "clv", CLV_RELEASE,
                     "(197,    79)+(197,    79)  eqsp  0.1000E+03         1");
    if (sampling) {
        /* As one word, since scripts tell the lines of this format by their number of fields. */
        clv_output_print(output, " lists");
        clv_event_label_print_values(sampling, ',', output);
    }
    clv_output_print(output, "\n");
}

const clv_list_layout clv_oscar1997a_layout = {
    .afterburner = "urqmd", .write_header = write_header, .write_list = write_list};

clv_sink *clv_export_oscar1997a(const clv_export *output_options)
{
    return clv_list_sink(output_options, &clv_oscar1997a_layout);
}
