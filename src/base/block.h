/* The inner loops work on blocks of items, with one array for each quantity, so that compilers can
 * turn them into vector code. */
#ifndef CLV_BASE_BLOCK_H
#define CLV_BASE_BLOCK_H

#include <stddef.h>
#include <string.h>

enum { CLV_BLOCK = 64 };

/* Marks a function of such loops. All that it calls is inlined, and it is compiled for the wider
 * registers of AVX2 as well. Both versions give the same numbers. The choice between them needs GCC
 * and its C library. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define CLV_VECTOR_LOOPS __attribute__((flatten, target_clones("avx2", "default")))
#else
#define CLV_VECTOR_LOOPS __attribute__((flatten))
#endif

typedef float clv_quad __attribute__((vector_size(16)));

/* Four of the eight floats of a and b. */
#if defined(__clang__) || __GNUC__ >= 12
#define CLV_SHUFFLE __builtin_shufflevector
#else
typedef int clv_quad_indices __attribute__((vector_size(16)));
#define CLV_SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (clv_quad_indices){__VA_ARGS__})
#endif

/* Copies four floats from each of `from`, as the rows of a square, to its columns at `to`. */
static inline void clv_transpose_square(const float *const from[4], float *to, size_t stride)
{
    clv_quad a, b, c, d;
    memcpy(&a, from[0], sizeof a);
    memcpy(&b, from[1], sizeof b);
    memcpy(&c, from[2], sizeof c);
    memcpy(&d, from[3], sizeof d);
    const clv_quad ab0 = CLV_SHUFFLE(a, b, 0, 4, 1, 5), ab2 = CLV_SHUFFLE(a, b, 2, 6, 3, 7);
    const clv_quad cd0 = CLV_SHUFFLE(c, d, 0, 4, 1, 5), cd2 = CLV_SHUFFLE(c, d, 2, 6, 3, 7);
    const clv_quad columns[] = {
        CLV_SHUFFLE(ab0, cd0, 0, 1, 4, 5), CLV_SHUFFLE(ab0, cd0, 2, 3, 6, 7),
        CLV_SHUFFLE(ab2, cd2, 0, 1, 4, 5), CLV_SHUFFLE(ab2, cd2, 2, 3, 6, 7)};
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        memcpy(to + i * stride, &columns[i], sizeof(clv_quad));
}

/* Each of `rows` points to a struct of `count` floats, a multiple of 4. This copies them into
 * `columns`, a struct with the same members as arrays over the block. */
static inline void clv_transpose(const void *const rows[CLV_BLOCK], size_t count, void *columns)
{
    for (size_t i = 0; i < CLV_BLOCK; i += 4) {
        const float *a = (const float *)rows[i], *b = (const float *)rows[i + 1];
        const float *c = (const float *)rows[i + 2], *d = (const float *)rows[i + 3];
#pragma GCC unroll 8
        for (size_t j = 0; j < count; j += 4) {
            const float *const from[4] = {a + j, b + j, c + j, d + j};
            clv_transpose_square(from, (float *)columns + j * CLV_BLOCK + i, CLV_BLOCK);
        }
    }
}

/* The other way, into an array of such structs. */
static inline void clv_transpose_back(const void *columns, size_t count, void *rows)
{
    for (size_t i = 0; i < CLV_BLOCK; i += 4) {
        const float *a = (const float *)columns + i, *b = a + CLV_BLOCK, *c = b + CLV_BLOCK,
                    *d = c + CLV_BLOCK;
#pragma GCC unroll 8
        for (size_t j = 0; j < count; j += 4) {
            const size_t at = j * CLV_BLOCK;
            const float *const from[4] = {a + at, b + at, c + at, d + at};
            clv_transpose_square(from, (float *)rows + i * count + j, count);
        }
    }
}

#endif
