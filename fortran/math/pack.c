/* The vector twins of pack_outside in g05_pack_kernels.f90. n is a multiple of 8. */
#include <stdint.h>

#ifdef __x86_64__
#include <immintrin.h>

__attribute__((target("avx512f,avx512vl,avx512dq,popcnt")))
int64_t g05_pack_outside_v4(int64_t n, const double *x, double lower, double upper, double *kept, int32_t *places)
{
    __m256i place = _mm256_setr_epi32(1, 2, 3, 4, 5, 6, 7, 8);
    int64_t total = 0;
    for (int64_t i = 0; i < n; i += 8) {
        __m512d v = _mm512_loadu_pd(x + i);
        __mmask8 keep = _kor_mask8(_mm512_cmp_pd_mask(v, _mm512_set1_pd(lower), _CMP_LT_OQ),
                                   _mm512_cmp_pd_mask(v, _mm512_set1_pd(upper), _CMP_GT_OQ));
        /* Compressing straight to memory is microcoded on Zen 4, and zero-masking has a false dependence there. */
        _mm512_storeu_pd(kept + total, _mm512_mask_compress_pd(v, keep, v));
        _mm256_storeu_si256((__m256i *)(places + total), _mm256_mask_compress_epi32(place, keep, place));
        total += __builtin_popcount(keep);
        place = _mm256_add_epi32(place, _mm256_set1_epi32(8));
    }
    return total;
}

/* Row m lists the set bits of m; and again as pairs of 32-bit lanes, which a double takes up. */
#define ROWS(ROW)                                                                                                  \
    {ROW(0, 0, 0, 0), ROW(0, 0, 0, 0), ROW(1, 0, 0, 0), ROW(0, 1, 0, 0), ROW(2, 0, 0, 0), ROW(0, 2, 0, 0),         \
     ROW(1, 2, 0, 0), ROW(0, 1, 2, 0), ROW(3, 0, 0, 0), ROW(0, 3, 0, 0), ROW(1, 3, 0, 0), ROW(0, 1, 3, 0),         \
     ROW(2, 3, 0, 0), ROW(0, 2, 3, 0), ROW(1, 2, 3, 0), ROW(0, 1, 2, 3)}
#define LANES(a, b, c, d) {a, b, c, d}
#define PAIRS(a, b, c, d) {2 * a, 2 * a + 1, 2 * b, 2 * b + 1, 2 * c, 2 * c + 1, 2 * d, 2 * d + 1}
static const _Alignas(32) int32_t lanes[16][8] = ROWS(LANES), pairs[16][8] = ROWS(PAIRS);

__attribute__((target("avx2,popcnt")))
int64_t g05_pack_outside_v3(int64_t n, const double *x, double lower, double upper, double *kept, int32_t *places)
{
    __m128i first = _mm_set1_epi32(1);
    int64_t total = 0;
#pragma GCC unroll 2
    for (int64_t i = 0; i < n; i += 4) {
        __m256d v = _mm256_loadu_pd(x + i);
        uint64_t keep = (unsigned)_mm256_movemask_pd(_mm256_or_pd(_mm256_cmp_pd(v, _mm256_set1_pd(lower), _CMP_LT_OQ),
                                                                  _mm256_cmp_pd(v, _mm256_set1_pd(upper), _CMP_GT_OQ)));
        __m256i order = _mm256_load_si256((const __m256i *)pairs[keep]);
        _mm256_storeu_ps((float *)(kept + total), _mm256_permutevar8x32_ps(_mm256_castpd_ps(v), order));
        _mm_storeu_si128((__m128i *)(places + total), _mm_add_epi32(_mm_load_si128((const __m128i *)lanes[keep]), first));
        total += __builtin_popcountll(keep);
        first = _mm_add_epi32(first, _mm_set1_epi32(4));
    }
    return total;
}
#endif
