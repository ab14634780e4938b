/* The surface within one hypercube, which is that of Cornelius [Huovinen2012] where there is a
 * single sheet. "Surface" in clv-physics(7) derives the formulas.
 *
 * Bit a of a corner's number is its position along axis a (tau, x, y, eta). A face is a corner, an
 * edge, a square, a cube or the whole. Digit a of its number in base 3 is its position along axis
 * a, or SPANS if it extends along that axis. So each face comes after those that bound it. */

enum { DIMENSIONS = VARIES_IN_ETA ? 4 : 3, CORNERS = 1 << DIMENSIONS };
enum { SPANS = 2, FACES = VARIES_IN_ETA ? 81 : 27 };

/* The points at which the surface crosses the edges of a face: their number and their sum. */
typedef struct {
    real count, sum[DIMENSIONS];
} crossings;

typedef struct {
    real hot; /* the part of its length, area or volume that is above freeze-out */
    crossings crossings;
} face_measure;

/* In units of the hypercube's edges. */
typedef struct {
    real centre[4], normal[4];
} piece_shape;

INLINE int power_of_3(int axis)
{
    return axis == 0 ? 1 : axis == 1 ? 3 : axis == 2 ? 9 : 27;
}

INLINE int digit_of(uint face, int axis)
{
    return face / power_of_3(axis) % 3;
}

/* The face that bounds `face` on one side, 0 or 1, of an axis that it spans. */
INLINE int bounding(int face, int axis, int side)
{
    return face - (SPANS - side) * power_of_3(axis);
}

/* The crossing of the edge between two corners, where e is linear along it. */
INLINE crossings crossing_between(const real excess[CORNERS], int low, int high)
{
    const real count = (excess[low] >= 0.0f) != (excess[high] >= 0.0f) ? (real)1.0f : (real)0.0f;
    const real fraction = fabs(excess[low]) / (fabs(excess[low]) + fabs(excess[high]) + FLT_MIN);
    crossings found = {count};
    UNROLLED
    for (int axis = 0; axis < DIMENSIONS; axis++)
        found.sum[axis] = count * ((low ^ high) >> axis & 1 ? fraction : (real)(low >> axis & 1));
    return found;
}

/* Each edge is counted equally often, which leaves the mean of the crossings as it is. */
INLINE crossings crossings_around(const face_measure faces[FACES], int face)
{
    crossings all = {0.0f};
    UNROLLED
    for (int axis = 0; axis < DIMENSIONS; axis++)
        for (int side = 0; side < 2 && digit_of(face, axis) == SPANS; side++) {
            const crossings *part = &faces[bounding(face, axis, side)].crossings;
            all.count += part->count;
            UNROLLED
            for (int i = 0; i < DIMENSIONS; i++)
                all.sum[i] += part->sum[i];
        }
    return all;
}

/* The hot region of a face consists of pyramids, whose bases are the hot regions of the bounding
 * faces and whose common tip is the mean of the crossings. */
INLINE real hot_part(const face_measure faces[FACES], int face, int dimensions)
{
    const crossings *own = &faces[face].crossings;
    const real inverse_count = 1.0f / larger(own->count, 1.0f);
    real sum = 0.0f;
    UNROLLED
    for (int axis = 0; axis < DIMENSIONS; axis++)
        if (digit_of(face, axis) == SPANS) {
            const real tip = own->sum[axis] * inverse_count;
            sum += tip * faces[bounding(face, axis, 0)].hot +
                   (1.0f - tip) * faces[bounding(face, axis, 1)].hot;
        }
    return sum * (1.0f / dimensions);
}

INLINE void measure_face(face_measure faces[FACES], int face, const real excess[CORNERS])
{
    int low = 0, high = 0; /* its first and last corners */
    UNROLLED
    for (int axis = 0; axis < DIMENSIONS; axis++) {
        low |= (digit_of(face, axis) == 1) << axis;
        high |= (digit_of(face, axis) > 0) << axis;
    }
    const int dimensions = popcount(low ^ high);
    if (dimensions == 0) {
        faces[face].hot = excess[low] >= 0.0f ? (real)1.0f : (real)0.0f;
        return;
    }
    faces[face].crossings =
        dimensions == 1 ? crossing_between(excess, low, high) : crossings_around(faces, face);
    faces[face].hot = hot_part(faces, face, dimensions);
}

/* `excess` is e minus the freeze-out density. By Gauss's theorem, the normal along an axis is the
 * difference between the hot parts of the two sides. Neighbours share those, so the whole surface
 * is closed. */
ALIGNED_STACK void find_shape(piece_shape *shape, const real excess[CORNERS])
{
    face_measure faces[FACES];
    NOT_UNROLLED
    for (int face = 0; face < FACES; face++)
        measure_face(faces, face, excess);
    const int whole = FACES - 1;
    shape->centre[3] = shape->normal[3] = 0.0f;
    UNROLLED
    for (int axis = 0; axis < DIMENSIONS; axis++) {
        shape->centre[axis] = faces[whole].crossings.sum[axis] / faces[whole].crossings.count;
        shape->normal[axis] =
            faces[bounding(whole, axis, 0)].hot - faces[bounding(whole, axis, 1)].hot;
    }
}

/* The weight of a corner in the linear interpolation to a position. */
INLINE float weight_of(int corner, float4 position)
{
    return (corner & 1 ? position.x : 1.0f - position.x) *
           (corner & 2 ? position.y : 1.0f - position.y) *
           (corner & 4 ? position.z : 1.0f - position.z) *
           (corner & 8 ? position.w : 1.0f - position.w);
}
