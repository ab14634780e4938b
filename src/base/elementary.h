/* Elementary functions in single precision, good to a few units in the last place. Unlike those of
 * the C library they have no branches, so compilers turn loops over them into vector code, and they
 * round alike on every system. */
#ifndef CLV_BASE_ELEMENTARY_H
#define CLV_BASE_ELEMENTARY_H

#include <math.h>
#include <stdint.h>
#include <string.h>

enum { CLV_MANTISSA_BITS = 23, CLV_EXPONENT_BIAS = 127 };

static inline float clv_float_with_bits(int32_t bits)
{
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* For a positive, normal x. With x = 2^n m and m within a factor sqrt(2) of 1, this sums the series
 * of log m = 2 atanh((m - 1) / (m + 1)). */
static inline float clv_logf(float x)
{
    const int32_t root_of_half = 0x3f3504f3; /* the bits of sqrt(1/2) */
    int32_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    const int32_t n = (bits - root_of_half) >> CLV_MANTISSA_BITS;
    const float m = clv_float_with_bits(bits - n * (1 << CLV_MANTISSA_BITS));
    const float s = (m - 1) / (m + 1);
    const float q = s * s;
    return (float)n * (float)M_LN2 +
           s * (2 + q * (2.0F / 3 + q * (2.0F / 5 + q * (2.0F / 7 + q * (2.0F / 9)))));
}

/* For |x| < 87. With x = n log 2 + r, this sums the series of exp r. */
static inline float clv_expf(float x)
{
    const float ln2_high = 0.693359375F; /* has so few bits that n times it is exact */
    const float ln2_low = (float)(M_LN2 - 0.693359375);
    const int32_t biased = (int32_t)(x * (float)M_LOG2E + (CLV_EXPONENT_BIAS + 0.5F));
    const float n = (float)(biased - CLV_EXPONENT_BIAS);
    const float r = x - n * ln2_high - n * ln2_low;
    const float tail = 1.0F / 24 + r * (1.0F / 120 + r * (1.0F / 720 + r * (1.0F / 5040)));
    return (1 + r * (1 + r * (0.5F + r * (1.0F / 6 + r * tail)))) *
           clv_float_with_bits(biased << CLV_MANTISSA_BITS);
}

/* For |x| <= pi/2, by the series. */
static inline float clv_sinf(float x)
{
    const float q = x * x;
    const float tail = 1.0F / 5040 - q * (1.0F / 362880 - q * (1.0F / 39916800.0F));
    return x * (1 - q * (1.0F / 6 - q * (1.0F / 120 - q * tail)));
}

static inline float clv_cosf(float x)
{
    return clv_sinf((float)M_PI_2 - fabsf(x));
}

#endif
