/* The twin, for AVX2, of the end of run_tile in g05_mrg32k3a_kernels. The compiler transposes one element at a time, and
   may not use fused multiply-add, which changes no bit of these whole numbers. */
#ifdef __x86_64__
#include <immintrin.h>

enum { LANES = 16, STEPS = 32 };

#define AVX2 __attribute__((target("avx2,fma")))
#define EACH(i, count, step) _Pragma("GCC unroll 4") for (int i = 0; i < count; i += step)
#define ALL _mm256_set1_pd

static const double m1 = 0x1p32 - 209, m2 = 0x1p32 - 22853, rounder = 0x1.8p52;

/* The centred residue of a x - b y. */
AVX2 static inline __m256d residue(double a, __m256d x, double b, __m256d y, double m)
{
    __m256d sum = _mm256_fmsub_pd(ALL(a), x, b * y);
    return _mm256_fnmadd_pd(_mm256_fmadd_pd(sum, ALL(1 / m), ALL(rounder)) - rounder, ALL(m), sum);
}

#define ADDED_IF(x, test, m) ((x) + _mm256_and_pd(ALL(m), _mm256_cmp_pd(x, _mm256_setzero_pd(), test)))

AVX2 void g05_mrg32k3a_tile_v3(double divisor, double x[][LANES], double y[][LANES], double u[][STEPS])
{
    __m256d latest[LANES / 4];
    EACH(i, LANES, 4) latest[i / 4] = _mm256_loadu_pd(y[2] + i);
    for (int step = 0; step < STEPS; step++) EACH(i, LANES, 4) {
        latest[i / 4] = residue(527612, latest[i / 4], 1370589, _mm256_loadu_pd(y[step] + i), m2);
        _mm256_storeu_pd(y[step + 3] + i, latest[i / 4]);
        _mm256_storeu_pd(x[step + 3] + i,
                         residue(1403580, _mm256_loadu_pd(x[step + 1] + i), 810728, _mm256_loadu_pd(x[step] + i), m1));
    }
    for (int i = 0; i < LANES; i += 4)
        for (int step = 0; step < STEPS; step += 4) {
            __m256d z[4];
            EACH(j, 4, 1) {
                __m256d first = _mm256_loadu_pd(x[step + 3 + j] + i), second = _mm256_loadu_pd(y[step + 3 + j] + i);
                z[j] = ADDED_IF(first, _CMP_LT_OQ, m1) - ADDED_IF(second, _CMP_LT_OQ, m2);
                z[j] = ADDED_IF(z[j], _CMP_LE_OQ, m1) / divisor;
            }
            EACH(j, 4, 2) {
                _mm256_storeu2_m128d(u[i + 2] + step + j, u[i] + step + j, _mm256_unpacklo_pd(z[j], z[j + 1]));
                _mm256_storeu2_m128d(u[i + 3] + step + j, u[i + 1] + step + j, _mm256_unpackhi_pd(z[j], z[j + 1]));
            }
        }
}
#endif
