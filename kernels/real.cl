/* `real` is WIDTH floats: one on a GPU, a vector register on a CPU, whose compilers do not
 * vectorise large kernels across work items. Code over `real` never branches on a value; it
 * selects with `?:`, which works lane by lane. */

#define PASTE(a, b) a##b
#define JOIN(a, b) PASTE(a, b)

#if WIDTH == 1
typedef float real;
typedef int integer; /* also the result of comparing two reals */
#define as_real as_float
#define as_integer as_int
#define convert_real convert_float
#define convert_integer convert_int
#define load_real(pointer) (*(pointer))
#define store_real(value, pointer) (*(pointer) = (value))
#define LANE_INDEX 0
#else
typedef JOIN(float, WIDTH) real;
typedef JOIN(int, WIDTH) integer;
#define as_real JOIN(as_float, WIDTH)
#define as_integer JOIN(as_int, WIDTH)
#define convert_real JOIN(convert_float, WIDTH)
#define convert_integer JOIN(convert_int, WIDTH)
#define load_real(pointer) JOIN(vload, WIDTH)(0, pointer)
#define store_real(value, pointer) JOIN(vstore, WIDTH)(value, 0, pointer)
#define LANE_INDEX JOIN(LANE_INDEX_, WIDTH)
#define LANE_INDEX_4 ((int4)(0, 1, 2, 3))
#define LANE_INDEX_8 ((int8)(0, 1, 2, 3, 4, 5, 6, 7))
#define LANE_INDEX_16 ((int16)(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15))
#endif

/* Every helper is inlined, so that its structs live in registers and its constants fold. */
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("unroll")

/* One instruction each; fmin and fmax pay for their rules on NaN. A NaN in `b` comes through. */
INLINE real smaller(real a, real b)
{
    return a < b ? a : b;
}

INLINE real larger(real a, real b)
{
    return a > b ? a : b;
}

INLINE real square(real a)
{
    return a * a;
}

INLINE float sum_of_lanes(real a)
{
    float lanes[WIDTH];
    store_real(a, lanes);
    float sum = 0.0f;
    UNROLLED for (int lane = 0; lane < WIDTH; lane++) sum += lanes[lane];
    return sum;
}
