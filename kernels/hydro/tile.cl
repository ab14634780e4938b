/* How a work item walks through its tile: plane by plane, row by row, and along each row in runs of
 * active vectors. On a GPU a tile, and so a run, is one cell.
 *
 * A CPU takes a whole run through each part of the work before it starts the next part. A part then
 * fits the registers, and the long chains of dependent operations of several vectors overlap. */

enum { TILE_LENGTH = CLV_TILE_LENGTH(WIDTH), LARGEST_TILE = CLV_TILE_SIZE(WIDTH) };

typedef struct {
    global float *state, *predicted;
    global const uchar *is_active;
    global const float4 *tables;
    clv_lattice lattice;
    clv_tiling tiling;
    clv_couplings couplings;
    clv_stage stage;
} stage_arguments;

/* `count` vectors from the cell (x, y, eta) on. */
typedef struct {
    int x, y, eta, count;
} run;

/* Each range ends before its `end`. */
typedef struct {
    int first[3], end[3];
} tile;

/* PoCL gives each of its threads a few long runs of work items. So on a CPU consecutive items take
 * tiles that lie `scatter` apart, and each thread gets its share of the active ones. */
INLINE tile own_tile(clv_lattice lattice, clv_tiling tiling)
{
    const int size = WIDTH == 1 ? 1 : tiling.size;
    const int tiles_in_y = (lattice.size[Y] + size - 1) / size;
    const int tiles = tiles_in_y * ((lattice.size[ETA] + size - 1) / size);
    const int index =
        WIDTH == 1 ? get_global_id(1) : (ulong)get_global_id(1) * tiling.scatter % tiles;
    const int x = get_global_id(0) * TILE_LENGTH * WIDTH;
    const int y = index % tiles_in_y * size, eta = index / tiles_in_y * size;
    return (tile){{x, y, eta},
                  {min(x + TILE_LENGTH * WIDTH, lattice.size[X]), min(y + size, lattice.size[Y]),
                   min(eta + size, lattice.size[ETA])}};
}

/* Of a row along y, or a plane along eta. */
INLINE int place_in_tile(const stage_arguments *args, int index)
{
    return WIDTH == 1 ? 0 : index & (args->tiling.size - 1);
}

INLINE bool is_active_at(const stage_arguments *args, int x, int y, int eta)
{
    return args
        ->is_active[(eta * args->lattice.size[Y] + y) * args->lattice.blocks + (uint)x / BLOCK];
}

/* What comes before the tile's first run. */
INLINE run start_of(tile t)
{
    return (run){t.first[X], t.first[Y], t.first[ETA], 0};
}

/* Moves on to the tile's next run, if there is one. */
INLINE bool find_next_run(const stage_arguments *args, tile t, run *r)
{
    if (WIDTH == 1)
        return r->count++ == 0 && r->x < t.end[X] && r->eta < t.end[ETA] &&
               is_active_at(args, r->x, r->y, r->eta);
    r->x += r->count * WIDTH;
    r->count = 0;
    for (; r->eta < t.end[ETA]; r->eta++, r->y = t.first[Y])
        for (; r->y < t.end[Y]; r->y++, r->x = t.first[X]) {
            while (r->x < t.end[X] && !is_active_at(args, r->x, r->y, r->eta))
                r->x += WIDTH;
            for (int x = r->x; x < t.end[X] && is_active_at(args, x, r->y, r->eta); x += WIDTH)
                r->count++;
            if (r->count > 0)
                return true;
        }
    return false;
}

/* The run's vector number `i`, in a buffer with `variables` per cell. */
INLINE global float *cells_of(global const float *buffer, int variables, clv_lattice lattice, run r,
                              int i)
{
    return (global float *)buffer +
           cell_offset(lattice, variables, r.x, r.eta * lattice.size[Y] + r.y) +
           i * (variables * BLOCK);
}

/* Of the run's first vector. */
INLINE stencil stencil_of(global const float *buffer, int variables, clv_lattice lattice, run r)
{
    return stencil_at(buffer, variables, lattice, r.x, r.y, r.eta);
}

/* Starts loading the cells one row further on. */
INLINE void prefetch_next_row(global const float *cells, int variables, clv_lattice lattice)
{
    enum { FLOATS_PER_LINE = 16 };
    UNROLLED
    for (int i = 0; i < variables * WIDTH; i += FLOATS_PER_LINE)
        prefetch_line(cells + lattice.blocks * variables * BLOCK + i);
}
