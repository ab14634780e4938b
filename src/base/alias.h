/* Walker's alias method [Walker1977], which picks one of many weighted items in constant time.
 *
 * The weights are cut up to fill as many equal cells as there are items. Cell i holds a share of
 * item i, and the rest of it belongs to one other item, its alias. GSL has the method too, but with
 * twice the memory, and only behind a call for each random number. */
#ifndef CLV_BASE_ALIAS_H
#define CLV_BASE_ALIAS_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    float share;
    uint32_t alias;
} clv_alias_cell;

/* Takes the weights, which must not be negative, in `share`, and returns their sum. Unless that is
 * positive and finite, the cells cannot be used. The aliases rise along the cells, so a walk along
 * the cells reads the items nearly in order. */
double clv_alias_build(clv_alias_cell *cells, size_t count);

static inline size_t clv_alias_resolve(const clv_alias_cell *cells, size_t cell, float fraction)
{
    const size_t choices[] = {cells[cell].alias, cell}; /* a branch could not be predicted */
    return choices[fraction < cells[cell].share];
}

/* The item at a position from 0 to below the number of cells. */
static inline size_t clv_alias_at(const clv_alias_cell *cells, double position)
{
    const int64_t cell = (int64_t)position;
    const float below_one = 1 - 0x1p-24F;
    return clv_alias_resolve(cells, (size_t)cell, (float)(position - (double)cell) * below_one);
}

/* The item that 32 random bits pick. */
static inline size_t clv_alias_pick(const clv_alias_cell *cells, size_t count, uint32_t bits)
{
    const uint64_t position = (uint64_t)bits * count;
    return clv_alias_resolve(cells, position >> 32, (float)((uint32_t)position >> 8) * 0x1p-24F);
}

#endif
