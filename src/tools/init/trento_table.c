#include "tools/init/trento_table.h"

#include <inttypes.h>
#include <stdlib.h>

static void print_row(clv_output *output, int64_t number, const clv_trento_event *event,
                      double multiplicity, const clv_moments *moments)
{
    clv_output_print(output, "%" PRId64 " %.6g %d %.6g %.6g", number, event->collision.b,
                     event->collision.participants, event->percentile, multiplicity);
    for (int n = 2; n <= CLV_LAST_HARMONIC; n++)
        clv_output_print(output, " %.6g", moments->eccentricity[n]);
    for (int n = 2; n <= CLV_LAST_HARMONIC; n++)
        clv_output_print(output, " %.6g", moments->angle[n]);
}

static void print_plane(const clv_trento *model, clv_output *output, int64_t number,
                        const clv_trento_event *event)
{
    const clv_moments moments = clv_collision_moments(model, &event->collision);
    print_row(output, number, event, event->multiplicity, &moments);
    clv_output_print(output, "\n");
}

/* Without --neta, the rows cover the whole state. */
static void print_slices(const init_setup *setup, const clv_trento *model,
                         const clv_trento3d *along_eta, clv_output *output, int64_t number,
                         const clv_trento_event *event)
{
    const double step = CLV_FINE_CELLS * model->parameters.nucleon.width;
    const clv_grid request = {.size = {0, 0, setup->grid.size[CLV_ETA]},
                              .step = {step, step, setup->grid.step[CLV_ETA]}};
    const clv_profile density =
        clv_trento3d_density(along_eta, &model->parameters, &event->collision, &request);
    clv_profile slice = density;
    slice.grid.size[CLV_ETA] = 1;
    for (int32_t i = 0; i < density.grid.size[CLV_ETA]; i++) {
        if (request.size[CLV_ETA] > 0 &&
            abs(2 * i + 1 - density.grid.size[CLV_ETA]) > request.size[CLV_ETA])
            continue;
        slice.values = density.values + (size_t)i * clv_grid_cells(&slice.grid);
        const clv_moments moments = clv_plane_moments(&slice);
        print_row(output, number, event, clv_plane_integral(&slice), &moments);
        clv_output_print(output, " %.6g\n", clv_grid_coordinate(&density.grid, CLV_ETA, i));
    }
    free(density.values);
}

void init_print_collisions(const init_setup *setup, const clv_trento *model,
                           const clv_event_class *selection, const clv_trento3d *along_eta)
{
    clv_output *output = clv_output_open(setup->arguments->output);
    clv_print_own_stage(&setup->arguments->effective, output);
    clv_output_comment(output, "mult is the integral of the %s; a centrality of -1 is not defined",
                       along_eta ? "density at that eta, without the norm" : "reduced thickness");
    clv_output_comment(output, "units: 1 fm 1 %% %s 1 1 1 1 rad rad rad rad%s",
                       along_eta && along_eta->has_fragments ? "GeV" : "1", along_eta ? " 1" : "");
    clv_output_comment(output, "event b npart centrality mult e2 e3 e4 e5 psi2 psi3 psi4 psi5%s",
                       along_eta ? " eta" : "");
    for (int64_t number = setup->first_event; number < setup->first_event + setup->events;
         number++) {
        clv_trento_event event;
        clv_trento_generate(model, selection, setup->seed, number, &event);
        if (along_eta)
            print_slices(setup, model, along_eta, output, number, &event);
        else
            print_plane(model, output, number, &event);
    }
    clv_output_close(output);
}
