/* A cell's two neighbours to each side along each axis. Beyond the grid the edge cell repeats. */

typedef struct {
    global const float *centre;
    int offsets[3][5];    /* from the centre, in floats; along x on a CPU, of the next vectors */
    int x, cells_above_x; /* of the first lane */
    int planes_to_mirror; /* the neighbours further down than this are mirror images */
} stencil;

INLINE int offset_along_x(clv_lattice lattice, int variables, int x, int step)
{
    if (WIDTH > 1)
        return step * (variables * BLOCK);
    return cell_offset(lattice, variables, clamp(x + step, 0, lattice.size[X] - 1), 0) -
           cell_offset(lattice, variables, x, 0);
}

/* In a buffer with `variables` per cell. */
INLINE stencil stencil_at(global const float *buffer, int variables, clv_lattice lattice, int x,
                          int y, int eta)
{
    const int row_size = lattice.blocks * (variables * BLOCK);
    stencil s;
    s.centre = buffer + cell_offset(lattice, variables, x, eta * lattice.size[Y] + y);
    s.x = x;
    s.planes_to_mirror = lattice.is_mirrored ? eta : 2;
    s.cells_above_x = lattice.size[X] - 1 - x;
    UNROLLED
    for (int step = -2; step <= 2; step++) {
        s.offsets[X][2 + step] = offset_along_x(lattice, variables, x, step);
        s.offsets[Y][2 + step] = (clamp(y + step, 0, lattice.size[Y] - 1) - y) * row_size;
        s.offsets[ETA][2 + step] =
            (plane_for(lattice, eta + step) - eta) * lattice.size[Y] * row_size;
    }
    return s;
}

/* On a CPU, the stencil that lies `vectors` further along x. */
INLINE stencil moved(stencil s, int vectors)
{
    s.centre += (long)vectors * s.offsets[X][3];
    s.x += vectors * WIDTH;
    s.cells_above_x -= vectors * WIDTH;
    return s;
}

/* One variable in five cells along an axis. The stencil's own cell is at[2]. */
typedef struct {
    real at[5];
} profile;

#if WIDTH > 1
/* The lanes of `low` and `high`, laid end to end, from lane `first` on. */
INLINE real lanes_from(real low, real high, int first)
{
    const real_lanes both[2] = {{low}, {high}};
    real_lanes lanes;
    UNROLLED
    for (int lane = 0; lane < WIDTH; lane++)
        lanes.lane[lane] = both[(first + lane) / WIDTH].lane[(first + lane) % WIDTH];
    return lanes.all;
}

/* Along x the neighbours are other lanes. */
INLINE profile profile_across_lanes(const stencil *s, int variable)
{
    real centre = load(s->centre, variable), below, above;
    if (s->x > 0 && s->cells_above_x > WIDTH) {
        below = load(s->centre + s->offsets[X][1], variable);
        above = load(s->centre + s->offsets[X][3], variable);
    } else {
        global const float *cells = s->centre + variable * BLOCK;
        const int last = s->cells_above_x;
        below = s->x > 0 ? load(cells + s->offsets[X][1], 0) : (real)cells[0];
        above = last > WIDTH ? load(cells + s->offsets[X][3], 0)
                             : (real)cells[last < WIDTH ? last : s->offsets[X][3]];
        centre = LANE_INDEX <= last ? centre : above;
    }
    return (profile){{lanes_from(below, centre, WIDTH - 2), lanes_from(below, centre, WIDTH - 1),
                      centre, lanes_from(centre, above, 1), lanes_from(centre, above, 2)}};
}
#endif

INLINE profile profile_of(const stencil *s, int variable, int axis)
{
#if WIDTH > 1
    if (axis == X)
        return profile_across_lanes(s, variable);
#endif
#define AT(step) load(s->centre + s->offsets[axis][2 + step], variable)
#define BELOW(step)                                                                                \
    (axis == ETA && is_odd(variable) && step > s->planes_to_mirror ? -1.0f : 1.0f) * AT(-step)
    return (profile){{BELOW(2), BELOW(1), load(s->centre, variable), AT(1), AT(2)}};
}
