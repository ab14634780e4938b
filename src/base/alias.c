#include "base/alias.h"

#include <math.h>

/* The first item from `i` on that overfills its cell, or `count`. */
static size_t next_heavy(const clv_alias_cell *cells, size_t count, size_t i)
{
    while (i < count && cells[i].share <= 1)
        i++;
    return i;
}

double clv_alias_build(clv_alias_cell *cells, size_t count)
{
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += cells[i].share;
    if (total == 0 || !isfinite(total))
        return total;
    const double scale = (double)count / total;
    for (size_t i = 0; i < count; i++)
        cells[i] = (clv_alias_cell){(float)(cells[i].share * scale), (uint32_t)i};

    /* One heavy item at a time fills the cells of the light ones. Once it has less than a cell
     * left, the next heavy item fills up its cell. The last one absorbs the rounding errors. */
    size_t heavy = next_heavy(cells, count, 0);
    if (heavy == count)
        return total;
    size_t next = next_heavy(cells, count, heavy + 1);
    double left = cells[heavy].share;
    for (size_t i = 0; i < count; i++) {
        if (cells[i].share > 1 || cells[i].alias != i)
            continue;
        cells[i].alias = (uint32_t)heavy;
        left -= 1 - (double)cells[i].share;
        for (; left < 1 && next < count; next = next_heavy(cells, count, next + 1)) {
            cells[heavy] = (clv_alias_cell){(float)left, (uint32_t)next};
            left += (double)cells[next].share - 1;
            heavy = next;
        }
    }
    return total;
}
