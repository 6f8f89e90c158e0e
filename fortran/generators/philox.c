/* The vector twins of philox_rounds.inc. Fortran has no unsigned integers, so a compiler cannot find the one
   instruction that multiplies 32 by 32 bits to 64; with AVX2 it spends seven. n is a multiple of 32. */
#include <stdint.h>
#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>

/* Independent vectors, which hide the latency of a round. */
#define EACH(j) _Pragma("GCC unroll 4") for (int j = 0; j < WAYS; j++)

#define DEFINE_ROUNDS(name, isa, Register, multiply, ways)                                                        \
    __attribute__((target(isa))) void name(const uint64_t *words, int64_t step, int64_t n, uint64_t *first,      \
                                           uint64_t *second)                                                     \
    {                                                                                                            \
        typedef uint64_t Vector __attribute__((vector_size(sizeof(Register))));                                  \
        enum { LANES = sizeof(Vector) / 8, WAYS = ways };                                                        \
        const Vector zero = {0}, m0 = zero + 0xD2511F53, m2 = zero + 0xCD9E8D57;                                 \
        Vector counter = zero, key0[10], key1[10], w0[WAYS], w1[WAYS], w2[WAYS], w3[WAYS];                       \
        for (int lane = 0; lane < LANES; lane++)                                                                 \
            counter[lane] = words[2] + (uint64_t)(step + lane);                                                  \
        for (uint64_t round = 0; round < 10; round++) {                                                          \
            key0[round] = zero + (words[0] + round * 0x9E3779B9);                                                \
            key1[round] = zero + (words[1] + round * 0xBB67AE85);                                                \
        }                                                                                                        \
        for (int64_t i = 0; i < n; i += WAYS * LANES) {                                                          \
            EACH(j) {                                                                                            \
                w0[j] = counter, w1[j] = zero + words[3], w2[j] = zero + words[4], w3[j] = zero + words[5];      \
                counter += (int)LANES;                                                                           \
            }                                                                                                    \
            _Pragma("GCC unroll 10") for (int round = 0; round < 10; round++) EACH(j) {                          \
                Vector p0 = (Vector)multiply((Register)w0[j], (Register)m0);                                     \
                Vector p2 = (Vector)multiply((Register)w2[j], (Register)m2);                                     \
                w0[j] = (p2 >> 32) ^ (w1[j] ^ key0[round]), w1[j] = p2;                                          \
                w2[j] = (p0 >> 32) ^ (w3[j] ^ key1[round]), w3[j] = p0;                                          \
            }                                                                                                    \
            EACH(j) {                                                                                            \
                Vector z0 = w1[j] << 32 | (w0[j] & 0xFFFFFFFF), z2 = w3[j] << 32 | (w2[j] & 0xFFFFFFFF);         \
                memcpy(first + i + j * LANES, &z0, sizeof z0);                                                   \
                memcpy(second + i + j * LANES, &z2, sizeof z2);                                                  \
            }                                                                                                    \
        }                                                                                                        \
    }

DEFINE_ROUNDS(g05_philox_rounds_v3, "avx2", __m256i, _mm256_mul_epu32, 2)
DEFINE_ROUNDS(g05_philox_rounds_v4, "avx512f", __m512i, _mm512_mul_epu32, 4)
#endif
