/* The derivatives of a variable in a cell, and its values on the cell's faces. "Fluxes" in
 * clv-physics(7) gives the formulas and the reasons for the constants. */

/* The limiter's leeway for a density and for u, and the numerical damping of smooth flow as a part
 * of that of the upwind scheme of third order. A mixed phase carries no sound, so ripples would
 * stay in it; an equation of state that has one gets the strict limiter and the full damping. */
#define LEEWAY_E (MIXED_PHASE ? 0.0f : 0.3f)
#define LEEWAY_U (MIXED_PHASE ? 0.0f : 0.15f)
#define DAMPING (MIXED_PHASE ? 1.0f : 0.4f)

/* The change across a cell that the limiter always allows: for a density a part of itself. */
INLINE real leeway(real value, bool is_density)
{
    return is_density ? LEEWAY_E * (BARYONS ? fabs(value) : value) : (real)LEEWAY_U;
}

/* Limits a change across one cell, over THETA, to the differences to the cells on either side and
 * to their sign, as the generalised minmod limiter does [Kurganov2000]. That alone would flatten
 * every smooth peak, so a change within the leeway always passes [Shu1987]. */
INLINE real limited(real change, real below, real above, real leeway)
{
    const real most = larger(smaller(below, above), leeway);
    const real least = smaller(larger(below, above), -leeway);
    return larger(least, smaller(most, change));
}

/* The values on the two sides of a face. */
typedef struct {
    real left, right;
} sides;

/* On the face between the cells `cell` and `cell + 1`. Unless the limiter acts, their mean is of
 * fourth order, and the jump between them of third. */
INLINE sides face_values(profile p, int cell, bool is_density)
{
    const real left = p.at[2 + cell], right = p.at[3 + cell];
    const real below = left - p.at[1 + cell], across = right - left, above = p.at[4 + cell] - right;
    const real even =
        ((1.0f - DAMPING / 3.0f) / THETA) * across + (DAMPING / (6.0f * THETA)) * (below + above);
    const real odd = below - above;
    const float of_odd = 1.0f / (6.0f * THETA);
    return (sides){left + (0.5f * THETA) *
                              limited(even + of_odd * odd, below, across, leeway(left, is_density)),
                   right - (0.5f * THETA) * limited(even - of_odd * odd, across, above,
                                                    leeway(right, is_density))};
}

/* The sum of those two values, for a variable that needs no limiter. */
INLINE real twice_face_value(profile p, int cell)
{
    return (7.0f / 6.0f) * (p.at[2 + cell] + p.at[3 + cell]) -
           (1.0f / 6.0f) * (p.at[1 + cell] + p.at[4 + cell]);
}

/* Twelve times the derivative per cell, to fourth order. */
INLINE real central_difference(profile p)
{
    return 8.0f * (p.at[3] - p.at[1]) - (p.at[4] - p.at[0]);
}

/* Added to the central difference with the sign of the velocity, this gives the upwind difference
 * of third order. */
INLINE real fourth_difference(profile p)
{
    return 6.0f * p.at[2] + (p.at[4] + p.at[0] - 4.0f * (p.at[3] + p.at[1]));
}

/* The limited derivative per cell, over THETA. */
INLINE real limited_difference(profile p, bool is_density)
{
    return limited(central_difference(p) * (1.0f / (12.0f * THETA)), p.at[2] - p.at[1],
                   p.at[3] - p.at[2], leeway(p.at[2], is_density));
}
