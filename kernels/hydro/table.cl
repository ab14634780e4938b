/* Tabulated functions of e, two at once, and of e and n; interface.h describes the tables. */

typedef struct {
    real intercept, slope;
} line;

typedef struct {
    line first, second;
} line_pair;

INLINE real value_on(line l, real e)
{
    return l.intercept + l.slope * e;
}

/* The row lies within the table for any e, even a NaN. */
INLINE integer table_row(real e)
{
    const integer row = (as_integer(e) >> CLV_TABLE_SHIFT) - CLV_TABLE_FIRST_BITS;
    const integer not_below = row > 0 ? row : 0;
    return not_below < CLV_TABLE_ROWS - 1 ? not_below : CLV_TABLE_ROWS - 1;
}

#if WIDTH == 1
INLINE line_pair read_rows(global const float4 *table, integer index)
{
    const float4 row = table[index];
    return (line_pair){{row.x, row.y}, {row.z, row.w}};
}
#else
/* The whole rows of a quarter of the lanes, in one vector. */
#define ROW(index) table[rows.lane[index]]
#define QUARTER_4(q) (ROW(q))
#define QUARTER_8(q) ((real)(ROW(2 * q), ROW(2 * q + 1)))
#define QUARTER_16(q) ((real)(ROW(4 * q), ROW(4 * q + 1), ROW(4 * q + 2), ROW(4 * q + 3)))
#define QUARTER JOIN(QUARTER_, WIDTH)

/* Loading whole rows and transposing them is several times faster than four gathers. */
INLINE line_pair read_rows(global const float4 *table, integer index)
{
    const integer_lanes rows = {index};
    const real a = QUARTER(0), b = QUARTER(1), c = QUARTER(2), d = QUARTER(3);
    const real low_intercepts = (real)(a.even, b.even), high_intercepts = (real)(c.even, d.even);
    const real low_slopes = (real)(a.odd, b.odd), high_slopes = (real)(c.odd, d.odd);
    return (line_pair){
        {(real)(low_intercepts.even, high_intercepts.even),
         (real)(low_slopes.even, high_slopes.even)},
        {(real)(low_intercepts.odd, high_intercepts.odd), (real)(low_slopes.odd, high_slopes.odd)}};
}
#endif

INLINE line_pair look_up(global const float4 *table, real e)
{
    return read_rows(table, table_row(e));
}

/* Where a state lies in the tables of e and n. One beyond their edge is put on the edge. */
typedef struct {
    integer entry, is_outside;
    real e, fraction;         /* of the way across the column */
    real density;             /* |n|, or that of the edge */
    real columns_per_density; /* fm^3 */
    real edge_growth;         /* d ln(largest n)/de */
} dense_place;

INLINE dense_place dense_place_of(global const float4 *tables, real e, real baryons)
{
    dense_place place = {.e = larger(e, CLV_VACUUM)};
    const line edge = look_up(tables + CLV_TABLE_PRESSURE, place.e).second;
    const real inverse_edge = 1.0f / value_on(edge, place.e), last = CLV_PATCH_COLUMNS;
    place.columns_per_density = last * inverse_edge;
    place.edge_growth = edge.slope * inverse_edge;
    const real position = fabs(baryons) * place.columns_per_density;
    const integer column = convert_integer(smaller(larger(position, 0.0f), last - 1.0f));
    place.entry = (table_row(place.e) >> CLV_PATCH_SHIFT) * CLV_PATCH_COLUMNS + column;
    place.fraction = smaller(position, last) - convert_real(column);
    place.density = smaller(fabs(baryons), value_on(edge, place.e));
    place.is_outside = position > last;
    return place;
}

INLINE line_pair dense_patch(global const float4 *tables, int function, dense_place place)
{
    return read_rows(tables + CLV_TABLE_DENSE + function * CLV_PATCH_ENTRIES, place.entry);
}

INLINE real dense_value(global const float4 *tables, int function, dense_place place)
{
    const line_pair patch = dense_patch(tables, function, place);
    return value_on(patch.first, place.e) + place.fraction * value_on(patch.second, place.e);
}
