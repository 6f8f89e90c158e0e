/* The twin, for AVX2, of the main loop of g05_wichmann_hill_kernels with moduli of 24 bits. Fused multiply-add halves
   the exact step and leaves its bits alone; but a compiler that may fuse would also fuse the sum, which rounds. */
#include <stdint.h>

#ifdef __x86_64__
#include <immintrin.h>

enum { LANES = 16, VECTORS = LANES / 4 };

#define EACH(i, count) _Pragma("GCC unroll 4") for (int i = 0; i < count; i++)

/* Two components, whose residues fit the registers. The second pair ends the sum that the first left in u. */
__attribute__((target("avx2,fma"), always_inline)) static inline void
run_pair(double lane[2][LANES], const double *leap, const double *m, const double *weight, int is_second, int64_t n,
         double *restrict u)
{
    const __m256d rounder = _mm256_set1_pd(0x1.8p52), one = _mm256_set1_pd(1);
    __m256d w[2][VECTORS], leaps[2], ratios[2], moduli[2], excesses[2], weights[2];
    EACH(j, 2) {
        leaps[j] = _mm256_set1_pd(leap[j]), moduli[j] = _mm256_set1_pd(m[j]), weights[j] = _mm256_set1_pd(weight[j]);
        ratios[j] = leaps[j] / moduli[j], excesses[j] = rounder * moduli[j];
        EACH(i, VECTORS) w[j][i] = _mm256_loadu_pd(lane[j] + 4 * i);
    }
    for (int64_t done = 0; done < n; done += LANES) EACH(i, VECTORS) {
        __m256d sum = w[0][i] * weights[0] + w[1][i] * weights[1];
        EACH(j, 2) {
            __m256d multiple = _mm256_fmsub_pd(_mm256_fmadd_pd(w[j][i], ratios[j], rounder), moduli[j], excesses[j]);
            w[j][i] = _mm256_fmsub_pd(w[j][i], leaps[j], multiple);
        }
        if (is_second) {
            sum += _mm256_loadu_pd(u + done + 4 * i);
            sum -= _mm256_round_pd(sum, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
            sum += _mm256_and_pd(one, _mm256_cmp_pd(sum, _mm256_setzero_pd(), _CMP_LE_OQ));
        }
        _mm256_storeu_pd(u + done + 4 * i, sum);
    }
    EACH(j, 2) EACH(i, VECTORS) _mm256_storeu_pd(lane[j] + 4 * i, w[j][i]);
}

/* n is a multiple of LANES. */
__attribute__((target("avx2,fma")))
void g05_wichmann_hill_v3(double lane[4][LANES], const double *leap, const double *m, const double *weight, int64_t n,
                          double *u)
{
    run_pair(lane, leap, m, weight, 0, n, u);
    run_pair(lane + 2, leap + 2, m + 2, weight + 2, 1, n, u);
}
#endif
