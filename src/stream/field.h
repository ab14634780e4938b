/* The fluid on a grid at one time: a 'grid' record, then 'field' records with all its cells. */
#ifndef CLV_STREAM_FIELD_H
#define CLV_STREAM_FIELD_H

#include "stream/fluid.h"
#include "stream/reader.h"
#include "stream/writer.h"

enum { CLV_LONGEST_AXIS = 1 << 14, CLV_MOST_CELLS = 1 << 30 };

/* Cells are centred on the origin. A Milne grid with one cell along eta is boost-invariant. */
typedef struct {
    double tau; /* fm; t on a Cartesian grid */
    int32_t size[CLV_AXES];
    double step[CLV_AXES]; /* fm, fm, and a difference of eta_s (of z in fm, if Cartesian) */
    int32_t is_cartesian;
    int32_t is_fitted[CLV_AXES]; /* 1 where the user left the size open, so that it may grow */
    /* 1 where the user left the cells open, so that they may change: along x and y, and along eta.
     */
    int32_t is_dx_free, is_deta_free;
} clv_grid;

typedef struct {
    clv_fluid fluid;
} clv_cell;

typedef struct {
    clv_grid grid;
    clv_cell *cells; /* x fastest, then y, then eta; release with free() */
} clv_field;

extern const clv_schema clv_grid_schema, clv_field_schema;

size_t clv_grid_cells(const clv_grid *grid);
double clv_grid_coordinate(const clv_grid *grid, clv_axis axis, int32_t index);
bool clv_grid_is_boost_invariant(const clv_grid *grid);
bool clv_grid_is_within_limits(const clv_grid *grid);

/* The coordinates of the cell with this place in clv_field.cells. */
void clv_grid_position(const clv_grid *grid, size_t cell, double position[CLV_AXES]);

/* In fm^3, with the Jacobian; per unit of eta_s if boost-invariant. */
double clv_grid_cell_volume(const clv_grid *grid);

/* All vacuum. A grid beyond the limits above is an error. */
clv_field clv_field_create(const clv_grid *grid);

/* Pads with vacuum, or crops, evenly on both sides. */
void clv_field_resize(clv_field *field, const int32_t size[CLV_AXES]);

/* Copies one slice along eta to the middle of a plane, as far as it fits. The other cells of the
 * plane are left alone. */
void clv_field_copy_slice(const clv_field *field, int32_t slice, const clv_field *plane);

void clv_field_write(clv_writer *writer, const clv_field *field);

/* Reads the field that `grid_record`, the reader's current record, starts. */
clv_field clv_field_read(clv_reader *reader, const clv_record *grid_record);

/* The next record with cells of a field, of which `filled` have been read. Points `e` at their
 * energy densities, which are checked, and perhaps unaligned. */
const clv_record *clv_field_next_record(clv_reader *reader, const clv_grid *grid, size_t filled,
                                        const unsigned char **e);

/* Only the grid, checked. */
clv_grid clv_grid_read(const clv_record *grid_record);

/* The share of |nB| in cells with so little energy that the solver treats them as empty. */
double clv_share_of_baryons_in_vacuum(const clv_field *field);

#endif
