#include "initial/models/trento3d.h"

#include "base/hash.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The rapidity of the thicknesses a and b together. `boost` is exp(2 y) of the beam. */
static double centre_of_mass(double a, double b, double boost)
{
    return log((a * boost + b) / (b * boost + a)) / 2;
}

/* The slices to fill. The middle of their grid lies at `middle`, counted from the nucleons' centre
 * of mass. */
typedef struct {
    clv_profile density;
    size_t count, cells; /* slices, and cells in each */
    double middle;
} slices;

static double eta_of(const slices *all, size_t slice)
{
    return all->middle + clv_grid_coordinate(&all->density.grid, CLV_ETA, (int32_t)slice);
}

static void fill_skewed(const clv_trento3d *model, double p, const clv_profile thickness[CLV_SIDES],
                        const slices *all)
{
    const double boost = exp(2 * clv_beam_rapidity(model->sqrt_s));
    clv_skew_slice *waves = clv_allocate(all->count, sizeof *waves);
    for (size_t k = 0; k < all->count; k++)
        waves[k] = clv_skew_slice_at(&model->skew, eta_of(all, k));
    for (size_t i = 0; i < all->cells; i++) {
        const double a = thickness[CLV_PROJECTILE].values[i], b = thickness[CLV_TARGET].values[i];
        const double reduced = clv_generalised_mean(p, a, b);
        if (reduced == 0)
            continue;
        const clv_skew_column column =
            clv_skew_column_at(&model->skew, a, b, centre_of_mass(a, b, boost));
        for (size_t k = 0; k < all->count; k++)
            all->density.values[k * all->cells + i] =
                reduced * clv_skew_height(&model->skew, &column, &waves[k]);
    }
    free(waves);
}

static void fill_fireball(const clv_trento3d *model, const clv_profile thickness[CLV_SIDES],
                          const slices *all)
{
    const double boost = exp(2 * clv_beam_rapidity(model->sqrt_s));
    for (size_t i = 0; i < all->cells; i++) {
        const double a = thickness[CLV_PROJECTILE].values[i], b = thickness[CLV_TARGET].values[i];
        const double reduced = sqrt(a * b);
        if (reduced == 0)
            continue;
        const double centre = centre_of_mass(a, b, boost);
        for (size_t k = 0; k < all->count; k++)
            all->density.values[k * all->cells + i] =
                reduced * clv_fireball_height(&model->fragments, eta_of(all, k) - centre);
    }
}

/* F_A or F_B: the same Gaussians as in T_A or T_B, with the share that the fireball did not get. */
static clv_profile fragment_thickness(const clv_nucleon_structure *nucleon,
                                      const clv_collision *collision, clv_side side,
                                      const clv_grid *plane)
{
    const size_t count = collision->count[side];
    clv_gaussian *rest = clv_duplicate(collision->gaussians[side], count, sizeof *rest);
    for (size_t i = 0; i < count; i++)
        rest[i].weight = fmax(1 / (double)nucleon->constituents - rest[i].weight, 0);
    const clv_profile thickness = clv_participant_thickness(rest, count, nucleon->width, plane);
    free(rest);
    return thickness;
}

static void add_fragments(const clv_trento3d *model, const clv_profile *thickness, clv_side side,
                          const slices *all)
{
    const double direction = side == CLV_PROJECTILE ? 1 : -1;
    for (size_t k = 0; k < all->count; k++) {
        const double height = clv_fragment_height(&model->fragments, direction * eta_of(all, k));
        double *slice = all->density.values + k * all->cells;
        for (size_t i = 0; i < all->cells; i++)
            slice[i] += height * thickness->values[i];
    }
}

/* `middle` is the eta of the middle of the grid, which must cover the collision in x and y. */
static clv_profile density_on(const clv_trento3d *model, const clv_trento_parameters *parameters,
                              const clv_collision *collision, const clv_grid *grid, double middle)
{
    clv_grid plane = *grid;
    plane.size[CLV_ETA] = 1;
    const slices all = {clv_profile_create(grid), (size_t)grid->size[CLV_ETA],
                        clv_grid_cells(&plane), middle - model->eta_shift};
    clv_profile thickness[CLV_SIDES];
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++)
        thickness[side] = clv_participant_thickness(
            collision->gaussians[side], collision->count[side], parameters->nucleon.width, &plane);
    if (model->has_fragments)
        fill_fireball(model, thickness, &all);
    else
        fill_skewed(model, parameters->p, thickness, &all);
    for (clv_side side = CLV_PROJECTILE; side < CLV_SIDES; side++) {
        free(thickness[side].values);
        if (!model->has_fragments)
            continue;
        const clv_profile rest = fragment_thickness(&parameters->nucleon, collision, side, &plane);
        add_fragments(model, &rest, side, &all);
        free(rest.values);
    }
    for (size_t k = 0; k < all.count; k++)
        if (fabs(eta_of(&all, k)) > model->eta_max)
            memset(all.density.values + k * all.cells, 0, all.cells * sizeof(double));
    return all.density;
}

clv_profile clv_trento3d_density(const clv_trento3d *model, const clv_trento_parameters *parameters,
                                 const clv_collision *collision, const clv_grid *request)
{
    const clv_grid grid = clv_collision_grid(collision, parameters->nucleon.width,
                                             model->eta_max + fabs(model->eta_shift), request);
    return density_on(model, parameters, collision, &grid, 0);
}

clv_profile clv_trento3d_plane(const clv_trento3d *model, const clv_trento_parameters *parameters,
                               const clv_collision *collision, double eta, double widths)
{
    const double width = parameters->nucleon.width, step = widths * width;
    const clv_grid grid =
        clv_collision_grid(collision, width, 0, &(clv_grid){.step = {step, step, 1}});
    return density_on(model, parameters, collision, &grid, eta);
}

uint64_t clv_trento3d_hash(const clv_trento3d *model, uint64_t hash)
{
    const clv_skew *skew = &model->skew;
    const double numbers[] = {model->sqrt_s,        model->eta_shift, model->eta_max,
                              model->has_fragments, skew->mean,       skew->width,
                              skew->skewness,       skew->jacobian,   skew->is_absolute};
    hash = clv_hash(hash, numbers, sizeof numbers);
    return clv_hash(hash, &model->fragments.parameters, sizeof model->fragments.parameters);
}
