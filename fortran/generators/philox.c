/* The vector twins of philox_rounds.inc. Fortran has no unsigned integers, so a compiler cannot find the one
   instruction that multiplies 32 by 32 bits to 64; with AVX2 it spends seven. */
#include <stdint.h>
#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>

/* Independent vectors, which hide the latency of a round. */
#define EACH(j) _Pragma("GCC unroll 4") for (int j = 0; j < WAYS; j++)

/* A word has a 64-bit lane, whose upper half is ignored. n is a multiple of 32. */
__attribute__((target("avx512f")))
void g05_philox_rounds_v4(const uint64_t *words, int64_t step, int64_t n, uint64_t *first, uint64_t *second)
{
    typedef uint64_t Vector __attribute__((vector_size(64)));
    enum { LANES = 8, WAYS = 4 };
    const Vector zero = {0}, m0 = zero + 0xD2511F53, m2 = zero + 0xCD9E8D57;
    Vector counter = zero, key0[10], key1[10], w0[WAYS], w1[WAYS], w2[WAYS], w3[WAYS];
    for (int lane = 0; lane < LANES; lane++)
        counter[lane] = words[2] + (uint64_t)(step + lane);
    for (uint64_t round = 0; round < 10; round++) {
        key0[round] = zero + (words[0] + round * 0x9E3779B9);
        key1[round] = zero + (words[1] + round * 0xBB67AE85);
    }
    for (int64_t i = 0; i < n; i += WAYS * LANES) {
        EACH(j) {
            w0[j] = counter, w1[j] = zero + words[3], w2[j] = zero + words[4], w3[j] = zero + words[5];
            counter += (int)LANES;
        }
        _Pragma("GCC unroll 10") for (int round = 0; round < 10; round++) EACH(j) {
            Vector p0 = (Vector)_mm512_mul_epu32((__m512i)w0[j], (__m512i)m0);
            Vector p2 = (Vector)_mm512_mul_epu32((__m512i)w2[j], (__m512i)m2);
            w0[j] = (p2 >> 32) ^ (w1[j] ^ key0[round]), w1[j] = p2;
            w2[j] = (p0 >> 32) ^ (w3[j] ^ key1[round]), w3[j] = p0;
        }
        EACH(j) {
            Vector z0 = w1[j] << 32 | (w0[j] & 0xFFFFFFFF), z2 = w3[j] << 32 | (w2[j] & 0xFFFFFFFF);
            memcpy(first + i + j * LANES, &z0, sizeof z0);
            memcpy(second + i + j * LANES, &z2, sizeof z2);
        }
    }
}

#define AVX2 __attribute__((target("avx2")))
typedef uint32_t Words __attribute__((vector_size(32)));
enum { MIDDLE_EXCHANGED = 0xD8 };

/* The halves of eight products. In each four, the middle two change places. */
AVX2 static inline void multiply(Words w, uint32_t by, Words *high, Words *low)
{
    __m256i factor = _mm256_set1_epi64x(by);
    __m256 even = (__m256)_mm256_mul_epu32((__m256i)w, factor);
    __m256 odd = (__m256)_mm256_mul_epu32(_mm256_srli_epi64((__m256i)w, 32), factor);
    *high = (Words)_mm256_shuffle_ps(even, odd, 0xDD), *low = (Words)_mm256_shuffle_ps(even, odd, 0x88);
}

/* Eight values of high / 2**32 + low / 2**53. Each part goes into the mantissa of a power of two, which is taken off. */
AVX2 static inline void store_uniforms(__m256i high, __m256i low, double *u)
{
    const __m256i two_20 = _mm256_set1_epi32(0x41300000), half = _mm256_set1_epi32(0x3FE00000);
    const double both = 0x1p20 + 0.5;
    _mm256_storeu_pd(u, ((__m256d)_mm256_unpacklo_epi32(high, two_20) - both) + (__m256d)_mm256_unpacklo_epi32(low, half));
    u += 4;
    _mm256_storeu_pd(u, ((__m256d)_mm256_unpackhi_epi32(high, two_20) - both) + (__m256d)_mm256_unpackhi_epi32(low, half));
}

/* The two uniforms of each of n counters, a multiple of 16. Words 2 and 3 are kept in the order that `multiply` makes of
   that of words 0 and 1, so no round has to undo it. */
AVX2 void g05_philox_uniforms_v3(const uint64_t *words, int64_t step, int64_t n, double *u)
{
    enum { LANES = 8, WAYS = 2 };
    const Words zero = {0};
    Words counter = (Words){0, 2, 4, 6, 1, 3, 5, 7} + (uint32_t)(words[2] + (uint64_t)step), key0[10], key1[10];
    for (uint32_t round = 0; round < 10; round++) {
        key0[round] = zero + ((uint32_t)words[0] + round * 0x9E3779B9);
        key1[round] = zero + ((uint32_t)words[1] + round * 0xBB67AE85);
    }
    const Words start1 = zero + (uint32_t)words[3], start2 = zero + (uint32_t)words[4], start3 = zero + (uint32_t)words[5];
    for (int64_t i = 0; i < n; i += WAYS * LANES) {
        Words w0[WAYS], w1[WAYS], w2[WAYS], w3[WAYS];
        EACH(j) w0[j] = counter, w1[j] = start1, w2[j] = start2, w3[j] = start3, counter += (uint32_t)LANES;
        _Pragma("GCC unroll 10") for (int round = 0; round < 10; round++) EACH(j) {
            Words keyed1 = w1[j] ^ key0[round], keyed3 = w3[j] ^ key1[round], high0, high2;
            multiply(w0[j], 0xD2511F53, &high0, &w3[j]);
            multiply(w2[j], 0xCD9E8D57, &high2, &w1[j]);
            w0[j] = high2 ^ keyed1, w2[j] = high0 ^ keyed3;
        }
        EACH(j) {
            __m256i high1 = (__m256i)w1[j], high2 = _mm256_shuffle_epi32((__m256i)w3[j], MIDDLE_EXCHANGED);
            __m256i low1 = (__m256i)((w0[j] >> 11) + 1);
            __m256i low2 = _mm256_shuffle_epi32((__m256i)((w2[j] >> 11) + 1), MIDDLE_EXCHANGED);
            double *at = u + 2 * (i + j * LANES);
            store_uniforms(_mm256_unpacklo_epi32(high1, high2), _mm256_unpacklo_epi32(low1, low2), at);
            store_uniforms(_mm256_unpackhi_epi32(high1, high2), _mm256_unpackhi_epi32(low1, low2), at + LANES);
        }
    }
}
#endif
