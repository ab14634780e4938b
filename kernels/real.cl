/* `real` is WIDTH floats: one on a GPU, a vector register on a CPU, whose compilers do not
 * vectorise large kernels across work items. Code over `real` never branches on a value; it
 * selects with `?:`, which works on each float, or lane, separately. */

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

/* OpenCL C has no subscript on vectors, but lets a union read one member as the other. */
typedef union {
    real all;
    float lane[WIDTH];
} real_lanes;

typedef union {
    integer all;
    int lane[WIDTH];
} integer_lanes;

/* Every helper is inlined, so that its structs live in registers and its constants fold. */
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("unroll")
#define NOT_UNROLLED _Pragma("nounroll")

/* PoCL aligns the stack for vectors in ordinary functions, but not in a kernel's own body. It also
 * compiles that body three times, so the work belongs in such a function. */
#if WIDTH == 1
#define ALIGNED_STACK INLINE
#else
#define ALIGNED_STACK __attribute__((noinline))
#endif

/* These take one instruction each, where fmin and fmax need several to follow their rules on NaN.
 * A NaN in `b` is passed on. */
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

/* 1/a and 1/sqrt(a) to 1e-3. OpenCL promises that for its half_ functions, and nothing for the
 * native_ ones. On a CPU both are exact, and take four times as long as these instructions. */
#if WIDTH == 16 && defined(__AVX512F__)
#define rough_reciprocal(a) __builtin_ia32_rcp14ps512_mask(a, a, -1)
#define rough_rsqrt(a) __builtin_ia32_rsqrt14ps512_mask(a, a, -1)
#elif WIDTH == 8 && defined(__AVX__)
#define rough_reciprocal __builtin_ia32_rcpps256
#define rough_rsqrt __builtin_ia32_rsqrtps256
#else
#define rough_reciprocal half_recip
#define rough_rsqrt half_rsqrt
#endif

#ifdef __has_builtin
#define HAS_BUILTIN(name) __has_builtin(name)
#else
#define HAS_BUILTIN(name) 0
#endif

/* Starts loading a cache line that a CPU will soon need. PoCL's prefetch() does nothing. */
INLINE void prefetch_line(global const float *address)
{
#if WIDTH > 1 && HAS_BUILTIN(__builtin_prefetch)
    __builtin_prefetch((const void *)(size_t)address, 0, 2);
#endif
}

/* Whether the condition holds for any lane. Work that would change no lane can be skipped. */
INLINE bool in_any_lane(integer condition)
{
#if WIDTH == 1
    return condition;
#elif HAS_BUILTIN(__builtin_reduce_or)
    return __builtin_reduce_or(condition) != 0; /* PoCL's any() tests one lane after another */
#else
    return any(condition);
#endif
}

INLINE float sum_of_lanes(real a)
{
    float lanes[WIDTH];
    store_real(a, lanes);
    float sum = 0.0f;
    UNROLLED
    for (int lane = 0; lane < WIDTH; lane++)
        sum += lanes[lane];
    return sum;
}
