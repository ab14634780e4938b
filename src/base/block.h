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

static inline void clv_store_quad(float *to, clv_quad quad)
{
    memcpy(to, &quad, sizeof quad);
}

/* Each of `rows` points to a struct of `count` floats, a multiple of 4. This copies them into
 * `columns`, a struct with the same members as arrays over the block, four by four at a time. */
static inline void clv_transpose(const void *const rows[CLV_BLOCK], size_t count, void *columns)
{
    float(*column)[CLV_BLOCK] = columns;
    for (size_t i = 0; i < CLV_BLOCK; i += 4)
#pragma GCC unroll 8
        for (size_t j = 0; j < count; j += 4) {
            clv_quad a, b, c, d;
            memcpy(&a, (const float *)rows[i] + j, sizeof a);
            memcpy(&b, (const float *)rows[i + 1] + j, sizeof b);
            memcpy(&c, (const float *)rows[i + 2] + j, sizeof c);
            memcpy(&d, (const float *)rows[i + 3] + j, sizeof d);
            const clv_quad ab0 = CLV_SHUFFLE(a, b, 0, 4, 1, 5), ab2 = CLV_SHUFFLE(a, b, 2, 6, 3, 7);
            const clv_quad cd0 = CLV_SHUFFLE(c, d, 0, 4, 1, 5), cd2 = CLV_SHUFFLE(c, d, 2, 6, 3, 7);
            clv_store_quad(column[j] + i, CLV_SHUFFLE(ab0, cd0, 0, 1, 4, 5));
            clv_store_quad(column[j + 1] + i, CLV_SHUFFLE(ab0, cd0, 2, 3, 6, 7));
            clv_store_quad(column[j + 2] + i, CLV_SHUFFLE(ab2, cd2, 0, 1, 4, 5));
            clv_store_quad(column[j + 3] + i, CLV_SHUFFLE(ab2, cd2, 2, 3, 6, 7));
        }
}

#endif
