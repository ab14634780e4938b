#include "spectra/rows.h"

#include "base/memory.h"
#include "hadrons/widths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Radial tables count as equal within these fractions: of a value itself, which is the rounding of
 * single precision, and of the value at k = 0, which is the noise of the sums over waves. */
static const float table_rounding = 1e-6F;
static const float table_noise = 1e-12F;

/* GeV. Lighter hadrons spread much farther in rapidity, so they get tiles of their own. */
static const double light_mass = 0.7;

static bool have_same_multipole(const clv_radial_table *a, const clv_radial_table *b,
                                size_t multipole)
{
    const float noise = table_noise * fabsf(a->at[0][multipole]);
    for (size_t node = 0; node < CLV_RADIAL_NODES; node++) {
        const float value = a->at[node][multipole];
        const float scale = fmaxf(fabsf(value), fabsf(a->at[node][CLV_VOLUME]));
        if (fabsf(value - b->at[node][multipole]) > table_rounding * scale + noise)
            return false;
    }
    return true;
}

/* Takes the table behind the last as that of a species of this mass. Returns the first table that
 * is like it, which may be itself. Besides its mass, a species enters through its chemical
 * potential and its bulk offset. */
static size_t keep_if_new(clv_rows *rows, double *masses, double mass)
{
    const clv_radial_table *table = &rows->tables[rows->table_count];
    for (size_t i = 0; i < rows->table_count; i++)
        if (masses[i] == mass && have_same_multipole(&rows->tables[i], table, CLV_VOLUME) &&
            have_same_multipole(&rows->tables[i], table, CLV_BULK_VOLUME))
            return i;
    masses[rows->table_count] = mass;
    return rows->table_count++;
}

/* The light species go up in pT and the heavy ones down, so that the tile in which they meet is
 * alike too. */
static void list_rows(clv_rows *rows, const clv_momentum_grid *grid, const double *masses,
                      size_t tile)
{
    const size_t pt_count = (size_t)grid->pt_count;
    double pts[CLV_MOST_PT_NODES];
    clv_pt_quadrature(0, grid->pt_max, pt_count, pts, NULL);
    rows->count = (rows->table_count * pt_count + tile - 1) / tile * tile;
    rows->rows = clv_allocate(rows->count, sizeof(clv_ring_row));
    rows->row_of = clv_allocate(rows->table_count * pt_count, sizeof(size_t));
    size_t listed = 0;
    for (size_t step = 0; step < 2 * pt_count; step++) {
        const bool is_light = step < pt_count;
        const size_t pt = is_light ? step : 2 * pt_count - 1 - step;
        for (size_t i = 0; i < rows->table_count; i++)
            if ((masses[i] < light_mass) == is_light) {
                rows->row_of[i * pt_count + pt] = listed;
                rows->rows[listed++] =
                    (clv_ring_row){(float)hypot(masses[i], pts[pt]), (float)pts[pt], (int32_t)i};
            }
    }
    for (; listed < rows->count; listed++)
        rows->rows[listed] = rows->rows[listed - 1];
}

clv_rows clv_rows_of(const clv_spectra_request *request, clv_origin origin,
                     const clv_source *source, clv_feed_down *feed_down, size_t tile)
{
    const clv_species *listed = source->hadrons->species;
    size_t count = 0;
    for (size_t i = 0; i < request->species_count; i++)
        count += clv_mass_rule_of(&listed[request->species[i]]).count;
    clv_rows rows = {.tables = clv_allocate(count, sizeof(clv_radial_table)),
                     .parts = clv_allocate(count, sizeof(clv_species_part))};
    double *masses = clv_allocate(count, sizeof *masses);
    clv_feed_down_run(feed_down, source);
    for (size_t i = 0; i < request->species_count; i++) {
        const size_t species = request->species[i];
        const clv_mass_rule rule = clv_mass_rule_of(&listed[species]);
        for (size_t j = 0; j < rule.count; j++) {
            clv_radial_table *table = &rows.tables[rows.table_count];
            memset(table, 0, sizeof *table);
            if (origin == CLV_ALL_HADRONS)
                clv_add_thermal_multipoles(source, species, j, table);
            clv_feed_down_add_daughters(feed_down, species, j, table);
            rows.parts[rows.part_count++] =
                (clv_species_part){i, keep_if_new(&rows, masses, rule.mass[j])};
        }
    }
    list_rows(&rows, &request->grid, masses, tile);
    free(masses);
    return rows;
}
